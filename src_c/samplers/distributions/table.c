/* The distributions: a row for each of NumPy's functions that we call. */
#include "../internal.h"

/* clang-format off */
static const rlx_distribution distributions[] = {
    [RLX_NORMAL] = {"standard_normal", &rlx_d, rlx_choose_ziggurat, {0}},
    [RLX_EXPONENTIAL] = {"standard_exponential", &rlx_d, rlx_choose_ziggurat, {0}},
    [RLX_NORMAL32] = {"standard_normal_f", &rlx_f, rlx_choose_ziggurat, {0}},
    [RLX_EXPONENTIAL32] = {"standard_exponential_f", &rlx_f, rlx_choose_ziggurat, {0}},
    [RLX_STANDARD_GAMMA] = {"standard_gamma", &rlx_dd, rlx_choose_standard_gamma, {RLX_NOT_NEGATIVE}},
    [RLX_UNIFORM] = {"uniform", &rlx_interval, rlx_choose_uniform, {RLX_FINITE, RLX_UPPER_END}},
    [RLX_GEOMETRIC] = {"geometric", &rlx_qd, NULL, {0}},
    {"standard_uniform", &rlx_d, rlx_choose_random, {0}},
    {"standard_uniform_f", &rlx_f, rlx_choose_random, {0}},
    {"normal", &rlx_ddd, rlx_choose_normal, {RLX_FINITE, RLX_NOT_NEGATIVE}},
    {"lognormal", &rlx_ddd, rlx_choose_lognormal, {RLX_FINITE, RLX_NOT_NEGATIVE}},
    {"exponential", &rlx_dd, rlx_choose_exponential, {RLX_NOT_NEGATIVE}},
    {"gamma", &rlx_ddd, rlx_choose_gamma, {RLX_NOT_NEGATIVE, RLX_NOT_NEGATIVE}},
    {"chisquare", &rlx_dd, rlx_choose_chisquare, {RLX_POSITIVE}},
    {"beta", &rlx_ddd, rlx_choose_beta, {RLX_POSITIVE, RLX_POSITIVE}},
    {"poisson", &rlx_qd, rlx_choose_poisson, {RLX_POISSON_MEAN}},
    {"binomial", &rlx_binomial, rlx_choose_binomial, {RLX_COUNT, RLX_PROBABILITY}},
    {"bounded_uint64_fill", &rlx_bounded64, rlx_choose_integers, {0}},
    {"bounded_uint32_fill", &rlx_bounded32, rlx_choose_integers, {0}},
    {"bounded_uint16_fill", &rlx_bounded16, rlx_choose_integers, {0}},
    {"bounded_uint8_fill", &rlx_bounded8, rlx_choose_integers, {0}},
    {"bounded_bool_fill", &rlx_bounded8, rlx_choose_booleans, {0}},
    {"standard_gamma_f", &rlx_ff, NULL, {RLX_NOT_NEGATIVE_FLOAT}},
    {"standard_exponential_inv_fill", &rlx_fill_d, NULL, {0}},
    {"standard_exponential_inv_fill_f", &rlx_fill_f, NULL, {0}},
    {"f", &rlx_ddd, NULL, {0}},
    {"gumbel", &rlx_ddd, NULL, {0}},
    {"hypergeometric", &rlx_qqqq, NULL, {0}},
    {"laplace", &rlx_ddd, NULL, {0}},
    {"logistic", &rlx_ddd, NULL, {0}},
    {"logseries", &rlx_qd, NULL, {0}},
    {"negative_binomial", &rlx_qdd, NULL, {0}},
    {"noncentral_chisquare", &rlx_ddd, NULL, {0}},
    {"noncentral_f", &rlx_dddd, NULL, {0}},
    {"pareto", &rlx_dd, NULL, {0}},
    {"power", &rlx_dd, NULL, {0}},
    {"rayleigh", &rlx_dd, NULL, {0}},
    {"standard_cauchy", &rlx_d, NULL, {0}},
    {"standard_t", &rlx_dd, NULL, {0}},
    {"triangular", &rlx_dddd, NULL, {0}},
    {"vonmises", &rlx_ddd, NULL, {0}},
    {"wald", &rlx_ddd, NULL, {0}},
    {"weibull", &rlx_dd, NULL, {0}},
    {"zipf", &rlx_qd, NULL, {0}},
};
/* clang-format on */

enum { COUNT = sizeof distributions / sizeof *distributions };
_Static_assert((int)COUNT <= RLX_MAX_DISTRIBUTIONS, "rlx_numpy has too few functions");

const rlx_distribution *rlx_distribution_at(size_t index) {
    return index < COUNT ? &distributions[index] : NULL;
}
