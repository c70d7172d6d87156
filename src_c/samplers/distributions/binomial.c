/* The binomial distribution, where NumPy inverts one uniform by subtracting probabilities. */
#include "../internal.h"

/* Each of NumPy's at most 87 steps rounds by a few 1e-16. */
#define SLACK 1e-11

static int64_t ask(const rlx_plan *plan, double uniform) {
    rlx_script script;
    int64_t out;
    rlx_call_rare(plan, rlx_script_start(&script, NULL, &uniform, 1), &out);
    return out;
}

/* All probabilities scale with the first, and NumPy's releases differ in how they compute it. */
static bool is_first(const rlx_plan *plan, double probability) {
    return ask(plan, probability * (1 - SLACK / 10)) == plan->search.base &&
           ask(plan, probability * (1 + SLACK / 10)) != plan->search.base;
}

void rlx_choose_binomial(rlx_plan *plan, const rlx_column *p, size_t count) {
    if (p[0].step || p[1].step || count < 16)
        return;
    plan->fixed[0] = *p[0].at;
    plan->fixed[1] = *p[1].at;
    const int64_t trials = p[0].at->whole;
    const bool mirrored = p[1].at->real > 0.5;
    const double n = (double)trials, chance = mirrored ? 1 - p[1].at->real : p[1].at->real;
    const double mean = n * chance, q = 1 - chance;
    if (!(mean > 1e-9 && mean <= 30))
        return;

    rlx_search *search = &plan->search;
    search->base = mirrored ? trials : 0;
    search->step = mirrored ? -1 : 1;
    double probability = exp(n * log1p(-chance));
    if (!is_first(plan, probability) && !is_first(plan, probability = exp(n * log(q))))
        return;

    /* NumPy starts again beyond a bound. We stop one short of it, in a zone that stays open. */
    const int64_t last = (int64_t)fmin(n, mean + 10 * sqrt(mean * q + 1) - 1);
    double total = 0, previous = 0;
    for (int64_t k = 0; k <= last; k++) {
        total += probability;
        search->own[2 * k] = fmax(total - SLACK, previous);
        search->own[2 * k + 1] = previous = total + SLACK;
        probability *= (double)(trials - k) * chance / ((double)(k + 1) * q);
    }
    search->edge = search->own;
    search->paired = 1;
    rlx_guide(plan, (size_t)(2 * last + 1), count);
}
