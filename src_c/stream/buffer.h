/* What is unread of a stream's buffer. rlx_stream says how that is kept. */
#ifndef RLX_BUFFER_H
#define RLX_BUFFER_H

#include "guards.h"

/* Of the first word from which nothing has been drawn */
static inline size_t next_index(const rlx_stream *s) {
    return s->half_end ? (s->next_half + 1) / 2 : (size_t)(s->head.next - s->storage);
}

static inline void set_unread(rlx_stream *s, size_t next, size_t end) {
    s->filled = (uint32_t)end;
    s->head.next = s->storage + next;
    s->head.end = s->storage + (is_watched(s) ? 0 : end);
}

/* Ends a run of 32-bit draws. */
static inline void count_words(rlx_stream *s) {
    if (s->half_end == 0)
        return;
    s->head.pending = rlx_pending(s);
    set_unread(s, next_index(s), s->filled);
    s->half_end = 0;
}

static inline void start_anew(rlx_stream *s) {
    static const ranluxpp_calls_ calls = {.refill = rlx_refill};
    s->guards = (rlx_guards){0};
    s->head.calls = &calls;
    s->relayed = NULL;
}

#endif
