/* Random access to many places in a stream. */
#include <string.h>

#include "jump.h"

enum {
    LEAPS = 8,        /* an even spacing gives two distances in blocks for each axis */
    SHORT_WORDS = 45, /* up to here, a mulmod per block beats setting up the block kernel */
};

/* A distance in blocks, and A to that power. */
typedef struct {
    uint64_t blocks[RLX_OFFSET_LIMBS];
    rlx_u576 factor;
} leap;

typedef struct {
    leap recent[LEAPS];
    size_t made;
} leap_cache;

static const rlx_u576 *leap_factor(leap_cache *cache, const rlx_multiplier *multiplier,
                                   const uint64_t *from, const uint64_t *to) {
    uint64_t distance[RLX_OFFSET_LIMBS], borrow = 0;
    for (int i = 0; i < RLX_OFFSET_LIMBS; i++) {
        const uint64_t difference = to[i] - from[i];
        distance[i] = difference - borrow;
        borrow = (uint64_t)(to[i] < from[i]) + (difference < borrow);
    }
    for (size_t i = 0; i < LEAPS && i < cache->made; i++) {
        const leap *known = &cache->recent[i];
        if (known->blocks[0] == distance[0] && !memcmp(known->blocks, distance, sizeof distance))
            return &known->factor;
    }
    leap *fresh = &cache->recent[cache->made++ % LEAPS];
    memcpy(fresh->blocks, distance, sizeof distance);
    fresh->factor = (rlx_u576){{1}};
    rlx_jump(multiplier, &fresh->factor, distance);
    return &fresh->factor;
}

static void read_short(const rlx_multiplier *multiplier, rlx_u576 x, size_t position,
                       rlx_format format, char *out, size_t words) {
    rlx_u576 blocks[SHORT_WORDS / RLX_WORDS + 1];
    for (size_t k = 0; k * RLX_WORDS < position + words; k++) {
        if (k > 0)
            rlx_step(multiplier, &x, 1);
        multiplier->isa->arithmetic->to_block(&blocks[k], &x);
    }
    multiplier->isa->convert(format, out, (const char *)blocks + 8 * position, words);
}

void rlx_take(rlx_stream *s, const uint64_t *offsets, size_t limbs, size_t count, rlx_format format,
              void *out, size_t words) {
    const rlx_multiplier *multiplier = s->multiplier;
    leap_cache cache;
    cache.made = 0;
    rlx_u576 x;
    const unsigned origin = rlx_tell(s, &x);
    uint64_t here[RLX_OFFSET_LIMBS] = {0}, there[RLX_OFFSET_LIMBS];

    for (size_t i = 0; i < count; i++) {
        const unsigned position = rlx_split_offset(there, offsets + i * limbs, limbs, origin);
        multiplier->isa->arithmetic->mulmod(&x, &x, leap_factor(&cache, multiplier, here, there));
        memcpy(here, there, sizeof here);

        char *row = (char *)out + 8 * words * i;
        if (words <= SHORT_WORDS) {
            read_short(multiplier, x, position, format, row, words);
        } else {
            rlx_stream reader;
            rlx_start(&reader, multiplier, RLX_AUTO, &x, position);
            rlx_fill(&reader, format, row, words);
        }
    }
}
