/* Known answers for each part of a level, so that a miscompiled build cannot draw.
 * generate/digests.py computes the same values with Python integers. */
#include <string.h>

#include "../classic/classic.h"
#include "../compat/emulator.h"
#include "multiplier.h"

#include "digests.h"

/* What the parts work in, which is too large for the stack of a small thread or fibre. */
typedef struct {
    const rlx_multiplier *multiplier;
    rlx_stream stream;
    rlx_emulator emulator;
    union {
        uint64_t wide[SHORT_BLOCKS * RLX_WORDS];
        uint32_t narrow[2 * SHORT_BLOCKS * RLX_WORDS];
    } out;
} check;

const size_t rlx_self_check_size = sizeof(check);

#define ODD UINT64_C(7450580596923828125) /* 5^27 */

/* Each step is one to one, so a single wrong value always shows. */
static void mix(uint64_t *digest, uint64_t value) {
    *digest = (*digest + value) * ODD;
    *digest ^= *digest >> 32;
}

static void mix_double(uint64_t *digest, double value) {
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    mix(digest, bits);
}

static void mix_number(uint64_t *digest, const rlx_u576 *x) {
    for (int i = 0; i < RLX_WORDS; i++)
        mix(digest, x->limb[i]);
}

static void mix_stream(uint64_t *digest, check *c, rlx_engine engine, const rlx_u576 *x,
                       int blocks) {
    rlx_start(&c->stream, c->multiplier, engine, x, 0);
    for (int i = 0; i < blocks * RLX_WORDS; i++)
        mix(digest, rlx_next_uint64(&c->stream));
}

static void arithmetic(uint64_t *digest, check *c) {
    const rlx_arithmetic *arithmetic = c->multiplier->isa->arithmetic;
    const rlx_u576 *numbers[] = {&START, &PLAIN, &LAST, &INVERSE};
    for (int i = 0; i < 4 * 4; i++) {
        rlx_u576 x;
        arithmetic->mulmod(&x, numbers[i / 4], numbers[i % 4]);
        mix_number(digest, &x);
        arithmetic->to_block(&x, &x);
        mix_number(digest, &x);
        arithmetic->from_block(&x, &x);
        mix_number(digest, &x);
    }
}

static void jump(uint64_t *digest, check *c) {
    rlx_start(&c->stream, c->multiplier, RLX_LCG, &PLAIN, 0);
    rlx_fork(&c->stream, &c->stream, DISTANCE, RLX_OFFSET_LIMBS);
    for (int i = 0; i < RLX_WORDS; i++)
        mix(digest, rlx_next_uint64(&c->stream));
}

static void lcg(uint64_t *digest, check *c) {
    mix_stream(digest, c, RLX_LCG, &START, SHORT_BLOCKS);
    mix_stream(digest, c, RLX_LCG, &PLAIN, LONG_BLOCKS);
}

static void skipper(uint64_t *digest, check *c) {
    mix_stream(digest, c, RLX_SWB, &PLAIN, SHORT_BLOCKS);
}

static void conversions(uint64_t *digest, check *c) {
    enum { WORDS = SHORT_BLOCKS * RLX_WORDS };
    for (rlx_format format = RLX_FLOAT64; format <= RLX_FLOAT32; format++) {
        rlx_start(&c->stream, c->multiplier, RLX_LCG, &PLAIN, 0);
        rlx_fill(&c->stream, format, &c->out, WORDS);
        for (int i = 0; i < (format == RLX_FLOAT64 ? WORDS : 2 * WORDS); i++)
            mix(digest, format == RLX_FLOAT64 ? c->out.wide[i] : c->out.narrow[i]);
    }
}

static void relatives(uint64_t *digest, check *c) {
    static const unsigned widths[] = {24, 48, 52};
    for (int w = 0; w < 3; w++) {
        const rlx_variant variant = {.bits = widths[w], .used = 576 / widths[w], .generators = 1};
        rlx_emulator_start(&c->emulator, c->multiplier, &variant, &PLAIN, 0);
        for (int i = 0; i < NUMBERS; i++)
            mix_double(digest, rlx_emulator_double(&c->emulator));
    }
    uint64_t digit = 1;
    rlx_lcg small = {1, ODD, 1, 53}; /* its uniforms are exact, in any rounding mode */
    rlx_mwc with_carry = {&digit, 1, 0, 1, ODD, UINT64_MAX, false};
    for (int i = 0; i < NUMBERS; i++) {
        mix_double(digest, rlx_lcg_double(&small));
        mix(digest, rlx_mwc_raw(&with_carry));
    }
}

const char *rlx_self_check(const rlx_multiplier *multiplier, void *room) {
    static const struct {
        const char *name;
        void (*run)(uint64_t *digest, check *c);
        uint64_t expected;
    } parts[] = {
        {"the arithmetic", arithmetic, ARITHMETIC_DIGEST},
        {"the LCG engine", lcg, LCG_DIGEST},
        {"the skipper", skipper, SKIPPER_DIGEST},
        {"the conversions", conversions, CONVERSIONS_DIGEST},
        {"a jump", jump, JUMP_DIGEST},
        {"the older generators", relatives, RELATIVES_DIGEST},
    };
    check *c = room;
    c->multiplier = multiplier;
    for (size_t i = 0; i < sizeof parts / sizeof *parts; i++) {
        uint64_t digest = 0;
        parts[i].run(&digest, c);
        if (digest != parts[i].expected)
            return parts[i].name;
    }
    return NULL;
}
