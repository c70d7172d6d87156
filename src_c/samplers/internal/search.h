/* Finds uniforms among sorted edges, with a guide table (Chen and Asau, 1974). */
#ifndef RLX_SEARCH_H
#define RLX_SEARCH_H

#include "plans.h"

enum { RLX_GUIDE_BITS = 12, RLX_OWN_EDGES = 2 * 88 };

/* The value is base + step j, with j the number of edges up to a uniform. If they are `paired`,
 * each pair counts once and holds a doubtful zone. */
typedef struct {
    const double *edge;
    int64_t base, step;
    unsigned paired, bits;
    uint32_t guide[(1 << RLX_GUIDE_BITS) + 1]; /* j at the start of each of 2^bits cells */
    double own[RLX_OWN_EDGES];
} rlx_search;

RLX_VIEW(search_in, rlx_search, rlx_plan, setup)

/* Sets the search's guide and the plan's kernel, once the other fields are set. */
void rlx_guide(rlx_plan *plan, size_t edge_count, size_t count);

/* How many of one or more sorted edges are up to x, which has no sign. Such doubles are ordered as
 * their bits are, so all may be whole numbers or all doubles. */
RLX_INLINE size_t rank_among(const rlx_value *edge, size_t count, rlx_value x) {
    size_t j = 0;
    for (; count > 1; count -= count / 2)
        j += count / 2 & (0 - (size_t)(edge[j + count / 2 - 1].whole <= x.whole));
    return j + (edge[j].whole <= x.whole);
}

#endif
