/* A relay is a stream that passes on the words of a generator of any release, of which only the
 * head is known. It serves single draws and windows. */
#ifndef RLX_RELAY_H
#define RLX_RELAY_H

#include <string.h>

#include "buffer.h"

/* Moves the generator past what the relay has held, and copies its next words. */
static inline void relay_more(rlx_stream *s) {
    ranluxpp_head_ *from = s->relayed;
    if ((from->next += s->filled) >= from->end)
        from->next = from->calls->refill((ranluxpp_rng *)from);
    const size_t shown = from->next < from->end ? (size_t)(from->end - from->next) : 1;
    const size_t room = RLX_BUFFER_BLOCKS * RLX_WORDS;
    set_unread(s, 0, shown < room ? shown : room);
    memcpy(s->storage, from->next, s->filled * sizeof *s->storage);
}

static inline void rlx_start_relay(rlx_stream *s, ranluxpp_head_ *from) {
    start_anew(s);
    s->relayed = from;
    s->next_half = s->half_end = s->filled = s->refills = 0;
    relay_more(s); /* a refill may move a pending half into the head, so read that afterwards */
    s->head.pending = from->pending;
}

/* Moves the generator past what was drawn. */
static inline void rlx_end_relay(rlx_stream *s) {
    count_words(s);
    s->relayed->next += next_index(s);
    s->relayed->pending = s->head.pending;
}

#endif
