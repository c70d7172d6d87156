// The standard's requirements on each class. It prints each one's first values.
#include <cassert>
#include <cstdlib>
#include <iostream>
#include <random>
#include <ranluxpp_distributions.hpp>
#include <sstream>

static ranluxpp::engine engine(1);

template <class Standard, class Ours> static void try_class(Ours d) {
    using param_type = typename Ours::param_type;
    static_assert(std::is_same<typename param_type::distribution_type, Ours>::value, "");
    static_assert(std::is_same<decltype(d(engine)), typename Ours::result_type>::value, "");
    const double least = double(Ours().min()), standard = double(Standard().min());
    assert(least < 0 ? standard < 0 : standard == least);
    Ours other, copy(d.param());
    assert(copy == d && other != d && other.param() == param_type() && other.param() != d.param());

    std::wstringstream text;
    text << std::hex << std::fixed << d << " x";
    assert(text >> other && other == d && (text.flags() & std::ios_base::hex));
    assert(!(text >> other) && other == d);
    ranluxpp::engine first = engine, second = engine;
    assert(other(first) == d(second));
    other.param(param_type()), other.reset();
    assert(other == Ours());

    ranluxpp::view view(engine.get());
    for (const auto x : {d(engine), d(view), other(engine, d.param()), other(view, d.param())}) {
        assert(d.min() <= x && x <= d.max());
        std::cout << x << ' ';
    }
    std::cout << '\n';
}

#define TRY(name, ...)                                                                             \
    try_class<std::name##_distribution<>>(ranluxpp::name##_distribution(__VA_ARGS__))
#define SAME_DEFAULT(name, field)                                                                  \
    assert(ranluxpp::name##_distribution().field() == std::name##_distribution<>().field())

template <class Distribution> static void refuse(Distribution d) {
    const ranluxpp::engine before = engine;
    try {
        d(engine);
    } catch (const std::invalid_argument &error) {
        std::cout << error.what() << '\n';
    }
    assert(engine == before);
}

int main() {
    std::cout.precision(17);
    TRY(uniform_real, 0.1, 0.7), TRY(uniform_int, -1, 0), TRY(uniform_int, 5, INT64_MAX);
    TRY(uniform_int, INT64_MIN, INT64_MAX), TRY(normal, 0.1, 0.7), TRY(lognormal, 0.1, 0.7);
    TRY(exponential, 0.7), TRY(gamma, 2.5, 0.7), TRY(chi_squared, 3), TRY(student_t, 6);
    TRY(fisher_f, 5, 12), TRY(extreme_value, 0.1, 0.7), TRY(poisson, 3.5), TRY(binomial, 20, 0.3);
    TRY(negative_binomial, 4, 0.3), TRY(geometric, 0.1), TRY(weibull, 1.7, 0.7),
        TRY(cauchy, 0.1, 0.7);
    try_class<std::bernoulli_distribution>(ranluxpp::bernoulli_distribution(0.4));
    SAME_DEFAULT(uniform_real, b), SAME_DEFAULT(uniform_int, b), SAME_DEFAULT(normal, stddev);
    SAME_DEFAULT(lognormal, s), SAME_DEFAULT(exponential, lambda), SAME_DEFAULT(gamma, beta);
    SAME_DEFAULT(chi_squared, n), SAME_DEFAULT(student_t, n), SAME_DEFAULT(fisher_f, m);
    SAME_DEFAULT(extreme_value, b), SAME_DEFAULT(poisson, mean), SAME_DEFAULT(binomial, t);
    SAME_DEFAULT(negative_binomial, p), SAME_DEFAULT(geometric, p), SAME_DEFAULT(weibull, b),
        SAME_DEFAULT(cauchy, b);
    std::stringstream checkpoint("2 1000"); // one parameter, and the program's own next number
    ranluxpp::exponential_distribution read;
    int steps = 0;
    checkpoint >> read >> steps;
    assert(read == ranluxpp::exponential_distribution(2) && steps == 1000);
    std::cout << engine << '\n';
    refuse(ranluxpp::normal_distribution(0, -1));
    refuse(ranluxpp::geometric_distribution(2));
    refuse(ranluxpp::exponential_distribution(0));
    refuse(ranluxpp::uniform_int_distribution(1, 0));
    for (const char *text : {"inf", "nan"}) {
        const double x = std::strtod(text, nullptr); // -Ofast allows no such constant
        refuse(ranluxpp::exponential_distribution(x)), refuse(ranluxpp::weibull_distribution(1, x));
        refuse(ranluxpp::cauchy_distribution(x, 1)), refuse(ranluxpp::cauchy_distribution(0, x));
        refuse(ranluxpp::bernoulli_distribution(x));
    }
}
