/* Power-of-two LCGs with arbitrary strides (F. Brown, 1994). */
#include "classic.h"

static uint64_t step(rlx_lcg *g) {
    return g->s = (g->multiplier * g->s + g->increment) & UINT64_MAX >> (64 - g->bits);
}

/* Brown's algorithms G and C in one loop: the multiplier g^k and the increment
 * c (g^k - 1) / (g - 1) of k steps, by doubling. */
static rlx_lcg stride(rlx_lcg g, uint64_t k) {
    rlx_lcg total = {g.s, 1, 0, g.bits};
    for (; k; k >>= 1) {
        if (k & 1) {
            total.multiplier *= g.multiplier;
            total.increment = total.increment * g.multiplier + g.increment;
        }
        g.increment *= g.multiplier + 1;
        g.multiplier *= g.multiplier;
    }
    return total;
}

void rlx_lcg_advance(rlx_lcg *g, uint64_t steps) {
    rlx_lcg total = stride(*g, steps);
    g->s = step(&total);
}

void rlx_lcg_fill(rlx_lcg *g, uint64_t *out, size_t count) {
    rlx_lcg local = *g; /* out could alias *g, for all that the compiler knows */
    for (size_t i = 0; i < count; i++)
        out[i] = step(&local);
    g->s = local.s;
}

uint64_t rlx_lcg_raw(void *lcg) { return step(lcg); }

/* Bit i has a period of at most 2^(i + 1), so only the top of a number is used. */
uint32_t rlx_lcg_uint32(void *lcg) {
    rlx_lcg *g = lcg;
    if (g->bits >= 56)
        return (uint32_t)(step(g) >> (g->bits - 32));
    const uint64_t high = step(g) >> (g->bits - 16);
    return (uint32_t)(high << 16 | step(g) >> (g->bits - 16));
}

uint64_t rlx_lcg_uint64(void *lcg) {
    const uint64_t high = rlx_lcg_uint32(lcg);
    return high << 32 | rlx_lcg_uint32(lcg);
}

double rlx_lcg_double(void *lcg) {
    rlx_lcg *g = lcg;
    const uint64_t top = step(g) << (64 - g->bits);
    /* Two exact halves and one rounding: converting a uint64_t would branch on its top bit. */
    const double u = (double)(uint32_t)(top >> 32) * 0x1p-32 + (double)(uint32_t)top * 0x1p-64;
    return u < 1 ? u : 1 - 0x1p-53;
}
