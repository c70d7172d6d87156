/* The geometric distribution. */
#include "../internal/forms.h"
#include "../internal/search.h"
#include "../ziggurat/ziggurat.h"

/* One chance for all */

/* NumPy's own operations, for a chance that is too large to overflow. */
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
    } else if (chance > 1e-15 && chance < 1.0 / 3) {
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
    return NUMPYS(s, GEOMETRIC, int64_t, double)(s->g, p);
}

RLX_DEFINE_LOOP(geometric, draw_geometric)
RLX_DEFINE_SCALAR(geometric, draw_geometric)

/* For p >= 1/3, NumPy's geometric adds up probabilities until they reach the uniform, and draws
 * nothing more. Rounding can leave them short of the last few uniforms for ever. */
static bool falls_short(double p, uint64_t word) {
    double sum = p;
    for (double term = p * (1 - p); p >= 1.0 / 3 && sum + term > sum; term *= 1 - p)
        sum += term;
    return p >= 1.0 / 3 && rlx_to_double(word) > sum;
}

bool RLX_NEVER_ENDS(geometric)(const rlx_column *p, const uint64_t *words, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (words[i] > UINT64_MAX << 20 && falls_short(REAL(0), words[i]))
            return true;
    return false;
}
