/* What the distributions of vectors share. Each entry is drawn in turn. */
#ifndef RLX_VECTORS_H
#define RLX_VECTORS_H

#include "../source.h"

rlx_loop rlx_dirichlets, rlx_multinomials;

/* Gives variate i its words, if they are dealt, and returns its row. */
RLX_INLINE const rlx_value *start_vector(const rlx_plan *plan, rlx_bitgen *g, const rlx_column *p,
                                         size_t i) {
    if (g->dealer)
        rlx_deal(g->dealer);
    return plan->vectors.rows + (size_t)WHOLE(1) * plan->vectors.width;
}

#endif
