// The standard's distributions and shuffle, with NumPy's numbers, for C++11 and later.
// BSD-3-Clause.
//
// Each has the parameters of the class of its name in <random>, and draws from a ranluxpp::engine
// or a ranluxpp::view. A draw with a bad parameter throws std::invalid_argument.
#ifndef RANLUXPP_DISTRIBUTIONS_HPP
#define RANLUXPP_DISTRIBUTIONS_HPP

#include <algorithm>
#include <climits>
#include <cstring>
#include <initializer_list>
#include <iterator>
#include <limits>
#include <type_traits>
#include <vector>

#include "ranluxpp.hpp"
#include "ranluxpp_distributions.h"

namespace ranluxpp {

namespace detail {

// Whether a value is the one that stands for a failure. By its bits, which -Ofast cannot upset.
inline bool is_suspect(std::int64_t k) { return k == -1; }
inline bool is_suspect(double x) {
    std::uint64_t bits;
    std::memcpy(&bits, &x, sizeof bits);
    return (bits >> 52 & 2047) == 2047;
}

inline bool is_positive(double x) { return !is_suspect(x) && x > 0; }

inline void require(bool holds, const char *cause) {
    if (!holds)
        fail<std::invalid_argument>(cause);
}

// No compiler fuses what made this with what uses it.
inline double rounded(double x) {
    const volatile double stored = x;
    return stored;
}

template <class Result, class Fill, class... Parameters>
Result checked(Result value, Fill fill, Parameters... given) {
    if (is_suspect(value) && fill(nullptr, nullptr, 0, given...) != 0)
        fail<std::invalid_argument>(ranluxpp_error());
    return value;
}

#define RANLUXPP_DRAW_(name, ...)                                                                  \
    checked(ranluxpp_##name(g, __VA_ARGS__), ranluxpp_fill_##name, __VA_ARGS__)

// What a distribution and its param_type have in common.
template <class Result, class A, class B> class law {
  public:
    using result_type = Result;
    Result(min)() const { return 0; }
    Result(max)() const { return (std::numeric_limits<Result>::max)(); }

    bool equals_(const law &other) const { return a_ == other.a_ && b_ == other.b_; }
    template <class Stream, class Law> static void write_(Stream &out, const Law &given) {
        out << given.a_;
        if (takes_two<Law>::value)
            out << ' ' << given.b_;
    }
    template <class Stream, class Law> static void read_(Stream &in, Law &target) {
        Law found;
        if (in >> found.a_ && (!takes_two<Law>::value || in >> found.b_))
            target = rebuilt(found, takes_two<Law>());
    }

  protected:
    explicit law(A a, B b = 0) : a_(a), b_(b) {}
    A a_;
    B b_;

  private:
    // A law with one parameter may keep what follows from it in b_.
    template <class Law> using takes_two = typename std::is_constructible<Law, int, int>::type;
    template <class Law> static Law rebuilt(const Law &found, std::true_type) { return found; }
    template <class Law> static Law rebuilt(const Law &found, std::false_type) {
        return Law(found.a_);
    }
};

// Has a stream read or write numbers exactly, until the end of a scope.
class plain_format {
  public:
    explicit plain_format(std::ios_base &stream)
        : stream_(stream), flags_(stream.flags(std::ios_base::dec | std::ios_base::skipws)),
          precision_(stream.precision(17)) {}
    plain_format(const plain_format &) = delete;
    ~plain_format() { stream_.flags(flags_), stream_.precision(precision_); }

  private:
    std::ios_base &stream_;
    std::ios_base::fmtflags flags_;
    std::streamsize precision_;
};

template <class Law> class distribution : public Law {
  public:
    using result_type = typename Law::result_type;

    struct param_type : Law {
        using distribution_type = distribution;
        using Law::Law;
        param_type() : Law() {}
        friend bool operator==(const param_type &x, const param_type &y) { return x.equals_(y); }
        friend bool operator!=(const param_type &x, const param_type &y) { return !(x == y); }
    };

    using Law::Law;
    distribution() : Law() {}
    explicit distribution(const param_type &given) : Law(given) {}

    void reset() {} // no value is kept for later
    void param(const param_type &given) { static_cast<Law &>(*this) = given; }
    param_type param() const {
        param_type found;
        static_cast<Law &>(found) = *this;
        return found;
    }

    result_type operator()(engine &e) const { return this->draw_(e.get()); }
    result_type operator()(view v) const { return this->draw_(v.get()); }
    result_type operator()(engine &e, const param_type &p) const { return p.draw_(e.get()); }
    result_type operator()(view v, const param_type &p) const { return p.draw_(v.get()); }

    friend bool operator==(const distribution &x, const distribution &y) { return x.equals_(y); }
    friend bool operator!=(const distribution &x, const distribution &y) { return !(x == y); }

    template <class Char, class Traits>
    friend std::basic_ostream<Char, Traits> &operator<<(std::basic_ostream<Char, Traits> &out,
                                                        const distribution &d) {
        const plain_format format(out);
        out.width(0);
        Law::write_(out, static_cast<const Law &>(d));
        return out;
    }

    template <class Char, class Traits>
    friend std::basic_istream<Char, Traits> &operator>>(std::basic_istream<Char, Traits> &in,
                                                        distribution &d) {
        const plain_format format(in);
        Law::read_(in, static_cast<Law &>(d));
        return in;
    }
};

struct uniform_real : law<double, double, double> {
    explicit uniform_real(double a = 0, double b = 1) : law(a, b) {}
    double a() const { return a_; }
    double b() const { return b_; }
    double(min)() const { return a_; }
    double(max)() const { return b_; }
    double draw_(ranluxpp_rng *g) const { return RANLUXPP_DRAW_(uniform, a_, b_); }
};

struct uniform_int : law<std::int64_t, std::int64_t, std::int64_t> {
    explicit uniform_int(std::int64_t a = 0, std::int64_t b = INT_MAX) : law(a, b) {}
    std::int64_t a() const { return a_; }
    std::int64_t b() const { return b_; }
    std::int64_t(min)() const { return a_; }
    std::int64_t(max)() const { return b_; }
    // integers(a, b, endpoint=True)
    std::int64_t draw_(ranluxpp_rng *g) const {
        require(a_ <= b_, "uniform_int_distribution: b must be at least a");
        if (b_ < INT64_MAX)
            return RANLUXPP_DRAW_(integers, a_, b_ + 1);
        if (a_ > INT64_MIN)
            return RANLUXPP_DRAW_(integers, a_ - 1, b_) + 1;
        return static_cast<std::int64_t>(ranluxpp_word(g) ^ std::uint64_t(1) << 63);
    }
};

struct normal : law<double, double, double> {
    explicit normal(double mean = 0, double stddev = 1) : law(mean, stddev) {}
    double mean() const { return a_; }
    double stddev() const { return b_; }
    double(min)() const { return std::numeric_limits<double>::lowest(); }
    double draw_(ranluxpp_rng *g) const { return RANLUXPP_DRAW_(normal, a_, b_); }
};

struct lognormal : law<double, double, double> {
    explicit lognormal(double m = 0, double s = 1) : law(m, s) {}
    double m() const { return a_; }
    double s() const { return b_; }
    double draw_(ranluxpp_rng *g) const { return RANLUXPP_DRAW_(lognormal, a_, b_); }
};

// The standard's parameter is a rate, and NumPy's a mean.
struct exponential : law<double, double, double> {
    explicit exponential(double lambda = 1) : law(lambda, 1 / lambda) {}
    double lambda() const { return a_; }
    double draw_(ranluxpp_rng *g) const {
        require(is_positive(a_), "exponential_distribution: lambda must be above 0, and finite");
        return RANLUXPP_DRAW_(exponential, b_);
    }
};

struct gamma : law<double, double, double> {
    explicit gamma(double alpha = 1, double beta = 1) : law(alpha, beta) {}
    double alpha() const { return a_; }
    double beta() const { return b_; }
    double draw_(ranluxpp_rng *g) const { return RANLUXPP_DRAW_(gamma, a_, b_); }
};

struct chi_squared : law<double, double, double> {
    explicit chi_squared(double n = 1) : law(n) {}
    double n() const { return a_; }
    double draw_(ranluxpp_rng *g) const { return RANLUXPP_DRAW_(chisquare, a_); }
};

struct student_t : law<double, double, double> {
    explicit student_t(double n = 1) : law(n) {}
    double n() const { return a_; }
    double(min)() const { return std::numeric_limits<double>::lowest(); }
    double draw_(ranluxpp_rng *g) const { return RANLUXPP_DRAW_(standard_t, a_); }
};

struct fisher_f : law<double, double, double> {
    explicit fisher_f(double m = 1, double n = 1) : law(m, n) {}
    double m() const { return a_; }
    double n() const { return b_; }
    double draw_(ranluxpp_rng *g) const { return RANLUXPP_DRAW_(f, a_, b_); }
};

struct extreme_value : law<double, double, double> {
    explicit extreme_value(double a = 0, double b = 1) : law(a, b) {}
    double a() const { return a_; }
    double b() const { return b_; }
    double(min)() const { return std::numeric_limits<double>::lowest(); }
    double draw_(ranluxpp_rng *g) const { return RANLUXPP_DRAW_(gumbel, a_, b_); }
};

struct weibull : law<double, double, double> {
    explicit weibull(double a = 1, double b = 1) : law(a, b) {}
    double a() const { return a_; }
    double b() const { return b_; }
    double draw_(ranluxpp_rng *g) const {
        require(is_positive(b_), "weibull_distribution: b must be above 0, and finite");
        return rounded(b_ * RANLUXPP_DRAW_(weibull, a_));
    }
};

struct cauchy : law<double, double, double> {
    explicit cauchy(double a = 0, double b = 1) : law(a, b) {}
    double a() const { return a_; }
    double b() const { return b_; }
    double(min)() const { return std::numeric_limits<double>::lowest(); }
    double draw_(ranluxpp_rng *g) const {
        require(!is_suspect(a_), "cauchy_distribution: a must be finite");
        require(is_positive(b_), "cauchy_distribution: b must be above 0, and finite");
        return rounded(a_ + rounded(b_ * ranluxpp_standard_cauchy(g)));
    }
};

struct bernoulli : law<bool, double, double> {
    explicit bernoulli(double p = 0.5) : law(p) {}
    double p() const { return a_; }
    bool draw_(ranluxpp_rng *g) const {
        require(!is_suspect(a_) && a_ >= 0 && a_ <= 1,
                "bernoulli_distribution: p must be from 0 to 1");
        return rounded(ranluxpp_double(g)) < a_;
    }
};

struct poisson : law<std::int64_t, double, double> {
    explicit poisson(double mean = 1) : law(mean) {}
    double mean() const { return a_; }
    std::int64_t draw_(ranluxpp_rng *g) const { return RANLUXPP_DRAW_(poisson, a_); }
};

struct binomial : law<std::int64_t, std::int64_t, double> {
    explicit binomial(std::int64_t t = 1, double p = 0.5) : law(t, p) {}
    std::int64_t t() const { return a_; }
    double p() const { return b_; }
    std::int64_t(max)() const { return a_; }
    std::int64_t draw_(ranluxpp_rng *g) const { return RANLUXPP_DRAW_(binomial, a_, b_); }
};

struct negative_binomial : law<std::int64_t, double, double> {
    explicit negative_binomial(double k = 1, double p = 0.5) : law(k, p) {}
    double k() const { return a_; }
    double p() const { return b_; }
    std::int64_t draw_(ranluxpp_rng *g) const { return RANLUXPP_DRAW_(negative_binomial, a_, b_); }
};

// The standard counts the failures, and NumPy the trials.
struct geometric : law<std::int64_t, double, double> {
    explicit geometric(double p = 0.5) : law(p) {}
    double p() const { return a_; }
    std::int64_t draw_(ranluxpp_rng *g) const { return RANLUXPP_DRAW_(geometric, a_) - 1; }
};

#undef RANLUXPP_DRAW_

// choice(len(p), p=p), where p is probabilities(). Bad weights make the constructor throw.
class discrete {
  public:
    using result_type = std::int64_t;
    discrete() { tabulate(); }
    discrete(std::initializer_list<double> weights) : weights_(weights) { tabulate(); }
    template <class Iterator, class = typename std::iterator_traits<Iterator>::iterator_category>
    discrete(Iterator first, Iterator last) : weights_(first, last) {
        tabulate();
    }
    template <class Function>
    discrete(std::size_t count, double low, double high, Function weight_at) {
        for (std::size_t k = 0; k < count; k++) {
            const double width = rounded((high - low) / double(count));
            weights_.push_back(
                double(weight_at(rounded(low + rounded(double(k) * width)) + width / 2)));
        }
        tabulate();
    }
    // A move is a copy, so that there is always something to choose.
    discrete(const discrete &) = default;
    discrete &operator=(const discrete &) = default;

    std::vector<double> probabilities() const { return p_; }
    std::int64_t(min)() const { return 0; }
    std::int64_t(max)() const { return std::int64_t(p_.size()) - 1; }

    // A binary search without a branch on the word. The last limit is above every word.
    std::int64_t draw_(ranluxpp_rng *g) const {
        const std::uint64_t uniform = ranluxpp_word(g) >> 11;
        std::size_t below = 0;
        for (std::size_t left = limits_.size(); left > 1; left -= left / 2)
            below += left / 2 & (0 - std::size_t(limits_[below + left / 2 - 1] <= uniform));
        return std::int64_t(below);
    }

    bool equals_(const discrete &other) const { return p_ == other.p_; }
    // The weights are kept for this, since dividing the chances again could change them.
    template <class Stream> static void write_(Stream &out, const discrete &given) {
        out << given.weights_.size();
        for (const double weight : given.weights_)
            out << ' ' << weight;
    }
    template <class Stream> static void read_(Stream &in, discrete &target) {
        discrete found;
        std::size_t count = 0;
        found.weights_.clear();
        in >> count;
        for (double weight; found.weights_.size() < count && in >> weight;)
            found.weights_.push_back(weight);
        if (in && found.try_to_tabulate())
            target = found;
        else
            in.setstate(std::ios_base::failbit);
    }

  private:
    bool try_to_tabulate() {
        p_.resize(weights_.size()), limits_.resize(weights_.size());
        return ranluxpp_tabulate_(weights_.data(), weights_.size(), p_.data(), limits_.data()) == 0;
    }
    void tabulate() {
        if (weights_.empty()) // as the standard says
            weights_.push_back(1);
        if (!try_to_tabulate())
            fail<std::invalid_argument>(ranluxpp_error());
    }

    std::vector<double> weights_, p_;
    std::vector<std::uint64_t> limits_;
};

// An object, not a function, so that shuffle(first, last, engine) with `using namespace std` goes
// on meaning std::shuffle: a function would also be found through the engine's namespace.
struct shuffler {
    template <class Iterator> void operator()(Iterator first, Iterator last, view v) const {
        using index = typename std::iterator_traits<Iterator>::difference_type;
        constexpr std::size_t room = 576; // a generator's buffer has as many halves
        std::uint64_t partners[room];
        for (index top = last - first - 1; top > 0;) {
            const std::size_t count =
                ranluxpp_partners_(v.get(), std::uint64_t(top), partners, room);
            std::size_t k = 0;
            // A CPU is quicker if it has read several partners before the first swap.
            for (; k + 4 <= count; k += 4, top -= 4) {
                const Iterator a = first + index(partners[k]), b = first + index(partners[k + 1]),
                               c = first + index(partners[k + 2]),
                               d = first + index(partners[k + 3]);
                std::iter_swap(first + top, a), std::iter_swap(first + (top - 1), b);
                std::iter_swap(first + (top - 2), c), std::iter_swap(first + (top - 3), d);
            }
            for (; k < count; k++, top--)
                std::iter_swap(first + top, first + index(partners[k]));
        }
    }
    template <class Iterator> void operator()(Iterator first, Iterator last, engine &e) const {
        (*this)(first, last, view(e.get()));
    }
    template <class Iterator> void operator()(Iterator first, Iterator last, engine &&e) const {
        (*this)(first, last, e);
    }
};

} // namespace detail

using uniform_real_distribution = detail::distribution<detail::uniform_real>;
using uniform_int_distribution = detail::distribution<detail::uniform_int>;
using normal_distribution = detail::distribution<detail::normal>;
using lognormal_distribution = detail::distribution<detail::lognormal>;
using exponential_distribution = detail::distribution<detail::exponential>;
using gamma_distribution = detail::distribution<detail::gamma>;
using chi_squared_distribution = detail::distribution<detail::chi_squared>;
using student_t_distribution = detail::distribution<detail::student_t>;
using fisher_f_distribution = detail::distribution<detail::fisher_f>;
using extreme_value_distribution = detail::distribution<detail::extreme_value>;
using weibull_distribution = detail::distribution<detail::weibull>;
using cauchy_distribution = detail::distribution<detail::cauchy>;
using bernoulli_distribution = detail::distribution<detail::bernoulli>;
using poisson_distribution = detail::distribution<detail::poisson>;
using binomial_distribution = detail::distribution<detail::binomial>;
using negative_binomial_distribution = detail::distribution<detail::negative_binomial>;
using geometric_distribution = detail::distribution<detail::geometric>;
using discrete_distribution = detail::distribution<detail::discrete>;

// shuffle(first, last, engine) gives the order of Python's shuffle, for any random-access range.
constexpr detail::shuffler shuffle{};

} // namespace ranluxpp

#endif
