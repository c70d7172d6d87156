/* Modular arithmetic in ISO C, for either byte order. __int128 is used only where it exists. */
#include "kernels.h"

/* Returns the low limb of a b + c + *high, and leaves the high limb in *high. */
RLX_INLINE uint64_t multiply_add(uint64_t a, uint64_t b, uint64_t c, uint64_t *high) {
#ifdef RLX_INT128
    const rlx_u128 product = (rlx_u128)a * b;
    uint64_t low = (uint64_t)product, top = (uint64_t)(product >> 64);
#else
    const uint64_t a0 = a & UINT32_MAX, a1 = a >> 32, b0 = b & UINT32_MAX, b1 = b >> 32;
    const uint64_t first = a1 * b0 + (a0 * b0 >> 32), second = a0 * b1 + (first & UINT32_MAX);
    uint64_t low = a * b, top = a1 * b1 + (first >> 32) + (second >> 32);
#endif
    low += c;
    top += low < c;
    low += *high;
    *high = top + (low < *high);
    return low;
}

RLX_INLINE void multiply(uint64_t *z, const uint64_t *a, const uint64_t *b) {
    for (int j = 0; j < RLX_WORDS; j++)
        z[j] = 0;
    for (int i = 0; i < RLX_WORDS; i++) {
        uint64_t high = 0;
        RLX_UNROLL
        for (int j = 0; j < RLX_WORDS; j++)
            z[i + j] = multiply_add(a[j], b[i], z[i + j], &high);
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
