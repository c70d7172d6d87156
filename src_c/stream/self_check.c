/* Known answers for each part of a level, so that a miscompiled build cannot draw.
 * generate/digests.py computes the same values with Python integers. */
#include "../kernels/digest.h"
#include "multiplier.h"

/* What the parts work in, which is too large for the stack of a small thread or fibre. */
typedef struct {
    const rlx_multiplier *multiplier;
    rlx_stream stream;
    union {
        uint64_t wide[FILL_BLOCKS * RLX_WORDS];
        uint32_t narrow[2 * FILL_BLOCKS * RLX_WORDS];
    } out;
} check;

const size_t rlx_self_check_size = sizeof(check);

static void mix_number(uint64_t *digest, const rlx_u576 *x) {
    for (int i = 0; i < RLX_WORDS; i++)
        mix(digest, x->limb[i]);
}

static void start(check *c, rlx_engine engine, const rlx_u576 *x) {
    rlx_start(&c->stream, &(rlx_point){c->multiplier, engine, *x, .position = 0});
}

static void mix_stream(uint64_t *digest, check *c, rlx_engine engine, const rlx_u576 *x,
                       int blocks) {
    start(c, engine, x);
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
    start(c, RLX_LCG, &PLAIN);
    rlx_fork(&c->stream, &c->stream, DISTANCE, RLX_OFFSET_LIMBS);
    for (int i = 0; i < RLX_WORDS; i++)
        mix(digest, rlx_next_uint64(&c->stream));
}

static void keyed(uint64_t *digest, check *c) {
    start(c, RLX_LCG, &PLAIN);
    rlx_next_uint32(&c->stream);
    rlx_fork_keyed(&c->stream, &c->stream, START.limb, RLX_WORDS);
    for (int i = 0; i < RLX_WORDS; i++)
        mix(digest, rlx_next_uint64(&c->stream));
}

static void mix_fill(uint64_t *digest, check *c, const rlx_u576 *x, rlx_format format) {
    enum { WORDS = FILL_BLOCKS * RLX_WORDS };
    const bool halves = format == RLX_UINT32 || format == RLX_FLOAT32;
    start(c, RLX_LCG, x);
    rlx_fill(&c->stream, format, &c->out, WORDS);
    for (int i = 0; i < WORDS << halves; i++)
        mix(digest, halves ? c->out.narrow[i] : c->out.wide[i]);
}

static void lcg(uint64_t *digest, check *c) {
    mix_stream(digest, c, RLX_LCG, &START, SHORT_BLOCKS);
    mix_stream(digest, c, RLX_LCG, &PLAIN, LONG_BLOCKS);
    mix_fill(digest, c, &START, RLX_UINT64);
}

static void skipper(uint64_t *digest, check *c) {
    mix_stream(digest, c, RLX_SWB, &PLAIN, SHORT_BLOCKS);
}

static void conversions(uint64_t *digest, check *c) {
    for (rlx_format format = RLX_FLOAT64; format <= RLX_FLOAT32; format++)
        mix_fill(digest, c, &PLAIN, format);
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
        {"a keyed stream", keyed, KEYED_DIGEST},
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
