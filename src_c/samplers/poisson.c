/* Plans for the Poisson distribution. poisson_lanes.h has the kernels. */
#include "internal.h"

static bool stops_at(const rlx_plan *plan, double uniform) {
    rlx_script script;
    int64_t out;
    rlx_call_rare(plan, rlx_script_start(&script, NULL, &uniform, 1), &out);
    return script.used == 1;
}

/* The kernel has NumPy's products exactly, so it needs only NumPy's own exp(-mean). */
static void choose_small(rlx_plan *plan, double mean) {
    const rlx_value floor = {exp(-mean)}, above = {.whole = floor.whole + 1};
    plan->poisson_floor = floor.real;
    if (above.real < 1 && stops_at(plan, floor.real) && !stops_at(plan, above.real))
        plan->kernel = plan->isa->samplers->poisson_small;
}

/* Stirling's series, within 1e-12 for k >= 10. lgamma would write a global. */
static double log_factorial(double k) {
    const double r = 1 / (k * k), log_root_two_pi = 0.91893853320467274;
    const double series = (1.0 / 12 - r * (1.0 / 360 - r * (1.0 / 1260 - r / 1680))) / k;
    return (k + 0.5) * log(k) - k + log_root_two_pi + series;
}

/* W. Hoermann's PTRS (1993). Six standard deviations hold all but 1 in 3000 of the candidates that
 * need the full test. Without the table, each of those is NumPy's. */
static void choose_large(rlx_plan *plan, double mean, size_t count) {
    rlx_poisson *c = &plan->poisson;
    const double deviation = sqrt(mean), b = 0.931 + 2.53 * deviation;
    const int64_t mode = (int64_t)mean, reach = (int64_t)(6 * deviation) + 2;
    c->mean = mean;
    c->a = -0.059 + 0.02483 * b;
    c->b = b;
    c->quick = 0.9277 - 3.6224 / (b - 2);
    c->first = mode > reach ? mode - reach : 0;
    c->count = (size_t)(mode + reach - c->first);
    if (c->count > RLX_POISSON_WEIGHTS || c->count / 4 > count) {
        c->count = 0;
    } else {
        const size_t middle = (size_t)(mode - c->first);
        c->weight[middle] = exp((double)mode * log(mean) - mean - log_factorial((double)mode)) /
                            (1.1239 + 1.1328 / (b - 3.4));
        for (size_t i = middle + 1; i < c->count; i++)
            c->weight[i] = c->weight[i - 1] * (mean / (double)(c->first + (int64_t)i));
        for (size_t i = middle; i > 0; i--)
            c->weight[i - 1] = c->weight[i] * ((double)(c->first + (int64_t)i) / mean);
    }
    c->weight[c->count] = c->weight[c->count + 1] = 0;
    plan->kernel = plan->isa->samplers->poisson_large;
}

void rlx_choose_poisson(rlx_plan *plan, const rlx_column *p, size_t count) {
    if (p->step || count < 4)
        return;
    const double mean = plan->fixed[0].real = p->at->real;
    if (mean > 0 && mean < 10)
        choose_small(plan, mean);
    else if (mean >= 10 && mean <= 1e9)
        choose_large(plan, mean, count);
}
