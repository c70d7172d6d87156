/* The binomial distribution. binomial_lanes.h has arrays of parameters. */
#include "binomial.h"
#include "../internal/forms.h"
#include "../internal/search.h"

void RLX_CALL(binomial)(rlx_function f, rlx_bitgen *g, const rlx_column *p, void *out,
                        size_t count) {
    double own[RLX_CACHE_DOUBLES];
    void *cache = g->dealer ? g->dealer->cache : memset(own, 0, sizeof own);
    int64_t (*binomial)(rlx_bitgen *, double, int64_t, void *) =
        (int64_t (*)(rlx_bitgen *, double, int64_t, void *))f;
    for (size_t i = 0; i < count; i++) {
        if (g->dealer)
            rlx_deal(g->dealer);
        ((int64_t *)out)[i] = binomial(g, REAL(1), WHOLE(0), cache);
    }
}

/* The same parameters for all */

RLX_VIEW(btpe_in, rlx_btpe, rlx_plan, setup)

RLX_INLINE double in_triangle(const rlx_plan *plan, double u, double v) {
    return btpe_triangle(btpe_in(plan), u, v);
}

RLX_INLINE double outside(const rlx_plan *plan, double u, double v) {
    return btpe_outside(plan->numpy, btpe_in(plan), u, v);
}

static size_t by_btpe(const rlx_plan *plan, rlx_window *window, void *result, size_t wanted) {
    int64_t *out = result;
    const size_t made = by_pairs(in_triangle, outside, plan, window, out, wanted);
    for (size_t i = 0; plan->fixed[1].real > 0.5 && i < made; i++)
        out[i] = plan->fixed[0].whole - out[i];
    return made;
}

static int64_t ask(const rlx_plan *plan, double uniform) {
    rlx_script script;
    int64_t out;
    rlx_call_rare(plan, rlx_script_start(&script, NULL, &uniform, 1), &out);
    return out;
}

/* All probabilities scale with the first, and NumPy's releases differ in how they compute it. */
static bool is_first(const rlx_plan *plan, double probability) {
    return ask(plan, probability * (1 - STEPS_SLACK / 10)) == search_in(plan)->base &&
           ask(plan, probability * (1 + STEPS_SLACK / 10)) != search_in(plan)->base;
}

void RLX_CHOOSE(binomial)(rlx_plan *plan, const rlx_column *p, size_t count) {
    if (p[0].step || p[1].step || count < 16)
        return;
    plan->fixed[0] = *p[0].at;
    plan->fixed[1] = *p[1].at;
    const int64_t trials = p[0].at->whole;
    const bool likely = p[1].at->real > 0.5;
    const double n = (double)trials, chance = likely ? 1 - p[1].at->real : p[1].at->real;
    const double mean = n * chance, q = 1 - chance;
    if (mean == 0 || n > MOST_TRIALS) /* a loop would only pass each value on to NumPy */
        plan->loop = NULL;
    if (mean > 30 && n <= MOST_TRIALS) {
        *btpe_in(plan) = btpe_for(plan->numpy->fused, n, chance);
        plan->kernel = by_btpe;
    }
    if (!(mean > 1e-9 && mean <= 30))
        return;

    rlx_search *search = search_in(plan);
    search->base = likely ? trials : 0;
    search->step = likely ? -1 : 1;
    double probability = exp(n * log1p(-chance));
    if (!is_first(plan, probability) && !is_first(plan, probability = exp(n * log(q))))
        return;

    /* NumPy starts again beyond a bound. We stop one short of it, in a zone that stays open. */
    _Static_assert((int)MOST_EDGES <= RLX_OWN_EDGES, "the search has too little room");
    const int64_t last = (int64_t)fmin(n, mean + 10 * sqrt(mean * q + 1) - 1);
    double total = 0, previous = 0;
    for (int64_t k = 0; k <= last; k++) {
        total += probability;
        search->own[2 * k] = fmax(total - STEPS_SLACK, previous);
        search->own[2 * k + 1] = previous = total + STEPS_SLACK;
        probability *= (double)(trials - k) * chance / ((double)(k + 1) * q);
    }
    search->edge = search->own;
    search->paired = 1;
    rlx_guide(plan, (size_t)(2 * last + 1), count);
}

/* One at a time */

/* With a fixed number of steps, which a CPU can predict. */
RLX_INLINE double power_of(double x, unsigned n, int steps) {
    double power = 1;
    RLX_UNROLL
    for (int i = 0; i < steps; i++, x *= x)
        power *= (const double[]){1, x}[n >> i & 1];
    return power;
}

RLX_INLINE double none_succeed(double n, double chance) {
    return n < 2      ? 1 - chance
           : n < 32   ? power_of(1 - chance, (unsigned)n, 5)
           : n < 1024 ? power_of(1 - chance, (unsigned)n, 10)
                      : exp(n * log(1 - chance));
}

/* Returns -1 where NumPy must go on. */
RLX_INLINE int64_t by_inversion(const rlx_source *s, double n, double chance) {
    const uint64_t *w = peek(s, 1);
    if (!w || !needs_one_word(*w))
        return -1;
    known_inversion *known = &binomials_in(s->memo)->inversion;
    const bool again = known->n == n && known->chance == chance;
    const size_t cell = (size_t)(*w >> (64 - CELL_BITS));
    if (again && known->count_in[cell])
        return take_up_to(s, w + 1), known->count_in[cell] - 1;

    double term = known->first;
    if (!again) {
        known->n = n, known->chance = chance, known->first = term = none_succeed(n, chance);
        if (known->has_cells)
            known->has_cells = false, memset(known->count_in, 0, sizeof known->count_in);
    }
    const double odds = chance / (1 - chance), scale = (n + 1) * odds, slack = inversion_slack(n);
    const double u = rlx_to_double(*w), width = 1.0 / (1 << CELL_BITS);
    double rest = u - term, k = 0;
    while (rest > slack)
        rest -= term *= scale / ++k - odds;
    if (!(rest < -slack))
        return -1;

    const double at_start = rest - (u - (double)(int)cell * width); /* of the cell */
    if (again && (k == 0 || at_start + term > slack) && at_start + width < -slack)
        known->has_cells = true, known->count_in[cell] = (unsigned char)(k + 1);
    return take_up_to(s, w + 1), (int64_t)k;
}

RLX_INLINE int64_t by_own_btpe(const rlx_source *s, double n, double chance) {
    known_binomials *known = binomials_in(s->memo);
    if (known->btpe.n != n || known->btpe.chance != chance)
        known->btpe = btpe_for(s->numpy->fused, n, chance);
    return btpe(s, &known->btpe);
}

/* A multinomial's rounding can make p anything. */
int64_t rlx_draw_binomial(const rlx_source *s, int64_t n, double p) {
    const double trials = (double)n, chance = p < 1 - p ? p : 1 - p;
    const int64_t k = !(n > 0 && p > 0 && p <= 1 && trials <= MOST_TRIALS) ? -1
                      : trials * chance <= 30 ? by_inversion(s, trials, chance)
                                              : by_own_btpe(s, trials, chance);
    return k < 0 ? numpys_binomial(s, s->g, n, p) : mirrored(k, n, p);
}

RLX_DEFINE_SCALAR(binomial, rlx_draw_binomial)
RLX_DEFINE_LOOP_BY_LEVEL(binomial, binomials)
