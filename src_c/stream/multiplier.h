/* A multiplier's tables. */
#ifndef RLX_MULTIPLIER_H
#define RLX_MULTIPLIER_H

#include "../kernels/isa.h"
#include "stream.h"

enum { RLX_WINDOWS = 576 / 4 + 1 /* the last is for the sign */ };

/* A stream is 2^96 blocks long. A generator for each history jumps by some thousands or millions of
 * those, so the five windows from there on also have a table with two wide digits. */
enum { RLX_STREAM_WINDOW = 96 / 4, RLX_WIDE_WINDOWS = 5, RLX_WIDE_BITS = 10 };

typedef struct {
    /* window[w][d] is A^(d 16^w). Digit 0 needs no factor, so its slot holds A^(-16^w). */
    rlx_u576 window[RLX_WINDOWS][16];
    /* consecutive[k] is A^k. */
    rlx_u576 consecutive[RLX_TABLE_BLOCKS + 1];
    /* wide[w][d - 1] is A^(d 2^(96 + 10 w)). */
    rlx_u576 wide[2][1 << RLX_WIDE_BITS];
} rlx_powers;

extern const rlx_powers rlx_default_powers;

struct rlx_multiplier {
    const rlx_isa *isa;
    uint32_t p;
    bool primitive;
    const rlx_powers *powers;
    const void *table; /* the block kernel's */
};

/* x <- A^k x, for 1 <= k <= RLX_TABLE_BLOCKS. */
static inline void rlx_step(const rlx_multiplier *multiplier, rlx_u576 *x, size_t k) {
    multiplier->isa->arithmetic->mulmod(x, x, &multiplier->powers->consecutive[k]);
}

#endif
