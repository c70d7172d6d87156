/* One word for each variate, and side blocks for what more it needs. See docs/algorithm.md. */
#ifndef RLX_INDEXED_H
#define RLX_INDEXED_H

#include <setjmp.h>

#include "../samplers/samplers.h"
#include "../stream/reader.h"

enum {
    RLX_BATCH = 128,
    RLX_MOST_SIDE_BLOCKS = 1 << 22, /* for one number: about a second's work */
    RLX_SPAN = 256,                 /* words that are made at once, where offsets crowd */
    RLX_CROWD = 10,                 /* offsets in each span that pay for that */
};

typedef enum { RLX_DONE, RLX_STOPPED, RLX_ENDLESS } rlx_outcome;

/* An array's words: rows of `length` consecutive ones, which start at offsets (as for rlx_fork)
 * from the origin. Read-only, so threads may share it. */
typedef struct {
    const rlx_plan *plan;
    rlx_point origin;
    const uint64_t *offsets;
    size_t limbs;
    uint64_t length;
} rlx_rows;

/* The first side blocks of a batch's variates. */
typedef struct {
    const rlx_multiplier *multiplier;
    enum {
        RLX_SPARSE,    /* a row, of which few variates need one: each is reached from the last */
        RLX_DENSE,     /* a row: the batch holds them all */
        RLX_GATHERED,  /* a span of a row: `position` holds the variates' places in it */
        RLX_SCATTERED, /* the batch and `position` hold the places of the variates' own words */
    } mode;
    uint64_t spare_and_batch[1 + RLX_BATCH * RLX_WORDS];
    unsigned char position[RLX_BATCH];
    uint64_t first;  /* the batch's place in its row */
    rlx_u576 anchor; /* the state of side block `anchored` of the row; until known, of its word */
    uint64_t anchored;
    bool known;
    unsigned word;                    /* the position of that word in its block */
    uint64_t fraction[3 * RLX_WORDS]; /* x / m for side block `expanded` */
    uint64_t expanded;
    rlx_stream stream; /* continues at side block `streamed` */
    uint64_t streamed;
    rlx_u576 block; /* that of variate `held` of the batch */
    size_t held;
} rlx_sides;

typedef struct {
    const rlx_rows *rows;
    uint64_t row, column; /* of the next variate */
    bool placed;          /* `stream` stands there */
    rlx_reader reader;
    rlx_stream stream;
    rlx_sides sides;
    uint64_t span[RLX_SPAN];      /* for rows of one word: those from `spanned` on */
    uint64_t spanned, first_span; /* offsets; the sides' row starts at the second */
    size_t seen, needy;           /* recent variates, and those of them that used a side block */

    /* For NumPy's functions */
    rlx_bitgen bitgen;
    rlx_dealer dealer;
    const uint64_t *words; /* the batch's */
    rlx_u576 later;        /* a side block after the first */

    size_t work;
    bool (*stops)(void *context);
    void *context;
    jmp_buf escape;
} rlx_indexer;

/* Starts at element `first`. `stops` is asked every few tens of milliseconds. */
void rlx_indexer_start(rlx_indexer *indexer, const rlx_rows *rows, uint64_t first,
                       bool (*stops)(void *context), void *context);
/* Draws the next `count` elements. After any outcome but RLX_DONE, the indexer is spent. */
rlx_outcome rlx_indexer_draw(rlx_indexer *indexer, const rlx_column *p, void *out, size_t count);

/* Returns over how many spans the offsets lie, and sets the start of the first; or returns 0 if
 * they are in order already, or too sparse to gain by it. */
size_t rlx_spans_to_order(const int64_t *offsets, size_t count, int64_t *least);
/* Sets sorted[i] = offsets[order[i]], by span. `starts` has a zero for each span. */
void rlx_order(const int64_t *offsets, size_t count, int64_t least, size_t spans, size_t *starts,
               ptrdiff_t *order, int64_t *sorted);

#endif
