/* Where a sampler that makes one value at a time gets its words: a stream's buffer, or what a
 * dealer has at hand. It looks at an attempt's words, and takes them only if it is sure of the
 * outcome. Otherwise NumPy's function starts from the same place, since no attempt depends on the
 * last. */
#ifndef RLX_SOURCE_H
#define RLX_SOURCE_H

#include "plans.h"

/* Room in which a sampler keeps a set-up, with the parameters that it is for. It starts as zeros.
 */
typedef struct {
    rlx_value own[RLX_CACHE_DOUBLES + 50];
    rlx_value ingredient[6]; /* for a sampler that others draw from in passing */
} rlx_memo;

/* The commonest set-up: two numbers that follow from one parameter. */
typedef struct {
    double parameter, a, b;
} rlx_pair;

RLX_VIEW(pair_in, rlx_pair, rlx_memo, own)

typedef struct {
    ranluxpp_head_ *head;
    rlx_stream *stream; /* NULL with a dealer. A scalar form may use only its head. */
    rlx_bitgen *g;      /* only NumPy's fields are used */
    const rlx_numpy *numpy;
    rlx_memo *memo;
} rlx_source;

RLX_INLINE rlx_source source_of(const rlx_numpy *numpy, rlx_bitgen *g, rlx_memo *memo) {
    rlx_stream *stream = g->dealer ? NULL : g->state;
    return (rlx_source){stream ? &stream->head : &g->dealer->head, stream, g, numpy, memo};
}

/* NumPy's function of this row, from the types of its result and its parameters. */
#define NUMPYS(s, row, result, ...)                                                                \
    ((result (*)(rlx_bitgen *, __VA_ARGS__))(s)->numpy->function[RLX_ROW_##row])

/* The next `count` words, or NULL if they are not at hand. */
RLX_INLINE const uint64_t *peek(const rlx_source *s, ptrdiff_t count) {
    const uint64_t *next = s->head->next;
    if (s->head->end - next >= count)
        return next;
    if (!s->stream)
        return NULL;
    next = s->head->calls->refill(s->stream);
    return s->head->end - next >= count ? next : NULL;
}

/* Sets the next word of a stream, and returns how many are at hand, at least one. Numba's threads
 * may share a stream without a lock, so the two ends are read once, and checked. */
RLX_INLINE size_t peek_all(const rlx_source *s, const uint64_t **next) {
    *next = s->head->next;
    ptrdiff_t count = s->head->end - *next;
    while (count <= 0) {
        *next = rlx_refill(s->stream);
        count = s->stream->storage + s->stream->filled - *next;
    }
    return (size_t)count;
}

RLX_INLINE void take_up_to(const rlx_source *s, const uint64_t *next) { s->head->next = next; }

RLX_INLINE uint64_t next_word(const rlx_source *s) {
    const uint64_t *w = peek(s, 1);
    return w ? (take_up_to(s, w + 1), *w) : s->g->next_uint64(s->g->state);
}

RLX_INLINE double next_uniform(const rlx_source *s) { return rlx_to_double(next_word(s)); }

/* For a run of halves: a copy of the source's place, which can stay in registers. Nothing else may
 * draw until it is put back. */
typedef struct {
    const uint64_t *next, *end;
    int64_t pending;
} cursor;

RLX_INLINE cursor cursor_of(const rlx_source *s) {
    return (cursor){s->head->next, s->head->end, s->head->pending};
}

RLX_INLINE void put_back(const rlx_source *s, cursor c) {
    s->head->next = c.next, s->head->pending = c.pending;
}

RLX_INLINE uint32_t next_half(const rlx_source *s, cursor *c) {
    if (c->next >= c->end) {
        put_back(s, *c);
        const uint32_t half = s->g->next_uint32(s->g->state);
        peek(s, 1); /* a stream then counts words again */
        *c = cursor_of(s);
        return half;
    }
    const uint64_t word = *c->next, pending = (uint64_t)c->pending, held = (pending >> 63) - 1;
    c->next += pending >> 63;
    c->pending = (int64_t)(word >> 32 | held);
    return (uint32_t)(pending & (word | held));
}

/* a + b c, rounded as NumPy's build does it. */
RLX_INLINE double affine(bool fused, double a, double b, double c) {
    return fused ? fma(b, c, a) : a + b * c;
}

/* Sets floor(x), if x is positive and any number within `slack` of it has the same. */
RLX_INLINE bool sure_floor(double x, double slack, int64_t *k) {
    if (!(x > 0 && x < 0x1p52))
        return false;
    *k = (int64_t)x;
    return fabs(x - (double)*k - 0.5) < 0.5 - slack;
}

/* These have no branch, and compilers vectorise them for any CPU. */

RLX_INLINE uint64_t sign_of(double x) { return (uint64_t)(rlx_value){x}.whole >> 63; }

RLX_INLINE double by_sign(double x, double otherwise, double if_negative) {
    const int64_t a = (rlx_value){otherwise}.whole, b = (rlx_value){if_negative}.whole;
    return (rlx_value){.whole = a ^ ((a ^ b) & -(int64_t)sign_of(x))}.real;
}

/* b, if a is NaN. */
RLX_INLINE double lesser(double a, double b) { return a < b ? a : b; }

/* The nearest whole number, for |x| < 2^51. */
RLX_INLINE double nearest(double x) { return (x + 0x1.8p52) - 0x1.8p52; }

#endif
