/* Distributions for compiled programs. The first use learns NumPy's functions, and each first use
 * of a distribution holds its trial. Threads that arrive together each do the work, so there is no
 * lock for a fork or a killed thread to leave behind. */
#include "draws.h"

#include <float.h>
#include <stdio.h>
#include <stdlib.h>

enum { FEW = 8 }; /* values, which would not repay a plan */

_Static_assert(offsetof(rlx_registry, numpy) == 0, "rlx_running points at the registry too");

static uint64_t word(void *g) { return ranluxpp_word(g); }
static uint32_t half(void *g) { return ranluxpp_half(g); }
static double uniform(void *g) { return ranluxpp_double(g); }

const rlx_bitgen rlx_by_head = {NULL, word, half, uniform, word, NULL};

/* NumPy's float32 gamma takes the logarithm of a uniform, which is 0 once in 2^24. A single draw
 * runs under the caller's settings, so from such a uniform on they are set aside. */
typedef struct {
    rlx_bitgen *g;
    bool set_aside;
    rlx_settings saved;
} wary;

static uint32_t wary_half(void *state) {
    wary *w = state;
    const uint32_t bits = w->g->next_uint32(w->g->state);
    if (bits >> 8 == 0 && !w->set_aside)
        w->set_aside = true, w->saved = use_plain_arithmetic();
    return bits;
}

static float wary_gamma(rlx_bitgen *g, float shape) {
    wary w = {.g = g};
    const float x = ((float (*)(rlx_bitgen *, float))rlx_archived[RLX_ROW_STANDARD_GAMMA_F])(
        &(rlx_bitgen){.state = &w, .next_uint32 = wary_half}, shape);
    if (w.set_aside)
        restore_arithmetic(w.saved);
    return x;
}

static rlx_registry *learnt(void) {
    const rlx_numpy *known = rlx_running;
    if (known)
        return (rlx_registry *)known;
    rlx_registry *own = calloc(1, sizeof *own);
    if (!own)
        return rlx_fail("out of memory");
    memcpy(own->numpy.function, rlx_archived, sizeof rlx_archived);
    own->numpy.function[RLX_ROW_STANDARD_GAMMA_F] = (rlx_function)wary_gamma;
    rlx_learn(own);
    if (atomic_compare_exchange_strong(&rlx_running, &known, &own->numpy))
        return own;
    free(own);
    return (rlx_registry *)known;
}

/* The flags of release 0.3.0 link NumPy's archive under its own names. A program's function of the
 * same name is then a linker error, except for two that the hypergeometric needs: each has an
 * object to itself, so the program's is silently taken for NumPy's. */
static bool may_be_replaced(size_t index) {
    return index == RLX_ROW_HYPERGEOMETRIC && !strcmp(ranluxpp_numpy_version(), "unknown");
}

/* Returns false after rlx_fail. */
static bool hold_trial(rlx_registry *registry, size_t index) {
    const rlx_multiplier *multiplier = rlx_checked_multiplier(RLX_DEFAULT_P, false);
    if (!multiplier)
        return false;
    void *room = malloc(rlx_trial_size);
    const bool held = room || rlx_fail("out of memory");
    if (held) {
        const char *reason = rlx_trial(registry, multiplier, index, room);
        const rlx_way otherwise = may_be_replaced(index) ? RLX_BY_METHOD : RLX_BY_FUNCTION;
        rlx_settle(registry, index, reason ? otherwise : RLX_BY_OURS, reason);
    }
    free(room);
    rlx_multiplier_free(multiplier);
    return held;
}

RLX_NOINLINE void by_plan(const rlx_numpy *numpy, size_t index, ranluxpp_rng *g,
                          const rlx_column *p, void *out, size_t count) {
    rlx_plan plan;
    rlx_plan_for(&plan, numpy, rlx_checked_level(), index, true, p, count);
    rlx_stream relay, *s = open_stream(g, &relay);
    rlx_sample(&plan, s, p, out, count, count);
    close_stream(s);
}

RLX_NOINLINE int refuse(const rlx_draw *draw, const rlx_value *v, const char *cause) {
    const char *types = rlx_catalogue[draw->index].types + 1;
    char given[32 * RLX_MAX_PARAMETERS] = "";
    for (int k = 0, used = 0; k < draw->parameters; k++)
        used += types[k] == 'q' ? snprintf(given + used, 32, ", %lld", (long long)v[k].whole)
                                : snprintf(given + used, 32, ", %.17g", v[k].real);
    rlx_fail("%s(%s): %s", draw->name, given + 2, cause);
    return -1;
}

/* Apart, so that the compiler moves none of its arithmetic across a change of the settings. */
RLX_NOINLINE int draw_plainly(const rlx_draw *draw, ranluxpp_rng *g, rlx_value *v, void *out,
                              size_t count) {
    const rlx_distribution *row = &rlx_catalogue[draw->index];
    for (int k = 0; k < draw->parameters; k++)
        if (row->types[1 + k] == 'f')
            v[k] = (rlx_value){v[k].single};
    const char *cause = draw->refusal(v);
    if (cause)
        return refuse(draw, v, cause);
    rlx_registry *registry = learnt();
    if (!registry ||
        (registry->verdict[draw->index].way == RLX_UNTRIED && !hold_trial(registry, draw->index)))
        return -1;
    if (registry->verdict[draw->index].way == RLX_BY_METHOD)
        return refuse(draw, v,
                      "a function of this program has replaced one of NumPy's. Link with what "
                      "'python -m ranluxpp_np config --libs' prints now");

    bool ours = registry->verdict[draw->index].way == RLX_BY_OURS;
    for (int k = 0; k < draw->parameters; k++) {
        v[k].whole &= draw->any_sign >> k & 1 ? -1 : INT64_MAX; /* the ranges leave out -0.0 */
        /* A scalar form remembers its parameters, and compares them under the caller's settings. */
        ours &= row->types[1 + k] == 'q' || v[k].real == 0 || fabs(v[k].real) >= DBL_MIN;
    }
    const rlx_column p[] = {{v, 0}, {v + 1, 0}, {v + 2, 0}};
    rlx_bitgen bitgen = bitgen_on(g);
    if (ours && count >= FEW)
        by_plan(&registry->numpy, draw->index, g, p, out, count);
    else if (ours && row->scalar)
        row->call_scalar(row->scalar, &bitgen, p, out, count);
    else
        rlx_call(&registry->numpy, draw->index, &bitgen, p, out, count);
    return 0;
}

int rlx_draw_values(const rlx_draw *draw, ranluxpp_rng *g, rlx_value *v, void *out, size_t count) {
    const rlx_settings saved = use_plain_arithmetic();
    const int status = draw_plainly(draw, g, v, out, count);
    restore_arithmetic(saved);
    return status;
}
