/* Distributions for compiled programs. The first use learns NumPy's functions, and each first use
 * of a distribution holds its trial. Threads that arrive together each do the work, so there is no
 * lock for a fork or a killed thread to leave behind. */
#include "draws.h"

#include <stdio.h>
#include <stdlib.h>

enum { FEW = 8 }; /* values, which would not repay a plan */

_Static_assert(offsetof(rlx_registry, numpy) == 0, "rlx_running points at the registry too");

static uint64_t word(void *g) { return ranluxpp_word(g); }
static uint32_t half(void *g) { return ranluxpp_half(g); }
static double uniform(void *g) { return ranluxpp_double(g); }

const rlx_bitgen rlx_by_head = {NULL, word, half, uniform, word, NULL};

static rlx_registry *learnt(void) {
    const rlx_numpy *known = rlx_running;
    if (known)
        return (rlx_registry *)known;
    rlx_registry *own = calloc(1, sizeof *own);
    if (!own)
        return rlx_fail("out of memory");
    memcpy(own->numpy.function, rlx_archived, sizeof rlx_archived);
    rlx_learn(own);
    if (atomic_compare_exchange_strong(&rlx_running, &known, &own->numpy))
        return own;
    free(own);
    return (rlx_registry *)known;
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
        rlx_settle(registry, index, reason ? RLX_BY_FUNCTION : RLX_BY_OURS, reason);
    }
    free(room);
    rlx_multiplier_free(multiplier);
    return held;
}

/* The kernels read more of a stream than its head. So a borrowed generator's words are relayed. */
RLX_NOINLINE void by_plan(const rlx_numpy *numpy, size_t index, ranluxpp_rng *g,
                          const rlx_column *p, void *out, size_t count) {
    const bool own = g->head.calls == &rlx_own_calls;
    rlx_stream relay;
    rlx_plan plan;
    rlx_plan_for(&plan, numpy, rlx_checked_level(), index, true, p, count);
    if (!own)
        rlx_start_relay(&relay, &g->head);
    rlx_sample(&plan, own ? g : &relay, p, out, count, count);
    if (!own)
        rlx_end_relay(&relay);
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
    const char *cause = draw->refusal(v);
    if (cause)
        return refuse(draw, v, cause);
    const rlx_distribution *row = &rlx_catalogue[draw->index];
    rlx_registry *registry = learnt();
    if (!registry ||
        (registry->verdict[draw->index].way == RLX_UNTRIED && !hold_trial(registry, draw->index)))
        return -1;

    for (int k = 0; k < draw->parameters; k++) /* the ranges leave out -0.0 */
        v[k].whole &= draw->any_sign >> k & 1 ? -1 : INT64_MAX;
    const rlx_column p[] = {{v, 0}, {v + 1, 0}, {v + 2, 0}};
    const bool ours = registry->verdict[draw->index].way == RLX_BY_OURS;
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
