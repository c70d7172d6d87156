/* How a stream notices threads that share it without a lock. rlx_guards has the fields. */
#ifndef RLX_GUARDS_H
#define RLX_GUARDS_H

#include "stream.h"

/* Has every draw from now on call `watcher`. Other threads may be reading s as const. */
static inline void rlx_watch(rlx_stream *s, void (*watcher)(rlx_stream *)) {
    s->guards.watcher = watcher;
    s->head.end = s->storage;
    if (s->half_end) /* let 32-bit draws finish their word, and then take the slow path too */
        s->half_end = s->next_half ? (s->next_half + 1) & ~1u : 2;
}

static inline bool is_watched(rlx_stream *s) {
    return atomic_load_explicit(&s->guards.watcher, memory_order_relaxed);
}

static inline void tell_watcher(rlx_stream *s) {
    void (*watcher)(rlx_stream *) = atomic_load_explicit(&s->guards.watcher, memory_order_relaxed);
    if (watcher)
        watcher(s);
}

/* These two stand around the making of words. A locked instruction would miss fewer races, but cost
 * every correct program. */
static inline void start_making(rlx_stream *s) {
    void (*report)(void) = s->guards.busy ? s->guards.on_race : NULL;
    if (report && !s->guards.drawer) { /* a watched loop reports the race when it ends */
        s->guards.on_race = NULL;
        report();
    }
    s->guards.busy = true;
}

static inline void end_making(rlx_stream *s) { s->guards.busy = false; }

#endif
