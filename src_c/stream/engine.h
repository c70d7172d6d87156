/* The two ways to make a stream's next blocks. */
#ifndef RLX_ENGINE_H
#define RLX_ENGINE_H

#include "multiplier.h"

/* Up to here, a mulmod for each block beats setting up an engine. */
enum { RLX_SHORT_WORDS = 45 };

/* Continues after the block of state x. */
static inline void rlx_engine_start(rlx_stream *s, const rlx_u576 *x) {
    if (x != &s->base) /* a copy would wait for the mulmod's narrow stores */
        s->base = *x;
    s->made = 0;
    s->expanded = false;
}

/* Writes the values of at most `limit` blocks to out, which need not be aligned, and returns how
 * many. limit is at least the kernel's lanes, so that is never 0. */
size_t rlx_engine_run(rlx_stream *s, rlx_format format, void *out, size_t limit);

#endif
