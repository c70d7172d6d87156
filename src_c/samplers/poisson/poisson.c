/* The Poisson distribution. products_lanes.h has the kernels for small means, and poisson.h says
 * more of the method for large ones. */
#include "poisson.h"
#include "../internal/forms.h"
#include "../internal/pairs.h"

/* Whether a running product ends NumPy's count. */
static bool stops_at(const rlx_numpy *numpy, double mean, double product) {
    rlx_script script;
    int64_t out;
    rlx_call(numpy, RLX_ROW_POISSON, rlx_script_start(&script, NULL, &product, 1),
             &(rlx_column){&(rlx_value){mean}, 0}, &out, 1);
    return script.used == 1;
}

/* One mean for all */

/* The kernel has NumPy's products exactly, so it needs only NumPy's own exp(-mean). */
static void choose_small(rlx_plan *plan, double mean) {
    const rlx_value floor = {exp(-mean)}, above = {.whole = floor.whole + 1};
    plan->setup[0] = floor;
    if (above.real < 1 && stops_at(plan->numpy, mean, floor.real) &&
        !stops_at(plan->numpy, mean, above.real))
        plan->kernel = RLX_AT(plan->isa, small_poissons);
}

enum { RLX_POISSON_WEIGHTS = 2048 };

typedef struct {
    double mean, log_mean, a, b, alpha, quick; /* as Hoermann names them; `quick` is his v_r */
    double slack;                              /* relative */
    int64_t first;
    size_t count;
    double weight[RLX_POISSON_WEIGHTS]; /* alpha P(first + i) */
} rlx_poisson;

RLX_VIEW(poisson_in, rlx_poisson, rlx_plan, setup)

static double weight_of(const rlx_poisson *c, double k) {
    return exp(k * c->log_mean - c->mean - stirling(k)) * c->alpha;
}

RLX_INLINE double quick_test(const rlx_plan *plan, double first, double v) {
    const rlx_poisson *c = poisson_in(plan);
    const candidate t = candidate_of(c->mean, c->b, first);
    return by_sign(lesser(t.clear, lesser(t.us - 0.07, c->quick - 1e-12 - v)), t.k, UNDECIDED);
}

RLX_INLINE double full_test(const rlx_plan *plan, double first, double v) {
    const rlx_poisson *c = poisson_in(plan);
    const candidate t = candidate_of(c->mean, c->b, first);
    if ((t.us < 0.013 && v > t.us) || t.k < -1)
        return REJECTED;
    if (!(t.clear > 0) || fabs(v - c->quick) < 2e-12)
        return UNDECIDED;
    const uint64_t i = (uint64_t)((int64_t)t.k - c->first);
    if (i >= c->count && t.k < 10)
        return t.k < 0 ? REJECTED : UNDECIDED;
    const double weight = i < c->count ? c->weight[i] : weight_of(c, t.k), square = t.us * t.us;
    const double limit = weight * (c->a + c->b * square), room = limit - v * square;
    return fabs(room) > limit * c->slack ? by_sign(room, t.k, REJECTED) : UNDECIDED;
}

static size_t transformed_rejection(const rlx_plan *plan, rlx_window *window, void *out,
                                    size_t wanted) {
    return by_pairs(quick_test, full_test, plan, window, out, wanted);
}

/* The table reaches six standard deviations, which nearly all candidates are within. */
static void choose_large(rlx_plan *plan, double mean, size_t count) {
    rlx_poisson *c = poisson_in(plan);
    const double deviation = sqrt(mean), b = spread_of(mean);
    const int64_t mode = (int64_t)mean, reach = (int64_t)(6 * deviation) + 2;
    c->mean = mean;
    c->log_mean = log(mean);
    c->a = -0.059 + 0.02483 * b;
    c->b = b;
    c->alpha = 1 / (1.1239 + 1.1328 / (b - 3.4));
    c->quick = quick_limit(b);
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

void RLX_CHOOSE(poisson)(rlx_plan *plan, const rlx_column *p, size_t count) {
    if (p->step || count < 4)
        return;
    const double mean = plan->fixed[0].real = p->at->real;
    if (mean == 0) /* nothing is drawn, and NumPy's function is quickest */
        plan->loop = NULL;
    else if (mean < 10)
        choose_small(plan, mean);
    else if (mean <= POISSON_MOST)
        choose_large(plan, mean, count);
}

/* Each with its own mean */

/* A count below `width` without a branch on its value, or -1. */
RLX_INLINE int64_t by_few_products(const rlx_source *s, double floor, int width) {
    const uint64_t *w = s->head->next;
    if (s->head->end - w < width)
        return -1;
    const int64_t high = (rlx_value){floor}.whole, low = (rlx_value){floor * (1 - 2e-13)}.whole;
    double product = 1;
    int64_t above = 0, maybe = 0;
    RLX_UNROLL
    for (int i = 0; i < width; i++) {
        const int64_t bits = (rlx_value){product *= rlx_to_double(w[i])}.whole;
        above += bits > high, maybe += bits >= low;
    }
    return above == maybe && above < width ? (take_up_to(s, w + above + 1), above) : -1;
}

/* The products are NumPy's exactly. Another exp would move the floor by a few 1e-16 of itself. */
RLX_INLINE int64_t by_products(const rlx_source *s, double mean) {
    rlx_pair *known = pair_in(s->memo);
    if (known->parameter != mean)
        known->parameter = mean, known->a = exp(-mean) * (1 + 1e-13);
    const double floor = known->a;
    const int64_t few = mean < 1.25 ? by_few_products(s, floor, 4)
                        : mean < 5  ? by_few_products(s, floor, 8)
                                    : -1;
    if (few >= 0)
        return few;
    double product = 1;
    for (int64_t k = 0;; k++) {
        const uint64_t *first = s->head->next, *next = first, *end = s->head->end;
        while (next < end && (product *= rlx_to_double(*next)) > floor)
            next++;
        k += next - first;
        take_up_to(s, next + (next < end));
        if (next >= end && (product *= next_uniform(s)) > floor)
            continue;
        if (product < floor * (1 - 2e-13) || stops_at(s->numpy, mean, product))
            return k;
    }
}

int64_t rlx_draw_poisson(const rlx_source *s, double mean) {
    if (mean >= 0 && mean < 10)
        return mean > 0 ? by_products(s, mean) : 0;
    const int64_t k =
        mean >= 10 && mean <= POISSON_MOST ? by_rejection(s, mean, spread_of(mean)) : -1;
    return k < 0 ? NUMPYS(s, POISSON, int64_t, double)(s->g, mean) : k;
}

RLX_DEFINE_SCALAR(poisson, rlx_draw_poisson)
RLX_DEFINE_LOOP_BY_LEVEL(poisson, poissons)
RLX_DEFINE_SCALAR(negative_binomial, draw_negative_binomial)
RLX_DEFINE_LOOP_BY_LEVEL(negative_binomial, negative_binomials)
