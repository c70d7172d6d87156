/* What stands behind ranluxpp_distributions.h, whose functions generate/draws_in_c.py writes. */
#ifndef RLX_DRAWS_H
#define RLX_DRAWS_H

#include "../samplers/ziggurat/ziggurat.h"
#include "../stream/relay.h"
#include "../trials/trials.h"
#include "arithmetic.h"
#include "callbacks.h"
#include "library.h"
#include "ranluxpp_distributions.h"

extern const rlx_function rlx_archived[RLX_DISTRIBUTIONS];

typedef struct {
    const char *name;
    size_t index;
    int parameters;
    /* Widens a float, and drops the sign of a -0.0 where the range leaves that out. Returns why the
     * parameters are bad, or NULL. */
    const char *(*read)(rlx_value *v, bool *denormal);
} rlx_draw;

/* Returns 0; or -1, after rlx_fail. */
int rlx_draw_values(const rlx_draw *draw, ranluxpp_rng *g, rlx_value *v, void *out, size_t count);

/* The kernels read more of a stream than its head. So a borrowed generator's words are relayed. */
RLX_INLINE rlx_stream *open_stream(ranluxpp_rng *g, rlx_stream *relay) {
    if (g->head.calls == &rlx_own_calls)
        return g;
    rlx_start_relay(relay, &g->head);
    return relay;
}

RLX_INLINE void close_stream(rlx_stream *s) {
    if (s->relayed)
        rlx_end_relay(s);
}

/* Even to compare or widen a parameter is arithmetic, which the caller's settings could change. */
RLX_INLINE uint64_t bits_of_double(double x) { return (uint64_t)(rlx_value){x}.whole; }
RLX_INLINE uint64_t bits_of_float(float x) {
    uint32_t bits;
    memcpy(&bits, &x, sizeof bits);
    return bits;
}

RLX_INLINE bool is_denormal(double x) {
    return (bits_of_double(x) << 1) - 1 < (UINT64_C(1) << 53) - 1;
}

/* Whether a parameter's bits are within these, or are a zero that is allowed. */
RLX_INLINE bool is_calm(uint64_t bits, uint64_t least, uint64_t most, bool zero) {
    return bits - least <= most - least || (zero && bits == 0);
}

RLX_INLINE const rlx_verdict *verdict_on(size_t index) {
    const rlx_registry *registry = (const rlx_registry *)rlx_running;
    return registry ? &registry->verdict[index] : NULL;
}

/* Whether calm parameters can go straight to a scalar form. */
RLX_INLINE bool may_hurry(size_t index) {
    const rlx_verdict *verdict = verdict_on(index);
    return verdict && verdict->way == RLX_BY_OURS && rounds_to_nearest();
}

/* Takes a uniform, or a normal or an exponential within its layer, as Numba's loops do. It calls
 * nothing, so its caller needs no stack frame. */
RLX_INLINE bool take_common(ranluxpp_rng *g, size_t index, size_t variate, double *x) {
    const rlx_verdict *verdict = verdict_on(index);
    const rlx_line_layer *table = verdict ? verdict->table : NULL;
    const uint64_t *next = g->head.next;
    if (!table || next >= g->head.end || !rounds_to_nearest())
        return false;
    if (variate == RLX_ROW_STANDARD_UNIFORM) {
        *x = rlx_to_double(*next);
    } else {
        const rlx_layout layout =
            rlx_layout_of(variate == RLX_ROW_STANDARD_NORMAL ? RLX_NORMAL : RLX_EXPONENTIAL);
        const uint64_t fraction = *next >> layout.low & ((UINT64_C(1) << layout.bits) - 1);
        table += (*next >> layout.layer_low) % (RLX_LAYERS << layout.normal);
        if (fraction >= table->limit)
            return false;
        *x = (double)(int64_t)fraction * table->width;
    }
    g->head.next = next + 1;
    return true;
}

#endif
