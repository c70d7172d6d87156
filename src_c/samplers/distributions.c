/* The distributions: a row for each of NumPy's functions that we call. */
#include "internal.h"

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

static int64_t bits_of(double x) { return (rlx_value){x}.whole; }

/* Doubles without a sign bit are ordered as their bits are, with NaN last. The test is on the top
 * bit of differences, which compilers vectorise for any CPU. */
RLX_INLINE uint64_t outside(uint64_t bits, uint64_t low, uint64_t high) {
    return bits | (bits - low) | (high - bits);
}

static bool in_domain(rlx_domain domain, const rlx_column *p, size_t count) {
    const uint64_t low = domain == RLX_POSITIVE;
    const uint64_t mask = domain == RLX_FINITE ? INT64_MAX : UINT64_MAX;
    const uint64_t high = domain == RLX_PROBABILITY          ? bits_of(1)
                          : domain == RLX_POISSON_MEAN       ? bits_of(9e18)
                          : domain == RLX_NOT_NEGATIVE_FLOAT ? bits_of(FLT_MAX)
                          : domain == RLX_COUNT              ? INT64_MAX
                                                             : bits_of(DBL_MAX);
    uint64_t found = 0;
    const rlx_value *at = p->at;
    if (domain == RLX_UPPER_END) {
        const rlx_value *start = p[-1].at;
        const size_t step = p->step, start_step = p[-1].step;
        if (step && start_step)
            for (size_t i = 0; i < count; i++)
                found |= outside(bits_of(at[i].real - start[i].real), low, high);
        else
            for (size_t i = 0; i < count; i++)
                found |=
                    outside(bits_of(at[i * step].real - start[i * start_step].real), low, high);
    } else if (domain != RLX_CHECKED) {
        count = p->step ? count : 1;
        for (size_t i = 0; i < count; i++)
            found |= outside(at[i].whole & mask, low, high);
    }
    return found >> 63 == 0;
}

bool rlx_in_domains(size_t index, const rlx_column *p, size_t count) {
    const rlx_distribution *distribution = &distributions[index];
    for (size_t k = 0; distribution->signature->types[k + 1]; k++)
        if (!in_domain(distribution->domains[k], p + k, count))
            return false;
    return true;
}
