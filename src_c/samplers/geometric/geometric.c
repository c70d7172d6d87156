/* The geometric distribution. */
#include "../internal/forms.h"
#include "../internal/search.h"
#include "../ziggurat/ziggurat.h"

/* NumPy's function */

/* For p >= 1/3 it adds up probabilities until they reach a uniform. Rounding can leave them short
 * of the last few uniforms for ever. Returns the greatest uniform up to u that they do reach. */
static double within_reach(double u, double p) {
    if (!(u > 1 - 0x1p-44 && p >= 1.0 / 3))
        return u;
    double sum = p;
    for (double term = p * (1 - p); sum + term > sum; term *= 1 - p)
        sum += term;
    return lesser(u, sum);
}

typedef struct {
    rlx_bitgen *g;
    double p;
} capped;

static uint64_t same_word(void *c) {
    return ((capped *)c)->g->next_uint64(((capped *)c)->g->state);
}
static uint32_t same_half(void *c) {
    return ((capped *)c)->g->next_uint32(((capped *)c)->g->state);
}

static double capped_double(void *state) {
    const capped *c = state;
    return within_reach(c->g->next_double(c->g->state), c->p);
}

/* Where NumPy would hang, this gives the count at which its sum stops growing. */
static int64_t by_numpy(rlx_function f, rlx_bitgen *g, double p) {
    rlx_bitgen own = {&(capped){g, p}, same_word, same_half, capped_double, same_word, NULL};
    return ((int64_t (*)(rlx_bitgen *, double))f)(p >= 1.0 / 3 ? &own : g, p);
}

RLX_DEFINE_CALLER(geometric, int64_t, out[i] = by_numpy(f, g, REAL(0)))

/* An indexed variate is NumPy's by definition, so there such a uniform has none. */
bool RLX_NEVER_ENDS(geometric)(const rlx_column *p, const uint64_t *words, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (words[i] > UINT64_MAX << 20 &&
            within_reach(rlx_to_double(words[i]), REAL(0)) < rlx_to_double(words[i]))
            return true;
    return false;
}

/* One chance for all */

#define GEOMETRIC_LEAST 1e-15 /* no greater chance makes a count overflow */

/* NumPy's own operations */
static void round_up(const rlx_plan *plan, const rlx_column *p, double *values, size_t count) {
    const double scale = plan->setup[0].real;
    (void)p;
    for (size_t i = 0; i < count; i++) {
        const double z = values[i] / scale;
        const int64_t below = (int64_t)z;
        ((int64_t *)values)[i] = below + ((double)below < z);
    }
}

/* NumPy adds up probabilities until they reach a uniform. Its sums are good to 1e-14. The last zone
 * stays open. */
static void use_search(rlx_plan *plan, double p, size_t count) {
    rlx_search *search = search_in(plan);
    double term = p, total = p;
    size_t edges = 0;
    for (; total < 1 - 1e-8; total += term *= 1 - p) {
        search->own[edges++] = total - 1e-12;
        search->own[edges++] = total + 1e-12;
    }
    search->own[edges++] = total - 1e-12;
    search->edge = search->own;
    search->base = search->step = search->paired = 1;
    rlx_guide(plan, edges, count);
}

void RLX_CHOOSE(geometric)(rlx_plan *plan, const rlx_column *p, size_t count) {
    const double chance = p->step ? 0 : p->at->real;
    if (chance >= 1.0 / 3 && count >= 16) {
        plan->fixed[0].real = chance;
        use_search(plan, chance, count);
    } else if (chance > GEOMETRIC_LEAST && chance < 1.0 / 3) {
        rlx_use_ziggurat(plan, RLX_EXPONENTIAL);
        plan->setup[0].real = -log1p(-chance);
        plan->finish = round_up;
    }
}

/* Each with its own chance */

/* Below p = 1/3 NumPy rounds up an exponential over -log(1 - p), which another log1p would move by
 * 1e-15 of itself. From there it adds probabilities until they reach a uniform. Its sums are good
 * to 1e-14, and reach any uniform that is 9e-7 below 1. */
RLX_INLINE int64_t draw_geometric(const rlx_source *s, double p) {
    const uint64_t *w = p > 1e-9 ? peek(s, 1) : NULL;
    int64_t k = 0;
    double x;
    if (w && p >= 1.0 / 3 && *w < UINT64_MAX << 44) {
        x = rlx_to_double(*w) - p;
        for (double term = p; x > 1e-12; k++)
            x -= term *= 1 - p;
        if (x < -1e-12)
            return take_up_to(s, w + 1), k + 1;
    } else if (w && p < 1.0 / 3 &&
               rlx_candidate(rlx_layout_of(RLX_EXPONENTIAL), &s->numpy->ziggurat[RLX_EXPONENTIAL],
                             *w, &x)) {
        if (pair_in(s->memo)->parameter != p)
            pair_in(s->memo)->parameter = p, pair_in(s->memo)->a = -1 / log1p(-p);
        const double z = x * pair_in(s->memo)->a;
        if (sure_floor(z, 1e-6 + 1e-14 * z, &k))
            return take_up_to(s, w + 1), k + 1;
    }
    return by_numpy(s->numpy->function[RLX_ROW_GEOMETRIC], s->g, p);
}

RLX_DEFINE_LOOP(geometric, draw_geometric)
RLX_DEFINE_SCALAR(geometric, draw_geometric)
