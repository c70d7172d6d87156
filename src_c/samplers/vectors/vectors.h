/* Variates with several entries, and the indexed generator's picks and permutations. */
#ifndef RLX_VECTORS_H
#define RLX_VECTORS_H

#include "../samplers.h"

/* What a variate is, and what its row holds. */
typedef enum {
    RLX_DIRICHLET,   /* alpha */
    RLX_MULTINOMIAL, /* probabilities */
    RLX_MARGINALS,   /* the multivariate hypergeometric: the number of each colour */
    RLX_COUNTED,     /* the same by NumPy's other method: their running sums */
    RLX_NORMALS,     /* the mean */
    RLX_PERMUTATION, /* nothing */
    RLX_PICK,        /* one entry: the running sums of the probabilities */
} rlx_vector_kind;

typedef struct {
    rlx_vector_kind kind;
    const rlx_value *rows;
    size_t width;         /* of a row */
    const double *factor; /* of the normals' covariance, transposed */
    bool plain;           /* NumPy's functions make each entry */
} rlx_vectors;

/* Whether NumPy plainly takes this alpha, or these probabilities of a multinomial. */
bool rlx_takes_row(rlx_vector_kind kind, const double *row, size_t width);

/* For variates of `entries` values of 8 bytes. The first parameter is a number of trials, the
 * second the number of a row, and the third points at the plan's room. */
void rlx_plan_vectors(rlx_plan *plan, const rlx_numpy *numpy, const rlx_isa *isa,
                      rlx_vectors vectors, size_t entries);
/* Sets that room, for so many trials. `in_turn` is 0 with a dealer. Otherwise it counts the
 * variates of one call on a stream, before which the room must be zeros. */
void rlx_plan_room(rlx_plan *plan, int64_t trials, uint64_t in_turn);

#endif
