/* Distributions for compiled programs. The first use learns NumPy's functions, and each first use
 * of a distribution holds its trial. Threads that arrive together each do the work, so there is no
 * lock for a fork or a killed thread to leave behind. */
#include "draws.h"

#include <stdio.h>
#include <stdlib.h>

enum { FEW = 8 }; /* values, which would not repay a plan */

_Static_assert(offsetof(rlx_registry, numpy) == 0, "rlx_running points at the registry too");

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
    bool denormal = false;
    const char *cause = draw->read(v, &denormal);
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

    /* A scalar form remembers its parameters, and compares them under the caller's settings. */
    const bool ours = registry->verdict[draw->index].way == RLX_BY_OURS && !denormal;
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
    after_callbacks();
    restore_arithmetic(saved);
    return status;
}
