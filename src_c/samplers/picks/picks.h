/* Shuffles, subsets and weighted choices. */
#ifndef RLX_PICKS_H
#define RLX_PICKS_H

#include "../samplers.h"

/* Several rows of items, each `apart` bytes after the last. */
typedef struct {
    char *at;
    size_t size;
    ptrdiff_t stride;
    size_t rows;
    ptrdiff_t apart;
} rlx_items;

/* Fisher and Yates's swaps for items top, top - 1, ... stop + 1, with top < 2^32. Every row gets
 * the same. */
void rlx_shuffle(rlx_stream *s, rlx_items items, size_t top, size_t stop);
/* The same, with as many of a window's halves as it takes. Returns the new top. */
size_t rlx_shuffle_from(rlx_window *window, rlx_items items, size_t top, size_t stop);
/* Lists the item that each would be swapped with, for a caller that does the swaps. */
void rlx_partners(rlx_stream *s, size_t top, size_t stop, uint64_t *out);
/* a may be b. */
void rlx_swap(char *a, char *b, size_t size);

/* A choice without replacement. */
typedef struct {
    uint64_t population;
    double *weights; /* NULL; or as rlx_edges takes them, and then they are spoilt */
    bool mix;        /* NumPy's `shuffle` */
    size_t round;    /* how many steps to take before each question */
    bool (*stops)(void *context);
    void *context;
} rlx_subset;

/* Returns false, having drawn nothing, if there are too few to choose from or memory runs out. */
bool rlx_draw_subset(rlx_stream *s, const rlx_subset *subset, int64_t *out, size_t count);

/* Makes NumPy's edges of weights, which may be in place. Returns whether it plainly takes them, if
 * they had a type with this epsilon. */
bool rlx_edges(double *edges, const double *weights, size_t count, double epsilon);
/* For `count` picks by such edges, as int64. There are fewer than 2^32 edges. */
void rlx_plan_picks(rlx_plan *plan, const double *edges, size_t edge_count, size_t count);

#endif
