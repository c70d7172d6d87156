/* The distributions: a row for each of NumPy's functions that we call. */
#include "formulas.h"

#define DECLARE(name, ...) rlx_loop RLX_LOOP(name);
RLX_FORMULAS(DECLARE)
rlx_loop RLX_LOOP(standard_gamma_f), RLX_LOOP(binomial), RLX_LOOP(geometric),
    RLX_LOOP(hypergeometric), RLX_LOOP(integers), RLX_LOOP(logseries), RLX_LOOP(negative_binomial),
    RLX_LOOP(poisson), RLX_LOOP(zipf);

enum { SMALL_SHAPES = RLX_LOG | RLX_POW }; /* any gamma may have one */

/* clang-format off */
/* With a kernel, with a loop, and with both. */
#define KERNEL(name, form, choose, maths, ...) {#name, &rlx_##form, rlx_choose_##choose, NULL, maths, {__VA_ARGS__}}
#define LOOP(name, form, maths, ...) {#name, &rlx_##form, NULL, RLX_LOOP(name), maths, {__VA_ARGS__}}
#define BOTH(name, form, maths, ...) {#name, &rlx_##form, rlx_choose_##name, RLX_LOOP(name), maths, {__VA_ARGS__}}

static const rlx_distribution distributions[] = {
    [RLX_NORMAL] = KERNEL(standard_normal, d, ziggurat, 0, 0),
    [RLX_EXPONENTIAL] = KERNEL(standard_exponential, d, ziggurat, 0, 0),
    [RLX_NORMAL32] = KERNEL(standard_normal_f, f, ziggurat, 0, 0),
    [RLX_EXPONENTIAL32] = KERNEL(standard_exponential_f, f, ziggurat, 0, 0),
    [RLX_STANDARD_GAMMA] = BOTH(standard_gamma, dd, SMALL_SHAPES, RLX_NOT_NEGATIVE),
    [RLX_STANDARD_GAMMA32] = LOOP(standard_gamma_f, ff, 0, RLX_NOT_NEGATIVE_FLOAT),
    [RLX_UNIFORM] = KERNEL(uniform, interval, uniform, 0, RLX_FINITE, RLX_UPPER_END),
    [RLX_BETA] = BOTH(beta, ddd, SMALL_SHAPES, RLX_POSITIVE, RLX_POSITIVE),
    [RLX_TRIANGULAR] = LOOP(triangular, dddd, 0, RLX_FINITE, RLX_FINITE, RLX_RIGHT_CORNER),
    [RLX_BINOMIAL] = BOTH(binomial, binomial, 0, RLX_COUNT, RLX_PROBABILITY),
    [RLX_GEOMETRIC] = BOTH(geometric, qd, RLX_LOG1P, RLX_CHANCE_OF_SUCCESS),
    [RLX_HYPERGEOMETRIC] = LOOP(hypergeometric, qqqq, 0, RLX_BALLS, RLX_BALLS, RLX_SAMPLE),
    [RLX_LOGSERIES] = LOOP(logseries, qd, 0, RLX_BELOW_ONE),
    [RLX_POISSON] = BOTH(poisson, qd, 0, RLX_POISSON_MEAN),
    [RLX_ZIPF] = LOOP(zipf, qd, 0, RLX_ABOVE_ONE),
    KERNEL(standard_uniform, d, random, 0, 0),
    KERNEL(standard_uniform_f, f, random, 0, 0),
    KERNEL(normal, ddd, normal, 0, RLX_FINITE, RLX_NOT_NEGATIVE),
    KERNEL(lognormal, ddd, lognormal, RLX_EXP, RLX_FINITE, RLX_NOT_NEGATIVE),
    KERNEL(exponential, dd, exponential, 0, RLX_NOT_NEGATIVE),
    BOTH(gamma, ddd, SMALL_SHAPES, RLX_NOT_NEGATIVE, RLX_NOT_NEGATIVE),
    BOTH(chisquare, dd, SMALL_SHAPES, RLX_POSITIVE),
    {"bounded_uint64_fill", &rlx_bounded64, rlx_choose_integers, RLX_LOOP(integers), 0, {[2] = RLX_LEFT_OUT}},
    {"bounded_uint32_fill", &rlx_bounded32, rlx_choose_integers, RLX_LOOP(integers), 0, {[2] = RLX_LEFT_OUT}},
    KERNEL(bounded_uint16_fill, bounded16, integers, 0, 0),
    KERNEL(bounded_uint8_fill, bounded8, integers, 0, 0),
    KERNEL(bounded_bool_fill, bounded8, booleans, 0, 0),
    {"standard_exponential_inv_fill", &rlx_fill_d, NULL, NULL, 0, {0}},
    {"standard_exponential_inv_fill_f", &rlx_fill_f, NULL, NULL, 0, {0}},
    LOOP(f, ddd, SMALL_SHAPES, RLX_POSITIVE, RLX_POSITIVE),
    LOOP(gumbel, ddd, RLX_LOG, RLX_FINITE, RLX_NOT_NEGATIVE),
    LOOP(laplace, ddd, RLX_LOG, RLX_FINITE, RLX_NOT_NEGATIVE),
    LOOP(logistic, ddd, RLX_LOG, RLX_FINITE, RLX_NOT_NEGATIVE),
    LOOP(negative_binomial, qdd, SMALL_SHAPES, RLX_POSITIVE, RLX_CHANCE_OF_FEW_FAILURES),
    LOOP(noncentral_chisquare, ddd, SMALL_SHAPES, RLX_POSITIVE, RLX_NOT_NEGATIVE),
    LOOP(noncentral_f, dddd, SMALL_SHAPES, RLX_POSITIVE, RLX_POSITIVE, RLX_NOT_NEGATIVE),
    LOOP(pareto, dd, RLX_EXPM1, RLX_POSITIVE),
    LOOP(power, dd, RLX_EXPM1 | RLX_POW, RLX_POSITIVE),
    LOOP(rayleigh, dd, 0, RLX_NOT_NEGATIVE),
    LOOP(standard_cauchy, d, 0, 0),
    LOOP(standard_t, dd, SMALL_SHAPES, RLX_POSITIVE),
    {"vonmises", &rlx_ddd, NULL, NULL, 0, {RLX_FINITE, RLX_NOT_NEGATIVE}},
    LOOP(wald, ddd, 0, RLX_POSITIVE, RLX_POSITIVE),
    LOOP(weibull, dd, RLX_POW, RLX_NOT_NEGATIVE),
};
/* clang-format on */

enum { COUNT = sizeof distributions / sizeof *distributions };
_Static_assert((int)COUNT <= RLX_MAX_DISTRIBUTIONS, "rlx_numpy has too few functions");

const rlx_distribution *rlx_distribution_at(size_t index) {
    return index < COUNT ? &distributions[index] : NULL;
}

size_t rlx_index_of(const char *name) {
    size_t index = 0;
    while (strcmp(distributions[index].name, name))
        index++;
    return index;
}
