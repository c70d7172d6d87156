/* The Dirichlet distribution. */
#include "../formulas/in_turn.h"
#include "variate.h"

RLX_INLINE void normalise(double *x, size_t length) {
    double sum = 0;
    for (size_t j = 0; j < length; j++)
        sum += x[j];
    const double factor = 1 / sum;
    for (size_t j = 0; j < length; j++)
        x[j] *= factor;
}

/* From a stream, for one alpha that reaches 0.1. The gammas of all the variates are one array. */
static void dirichlets_in_turn(const rlx_plan *plan, rlx_bitgen *g, void *result, size_t count) {
    rlx_memo memo = {0};
    const rlx_source s = source_of(plan->numpy, g, &memo);
    const size_t length = plan->size / sizeof(double), total = count * length;
    const size_t batch = length < RLX_TURNS ? RLX_TURNS / length * length : RLX_TURNS;
    double *out = result;
    rlx_turns turns;
    const char *recipe = NULL;
    for (size_t first = 0, j = 0, whole = 0; first < total; first += batch) {
        const size_t n = rlx_smaller(total - first, batch);
        if (first == 0 || length > batch) {
            bool ones = true;
            for (size_t i = 0; i < n; i++, j = j + 1 < length ? j + 1 : 0)
                ones &= (turns.shape[0][i] = vectors_in(plan)->rows[j].real) == 1;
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

/* Small gammas would underflow, so each entry is a beta's share of what is left. */
static void by_breaking(const rlx_source *s, const rlx_value *alpha, size_t length, double *out) {
    double later = 0, left = 1;
    for (size_t j = length; j-- > 0; later += alpha[j].real)
        out[j] = later;
    if (later == 0)
        return;
    for (size_t j = 0; j + 1 < length; j++) {
        const double own = fabs(alpha[j].real), rest = out[j]; /* on -0.0, NumPy's never returns */
        const double share = NUMPYS(s, BETA, double, double, double)(s->g, own, rest);
        out[j] = left * share;
        left *= 1 - share;
        if (rest == 0)
            break;
    }
    out[length - 1] = left;
}

static bool is_small(const rlx_value *alpha, size_t length) {
    size_t j = 0;
    while (j < length && alpha[j].real < 0.1)
        j++;
    return j == length;
}

void rlx_dirichlets(const rlx_plan *plan, rlx_bitgen *g, const rlx_column *p, void *result,
                    size_t count) {
    const size_t length = vectors_in(plan)->width;
    const bool plain = vectors_in(plan)->plain;
    if (!g->dealer && !plain && !p[1].step && !is_small(vectors_in(plan)->rows, length)) {
        dirichlets_in_turn(plan, g, result, count);
        return;
    }
    rlx_memo memo = {0};
    const rlx_source s = source_of(plan->numpy, g, &memo);
    double *out = result;
    for (size_t i = 0; i < count; i++, out += length) {
        const rlx_value *alpha = start_vector(plan, g, p, i);
        if (is_small(alpha, length)) {
            by_breaking(&s, alpha, length, out);
            continue;
        }
        for (size_t j = 0; j < length; j++)
            out[j] = plain ? NUMPYS(&s, STANDARD_GAMMA, double, double)(g, alpha[j].real)
                           : next_gamma(&s, 0, alpha[j].real);
        normalise(out, length);
    }
}
