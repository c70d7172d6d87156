/* What the distributions of vectors share. Each entry is drawn in turn. */
#ifndef RLX_VECTOR_VARIATE_H
#define RLX_VECTOR_VARIATE_H

#include "../internal/source.h"
#include "vectors.h"

RLX_VIEW(vectors_in, rlx_vectors, rlx_plan, setup)
rlx_loop rlx_dirichlets, rlx_multinomials;

/* Gives variate i its words, if they are dealt, and returns its row. */
RLX_INLINE const rlx_value *start_vector(const rlx_plan *plan, rlx_bitgen *g, const rlx_column *p,
                                         size_t i) {
    if (g->dealer)
        rlx_deal(g->dealer);
    return vectors_in(plan)->rows + (size_t)WHOLE(1) * vectors_in(plan)->width;
}

#endif
