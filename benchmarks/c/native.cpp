// Times one case without Python: native CASE [P]. It speaks harness.py's protocol.
#include <algorithm>
#include <chrono>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <numeric>
#include <random>
#include <string>
#include <vector>

#if HAVE_GSL
#define HAVE_INLINE
#include <gsl/gsl_randist.h>
#include <gsl/gsl_rng.h>
#endif
#if HAVE_CLHEP
#include <CLHEP/Random/Ranlux64Engine.h>
#endif
#if HAVE_BOOST
#include <boost/random.hpp>
#endif
#if HAVE_RANDOM123
#include <Random123/boxmuller.hpp>
#include <Random123/philox.h>
#endif

#include <ranluxpp_distributions.hpp>

extern "C" {
#include "core.h"
#include "kernels/blocks.h"
#include "loops.h"
}

static volatile double sink;

static double now() {
    using namespace std::chrono;
    return duration<double, std::nano>(steady_clock::now().time_since_epoch()).count();
}

// For each line of input, prints the least and the median time per item over 30 ms.
template <class Work> [[noreturn]] static void serve(double items, Work work) {
    std::puts("ready");
    while (std::fflush(stdout), std::getchar() != EOF) {
        std::vector<double> times;
        for (double end = now() + 3e7, start; (start = now()) < end;) {
            work();
            times.push_back((now() - start) / items);
        }
        std::sort(times.begin(), times.end());
        std::printf("%g %g\n", times[0], times[times.size() / 2]);
    }
    std::exit(0);
}

[[noreturn]] static void missing(const char *what) {
    std::printf("%s is not available\n", what);
    std::exit(0);
}

constexpr int count = 11520; // whole refills of every engine

template <class Uniform> [[noreturn]] static void serve_sum(Uniform uniform) {
    serve(count, [&] {
        double sum = 0;
        for (int i = 0; i < count; i++)
            sum += uniform();
        sink = sum;
    });
}

template <class Engine> static void try_std(const std::string &name, const char *own) {
    if (name == own)
        serve_sum([e = Engine()]() mutable { return (int64_t)e() * (1 / (Engine::max() + 1.0)); });
}

// The quick generators, from their published recurrences.
static void try_quick(const std::string &name) {
    const uint64_t seed = (uint64_t)now() | 1; // not known to the compiler
    uint64_t a = seed, b = ~seed, c = 3 * seed, d = 5 * seed;
    if (name == "lcg32")
        serve_sum(
            [s = (uint32_t)seed]() mutable { return (s = 1664525 * s + 1013904223) * 0x1p-32; });
    if (name == "splitmix64")
        serve_sum([a]() mutable {
            uint64_t z = a += 0x9e3779b97f4a7c15;
            z = (z ^ z >> 30) * 0xbf58476d1ce4e5b9;
            z = (z ^ z >> 27) * 0x94d049bb133111eb;
            return rlx_to_double(z ^ z >> 31);
        });
    if (name == "xoshiro256+")
        serve_sum([a, b, c, d]() mutable {
            const uint64_t word = a + d, shifted = b << 17;
            c ^= a, d ^= b, b ^= c, a ^= d, c ^= shifted, d = d << 45 | d >> 19;
            return rlx_to_double(word);
        });
    if (name == "xorshift128+")
        serve_sum([a, b]() mutable {
            const uint64_t word = a + b, t = a ^ a << 23;
            a = b, b = t ^ b ^ t >> 18 ^ b >> 5;
            return rlx_to_double(word);
        });
    if (name == "std_mt19937_64")
        serve_sum([e = std::mt19937_64()]() mutable { return rlx_to_double(e()); });
}

static void try_gsl(const std::string &name) {
    if (name.rfind("gsl_", 0) != 0)
        return;
#if HAVE_GSL
    for (auto type = gsl_rng_types_setup(); *type; type++)
        if (name.substr(4) == (*type)->name)
            serve_sum([rng = gsl_rng_alloc(*type)] { return gsl_rng_uniform(rng); });
#endif
    missing("GSL");
}

