/* The Poisson distribution. poisson_lanes.h has the kernel for small means. */
#include "../internal.h"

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

static double weight_of(const rlx_poisson *c, double k) {
    return exp(k * c->log_mean - c->mean - log_factorial(k)) * c->alpha;
}

enum { BATCH = 160, REJECTED = -1, UNDECIDED = -2 };

typedef struct {
    double v, us;
    int64_t k;
} attempt;

/* The candidate, REJECTED or UNDECIDED, by the tests that follow the quick one. */
RLX_INLINE int64_t full_test(const rlx_poisson *c, attempt t) {
    if (t.us < 0.013 && t.v > t.us)
        return REJECTED;
    if (t.k < 0 || fabs(t.v - c->quick) < 2e-12)
        return t.k == REJECTED ? REJECTED : UNDECIDED;
    const uint64_t i = (uint64_t)(t.k - c->first);
    if (i >= c->count && t.k < 10)
        return UNDECIDED;
    const double weight = i < c->count ? c->weight[i] : weight_of(c, (double)t.k);
    const double limit = weight * (c->a / (t.us * t.us) + c->b);
    if (!(fabs(limit - t.v) > limit * c->slack))
        return UNDECIDED;
    return t.k | -(int64_t)(t.v > limit);
}

/* W. Hoermann's PTRS (1993). Each attempt takes two words, so a batch is made in three loops, with
 * few branches: the candidates, the full test for a third of them, and the result. */
static size_t transformed_rejection(const rlx_plan *plan, rlx_window *window, void *result,
                                    size_t wanted) {
    const rlx_poisson *c = &plan->poisson;
    const double twice_a = 2 * c->a, b = c->b, centre = c->mean + 1.43, quick = c->quick - 1e-12;
    const double clear = 0.5 - 1e-9 - c->mean * 1e-14;
    int64_t *out = result;
    size_t made = 0, count;
    while ((count =
                rlx_smaller(rlx_smaller((window->end - window->next) / 2, wanted - made), BATCH))) {
        const uint64_t *words = window->words + window->next;
        attempt tried[BATCH];
        unsigned char slow[BATCH], list[BATCH];
        for (size_t i = 0; i < count; i++) {
            const double u = rlx_to_double(words[2 * i]) - 0.5, v = rlx_to_double(words[2 * i + 1]);
            const double us = 0.5 - fabs(u), y = (twice_a / us + b) * u + centre; /* k + 1 */
            int64_t k = y > -0.5 && y < 4e9 ? (int64_t)y - 1 : y < 0 ? REJECTED : UNDECIDED;
            if (y > 0.5 && !(fabs(y - (double)k - 1.5) < clear))
                k = UNDECIDED;
            tried[i] = (attempt){v, us, k};
            slow[i] = (us < 0.07) | (v > quick) | (k < 0);
        }
        size_t listed = 0, decided = count;
        for (size_t i = 0; i < count; i++) {
            list[listed] = (unsigned char)i;
            listed += slow[i];
        }
        for (size_t j = 0; j < listed && decided == count; j++) {
            attempt *t = &tried[list[j]];
            if ((t->k = full_test(c, *t)) == UNDECIDED)
                decided = list[j];
        }
        for (size_t i = 0; i < decided; i++) {
            out[made] = tried[i].k;
            made += tried[i].k >= 0;
        }
        window->next += 2 * decided;
        if (decided < count)
            break;
    }
    return made;
}

/* The table reaches six standard deviations, which nearly all candidates are within. */
static void choose_large(rlx_plan *plan, double mean, size_t count) {
    rlx_poisson *c = &plan->poisson;
    const double deviation = sqrt(mean), b = 0.931 + 2.53 * deviation;
    const int64_t mode = (int64_t)mean, reach = (int64_t)(6 * deviation) + 2;
    c->mean = mean;
    c->log_mean = log(mean);
    c->a = -0.059 + 0.02483 * b;
    c->b = b;
    c->alpha = 1 / (1.1239 + 1.1328 / (b - 3.4));
    c->quick = 0.9277 - 3.6224 / (b - 2);
    c->slack = 1e-8 + 2e-14 * mean * c->log_mean; /* 100 roundings of the largest term */
    c->first = mode > reach ? mode - reach : 0;
    c->count = (size_t)(mode + reach - c->first);
    if (c->count > RLX_POISSON_WEIGHTS || c->count / 2 > count) {
        c->count = 0;
    } else {
        const size_t middle = (size_t)(mode - c->first);
        c->weight[middle] = weight_of(c, (double)mode);
        for (size_t i = middle + 1; i < c->count; i++)
            c->weight[i] = c->weight[i - 1] * (mean / (double)(c->first + (int64_t)i));
        for (size_t i = middle; i > 0; i--)
            c->weight[i - 1] = c->weight[i] * ((double)(c->first + (int64_t)i) / mean);
    }
    plan->kernel = transformed_rejection;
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
