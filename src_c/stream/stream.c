/* A position in the stream, and the buffer that serves words from it.
 *
 * Numba takes no lock. Threads that share a stream get nonsense, but must stay inside it: so each
 * read uses a copy of the position that has been checked against the end. */
#include <string.h>

#include "../kernels/limbs.h"
#include "engine.h"
#include "jump.h"
#include "keyed.h"
#include "relay.h"

enum { SINGLES = RLX_SHORT_WORDS / RLX_WORDS - 1 }; /* a short stream's blocks after its first */
_Static_assert(SINGLES % 4 == 0, "the LCG engine makes up to four blocks at a time");

static void hold_base(rlx_stream *s, unsigned position) {
    s->multiplier->isa->arithmetic->to_block((rlx_u576 *)s->storage, &s->base);
    set_unread(s, position, RLX_WORDS);
}

/* Starts at a word of the block of x, with the multiplier and engine of `like`, which may be s. */
static void seek(rlx_stream *s, const rlx_stream *like, const rlx_u576 *x, unsigned position) {
    if (s == like)
        tell_watcher(s);
    else
        start_anew(s);
    s->multiplier = like->multiplier;
    s->engine = like->engine;
    s->use_swb = like->use_swb;
    s->next_half = s->half_end = s->refills = 0;
    s->head.pending = RLX_NO_HALF;
    s->refill_blocks = RLX_MAX_LANES;
    s->singles = s->engine == RLX_AUTO ? SINGLES : 0;
    rlx_engine_start(s, x);
    hold_base(s, position);
}

void rlx_start(rlx_stream *s, const rlx_point *at) {
    const rlx_multiplier *multiplier = s->multiplier = at->multiplier;
    const uint32_t limit =
        at->engine == RLX_SWB ? RLX_SWB_MAX_P : multiplier->isa->swb_faster_up_to;
    start_anew(s);
    s->engine = (unsigned char)at->engine;
    s->use_swb = at->engine != RLX_LCG && !multiplier->primitive && multiplier->p <= limit;
    seek(s, s, &at->x, at->position);
    s->head.pending = at->has_half ? (int64_t)at->half : RLX_NO_HALF;
}

bool rlx_is_long(const rlx_stream *s) { return s->made > SINGLES; }

void rlx_expect_long(rlx_stream *s) {
    if (!s->use_swb)
        s->singles = 0, s->refill_blocks = SINGLES;
}

void rlx_expect_words(rlx_stream *s, size_t words) {
    if (words > RLX_STORAGE_BLOCKS * RLX_WORDS && !s->relayed && !s->use_swb)
        s->refill_blocks = s->multiplier->isa->lcg->buffer_blocks;
}

static void refill(rlx_stream *s) {
    s->refills++;
    if (s->relayed) {
        relay_more(s);
        return;
    }
    if (s->singles > 0) {
        s->singles--;
        rlx_step(s->multiplier, &s->base, 1);
        hold_base(s, 0);
        return;
    }
    /* The skipper needs no workspace, and long stretches spread the cost of placing its lanes. */
    const uint32_t most = s->use_swb ? RLX_STORAGE_BLOCKS : RLX_BUFFER_BLOCKS;
    const uint32_t blocks = s->refill_blocks;
    s->refill_blocks = 2 * blocks < most ? 2 * blocks : most;
    set_unread(s, 0, rlx_engine_run(s, RLX_UINT64, s->storage, blocks) * RLX_WORDS);
}

int64_t rlx_pending(const rlx_stream *s) {
    const bool split = s->half_end != 0 && s->next_half % 2;
    return split ? (int64_t)(s->storage[s->next_half / 2] >> 32) : s->head.pending;
}

const uint64_t *rlx_refill(rlx_stream *s) {
    tell_watcher(s);
    for (;;) {
        count_words(s);
        const uint64_t *next = s->head.next;
        if (next < s->head.end)
            return next;
        const size_t place = (size_t)(next - s->storage), filled = s->filled;
        if (place < filled) {
            set_unread(s, place, filled);
            return next;
        }
        start_making(s);
        refill(s);
        end_making(s);
    }
}

/* Starts a run of 32-bit draws. No half is pending. */
static void count_halves(rlx_stream *s) {
    rlx_refill(s);
    s->next_half = 2 * (uint32_t)next_index(s);
    s->half_end = 2 * s->filled;
    s->head.end = s->storage;
}

/* Sets the state of the block that holds the next word, and returns that word's position. */
static unsigned place_of(const rlx_stream *s, rlx_u576 *x) {
    const size_t next = next_index(s);
    const unsigned position = (unsigned)(next % RLX_WORDS);
    if (next >= s->filled) { /* the engine's next block */
        *x = s->base;
        if (s->made > 0)
            rlx_step(s->multiplier, x, s->made);
        rlx_step(s->multiplier, x, 1);
    } else if (s->singles >= 0) {
        *x = s->base;
    } else {
        memcpy(x, s->storage + next - position, sizeof *x);
        s->multiplier->isa->arithmetic->from_block(x, x);
    }
    return position;
}

void rlx_tell(const rlx_stream *s, rlx_point *at) {
    const int64_t pending = rlx_pending(s);
    at->multiplier = s->multiplier, at->engine = s->engine;
    at->position = place_of(s, &at->x);
    at->has_half = pending != RLX_NO_HALF, at->half = at->has_half ? (uint32_t)pending : 0;
}