static void try_clhep(const std::string &name) {
    if (name != "clhep_ranlux64old_1")
        return;
#if HAVE_CLHEP
    serve_sum([engine = new CLHEP::Ranlux64Engine(1, 1)] { return engine->flat(); });
#endif
    missing("CLHEP");
}

static void try_core(const std::string &name, uint32_t p) {
    const core_case found = core_case_named(name.c_str(), p);
    if (found.missing)
        missing(found.missing);
    if (found.work)
        serve(found.items, found.work);
}

// One value a call. The parameters are not known to the compiler, as in most programs.
template <class Distribution, class Engine>
static void serve_draws(Engine engine, Distribution distribution) {
    serve_sum([&] { return distribution(engine); });
}

static double shape = 2.5, few = 4, many = 100, chance = 0.3;

#define TRY_CLASSES(prefix, engine, library, ...)                                                  \
    if (name == prefix "normal")                                                                   \
        serve_draws(engine, library::normal_distribution __VA_ARGS__(few, shape));                 \
    if (name == prefix "exponential")                                                              \
        serve_draws(engine, library::exponential_distribution __VA_ARGS__(shape));                 \
    if (name == prefix "gamma")                                                                    \
        serve_draws(engine, library::gamma_distribution __VA_ARGS__(shape, few));                  \
    if (name == prefix "poisson_few")                                                              \
        serve_draws(engine, library::poisson_distribution __VA_ARGS__(few));                       \
    if (name == prefix "poisson_many")                                                             \
        serve_draws(engine, library::poisson_distribution __VA_ARGS__(many));                      \
    if (name == prefix "binomial")                                                                 \
    serve_draws(engine, library::binomial_distribution __VA_ARGS__(20, chance))

static void try_distributions(const std::string &name) {
    for (double *parameter : {&shape, &few, &many, &chance})
        *parameter += sink;
    TRY_CLASSES("ours:", ranluxpp::engine(1), ranluxpp, );
    TRY_CLASSES("std:", std::mt19937_64(), std, <>);
#if HAVE_BOOST
    TRY_CLASSES("boost:", boost::random::mt19937_64(), boost::random, <>);
#endif
#if HAVE_GSL
    gsl_rng *r = gsl_rng_alloc(gsl_rng_mt19937);
    if (name == "gsl:normal")
        serve_sum([r] { return few + gsl_ran_gaussian_ziggurat(r, shape); });
    if (name == "gsl:exponential")
        serve_sum([r] { return gsl_ran_exponential(r, shape); });
    if (name == "gsl:gamma")
        serve_sum([r] { return gsl_ran_gamma(r, shape, few); });
    if (name == "gsl:poisson_few" || name == "gsl:poisson_many")
        serve_sum([r, mean = name.back() == 'w' ? few : many] { return gsl_ran_poisson(r, mean); });
    if (name == "gsl:binomial")
        serve_sum([r] { return gsl_ran_binomial(r, chance, 20); });
#endif
    if (name.rfind("boost:", 0) == 0 || name.rfind("gsl:", 0) == 0)
        missing(name[0] == 'b' ? "Boost" : "GSL");

    constexpr size_t values = 65536; // as in cases.py
    static double reals[values];
    static int64_t counts[values];
    ranluxpp_rng *g = ranluxpp_from_seed(1);
    if (name == "fill:normal")
        serve(values, [g] { ranluxpp_fill_normal(g, reals, values, few, shape); });
    if (name == "fill:exponential")
        serve(values, [g] { ranluxpp_fill_exponential(g, reals, values, shape); });
    if (name == "fill:gamma")
        serve(values, [g] { ranluxpp_fill_gamma(g, reals, values, shape, few); });
    if (name == "fill:poisson_few" || name == "fill:poisson_many")
        serve(values, [g, mean = name.back() == 'w' ? few : many] {
            ranluxpp_fill_poisson(g, counts, values, mean);
        });
    if (name == "fill:binomial")
        serve(values, [g] { ranluxpp_fill_binomial(g, counts, values, 20, chance); });
}

