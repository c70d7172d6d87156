#include "emulator.h"

#include "../kernels/digest.h"
#include "../kernels/limbs.h"
#include "../stream/multiplier.h"

static const rlx_arithmetic *arithmetic_of(const rlx_emulator *e) {
    return e->stream[0].multiplier->isa->arithmetic;
}

/* Cuts the whole block; the next round overwrites the numbers that are not used. */
RLX_INLINE void cut(uint64_t *out, size_t stride, const rlx_u576 *block, int bits) {
    const int count = 576 / bits;
    RLX_UNROLL
    for (int i = 0; i < count; i++)
        out[i * stride] = rlx_bits(block->limb, RLX_WORDS, i * bits, bits);
}

static void refill(rlx_emulator *e, uint32_t rounds) {
    const rlx_variant v = e->variant;
    for (size_t g = 0; g < v.generators; g++) {
        rlx_u576 *blocks = e->block + g * rounds;
        rlx_fill(&e->stream[g], RLX_UINT64, blocks, (size_t)rounds * RLX_WORDS);
        for (size_t r = 0; r < rounds; r++) {
            uint64_t *out = e->number + r * v.used * v.generators + g;
            const rlx_u576 *source = &blocks[r];
            rlx_u576 x;
            if (v.cuts_state) {
                arithmetic_of(e)->from_block(&x, source);
                source = &x;
            }
            if (v.bits == 24)
                cut(out, v.generators, source, 24);
            else if (v.bits == 48)
                cut(out, v.generators, source, 48);
            else
                cut(out, v.generators, source, 52);
        }
    }
    e->rounds_before = (e->rounds_before + e->rounds) % 24;
    e->rounds = rounds;
    e->end = rounds * v.used * v.generators;
    e->next = 0;
}

/* The first round is `state` itself, after `first` refills. */
static void refill64(rlx_emulator *e, rlx_ranlux64 state, unsigned first, uint32_t rounds) {
    const unsigned used = e->variant.used;
    for (uint32_t r = 0; r < rounds; r++) {
        rlx_ranlux64_refill(&state, e->p64, r ? 1 : first);
        e->state64[r] = state;
        for (unsigned i = 0; i < used; i++)
            e->number[r * used + i] = state.y[12 - used + i];
    }
    e->rounds = rounds;
    e->end = rounds * used;
    e->next = 0;
}

static void ensure_number(rlx_emulator *e) {
    if (e->next < e->end)
        return;
    if (e->p64)
        refill64(e, e->state64[e->rounds - 1], 1, RLX_EMULATOR_BLOCKS);
    else
        refill(e, RLX_EMULATOR_BLOCKS / e->variant.generators);
}

static void set_variant(rlx_emulator *e, const rlx_variant *variant, unsigned p64) {
    e->variant = *variant;
    e->p64 = p64;
    e->unusual_below = variant->padded ? 1 << 12 : variant->skips_zeros;
    e->scale = 1 / (double)((INT64_C(1) << variant->bits) - variant->reaches_one);
    e->offset = p64 ? e->scale / 2 : 0;
}

void rlx_emulator_start64(rlx_emulator *e, const rlx_variant *variant, unsigned p,
                          const rlx_ranlux64 *state, unsigned position) {
    set_variant(e, variant, p);
    refill64(e, *state, 0, 1);
    e->next = position;
}

unsigned rlx_emulator_tell64(const rlx_emulator *e, rlx_ranlux64 *state) {
    const unsigned r = e->next ? (e->next - 1) / e->variant.used : 0;
    *state = e->state64[r];
    return e->next - r * e->variant.used;
}

void rlx_emulator_start(rlx_emulator *e, const rlx_multiplier *multiplier,
                        const rlx_variant *variant, const rlx_u576 *x, unsigned position) {
    set_variant(e, variant, 0);
    e->rounds = e->rounds_before = 0;
    for (size_t g = 0; g < variant->generators; g++)
        rlx_start(&e->stream[g], &(rlx_point){multiplier, .x = x[g]});
    refill(e, 1);
    e->next = position;
}

unsigned rlx_emulator_tell(rlx_emulator *e, rlx_u576 *x, unsigned *round) {
    ensure_number(e);
    const unsigned per_round = e->variant.used * e->variant.generators, r = e->next / per_round;
    for (size_t g = 0; g < e->variant.generators; g++)
        arithmetic_of(e)->from_block(&x[g], &e->block[g * e->rounds + r]);
    *round = (e->rounds_before + r) % 24;
    return e->next % per_round;
}

static uint64_t next_number(rlx_emulator *e) {
    uint64_t number;
    do {
        ensure_number(e);
        number = e->number[e->next++];
    } while (e->variant.skips_zeros && number == 0);
    return number;
}

/* James adds digit y[n - 9] / 2^48 in single precision. That digit may have been skipped, but
 * the fraction x / m goes on below Y with exactly the digits that came before. */
static double pad(const rlx_emulator *e, uint32_t index) {
    uint64_t fraction[RLX_FRACTION_LIMBS];
    rlx_u576 x;
    arithmetic_of(e)->from_block(&x, &e->block[index / 24]);
    arithmetic_of(e)->expand(fraction, &x);
    const int earlier = 2 * 576 + 24 * ((int)(index % 24) - 9);
    const uint64_t sum =
        e->number[index] << 24 | rlx_bits(fraction, RLX_FRACTION_LIMBS, earlier, 24);
    const float rounded = (float)(int64_t)(sum ? sum : 1);
    return rounded * 0x1p-48;
}

static double uniform(const rlx_emulator *e, uint64_t number) {
    return (double)(int64_t)number * e->scale + e->offset;
}

RLX_NOINLINE double unusual_double(rlx_emulator *e) {
    const uint64_t number = next_number(e);
    return number < e->unusual_below ? pad(e, e->next - 1) : uniform(e, number);
}

double rlx_emulator_double(void *emulator) {
    rlx_emulator *e = emulator;
    if (e->next >= e->end || e->number[e->next] < e->unusual_below)
        return unusual_double(e);
    return uniform(e, e->number[e->next++]);
}

uint64_t rlx_emulator_raw(void *emulator) {
    rlx_emulator *e = emulator;
    return next_number(e) >> (e->variant.bits - e->variant.raw_bits);
}

/* At least `wanted` random bits, from the top down. */
static uint64_t join(rlx_emulator *e, unsigned wanted) {
    const unsigned bits = e->variant.bits;
    uint64_t word = 0;
    for (unsigned have = 0; have < wanted; have += bits)
        word |= next_number(e) << (64 - bits) >> have;
    return word;
}

uint64_t rlx_emulator_uint64(void *emulator) { return join(emulator, 64); }
uint32_t rlx_emulator_uint32(void *emulator) { return (uint32_t)(join(emulator, 32) >> 32); }

bool rlx_emulator_is_sound(rlx_emulator *room, const rlx_multiplier *multiplier) {
    static const unsigned widths[] = {24, 48, 52};
    uint64_t digest = 0;
    for (int w = 0; w < 3; w++) {
        const rlx_variant variant = {.bits = widths[w], .used = 576 / widths[w], .generators = 1};
        rlx_emulator_start(room, multiplier, &variant, &PLAIN, 0);
        for (int i = 0; i < NUMBERS; i++)
            mix_double(&digest, rlx_emulator_double(room));
    }
    return digest == EMULATOR_DIGEST;
}