void rlx_fork(rlx_stream *copy, const rlx_stream *s, const uint64_t *n, size_t limbs) {
    rlx_u576 x;
    uint64_t blocks[RLX_OFFSET_LIMBS];
    const unsigned position = rlx_split_offset(blocks, n, limbs, place_of(s, &x));
    rlx_jump(s->multiplier, &x, blocks);
    seek(copy, s, &x, position);
}

void rlx_fork_streams(rlx_stream *copy, const rlx_stream *s, uint64_t streams, bool negative) {
    const unsigned position = place_of(s, &copy->base);
    rlx_jump_streams(s->multiplier, &copy->base, streams, negative);
    seek(copy, s, &copy->base, position);
}

void rlx_fork_keyed(rlx_stream *copy, const rlx_stream *s, const uint64_t *keys, size_t count) {
    rlx_point at;
    rlx_tell(s, &at), rlx_key(&at, keys, count);
    seek(copy, s, &at.x, 0);
}

void rlx_skip(rlx_stream *s, const uint64_t *n, size_t limbs) {
    const int64_t pending = rlx_pending(s);
    rlx_fork(s, s, n, limbs);
    s->head.pending = pending;
}

/* Each callback is one comparison and one load. The slow paths are tail calls, so that the
 * callbacks need no stack frame. */

RLX_NOINLINE uint64_t slow_word(rlx_stream *s) {
    const uint64_t *next = rlx_refill(s);
    s->head.next = next + 1;
    return *next;
}

RLX_NOINLINE double slow_double(rlx_stream *s) { return rlx_to_double(slow_word(s)); }

RLX_NOINLINE uint32_t slow_half(rlx_stream *s) {
    tell_watcher(s);
    const int64_t pending = s->head.pending;
    s->head.pending = RLX_NO_HALF;
    if (pending != RLX_NO_HALF)
        return (uint32_t)pending;
    if (is_watched(s)) { /* a run of halves would escape the watcher */
        const uint64_t word = slow_word(s);
        s->head.pending = (int64_t)(word >> 32);
        return (uint32_t)word;
    }
    count_halves(s);
    return rlx_next_uint32(s);
}

uint64_t rlx_next_uint64(void *stream) {
    rlx_stream *s = stream;
    const uint64_t *next = s->head.next;
    return next < s->head.end ? (s->head.next = next + 1, *next) : slow_word(s);
}

double rlx_next_double(void *stream) {
    rlx_stream *s = stream;
    const uint64_t *next = s->head.next;
    return next < s->head.end ? (s->head.next = next + 1, rlx_to_double(*next)) : slow_double(s);
}

uint32_t rlx_next_uint32(void *stream) {
    rlx_stream *s = stream;
    const uint32_t next = s->next_half;
    if (next >= s->half_end)
        return slow_half(s);
    return s->next_half = next + 1, (uint32_t)rlx_piece(s->storage, next, 32);
}

void rlx_open(rlx_stream *s, rlx_window *window, bool halves) {
    tell_watcher(s);
    do {
        if (!halves) {
            rlx_refill(s);
            *window = (rlx_window){s->storage, next_index(s), s->filled, false, 0};
        } else if (s->head.pending != RLX_NO_HALF) {
            *window = (rlx_window){&window->pending, 0, 1, true, (uint64_t)s->head.pending};
        } else {
            if (s->next_half >= s->half_end)
                count_halves(s);
            *window = (rlx_window){s->storage, s->next_half, s->half_end, true, 0};
        }
    } while (window->next >= window->end);
}

void rlx_close(rlx_stream *s, const rlx_window *window) {
    if (!window->halves)
        s->head.next = s->storage + window->next;
    else if (window->words == s->storage)
        s->next_half = (uint32_t)window->next;
    else if (window->next > 0)
        s->head.pending = RLX_NO_HALF;
}

void rlx_fill(rlx_stream *s, rlx_format format, void *out, size_t words) {
    char *to = out;
    count_words(s);
    if (words > RLX_SHORT_WORDS && s->singles > 0)
        s->singles = 0;
    while (words > 0) {
        size_t count;
        if (next_index(s) >= s->filled && words >= 2 * RLX_MAX_LANES * RLX_WORDS) {
            tell_watcher(s);
            start_making(s);
            count = rlx_engine_run(s, format, to, words / RLX_WORDS) * RLX_WORDS;
            end_making(s);
        } else {
            const uint64_t *next = rlx_refill(s), *end = s->storage + s->filled;
            count = next < end ? rlx_smaller((size_t)(end - next), words) : 0;
            s->multiplier->isa->convert(format, to, next, count);
            s->head.next = next + count;
        }
        to += 8 * count;
        words -= count;
    }
}

static void put_half(rlx_stream *s, rlx_format format, void *out, size_t i) {
    if (format == RLX_UINT32)
        ((uint32_t *)out)[i] = rlx_next_uint32(s);
    else
        ((float *)out)[i] = rlx_to_float(rlx_next_uint32(s));
}

void rlx_fill_values(rlx_stream *s, rlx_format format, void *out, size_t count) {
    if (format == RLX_UINT64 || format == RLX_FLOAT64) {
        rlx_fill(s, format, out, count);
    } else if (count > 0) {
        const size_t first = rlx_pending(s) != RLX_NO_HALF;
        if (first)
            put_half(s, format, out, 0);
        rlx_fill(s, format, (char *)out + 4 * first, (count - first) / 2);
        if ((count - first) % 2)
            put_half(s, format, out, count - 1);
    }
}