static void try_picks(const std::string &name) {
    std::vector<double> items(65536), weights(100); // as in cases.py
    std::iota(weights.begin(), weights.end(), 1);
    ranluxpp::engine engine(1);
    std::mt19937_64 twister;
    const double n = double(items.size());
    if (name == "ours:shuffle")
        serve(n, [&] { ranluxpp::shuffle(items.begin(), items.end(), engine); });
    if (name == "c:shuffle")
        serve(n, [&] { ranluxpp_shuffle(engine.get(), items.data(), items.size(), 8); });
    if (name == "std:shuffle")
        serve(n, [&] { std::shuffle(items.begin(), items.end(), twister); });
    if (name == "ours:discrete")
        serve_draws(engine, ranluxpp::discrete_distribution(weights.begin(), weights.end()));
    if (name == "std:discrete")
        serve_draws(twister, std::discrete_distribution<>(weights.begin(), weights.end()));
}

// Three normals for each of some scattered ids, at a step
static void try_keys(const std::string &name) {
    static uint64_t ids[1000];
    ranluxpp::engine root(1), engine(2);
    std::generate(std::begin(ids), std::end(ids), engine);
    uint64_t step = 0;
    const auto serve_each = [&](auto three_normals) {
        serve(double(std::size(ids)), [&] {
            double sum = 0;
            for (const uint64_t id : ids)
                sum += three_normals(id);
            sink = sum, step++;
        });
    };
    if (name == "rekey")
        serve_each([&, g = engine.get()](uint64_t id) {
            const uint64_t keys[] = {id, step};
            ranluxpp_rekey(g, root.get(), keys, 2);
            return ranluxpp_standard_normal(g) + ranluxpp_standard_normal(g) +
                   ranluxpp_standard_normal(g);
        });
    if (name == "philox")
#if HAVE_RANDOM123
        serve_each([&](uint64_t id) { // a double takes 64 bits, so a call gives two
            double x[4];
            for (uint32_t k = 0; k < 2; k++) {
                const auto r = r123::Philox4x32()(
                    {{uint32_t(id), uint32_t(id >> 32), uint32_t(step), k}}, {{1, 0}});
                const auto pair =
                    r123::boxmuller(uint64_t(r[0]) << 32 | r[1], uint64_t(r[2]) << 32 | r[3]);
                x[2 * k] = pair.x, x[2 * k + 1] = pair.y;
            }
            return x[0] + x[1] + x[2];
        });
#else
        missing("Random123");
#endif
}

// Through the public headers, as a user's program would.
static void try_library(const std::string &name) {
    ranluxpp::engine engine(1);
    ranluxpp_rng *g = engine.get();
    static double out[count];
    if (name == "c_sum")
        serve(count, [g] { sink = sum_in_c(g, count); });
    if (name == "c_store")
        serve(count, [g] { store_in_c(g, out, count); });
    if (name == "fill")
        serve(count, [g] { ranluxpp_fill_doubles(g, out, count); });
    if (name == "engine")
        serve_sum([e = engine]() mutable { return rlx_to_double(e()); });
    if (name == "fortran" || name == "random_number")
#if HAVE_FORTRAN
        serve(count, [ours = name == "fortran"] { sink = sum_in_fortran(count, ours); });
#else
        missing("Fortran");
#endif
    if (name == "histories")
        serve(1000, [g] { sink = histories_in_c(g, 1000000, 1000, 10); });
}

int main(int argc, char **argv) {
    const std::string name = argc > 1 ? argv[1] : "";
    try_std<std::ranlux24>(name, "std_ranlux24");
    try_std<std::ranlux48>(name, "std_ranlux48");
    try_std<std::minstd_rand>(name, "std_minstd_rand");
    try_quick(name);
    try_gsl(name);
    try_clhep(name);
    try_library(name);
    try_keys(name);
    try_picks(name);
    try_distributions(name);
    try_core(name, argc > 2 ? (uint32_t)std::atol(argv[2]) : 2048);
    std::fprintf(stderr, "unknown case '%s'\n", name.c_str());
    return 2;
}
