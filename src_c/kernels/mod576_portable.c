/* Modular arithmetic in ISO C, for either byte order. __int128 is used only where it exists. */
#include "kernels.h"

RLX_INLINE void multiply(uint64_t *z, const uint64_t *a, const uint64_t *b) {
    for (int j = 0; j < RLX_WORDS; j++)
        z[j] = 0;
    for (int i = 0; i < RLX_WORDS; i++) {
        uint64_t high = 0;
        RLX_UNROLL
        for (int j = 0; j < RLX_WORDS; j++)
            z[i + j] = rlx_multiply_add(a[j], b[i], z[i + j], &high);
        z[i + RLX_WORDS] = high;
    }
}

RLX_INLINE unsigned add(uint64_t *r, const uint64_t *a, const uint64_t *b) {
    uint64_t carry = 0;
    RLX_UNROLL
    for (int i = 0; i < RLX_WORDS; i++) {
        const uint64_t sum = a[i] + b[i], wrapped = sum < b[i];
        r[i] = sum + carry;
        carry = wrapped + (r[i] < carry);
    }
    return (unsigned)carry;
}

RLX_INLINE unsigned subtract(uint64_t *r, const uint64_t *a, const uint64_t *b) {
    uint64_t borrow = 0;
    RLX_UNROLL
    for (int i = 0; i < RLX_WORDS; i++) {
        const uint64_t difference = a[i] - b[i], wrapped = a[i] < b[i];
        r[i] = difference - borrow;
        borrow = wrapped + (difference < borrow);
    }
    return (unsigned)borrow;
}

#define ARITHMETIC rlx_arithmetic_portable
#include "mod576.h"
