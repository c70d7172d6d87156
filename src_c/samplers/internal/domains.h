/* What the checks of parameters are made with. The build writes one for each row. */
#ifndef RLX_DOMAINS_H
#define RLX_DOMAINS_H

#include "plans.h"

/* Doubles without a sign bit are ordered as their bits are, with NaN last. The test is on the top
 * bit of differences, which compilers vectorise for any CPU. */
RLX_INLINE uint64_t outside(uint64_t bits, uint64_t low, uint64_t high) {
    return bits | (bits - low) | (high - bits);
}

static inline bool within(rlx_column column, size_t count, uint64_t low, uint64_t high) {
    uint64_t found = 0;
    for (size_t i = 0, own = column.step ? count : 1; i < own; i++)
        found |= outside((uint64_t)column.at[i].whole, low, high);
    return found >> 63 == 0;
}

#endif
