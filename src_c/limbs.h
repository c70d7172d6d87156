/* Operations on 64-bit limbs. */
#ifndef RLX_LIMBS_H
#define RLX_LIMBS_H

#include <stdint.h>

#include "compiler.h"

/* Returns the low limb of a b + c + *high, and leaves the high limb in *high. */
RLX_INLINE uint64_t rlx_multiply_add(uint64_t a, uint64_t b, uint64_t c, uint64_t *high) {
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

/* `width` bits, fewer than 64, from bit `low` of a number of `count` limbs. */
RLX_INLINE uint64_t rlx_bits(const uint64_t *limbs, int count, int low, int width) {
    const int i = low / 64, shift = low % 64;
    uint64_t bits = limbs[i] >> shift;
    if (shift + width > 64 && i + 1 < count)
        bits |= limbs[i + 1] << (64 - shift);
    return bits & ((UINT64_C(1) << width) - 1);
}

#endif
