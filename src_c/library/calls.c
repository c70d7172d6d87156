/* The functions that each generator carries with it. */
#include <stdlib.h>

#include "../stream/sharing.h"
#include "library.h"

_Static_assert(RANLUXPP_WORDS_ == (int)RLX_UINT64 && RANLUXPP_DOUBLES_ == (int)RLX_FLOAT64 &&
                   RANLUXPP_HALVES_ == (int)RLX_UINT32,
               "the formats are frozen");

static uint32_t half(rlx_stream *s) { return rlx_next_uint32(s); }

void rlx_restart(rlx_stream *s, const rlx_point *at) {
    rlx_multiplier_free(s->multiplier);
    rlx_start(s, at), s->head.calls = &rlx_own_calls;
}

/* Python holds the multiplier of a generator that it has lent, so that one must stay. */
static bool seek(rlx_stream *s, const rlx_request *request) {
    const ranluxpp_calls_ *calls = s->head.calls;
    rlx_point at = rlx_point_in(request, s->multiplier);
    if (at.multiplier->p == request->p && at.multiplier->primitive == request->primitive)
        return rlx_start(s, &at), s->head.calls = calls, true;
    if (calls != &rlx_own_calls ||
        !(at.multiplier = rlx_multiplier_for(s->multiplier->isa, request->p, request->primitive)))
        return false;
    return rlx_restart(s, &at), true;
}

static void fill(rlx_stream *s, int format, void *out, size_t count) {
    rlx_request *request = out;
    rlx_point at;
    if (format == RLX_TELL)
        rlx_tell(s, &at), *request = rlx_request_for(&at), request->answer = 1;
    else if (format == RLX_SEEK)
        request->answer = seek(s, request) ? 1 : -1;
    else
        rlx_fill_values(s, (rlx_format)format, out, count);
}

static void move(rlx_stream *s, int kind, uint64_t distance) {
    if (kind == RANLUXPP_JUMP_)
        rlx_fork_streams(s, s, distance, distance >> 63);
    else if (kind == RANLUXPP_DISCARD_)
        rlx_skip(s, (const uint64_t[]){distance, 0}, 2);
    else
        rlx_fork(s, s, &distance, 1);
}

static size_t save(const rlx_stream *s, char *text) {
    rlx_point at;
    return rlx_tell(s, &at), rlx_write_state(&at, text);
}

rlx_stream *rlx_create(const rlx_point *at) {
    rlx_stream *s = at->multiplier ? malloc(sizeof *s) : NULL;
    if (s)
        rlx_start(s, at), s->head.calls = &rlx_own_calls;
    else if (at->multiplier)
        rlx_multiplier_free(at->multiplier), rlx_fail("out of memory");
    return s;
}

static rlx_stream *copy(const rlx_stream *s) {
    rlx_point at;
    return rlx_tell(s, &at), rlx_multiplier_hold(at.multiplier), rlx_create(&at);
}

static void destroy(rlx_stream *s) {
    rlx_multiplier_free(s->multiplier);
    free(s);
}

static void leave(rlx_stream *s) { (void)s; }

const ranluxpp_calls_ rlx_own_calls = {rlx_refill, half, fill, move, save, copy, destroy};

rlx_stream *rlx_lend(rlx_stream *s) {
    static const ranluxpp_calls_ calls = {rlx_refill, half, fill, move, save, copy, leave};
    rlx_multiplier_keep(s->multiplier);
    s->head.calls = &calls;
    return s;
}
