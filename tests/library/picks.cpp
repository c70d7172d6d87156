// Shuffles of several kinds of range, and discrete_distribution. It prints what it draws.
#include <array>
#include <cassert>
#include <deque>
#include <iostream>
#include <memory>
#include <numeric>
#include <random>
#include <ranluxpp_distributions.hpp>
#include <sstream>

using discrete = ranluxpp::discrete_distribution;
static ranluxpp::engine engine(1);

template <class Range> static void print(const Range &range) {
    for (const auto item : range)
        std::cout << item << ' ';
    std::cout << '\n';
}

template <class Range> static void shuffle_numbers(Range range) {
    std::iota(range.begin(), range.end(), 0);
    ranluxpp::shuffle(range.begin(), range.end(), engine);
    print(range);
}

static void shuffles() {
    for (const std::size_t count : {0u, 1u, 2u, 513u, 514u, 5000u})
        shuffle_numbers(std::vector<double>(count));
    shuffle_numbers(std::deque<int>(3000)), shuffle_numbers(std::array<short, 7>());

    std::vector<bool> bits(100, true);
    std::fill_n(bits.begin(), 50, false);
    ranluxpp::shuffle(bits.rbegin(), bits.rend(), ranluxpp::view(engine.get()));
    print(bits);
    std::unique_ptr<std::string> owners[26];
    for (int i = 0; i < 26; i++)
        owners[i].reset(new std::string(1, char('a' + i)));
    ranluxpp::shuffle(owners, owners + 26, ranluxpp::engine(7));
    for (const auto &owner : owners)
        std::cout << int(owner->at(0) - 'a') << ' ';
    std::cout << '\n';

    // Without a namespace, it is still the standard's.
    std::vector<int> a(99), b(99);
    std::iota(a.begin(), a.end(), 0), std::iota(b.begin(), b.end(), 0);
    ranluxpp::engine first(3), second(3);
    shuffle(a.begin(), a.end(), first), std::shuffle(b.begin(), b.end(), second);
    assert(a == b);
}

static void draw(discrete d) {
    discrete other({3, 4}), copy(d.param());
    assert(copy == d && other != d && other.param() != d.param() && d.min() == 0);
    assert(d.max() + 1 == std::int64_t(d.probabilities().size()));
    std::stringstream text;
    text << std::hex << std::fixed << d << " 2 1 -1 x";
    assert(text >> other && other == d && (text.flags() & std::ios_base::hex));
    assert(!(text >> other) && other == d);
    const discrete moved = std::move(copy);
    std::vector<std::int64_t> picks;
    for (int i = 0; i < 200; i++)
        picks.insert(picks.end(), {copy(engine), other(engine), discrete()(engine, moved.param())});
    print(d.probabilities()), print(picks);
}

int main() {
    std::cout.precision(17);
    shuffles();
    std::vector<int> many(1000);
    std::iota(many.begin(), many.end(), 0);
    draw(discrete()), draw(discrete(many.begin(), many.begin())), draw({0, 0.1, 0, 0, 0.7, 0});
    draw(discrete(many.begin(), many.end()));
    draw(discrete(4, 1, 3, [](double x) { return x * x; }));
    for (const char *weights : {"1 -1", "0 0", "1e308 1e308", "1 nan", "inf 1"}) {
        char *rest;
        const double first = std::strtod(weights, &rest);
        try {
            discrete({first, std::strtod(rest, nullptr)});
        } catch (const std::invalid_argument &error) {
            std::cout << error.what() << '\n';
        }
    }
    std::cout << engine << '\n';
}
