/* The multinomial distribution. Each entry is a binomial of the trials that are left. */
#include "../binomial/binomial.h"
#include "variate.h"

/* The first few cumulative probabilities of a binomial, in 32 bits and rounded down. */
enum { EDGES = 7, MOST_ROWS = 1024 };
typedef struct {
    uint32_t edge[EDGES], known;
} binomial_row;

static void set_row(binomial_row *row, int64_t trials, double p) {
    const double n = (double)trials, chance = lesser(p, 1 - p), odds = chance / (1 - chance);
    double term = pow(1 - chance, n), total = term;
    for (int k = 0; k < EDGES; total += term *= (n - k) / (k + 1) * odds, k++)
        row->edge[k] =
            p > 0 && p <= 1 && n * chance < 30 ? (uint32_t)lesser(total * 0x1p32, UINT32_MAX) : 0;
    row->known = true;
}

/* A word's top half must clear each edge by a unit, which is 20 times inversion_slack. */
RLX_INLINE int64_t by_row(const rlx_source *s, binomial_row *row, int64_t n, double p) {
    if (!row->known)
        set_row(row, n, p);
    const uint64_t *w = peek(s, 1);
    if (w && needs_one_word(*w)) {
        const int64_t top = (int64_t)(*w >> 32);
        int64_t k = 0;
        RLX_UNROLL
        for (int j = 0; j < EDGES; j++)
            k += top + 2 > row->edge[j];
        if (k < EDGES && (k == 0 || top - 1 > row->edge[k - 1]))
            return take_up_to(s, w + 1), mirrored(k, n, p);
    }
    return rlx_draw_binomial(s, n, p);
}

/* With one row of probabilities and few trials, the same binomials recur. */
void rlx_multinomials(const rlx_plan *plan, rlx_bitgen *g, const rlx_column *p, void *result,
                      size_t count) {
    rlx_memo memo = {0};
    const rlx_source s = source_of(plan->numpy, g, &memo);
    const size_t length = vectors_in(plan)->width;
    const bool plain = vectors_in(plan)->plain;
    const bool recur = s.stream && !plain && !p[1].step;
    const size_t most = recur ? rlx_smaller(MOST_ROWS / length, count / 16) : 0;
    binomial_row rows[MOST_ROWS];
    memset(rows, 0, most * length * sizeof *rows);
    int64_t *out = memset(result, 0, count * plan->size);
    for (size_t i = 0; i < count; i++, out += length) {
        const rlx_value *row = start_vector(plan, g, p, i);
        int64_t n = WHOLE(0);
        double rest = 1;
        for (size_t j = 0; j + 1 < length && n > 0; rest -= row[j++].real) {
            const double chance = row[j].real / rest;
            n -= out[j] = (uint64_t)n <= most
                              ? by_row(&s, &rows[j * most + (size_t)n - 1], n, chance)
                          : plain ? numpys_binomial(&s, g, n, chance)
                                  : rlx_draw_binomial(&s, n, chance);
        }
        out[length - 1] = n > 0 ? n : 0;
    }
}
