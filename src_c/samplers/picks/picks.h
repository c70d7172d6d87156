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
/* The same as `choice` does them, with partners by Lemire's method. */
void rlx_swap_down(rlx_stream *s, int64_t *items, size_t top, size_t stop);
/* Floyd's sampling: out[i] is up to top + i, and not yet in the set. That has mask + 1 places, a
 * power of two, which are at first zeros and never all used. */
void rlx_floyd(rlx_stream *s, uint64_t *set, size_t mask, uint64_t top, uint64_t *out,
               size_t count);

/* Makes NumPy's edges of weights, which may be in place. Returns whether it plainly takes them, if
 * they had a type with this epsilon. */
bool rlx_edges(double *edges, const double *weights, size_t count, double epsilon);
/* For `count` picks by such edges, as int64. There are fewer than 2^32 edges. */
void rlx_plan_picks(rlx_plan *plan, const double *edges, size_t edge_count, size_t count);

#endif
