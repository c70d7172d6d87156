/* Side block j of word r of the block with state x is that of x^9 A^(r + j 2^400). So consecutive
 * words have consecutive side blocks. */
#ifndef RLX_SIDES_H
#define RLX_SIDES_H

#include "../kernels/limbs.h"
#include "../stream/multiplier.h"
#include "indexed.h"

/* A^(2^400) */
static inline const rlx_u576 *side_factor(const rlx_multiplier *multiplier) {
    return &multiplier->powers->window[400 / 4][1];
}

/* x <- the state of the first side block of word r. */
static inline void to_side(const rlx_multiplier *multiplier, rlx_u576 *x, unsigned r) {
    const rlx_arithmetic *arithmetic = multiplier->isa->arithmetic;
    rlx_u576 power;
    arithmetic->mulmod(&power, x, x);
    arithmetic->mulmod(&power, &power, &power);
    arithmetic->mulmod(&power, &power, &power);
    arithmetic->mulmod(x, x, &power);
    arithmetic->mulmod(x, x, side_factor(multiplier));
    if (r > 0)
        rlx_step(multiplier, x, r);
}

/* The side block after `block`, for the same variate. */
static inline void next_side(const rlx_multiplier *multiplier, rlx_u576 *out,
                             const rlx_u576 *block) {
    const rlx_arithmetic *arithmetic = multiplier->isa->arithmetic;
    arithmetic->from_block(out, block);
    arithmetic->mulmod(out, out, side_factor(multiplier));
    arithmetic->to_block(out, out);
}

static inline rlx_u576 *in_batch(rlx_sides *sides, size_t i) {
    return (rlx_u576 *)(sides->spare_and_batch + 1) + i;
}

/* A row starts at word r of the block of state x. Nothing is computed until it is needed. */
static inline void start_row(rlx_sides *sides, const rlx_u576 *x, unsigned r) {
    sides->anchor = *x;
    sides->word = r;
    sides->anchored = 0;
    sides->known = false;
    sides->streamed = sides->expanded = UINT64_MAX;
}

/* Moves the anchor forward, to this place in the row. */
static inline void anchor_at(rlx_sides *sides, uint64_t place) {
    if (!sides->known)
        to_side(sides->multiplier, &sides->anchor, sides->word);
    sides->known = true;
    const uint64_t gap = place - sides->anchored;
    if (gap > RLX_TABLE_BLOCKS)
        rlx_jump(sides->multiplier, &sides->anchor, (const uint64_t[RLX_OFFSET_LIMBS]){gap});
    else if (gap > 0)
        rlx_step(sides->multiplier, &sides->anchor, (size_t)gap);
    sides->anchored = place;
}

/* The batch is `count` variates of the row from `first` on. */
static inline void start_batch(rlx_sides *sides, uint64_t first, size_t count, bool dense) {
    sides->mode = dense ? RLX_DENSE : RLX_SPARSE;
    sides->first = first;
    sides->held = SIZE_MAX;
    if (!dense)
        return;
    if (sides->streamed != first) {
        anchor_at(sides, first);
        rlx_start(&sides->stream, &(rlx_point){sides->multiplier, .x = sides->anchor});
    }
    rlx_fill(&sides->stream, RLX_UINT64, in_batch(sides, 0), count * RLX_WORDS);
    sides->streamed = first + count;
}

/* The first word of Y(a x), less up to 18 modulo 2^64, in 18 multiplications. The block is the
 * fractional part of a (x / m), so the word is one limb of that product but for the carries. */
RLX_INLINE uint64_t rough_word(const rlx_u576 *a, const uint64_t fraction[RLX_FRACTION_LIMBS]) {
    uint64_t word = 0;
    RLX_UNROLL
    for (int i = 0; i < RLX_WORDS; i++) {
        const uint64_t *f = fraction + RLX_FRACTION_LIMBS - RLX_WORDS - i;
        uint64_t high = 0;
        rlx_multiply_add(a->limb[i], f[-1], 0, &high);
        word += a->limb[i] * f[0] + high;
    }
    return word;
}

/* Pairs each word of a sparse batch with the rough first word of its side block. */
static inline void pair_roughly(rlx_sides *sides, uint64_t *pairs, const uint64_t *words,
                                size_t count) {
    const uint64_t first = sides->first;
    if (first < sides->expanded || first + count - sides->expanded > RLX_TABLE_BLOCKS + 1) {
        anchor_at(sides, sides->expanded = first);
        sides->multiplier->isa->arithmetic->expand(sides->fraction, &sides->anchor);
    }
    const rlx_u576 *powers = &sides->multiplier->powers->consecutive[first - sides->expanded];
    for (size_t i = 0; i < count; i++)
        pairs[2 * i] = words[i], pairs[2 * i + 1] = rough_word(&powers[i], sides->fraction);
}

/* The first side block of variate i of the batch. i never goes back. */
static inline const rlx_u576 *first_side(rlx_sides *sides, size_t i) {
    if (sides->mode == RLX_DENSE)
        return in_batch(sides, i);
    if (sides->held != i) {
        const rlx_u576 *x = &sides->anchor;
        if (sides->mode == RLX_SPARSE) {
            anchor_at(sides, sides->first + i);
        } else if (sides->mode == RLX_GATHERED) {
            anchor_at(sides, sides->first);
            sides->block = sides->anchor, x = &sides->block;
            if (sides->position[i] > 0)
                rlx_step(sides->multiplier, &sides->block, sides->position[i]);
        } else {
            to_side(sides->multiplier, in_batch(sides, i), sides->position[i]);
            x = in_batch(sides, i);
        }
        sides->multiplier->isa->arithmetic->to_block(&sides->block, x);
        sides->held = i;
    }
    return &sides->block;
}

#endif
