/* A position in the stream, and the buffer that serves words from it. */
#include <string.h>

#include "compiler.h"
#include "engine.h"
#include "jump.h"

static void seek(rlx_stream *s, const rlx_u576 *x, unsigned position) {
    rlx_u576 y;
    s->multiplier->isa->arithmetic->to_block(&y, x);
    memcpy(s->storage, &y, sizeof y);
    s->next = position;
    s->end = RLX_WORDS;
    s->has_half = s->half = 0;
    s->refill_blocks = RLX_MAX_LANES;
    rlx_engine_start(s, x);
}

void rlx_start(rlx_stream *s, const rlx_multiplier *multiplier, rlx_engine engine,
               const rlx_u576 *x, unsigned position) {
    const uint32_t limit = engine == RLX_SWB ? RLX_SWB_MAX_P : multiplier->isa->swb_faster_up_to;
    s->multiplier = multiplier;
    s->use_swb = engine != RLX_LCG && !multiplier->primitive && multiplier->p <= limit;
    seek(s, x, position);
}

static void refill(rlx_stream *s) {
    /* The skipper needs no workspace, and long stretches spread the cost of placing its lanes. */
    const uint32_t most = s->use_swb ? RLX_STORAGE_BLOCKS : RLX_BUFFER_BLOCKS;
    const uint32_t blocks = s->refill_blocks;
    s->refill_blocks = 2 * blocks < most ? 2 * blocks : most;
    s->end = (uint32_t)rlx_engine_run(s, s->storage, blocks) * RLX_WORDS;
    s->next = 0;
}

unsigned rlx_tell(rlx_stream *s, rlx_u576 *x) {
    if (s->next >= s->end)
        refill(s);
    const unsigned position = s->next % RLX_WORDS;
    memcpy(x, s->storage + s->next - position, sizeof *x);
    s->multiplier->isa->arithmetic->from_block(x, x);
    return position;
}

void rlx_fork(rlx_stream *copy, rlx_stream *s, const uint64_t *n, size_t limbs) {
    rlx_u576 x;
    uint64_t blocks[RLX_OFFSET_LIMBS];
    const unsigned position = rlx_split_offset(blocks, n, limbs, rlx_tell(s, &x));
    rlx_jump(s->multiplier, &x, blocks);
    copy->multiplier = s->multiplier;
    copy->use_swb = s->use_swb;
    seek(copy, &x, position);
}

/* The slow paths are tail calls, so that the callbacks need no stack frame. */

RLX_NOINLINE uint64_t word_after_refill(rlx_stream *s) {
    refill(s);
    s->next = 1;
    return s->storage[0];
}

RLX_NOINLINE double double_after_refill(rlx_stream *s) {
    return rlx_to_double(word_after_refill(s));
}

static uint32_t split(rlx_stream *s, uint64_t word) {
    s->has_half = 1;
    s->half = (uint32_t)(word >> 32);
    return (uint32_t)word;
}

RLX_NOINLINE uint32_t half_after_refill(rlx_stream *s) { return split(s, word_after_refill(s)); }

uint64_t rlx_next_uint64(void *stream) {
    rlx_stream *s = stream;
    return s->next < s->end ? s->storage[s->next++] : word_after_refill(s);
}

double rlx_next_double(void *stream) {
    rlx_stream *s = stream;
    return s->next < s->end ? rlx_to_double(s->storage[s->next++]) : double_after_refill(s);
}

uint32_t rlx_next_uint32(void *stream) {
    rlx_stream *s = stream;
    if (s->has_half) {
        s->has_half = 0;
        return s->half;
    }
    return s->next < s->end ? split(s, s->storage[s->next++]) : half_after_refill(s);
}

void rlx_fill(rlx_stream *s, rlx_format format, void *out, size_t words) {
    rlx_converter *convert = s->multiplier->isa->convert;
    char *to = out;
    while (words > 0) {
        size_t count;
        if (s->next >= s->end && words >= RLX_BUFFER_BLOCKS * RLX_WORDS) {
            count = rlx_engine_run(s, to, words / RLX_WORDS) * RLX_WORDS;
            convert(format, to, to, count); /* while the words are still in the cache */
        } else {
            if (s->next >= s->end)
                refill(s);
            count = s->end - s->next < words ? s->end - s->next : words;
            convert(format, to, s->storage + s->next, count);
            s->next += (uint32_t)count;
        }
        to += 8 * count;
        words -= count;
    }
}
