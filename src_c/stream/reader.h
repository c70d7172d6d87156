/* Random access to many places in a stream, which is cheapest where they are evenly spaced. */
#ifndef RLX_READER_H
#define RLX_READER_H

#include "stream.h"

enum { RLX_LEAPS = 8 }; /* an even spacing gives two distances in blocks for each axis */

/* A distance in blocks, and A to that power. */
typedef struct {
    uint64_t blocks[RLX_OFFSET_LIMBS];
    rlx_u576 factor;
} rlx_leap;

typedef struct {
    rlx_point at;                    /* with the engine RLX_AUTO, and no half */
    uint64_t here[RLX_OFFSET_LIMBS]; /* in blocks from the start */
    unsigned origin;
    size_t leaps;
    rlx_leap recent[RLX_LEAPS];
} rlx_reader;

void rlx_reader_start(rlx_reader *reader, const rlx_point *origin);
/* Moves `at` to the word at an offset (as for rlx_fork) from the origin. */
void rlx_reader_seek(rlx_reader *reader, const uint64_t *offset, size_t limbs);

#endif
