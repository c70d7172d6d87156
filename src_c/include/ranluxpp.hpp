// RANLUX++ as a random number engine for C++11 and later. BSD-3-Clause.
#ifndef RANLUXPP_HPP
#define RANLUXPP_HPP

#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <istream>
#include <ostream>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <utility>

#include "ranluxpp.h"

namespace ranluxpp {

namespace detail {

template <class Error> [[noreturn]] void fail(const char *cause) {
#if defined(__cpp_exceptions) || defined(__EXCEPTIONS) || defined(_CPPUNWIND)
    throw Error(cause);
#else
    std::fprintf(stderr, "ranluxpp: %s\n", cause);
    std::abort();
#endif
}

template <class T> struct is_letter : std::is_same<T, char> {};
#ifdef __cpp_char8_t
template <> struct is_letter<char8_t> : std::true_type {};
#endif

// The number of a key: this is for an integer, a bool or an enumerator.
template <class Key, class = void> struct key {
    static_assert(!std::is_floating_point<Key>::value,
                  "a key cannot be a float. To key on its bits, memcpy it into a std::uint64_t.");
    static_assert(
        std::is_arithmetic<Key>::value || std::is_enum<Key>::value,
        "a key is an integer or UTF-8 text. Give each of several as an argument of its own.");
    static_assert(!is_letter<Key>::value && !std::is_same<Key, wchar_t>::value &&
                      !std::is_same<Key, char16_t>::value && !std::is_same<Key, char32_t>::value,
                  "a char could be text or a number: give a string, or an int");
    static_assert(sizeof(Key) <= 8, "a key has at most 64 bits");
    static std::uint64_t number(const Key &given) { return static_cast<std::uint64_t>(given); }
};

template <class Letter>
using if_letter =
    typename std::enable_if<is_letter<typename std::remove_cv<Letter>::type>::value>::type;

// A string, or a view of one
template <class Text> struct key<Text, if_letter<typename Text::traits_type::char_type>> {
    static std::uint64_t number(const Text &text) {
        return ranluxpp_key_of_(reinterpret_cast<const char *>(text.data()), text.size());
    }
};

template <class Letter> struct key<Letter *, if_letter<Letter>> {
    static std::uint64_t number(const Letter *text, std::size_t most = ~std::size_t(0)) {
        std::size_t length = 0;
        while (length < most && text[length] != 0)
            length++;
        return ranluxpp_key_of_(reinterpret_cast<const char *>(text), length);
    }
};

// A field of fixed width may have no NUL.
template <class Letter, std::size_t width> struct key<Letter[width], if_letter<Letter>> {
    static std::uint64_t number(const Letter *text) { return key<Letter *>::number(text, width); }
};

template <class... Keys> struct keys {
    static constexpr std::size_t count = sizeof...(Keys);
    static_assert(count >= 1 && count <= RANLUXPP_MOST_KEYS, "there must be from 1 to 64 keys");
    explicit keys(const Keys &...each) : numbers{key<Keys>::number(each)...} {}
    const std::uint64_t numbers[count];
};

} // namespace detail

class engine;

// Lets distributions draw from a generator that it does not own, such as Python's.
class view {
  public:
    using result_type = std::uint64_t;
    static constexpr result_type(min)() { return 0; } // the brackets keep Windows' macros out
    static constexpr result_type(max)() { return ~result_type(0); }

    explicit view(ranluxpp_rng *g) noexcept : g_(g) {}
    result_type operator()() noexcept { return ranluxpp_word(g_); }
    ranluxpp_rng *get() const noexcept { return g_; }
    template <class... Keys> engine keyed(const Keys &...keys) const;

  private:
    ranluxpp_rng *g_;
};

// Owns its generator. What makes a generator throws std::runtime_error if that fails; or, where
// exceptions are turned off, prints the cause and aborts.
class engine {
    template <class Sequence>
    using if_sequence = decltype(std::declval<Sequence &>().generate(
        std::declval<std::uint32_t *>(), std::declval<std::uint32_t *>()));

  public:
    using result_type = std::uint64_t;
    static constexpr result_type(min)() { return 0; }
    static constexpr result_type(max)() { return ~result_type(0); }

    engine() : engine(0) {}
    explicit engine(result_type value) : g_(checked(ranluxpp_from_seed(value))) {}
    // The sequence's first eight numbers, lowest first, are Python's stream=.
    template <class Sequence, class = if_sequence<Sequence>>
    explicit engine(Sequence &sequence) : g_(checked(from_sequence(sequence))) {}
    // Takes over the result of a C function. As a template, it cannot mistake 0 for a pointer.
    template <class C, class = typename std::enable_if<std::is_same<C, ranluxpp_rng>::value>::type>
    explicit engine(C *g) : g_(checked(g)) {}

