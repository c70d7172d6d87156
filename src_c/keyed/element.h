/* The generator of one element, as a head that any sampler can draw from. */
#ifndef RLX_KEYED_ELEMENT_H
#define RLX_KEYED_ELEMENT_H

#include "words.h"

enum {
    LONG_RUN = 16,                  /* blocks that repay the start of an engine */
    WORDS_BETWEEN_ASKING = 1 << 22, /* some tens of milliseconds */
};

typedef struct {
    ranluxpp_head_ head;
    const rlx_keyed_call *call;
    size_t i;       /* which of its elements this is */
    uint64_t made;  /* the number in its stream of the word at head.end */
    uint64_t limit; /* a sampler that gets past that word is taken for endless */
    size_t blocks;  /* for the next refill */
    size_t refills;
    bool running; /* `engine` stands at `made` */
    uint64_t buffer[RLX_BUFFER_BLOCKS * RLX_WORDS];
    rlx_stream engine;

    size_t work;
    bool (*stops)(void *context);
    void *context;
    jmp_buf escape;
    fractions known;
} element;

/* The samplers hold no resources, so a long jump may leave them. */
RLX_INLINE void add_work(element *e, size_t words) {
    if ((e->work += words) < WORDS_BETWEEN_ASKING)
        return;
    e->work = 0;
    if (e->stops(e->context))
        longjmp(e->escape, RLX_STOPPED);
}

static const uint64_t *refill(ranluxpp_rng *g) {
    element *e = (element *)(void *)g;
    if (e->head.next < e->head.end)
        return e->head.next;
    if (e->made > e->limit)
        longjmp(e->escape, RLX_ENDLESS);
    const rlx_multiplier *multiplier = e->known.multiplier;
    const uint64_t first = e->made / RLX_WORDS * RLX_WORDS;
    const size_t count = e->blocks * RLX_WORDS;
    uint64_t h[RLX_HASH_WORDS];
    hash_of(e->call, e->i, h), add_work(e, count);
    if (!e->running && e->blocks >= LONG_RUN) {
        rlx_point at = {multiplier, RLX_LCG, .position = 0};
        state_of_block(multiplier, &at.x, h, first / RLX_WORDS);
        rlx_start(&e->engine, &at);
        e->running = true;
    }
    if (e->running)
        rlx_fill(&e->engine, RLX_UINT64, e->buffer, count);
    for (size_t n = 0; !e->running && n < count; n += RLX_WORDS)
        words_at(multiplier, fraction_at(&e->known, first + n), h, first + n, e->buffer + n,
                 RLX_WORDS);
    e->head.next = e->buffer + (e->made - first), e->head.end = e->buffer + count;
    e->made = first + count;
    /* The first refill was a guess at all that is needed, so the next ones start small again. */
    e->blocks = rlx_smaller(++e->refills, RLX_BUFFER_BLOCKS);
    return e->head.next;
}

static uint32_t split_word(ranluxpp_rng *g) {
    const uint64_t word = ranluxpp_word(g);
    g->head.pending = (int64_t)(word >> 32);
    return (uint32_t)word;
}

static uint64_t next_word_of(void *e) { return ranluxpp_word(e); }
static uint32_t next_half_of(void *e) { return ranluxpp_half(e); }
static double next_double_of(void *e) { return ranluxpp_double(e); }

static inline rlx_bitgen bitgen_of_element(element *e) {
    static const ranluxpp_calls_ calls = {.refill = refill, .half = split_word};
    e->head.calls = &calls;
    return (rlx_bitgen){e, next_word_of, next_half_of, next_double_of, next_word_of, NULL};
}

/* Stands element i at a cursor. It is likely to draw so many words, and may draw `most`. */
RLX_INLINE void open_element(element *e, size_t i, rlx_cursor at, uint64_t likely, uint64_t most) {
    const uint64_t blocks = (at.words % RLX_WORDS + likely) / RLX_WORDS + 1;
    e->i = i;
    e->head.next = e->head.end = e->buffer, e->head.pending = at.pending;
    e->made = at.words, e->limit = at.words + most;
    e->blocks = blocks < RLX_BUFFER_BLOCKS ? (size_t)blocks : RLX_BUFFER_BLOCKS;
    e->refills = blocks < RLX_BUFFER_BLOCKS ? 0 : RLX_BUFFER_BLOCKS, e->running = false;
}

/* Stands in for the first refill, with block i of a batch. */
RLX_INLINE void give_block(element *e, uint64_t (*blocks)[RLX_BATCH], size_t i) {
    const unsigned position = (unsigned)(e->made % RLX_WORDS);
    RLX_UNROLL
    for (int k = 0; k < RLX_WORDS; k++)
        e->buffer[k] = blocks[k][i];
    e->head.next = e->buffer + position, e->head.end = e->buffer + RLX_WORDS;
    e->made += RLX_WORDS - position;
}

RLX_INLINE rlx_cursor cursor_of_element(const element *e) {
    return (rlx_cursor){e->made - (uint64_t)(e->head.end - e->head.next), e->head.pending};
}

#endif
