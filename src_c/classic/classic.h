/* RANLUX's small relatives. Their callbacks take the struct, typed as NumPy's are. */
#ifndef RLX_CLASSIC_H
#define RLX_CLASSIC_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "private_names.h"

/* s <- multiplier s + increment mod 2^bits, for 32 <= bits <= 64. A draw steps first. */
typedef struct {
    uint64_t s, multiplier, increment;
    unsigned bits;
} rlx_lcg;

/* 2^64 steps change nothing, so this also goes back. */
void rlx_lcg_advance(rlx_lcg *g, uint64_t steps);
void rlx_lcg_fill(rlx_lcg *g, uint64_t *out, size_t count);
uint64_t rlx_lcg_raw(void *lcg);
uint64_t rlx_lcg_uint64(void *lcg);
uint32_t rlx_lcg_uint32(void *lcg);
double rlx_lcg_double(void *lcg);

/* t = multiplier x[n - lag] + carry, then carry = t div b and x[n] = t mod b, or its complement
 * b - 1 - x[n]. carry < multiplier < b. */
typedef struct {
    uint64_t *digits; /* a ring of `lag` digits, which the caller owns */
    size_t lag, oldest;
    uint64_t carry, multiplier;
    uint64_t largest; /* b - 1, where b is 2^32 - 1, 2^32 or 2^64 */
    bool complement;
} rlx_mwc;

void rlx_mwc_fill(rlx_mwc *g, uint64_t *out, size_t count);
uint64_t rlx_mwc_raw(void *mwc);
uint64_t rlx_mwc_uint64(void *mwc);
uint32_t rlx_mwc_uint32(void *mwc);
double rlx_mwc_double(void *mwc);

/* Compares both with known answers. */
bool rlx_classics_are_sound(void);

#endif
