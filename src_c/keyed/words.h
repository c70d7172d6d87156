/* Any words of a keyed stream, from its hash h alone.
 *
 * Block k is the first 576 bits of the fractional part of (2^256 + h) F, where F = a^2048 A^k / m
 * is the same for every h. A word then needs only the few limbs of F that reach it. The product is
 * cut off two limbs below the word, and each of the five limbs of 2^256 + h thus loses less than
 * one unit of the first of those two. So the word is right unless adding 5 there would carry. */
#ifndef RLX_KEYED_WORDS_H
#define RLX_KEYED_WORDS_H

#include "lanes.h"

enum { GUARDS = 2, BELOW = RLX_HASH_WORDS + GUARDS, KEPT_BLOCKS = 1024 };

/* F for the blocks that were last asked for */
typedef struct {
    const rlx_multiplier *multiplier;
    size_t replaced;             /* how often a block's limbs have made way for another's */
    uint64_t block[KEPT_BLOCKS]; /* plus 1; or 0 */
    uint64_t limbs[KEPT_BLOCKS][BELOW + RLX_WORDS];
} fractions;

static inline void start_fractions(fractions *known, const rlx_multiplier *multiplier) {
    known->multiplier = multiplier, known->replaced = 0;
    memset(known->block, 0, sizeof known->block);
}

static inline void jump_blocks(const rlx_multiplier *multiplier, rlx_u576 *x, uint64_t k) {
    if (k > RLX_TABLE_BLOCKS)
        rlx_jump(multiplier, x, (const uint64_t[RLX_OFFSET_LIMBS]){k});
    else if (k > 0)
        rlx_step(multiplier, x, (size_t)k);
}

RLX_NOINLINE void learn_fraction(fractions *known, uint64_t k) {
    uint64_t whole[RLX_FRACTION_LIMBS];
    rlx_u576 x = rlx_default_powers.consecutive[1];
    jump_blocks(known->multiplier, &x, k);
    known->multiplier->isa->arithmetic->expand(whole, &x);
    memcpy(known->limbs[k % KEPT_BLOCKS], whole + RLX_FRACTION_LIMBS - RLX_WORDS - BELOW,
           sizeof *known->limbs);
    known->replaced += known->block[k % KEPT_BLOCKS] != 0;
    known->block[k % KEPT_BLOCKS] = k + 1;
}

/* The limb of F that lines up with word n of a stream. It lasts until a block is replaced. */
RLX_INLINE const uint64_t *fraction_at(fractions *known, uint64_t n) {
    const uint64_t k = n / RLX_WORDS;
    if (known->block[k % KEPT_BLOCKS] != k + 1)
        learn_fraction(known, k);
    return known->limbs[k % KEPT_BLOCKS] + BELOW + n % RLX_WORDS;
}

static inline void state_of_block(const rlx_multiplier *multiplier, rlx_u576 *x,
                                  const uint64_t h[RLX_HASH_WORDS], uint64_t k) {
    rlx_hashed_state(multiplier->isa, x, h);
    jump_blocks(multiplier, x, k);
}

RLX_NOINLINE void exact_words(const rlx_multiplier *multiplier, const uint64_t *h, uint64_t n,
                              uint64_t *out, int count) {
    rlx_u576 x;
    state_of_block(multiplier, &x, h, n / RLX_WORDS);
    multiplier->isa->arithmetic->to_block(&x, &x);
    memcpy(out, x.limb + n % RLX_WORDS, (size_t)count * sizeof *out);
}

/* Writes `count` words of one block from word n of the stream on. f is fraction_at n. */
RLX_INLINE void words_at(const rlx_multiplier *multiplier, const uint64_t *f, const uint64_t *h,
                         uint64_t n, uint64_t *out, int count) {
    uint64_t sum[GUARDS + RLX_WORDS];
    RLX_UNROLL
    for (int j = 0; j < GUARDS + count; j++)
        sum[j] = f[j - BELOW];
    RLX_UNROLL
    for (int i = 0; i < RLX_HASH_WORDS; i++) {
        uint64_t high = 0;
        RLX_UNROLL
        for (int j = 0; j < GUARDS + count; j++)
            sum[j] = rlx_multiply_add(h[i], f[j - GUARDS - i], sum[j], &high);
    }
    RLX_UNROLL
    for (int j = 0; j < count; j++)
        out[j] = sum[GUARDS + j];
    if (sum[GUARDS - 1] > UINT64_MAX - 5)
        exact_words(multiplier, h, n, out, count);
}

RLX_INLINE void hash_of(const rlx_keyed_call *call, size_t i, uint64_t h[RLX_HASH_WORDS]) {
    RLX_UNROLL
    for (size_t k = 0; k < RLX_HASH_WORDS; k++)
        h[k] = call->hashes[k * call->elements + i];
}

/* For `count` elements from `first` on: one word, or a whole block, from word n[i] of each. Word k
 * of element i goes to out[k][i]. */
RLX_INLINE void batch_at(fractions *known, const rlx_keyed_call *call, size_t first, size_t count,
                         const uint64_t *n, int words, uint64_t (*out)[RLX_BATCH]) {
    const rlx_keyed_lanes *lanes = rlx_keyed_lanes_of(call->multiplier->isa);
    rlx_word_maker *make = words == 1 ? lanes->word : lanes->block;
    const size_t replaced = known->replaced;
    const uint64_t *f[RLX_BATCH];
    size_t made = make ? count - count % RLX_MAX_LANES : 0;
    for (size_t i = 0; i < made; i++)
        f[i] = i > 0 && n[i] == n[i - 1] ? f[i - 1] : fraction_at(known, n[i]);
    if (made &&
        (known->replaced != replaced || !make(f, call->hashes + first, call->elements, made, out)))
        made = 0;
    for (size_t i = made; i < count; i++) {
        uint64_t h[RLX_HASH_WORDS], own[RLX_WORDS];
        hash_of(call, first + i, h);
        words_at(call->multiplier, fraction_at(known, n[i]), h, n[i], own, words);
        for (int k = 0; k < words; k++)
            out[k][i] = own[k];
    }
}

#endif