    // A move is a copy, since the standard's engines still work after one.
    engine(const engine &other) : g_(checked(ranluxpp_copy(other.g_))) {}
    engine &operator=(engine other) noexcept {
        std::swap(g_, other.g_);
        return *this;
    }
    ~engine() { ranluxpp_free(g_); }

    // As the constructors do, these give the default p, whatever the engine had.
    void seed(result_type value = 0) { *this = engine(value); }
    template <class Sequence, class = if_sequence<Sequence>> void seed(Sequence &sequence) {
        *this = engine(sequence);
    }

    result_type operator()() noexcept { return ranluxpp_word(g_); }
    void discard(unsigned long long count) noexcept {
        RANLUXPP_CALL_(g_, move)(g_, RANLUXPP_DISCARD_, count);
    }

    // Python's keyed(*keys): a stream of its own for these integers and strings.
    template <class... Keys> engine keyed(const Keys &...keys) const {
        return view(g_).keyed(keys...);
    }
    // Becomes parent.keyed(keys...), without allocating. It may be its own parent.
    template <class Parent, class... Keys> void rekey(const Parent &parent, const Keys &...keys) {
        const detail::keys<Keys...> given(keys...);
        if (ranluxpp_rekey(g_, parent.get(), given.numbers, given.count) != 0)
            detail::fail<std::runtime_error>(ranluxpp_error());
    }

    // For the C functions. Assigning, seeding and reading replace it.
    ranluxpp_rng *get() noexcept { return g_; }
    const ranluxpp_rng *get() const noexcept { return g_; }

    friend bool operator==(const engine &a, const engine &b) { return a.text() == b.text(); }
    friend bool operator!=(const engine &a, const engine &b) { return !(a == b); }

    template <class Char, class Traits>
    friend std::basic_ostream<Char, Traits> &operator<<(std::basic_ostream<Char, Traits> &out,
                                                        const engine &e) {
        out.width(0);
        return out << e.text().c_str();
    }

    // Bad input sets failbit, leaves the engine alone, and leaves the cause for ranluxpp_error. The
    // stream then stands at the first character that did not fit.
    template <class Char, class Traits>
    friend std::basic_istream<Char, Traits> &operator>>(std::basic_istream<Char, Traits> &in,
                                                        engine &e) {
        const std::ios_base::iostate throwing = in.exceptions();
        in.exceptions(std::ios_base::goodbit); // nothing may be thrown through C
        if (sizeof(Char) > 1 && in.peek() == 0xfeff)
            in.get();
        if (ranluxpp_rng *g = ranluxpp_from_source_(next_byte<Char, Traits>, &in)) {
            std::swap(e.g_, g);
            ranluxpp_free(g);
        } else {
            in.setstate(std::ios_base::failbit);
        }
        in.exceptions(throwing);
        return in;
    }

  private:
    static ranluxpp_rng *checked(ranluxpp_rng *g) {
        if (g)
            return g;
        // A borrow reports to Python, and a copy of a borrowed generator to Python's library.
        detail::fail<std::runtime_error>(
            *ranluxpp_error()
                ? ranluxpp_error()
                : "the generator is a null pointer: a borrow failed, or memory ran out");
    }

    template <class Sequence> static ranluxpp_rng *from_sequence(Sequence &sequence) {
        std::uint32_t halves[8];
        std::uint64_t index[4];
        sequence.generate(halves, halves + 8);
        for (int i = 0; i < 4; i++)
            index[i] = halves[2 * i] | std::uint64_t(halves[2 * i + 1]) << 32;
        return ranluxpp_from_index_(index, 2048);
    }

    std::string text() const {
        char saved[RANLUXPP_STATE_SIZE];
        return std::string(saved, ranluxpp_save(g_, saved));
    }

    template <class Char, class Traits> static int next_byte(void *stream, int take) {
        auto &in = *static_cast<std::basic_istream<Char, Traits> *>(stream);
        const auto found = take ? in.get() : in.peek();
        if (Traits::eq_int_type(found, Traits::eof()))
            return -1;
        const Char c = Traits::to_char_type(found);
        return static_cast<unsigned char>(sizeof c > 1 ? in.narrow(c, '?') : char(c));
    }

    ranluxpp_rng *g_;
};

template <class... Keys> engine view::keyed(const Keys &...keys) const {
    const detail::keys<Keys...> given(keys...);
    return engine(ranluxpp_keyed(g_, given.numbers, given.count));
}

} // namespace ranluxpp

#endif
