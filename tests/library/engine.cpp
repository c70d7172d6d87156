// The standard's requirements for a random number engine. It prints what Python then checks.
#include <algorithm>
#include <cassert>
#include <iomanip>
#include <iostream>
#include <random>
#include <ranluxpp.hpp>
#include <sstream>
#include <vector>

using ranluxpp::engine;

static_assert(engine::min() == 0 && engine::max() == UINT64_MAX, "");
static_assert(std::is_same<decltype(engine()()), std::uint64_t>::value, "");
static_assert(!std::is_convertible<int, engine>::value, "");
#if __cplusplus >= 202002L
static_assert(std::uniform_random_bit_generator<engine> && std::regular<engine>);
static_assert(std::uniform_random_bit_generator<ranluxpp::view>);
#endif

static void seeding() {
    unsigned small = 7; // an lvalue, which must not pass for a seed sequence
    std::seed_seq sequence{1, 2, 3};
    engine e, seeded(small), from_sequence(sequence);
    assert(e == engine(0) && e != seeded && e != from_sequence);
    e.seed(small);
    assert(e == seeded);
    e.seed(sequence);
    assert(e == from_sequence);
    e.seed();
    assert(e == engine());

    std::uint32_t halves[8];
    sequence.generate(halves, halves + 8);
    for (std::uint32_t half : halves)
        std::cout << half << ' ';
    std::cout << '\n' << from_sequence << '\n' << seeded() << '\n';

    engine other(ranluxpp_from_seed_p(1, 389));
    other.seed(small);
    assert(other == engine(small));

    try {
        engine(static_cast<ranluxpp_rng *>(nullptr));
        assert(false);
    } catch (const std::runtime_error &error) {
        assert(std::string(error.what()).find("a borrow failed") != std::string::npos);
    }
    try {
        engine(ranluxpp_from_seed_p(1, 5));
        assert(false);
    } catch (const std::runtime_error &error) {
        assert(std::string(error.what()).find("not 5") != std::string::npos);
    }
}

static void copying() {
    engine a(1);
    a();
    engine b(a), c(std::move(a)), d, &same = d;
    d = b;
    d = same;
    const std::uint64_t next = a();
    assert(a != b && b() == next && c() == next && d() == next && a == d);
    std::vector<engine> many(20, a);
    assert(many.back()() == a());
}

static void discarding() {
    engine a(ranluxpp_from_stream_p(1, 389));
    ranluxpp_half(a.get());
    engine b(a);
    for (unsigned count : {0u, 1u, 9u, 1000u}) {
        a.discard(count);
        while (count--)
            b();
        assert(a == b);
    }
    a.discard(~0ull);
    std::cout << a << '\n';
}

template <class Char> static void streaming() {
    engine a(1), b(2), c, d;
    std::basic_stringstream<Char> text;
    text << std::hex << std::setw(999) << std::setfill(Char('*')) << a << ' ' << b << 255;
    int after = 0;
    assert(text >> c >> d >> after && a == c && b == d && after == 255);
    assert(!(text >> c) && a == c);

    std::basic_stringstream<Char> bad;
    bad << "{\"x\": 1}";
    assert(!(bad >> c) && a == c && std::string(ranluxpp_error()).find("'x'") != std::string::npos);
    std::basic_istringstream<Char> endless(std::basic_string<Char>(200000, ' '));
    assert(!(endless >> c) && !endless.eof());

    // What follows a failure is still there: after no state at all, and after part of one.
    std::ostringstream whole;
    whole << b;
    for (std::size_t length : {0u, 1u, 60u}) {
        std::basic_stringstream<Char> cut;
        cut << whole.str().substr(0, length).c_str() << "\n42 " << b;
        assert(!(cut >> c) && a == c);
        cut.clear();
        assert(cut >> after >> d && after == 42 && d == b);
    }

    std::basic_stringstream<Char> throwing;
    throwing.exceptions(std::ios_base::failbit | std::ios_base::eofbit);
    throwing << b;
    assert(throwing >> d && d == b);
    try {
        throwing >> d;
        assert(false);
    } catch (const std::ios_base::failure &) {
        assert(d == b && throwing.exceptions() == (std::ios_base::failbit | std::ios_base::eofbit));
    }
}

static void byte_order_marks() {
    std::wstringstream wide;
    engine e;
    assert(wide << L"\xfeff\r\n" << engine(1) && wide >> e && e == engine(1));
    std::ostringstream plain;
    plain << engine(2);
    std::string utf16 = "\xff\xfe";
    for (char c : plain.str())
        utf16 += {c, '\0'};
    std::istringstream marked("\xef\xbb\xbf" + plain.str() + utf16);
    for (e.seed(); marked.peek() != EOF; e.seed())
        assert(marked >> e && e == engine(2));
}

static void with_the_standard_library() {
    engine a(1), b(1);
    ranluxpp::view view(b.get());
    std::normal_distribution<double> first, second;
    for (int i = 0; i < 100; i++)
        assert(first(a) == second(view));
    std::vector<int> items{1, 2, 3, 4, 5, 6, 7, 8};
    std::shuffle(items.begin(), items.end(), a);
    assert(!std::is_sorted(items.begin(), items.end()));

    std::discard_block_engine<engine, 3, 1> adapted(5), loaded;
    b.seed(5), b.discard(3), adapted();
    std::stringstream text;
    assert(text << adapted && text >> loaded && loaded == adapted && loaded() == b());
}

int main() {
    seeding();
    copying();
    discarding();
    streaming<char>();
    streaming<wchar_t>();
    byte_order_marks();
    with_the_standard_library();
}
