/* Random access to many places in a stream. */
#include <string.h>

#include "engine.h"
#include "jump.h"
#include "reader.h"

static const rlx_u576 *leap_factor(rlx_reader *reader, const uint64_t *to) {
    const uint64_t *from = reader->here;
    uint64_t distance[RLX_OFFSET_LIMBS], borrow = 0;
    for (int i = 0; i < RLX_OFFSET_LIMBS; i++) {
        const uint64_t difference = to[i] - from[i];
        distance[i] = difference - borrow;
        borrow = (uint64_t)(to[i] < from[i]) + (difference < borrow);
    }
    for (size_t i = 0; i < RLX_LEAPS && i < reader->leaps; i++) {
        const rlx_leap *known = &reader->recent[i];
        if (known->blocks[0] == distance[0] && !memcmp(known->blocks, distance, sizeof distance))
            return &known->factor;
    }
    rlx_leap *fresh = &reader->recent[reader->leaps++ % RLX_LEAPS];
    memcpy(fresh->blocks, distance, sizeof distance);
    /* The table has the factor for the lowest byte, which saves two multiplications. */
    const size_t low = distance[0] % RLX_TABLE_BLOCKS;
    fresh->factor = reader->at.multiplier->powers->consecutive[low];
    distance[0] -= low;
    rlx_jump(reader->at.multiplier, &fresh->factor, distance);
    return &fresh->factor;
}

void rlx_reader_start(rlx_reader *reader, const rlx_point *origin) {
    reader->at = (rlx_point){.multiplier = origin->multiplier, .x = origin->x};
    memset(reader->here, 0, sizeof reader->here);
    reader->origin = origin->position;
    reader->leaps = 0;
}

void rlx_reader_seek(rlx_reader *reader, const uint64_t *offset, size_t limbs) {
    rlx_point *at = &reader->at;
    uint64_t there[RLX_OFFSET_LIMBS];
    at->position = rlx_split_offset(there, offset, limbs, reader->origin);
    at->multiplier->isa->arithmetic->mulmod(&at->x, &at->x, leap_factor(reader, there));
    memcpy(reader->here, there, sizeof there);
}

static void read_short(rlx_point at, rlx_format format, char *out, size_t words) {
    rlx_u576 blocks[RLX_SHORT_WORDS / RLX_WORDS + 1];
    for (size_t k = 0; k * RLX_WORDS < at.position + words; k++) {
        if (k > 0)
            rlx_step(at.multiplier, &at.x, 1);
        at.multiplier->isa->arithmetic->to_block(&blocks[k], &at.x);
    }
    at.multiplier->isa->convert(format, out, (const char *)blocks + 8 * at.position, words);
}

void rlx_take(const rlx_point *origin, const uint64_t *offsets, size_t limbs, size_t count,
              rlx_format format, void *out, size_t words) {
    rlx_reader reader;
    rlx_reader_start(&reader, origin);
    for (size_t i = 0; i < count; i++) {
        rlx_reader_seek(&reader, offsets + i * limbs, limbs);
        char *row = (char *)out + 8 * words * i;
        rlx_stream stream;
        if (words <= RLX_SHORT_WORDS)
            read_short(reader.at, format, row, words);
        else
            rlx_start(&stream, &reader.at), rlx_fill(&stream, format, row, words);
    }
}
