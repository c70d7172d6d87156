/* Choices for compiled programs. They refuse what NumPy's method does. */
#include <float.h>
#include <stdlib.h>

#include "../samplers/picks/picks.h"
#include "draws.h"

#define REFUSE(...) (rlx_fail(__VA_ARGS__), -1)

/* Sets their sum, in order. Returns 0; or -1, after rlx_fail. */
static int add_up(const char *what, const double *weights, size_t count, double *sum) {
    double total = 0;
    for (size_t i = 0; i < count; i++) {
        if (!(weights[i] >= 0 && weights[i] <= DBL_MAX))
            return REFUSE("%s must be at least 0 and finite, and the one at index %llu is %g", what,
                          (unsigned long long)i, weights[i]);
        total += weights[i];
    }
    *sum = total;
    return 0;
}

/* NumPy judges by Kahan's sum, which is slower. It is needed only where a plain one is in doubt. */
static bool add_up_to_one(const double *p, size_t count, double total) {
    const double allowed = sqrt(DBL_EPSILON);
    if (fabs(total - 1) < allowed - (double)count * DBL_EPSILON)
        return true;
    double sum = 0, lost = 0;
    for (size_t i = 0; i < count; i++) {
        const double term = p[i] - lost, next = sum + term;
        lost = (next - sum) - term, sum = next;
    }
    return fabs(sum - 1) <= allowed;
}

/* The first edge above the uniform, where an edge is a sum so far over the total. The total is
 * within 1e-6 of 1, so few sums need the division. */
static int64_t one_pick(ranluxpp_rng *g, const double *p, double total) {
    const double uniform = ranluxpp_double(g), near = uniform - 2e-6;
    int64_t i = 0;
    for (double sum = p[0]; sum < near || sum / total <= uniform;)
        sum += p[++i];
    return i;
}

/* With replacement there must be weights, which are spoilt. Returns false if memory runs out. */
RLX_NOINLINE bool many_picks(ranluxpp_rng *g, int64_t *out, size_t count, int64_t population,
                             double *weights, bool replace) {
    rlx_stream relay, *s = open_stream(g, &relay);
    const rlx_subset subset = {.population = (uint64_t)population, .weights = weights, .mix = true};
    const bool drawn = replace || rlx_draw_subset(s, &subset, out, count);
    if (replace) {
        rlx_plan plan;
        rlx_edges(weights, weights, (size_t)population, 0);
        rlx_plan_picks(&plan, weights, (size_t)population, count);
        rlx_sample(&plan, s, NULL, out, count, count);
    }
    close_stream(s);
    return drawn;
}

/* What uses floating point is apart, so that the compiler moves none of it across a change of the
 * settings. */
RLX_NOINLINE int by_chances(ranluxpp_rng *g, int64_t *out, size_t count, const double *p,
                            size_t length, bool replace) {
    double total;
    if (add_up("choice: each of p", p, length, &total))
        return -1;
    if (!add_up_to_one(p, length, total))
        return REFUSE("choice: p must add up to 1, not %.10g%s", total,
                      total > 0 && total <= DBL_MAX ? ": divide it by its sum" : "");
    size_t possible = 0;
    for (size_t i = 0; !replace && i < length; i++)
        possible += p[i] > 0;
    if (!replace && possible < count)
        return REFUSE("choice: %llu picks without replacement need as many chances above 0, and p "
                      "has %llu",
                      (unsigned long long)count, (unsigned long long)possible);
    if (count == 1)
        *out = one_pick(g, p, total);
    if (count <= 1)
        return 0;
    double *copy = malloc(length * sizeof *copy);
    const bool drawn = copy && many_picks(g, out, count, (int64_t)length,
                                          memcpy(copy, p, length * sizeof *copy), replace);
    free(copy);
    return drawn ? 0 : REFUSE("out of memory");
}

int ranluxpp_pick_(ranluxpp_rng *g, int64_t *out, size_t count, int64_t population, const double *p,
                   int64_t length, int replace) {
    const long long size = population;
    if (population < (count > 0))
        return REFUSE("choice: there must be something to choose from, not %lld", size);
    if (!replace && count > (uint64_t)population)
        return REFUSE("choice: there are not %llu different picks among %lld",
                      (unsigned long long)count, size);
    if (length < 0 && replace)
        return count ? ranluxpp_fill_integers(g, out, count, 0, population) : 0;
    if (length < 0)
        return many_picks(g, out, count, population, NULL, false) ? 0 : REFUSE("out of memory");
    if (length != population)
        return REFUSE("choice: p must have %lld chances, not %lld", size, (long long)length);
    if (length > UINT32_MAX)
        return REFUSE("choice: p may have at most 4294967295 chances, not %lld", size);
    const rlx_settings saved = use_plain_arithmetic();
    const int status = by_chances(g, out, count, p, (size_t)length, replace);
    restore_arithmetic(saved);
    return status;
}

int ranluxpp_fill_choice(ranluxpp_rng *g, int64_t *out, size_t count, int64_t population,
                         const double *p, int replace) {
    return ranluxpp_pick_(g, out, count, population, p, p ? population : -1, replace);
}

int64_t ranluxpp_choice(ranluxpp_rng *g, int64_t population, const double *p) {
    if (!p && population > 0)
        return ranluxpp_integers(g, 0, population);
    int64_t out = -1;
    ranluxpp_fill_choice(g, &out, 1, population, p, true);
    return out;
}

RLX_NOINLINE int tabulate(const double *weights, size_t count, double *p, uint64_t *limits) {
    double total, sum = 0, whole = 0;
    if (add_up("discrete_distribution: each weight", weights, count, &total))
        return -1;
    if (!(total > 0 && total <= DBL_MAX))
        return REFUSE("discrete_distribution: the weights' sum must be above 0, and finite");
    for (size_t i = 0; i < count; i++)
        whole += p[i] = weights[i] / total;
    for (size_t i = 0; i < count; i++)
        limits[i] = (uint64_t)ceil((sum += p[i]) / whole * 0x1p53);
    return 0;
}

int ranluxpp_tabulate_(const double *weights, size_t count, double *p, uint64_t *limits) {
    const rlx_settings saved = use_plain_arithmetic();
    const int status = tabulate(weights, count, p, limits);
    restore_arithmetic(saved);
    return status;
}
