/* Whether parameters are plainly valid. */
#include "internal.h"

static int64_t bits_of(double x) { return (rlx_value){x}.whole; }

/* Doubles without a sign bit are ordered as their bits are, with NaN last. The test is on the top
 * bit of differences, which compilers vectorise for any CPU. */
RLX_INLINE uint64_t outside(uint64_t bits, uint64_t low, uint64_t high) {
    return bits | (bits - low) | (high - bits);
}

/* What is left to check of element i, once each parameter is valid by itself. The negative
 * binomial's bound is above NumPy's (1 - p) / p (n + 10 sqrt n). */
static bool fits_the_others(rlx_domain domain, const rlx_column *p, size_t i) {
    switch (domain) {
    case RLX_CHANCE_OF_FEW_FAILURES:
        return (1 - REAL(0)) * (6 * REAL(-1) + 5) < 9e18 * REAL(0);
    case RLX_RIGHT_CORNER:
        return REAL(-2) <= REAL(-1) && REAL(-1) <= REAL(0) && REAL(-2) < REAL(0);
    default:
        return WHOLE(0) <= WHOLE(-2) + WHOLE(-1);
    }
}

static bool is_width(const rlx_column *p, size_t count) {
    const uint64_t high = (uint64_t)bits_of(DBL_MAX);
    const rlx_value *at = p->at, *start = p[-1].at;
    const size_t step = p->step, start_step = p[-1].step;
    uint64_t found = 0;
    if (step && start_step)
        for (size_t i = 0; i < count; i++)
            found |= outside(bits_of(at[i].real - start[i].real), 0, high);
    else
        for (size_t i = 0; i < count; i++)
            found |= outside(bits_of(at[i * step].real - start[i * start_step].real), 0, high);
    return found >> 63 == 0;
}

static bool are_bounds(const rlx_column *p, size_t count) {
    const bool closed = !p[2].at->whole;
    for (size_t i = 0; i < count; i++)
        if (WHOLE(0) >= WHOLE(1) && !(closed && WHOLE(0) == WHOLE(1)))
            return false;
    return true;
}

static bool in_domain(rlx_domain domain, const rlx_column *p, size_t count) {
    static const rlx_value ends[][2] = {
        [RLX_FINITE] = {{0}, {DBL_MAX}},
        [RLX_NOT_NEGATIVE] = {{0}, {DBL_MAX}},
        [RLX_NOT_NEGATIVE_FLOAT] = {{0}, {FLT_MAX}},
        [RLX_POSITIVE] = {{.whole = 1}, {DBL_MAX}},
        [RLX_PROBABILITY] = {{0}, {1}},
        [RLX_POISSON_MEAN] = {{0}, {9e18}},
        [RLX_COUNT] = {{0}, {.whole = INT64_MAX}},
        [RLX_ABOVE_ONE] = {{1 + 0x1p-52}, {1000}}, /* NumPy 2.0 may not finish beyond that */
        [RLX_CHANCE_OF_SUCCESS] = {{.whole = 1}, {1}},
        [RLX_BELOW_ONE] = {{0}, {1 - 0x1p-53}},
        [RLX_BALLS] = {{0}, {.whole = 999999999}},
        [RLX_CHANCE_OF_FEW_FAILURES] = {{.whole = 1}, {1}},
        [RLX_RIGHT_CORNER] = {{0}, {DBL_MAX}},
        [RLX_SAMPLE] = {{0}, {.whole = INT64_MAX}},
    };
    if (domain == RLX_CHECKED)
        return true;
    if (domain == RLX_UPPER_END)
        return is_width(p, count);
    if (domain == RLX_LEFT_OUT)
        return !(p[-2].step || p[-1].step) || are_bounds(p - 2, count);
    const uint64_t low = (uint64_t)ends[domain][0].whole, high = (uint64_t)ends[domain][1].whole;
    const uint64_t mask =
        domain == RLX_FINITE || domain == RLX_RIGHT_CORNER ? INT64_MAX : UINT64_MAX;
    const rlx_value *at = p->at;
    uint64_t found = 0;
    for (size_t i = 0, own = p->step ? count : 1; i < own; i++)
        found |= outside(at[i].whole & mask, low, high);
    bool valid = found >> 63 == 0;
    for (size_t i = 0; valid && domain > RLX_UPPER_END && i < count; i++)
        valid = fits_the_others(domain, p, i);
    return valid;
}

bool rlx_in_domains(size_t index, const rlx_column *p, size_t count) {
    const rlx_distribution *distribution = rlx_distribution_at(index);
    for (size_t k = 0; distribution->signature->types[k + 1]; k++)
        if (!in_domain(distribution->domains[k], p + k, count))
            return false;
    return true;
}
