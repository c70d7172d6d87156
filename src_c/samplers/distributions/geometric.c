/* Plans for the geometric distribution with one chance for all. counts.h has the rest. */
#include "../internal.h"

/* NumPy's own operations, for a chance that is too large to overflow. */
static void round_up(const rlx_plan *plan, const rlx_column *p, double *values, size_t count) {
    const double scale = plan->geometric_scale;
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
    rlx_search *search = &plan->search;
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

void rlx_choose_geometric(rlx_plan *plan, const rlx_column *p, size_t count) {
    const double chance = p->step ? 0 : p->at->real;
    if (chance >= 1.0 / 3 && count >= 16) {
        plan->fixed[0].real = chance;
        use_search(plan, chance, count);
    } else if (chance > 1e-15 && chance < 1.0 / 3) {
        rlx_use_ziggurat(plan, RLX_EXPONENTIAL);
        plan->geometric_scale = -log1p(-chance);
        plan->finish = round_up;
    }
}
