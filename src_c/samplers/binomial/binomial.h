/* Up to a mean of 30, NumPy subtracts probabilities from one uniform. btpe.h has the rest. */
#ifndef RLX_BINOMIAL_H
#define RLX_BINOMIAL_H

#include "btpe.h"

#define MOST_TRIALS 0x1p31
enum { MOST_EDGES = 2 * 88 }; /* NumPy's inversion stops by 30 + 10 sqrt(31) */
/* Each of NumPy's at most 87 steps rounds by a few 1e-16. */
#define STEPS_SLACK 1e-11

/* NumPy's releases and we all compute (1 - p)^n differently, each within 4e-16 n of itself. */
RLX_INLINE double inversion_slack(double n) { return STEPS_SLACK + 2e-15 * n; }

/* NumPy starts again with another uniform beyond ten standard deviations, which has a chance below
 * 1e-12. With the slack, that cannot be where 1 - u > 1.5e-5. */
#define ONE_WORD_BELOW (1 - 1.0 / 65536)
RLX_INLINE bool needs_one_word(uint64_t word) { return word < (uint64_t)(ONE_WORD_BELOW * 0x1p64); }

/* The method is for the lesser of p and 1 - p. */
RLX_INLINE int64_t mirrored(int64_t k, int64_t n, double p) {
    return k + ((n - 2 * k) & -(int64_t)sign_of(0.5 - p));
}

enum { CELL_BITS = 8 };

/* While the parameters stay, draws note each cell of the uniform that has only one count. */
typedef struct {
    double n, chance, first;
    bool has_cells;
    unsigned char count_in[1 << CELL_BITS]; /* plus 1; or 0 */
} known_inversion;

typedef struct {
    known_inversion inversion;
    rlx_btpe btpe;
    double numpys[RLX_CACHE_DOUBLES];
} known_binomials;

RLX_VIEW(binomials_in, known_binomials, rlx_memo, own)

RLX_INLINE int64_t numpys_binomial(const rlx_source *s, rlx_bitgen *g, int64_t n, double p) {
    return NUMPYS(s, BINOMIAL, int64_t, double, int64_t, void *)(g, p, n,
                                                                 binomials_in(s->memo)->numpys);
}

/* For any n and p. */
int64_t rlx_draw_binomial(const rlx_source *s, int64_t n, double p);
rlx_loop RLX_LEVELS(binomials);

#endif
