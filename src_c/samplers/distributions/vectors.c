/* Distributions whose variates are vectors. Each entry is drawn in turn. */
#include "counts.h"

RLX_INLINE void normalise(double *x, size_t length) {
    double sum = 0;
    for (size_t j = 0; j < length; j++)
        sum += x[j];
    const double factor = 1 / sum;
    for (size_t j = 0; j < length; j++)
        x[j] *= factor;
}

/* For an alpha that reaches 0.1. The gammas of all the variates are one array. */
static void loop_dirichlet(const rlx_plan *plan, rlx_bitgen *g, const rlx_column *p, void *result,
                           size_t count) {
    rlx_memo memo = {0};
    const rlx_source s = source_of(plan->numpy, g, &memo);
    const size_t length = plan->size / sizeof(double), total = count * length;
    const size_t batch = length < RLX_TURNS ? RLX_TURNS / length * length : RLX_TURNS;
    double *out = result;
    rlx_turns turns;
    const char *recipe = NULL;
    (void)p;
    for (size_t first = 0, j = 0, whole = 0; first < total; first += batch) {
        const size_t n = rlx_smaller(total - first, batch);
        if (first == 0 || length > batch) {
            bool ones = true;
            for (size_t i = 0; i < n; i++, j = j + 1 < length ? j + 1 : 0)
                ones &= (turns.shape[0][i] = plan->vector[j].real) == 1;
            recipe = ones ? "E" : rlx_set_shapes(&turns, 0, n) ? "G" : NULL;
        }
        if (recipe)
            rlx_draw_in_turn(&s, plan->isa, recipe, &turns, n);
        for (size_t i = 0; !recipe && i < n; i++)
            turns.x[0][i] = next_gamma(&s, 0, turns.shape[0][i]);
        memcpy(out + first, turns.x[0], n * sizeof *out);
        for (; whole + length <= first + n; whole += length)
            normalise(out + whole, length);
    }
}

/* The first few cumulative probabilities of a binomial by inversion, in 32 bits and rounded down.
 */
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

/* Each entry is a binomial of the trials that are left. With few of those, the same ones recur. */
static void loop_multinomial(const rlx_plan *plan, rlx_bitgen *g, const rlx_column *p, void *result,
                             size_t count) {
    rlx_memo memo = {0};
    const rlx_source s = source_of(plan->numpy, g, &memo);
    const size_t length = plan->size / sizeof(int64_t);
    const size_t most = rlx_smaller(MOST_ROWS / length, count / 16); /* trials that get rows */
    binomial_row rows[MOST_ROWS];
    memset(rows, 0, most * length * sizeof *rows);
    int64_t *out = memset(result, 0, count * plan->size);
    for (size_t i = 0; i < count; i++, out += length) {
        int64_t n = WHOLE(0);
        double rest = 1;
        for (size_t j = 0; j + 1 < length && n > 0; rest -= plan->vector[j++].real) {
            const double chance = plan->vector[j].real / rest;
            n -= out[j] = (uint64_t)n <= most
                              ? by_row(&s, &rows[j * most + (size_t)n - 1], n, chance)
                              : rlx_draw_binomial(&s, n, chance);
        }
        out[length - 1] = n > 0 ? n : 0;
    }
}

/* The multivariate hypergeometric. Of a sample of more than half, it draws what is left. */
RLX_INLINE void marginals(const rlx_source *s, const rlx_value *colours, size_t length,
                          int64_t sample, rlx_value *out) {
    int64_t total = 0;
    for (size_t j = 0; j < length; j++)
        total += colours[j].whole;
    const bool most = sample > total / 2;
    int64_t n = most ? total - sample : sample;
    for (size_t j = 0; j < length; j++) {
        const int64_t here = colours[j].whole;
        const int64_t found =
            n > 0 && j + 1 < length ? rlx_draw_hypergeometric(s, here, total -= here, n) : n;
        n -= found;
        out[j].whole = most ? here - found : found;
    }
}

static void loop_marginals(const rlx_plan *plan, rlx_bitgen *g, const rlx_column *p, void *out,
                           size_t count) {
    rlx_memo memo = {0};
    const rlx_source s = source_of(plan->numpy, g, &memo);
    const size_t length = plan->size / sizeof(rlx_value);
    for (size_t i = 0; i < count; i++)
        marginals(&s, plan->vector, length, WHOLE(0), (rlx_value *)out + i * length);
}

void rlx_plan_vectors(rlx_plan *plan, const rlx_numpy *numpy, const rlx_isa *isa,
                      rlx_vector_kind kind, const rlx_value *vector, size_t length) {
    static rlx_loop *const loops[] = {loop_dirichlet, loop_multinomial, loop_marginals};
    rlx_plan_for(plan, numpy, isa, RLX_STANDARD_GAMMA, NULL, 0);
    plan->loop = loops[kind];
    plan->vector = vector;
    plan->size = length * sizeof *vector;
}
