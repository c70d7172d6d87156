/* Whether parameters are plainly valid. */
#include "internal.h"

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
    const rlx_distribution *distribution = rlx_distribution_at(index);
    for (size_t k = 0; distribution->signature->types[k + 1]; k++)
        if (!in_domain(distribution->domains[k], p + k, count))
            return false;
    return true;
}
