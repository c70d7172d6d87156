/* Keyed streams for compiled programs. */
#include "../stream/keyed.h"
#include "../stream/sharing.h"
#include "library.h"

static bool is_own(const ranluxpp_rng *g) { return g->head.calls == &rlx_own_calls; }

/* Sets a generator's point, with a hold on one of our multipliers. Returns false after rlx_fail. */
static bool find(const ranluxpp_rng *g, rlx_point *at) {
    if (is_own(g))
        return rlx_tell(g, at), rlx_multiplier_hold(at->multiplier), true;
    rlx_request request = {.answer = 0};
    g->head.calls->fill((ranluxpp_rng *)g, RLX_TELL, &request, 0);
    if (request.answer) {
        *at = rlx_point_in(&request, rlx_checked_multiplier(request.p, request.primitive));
        return at->multiplier;
    }
    char text[RANLUXPP_STATE_SIZE];
    ranluxpp_rng *twin = rlx_read_state_text(text, ranluxpp_save(g, text));
    const bool found = twin && find(twin, at);
    return ranluxpp_free(twin), found;
}

static bool find_child(const ranluxpp_rng *parent, const uint64_t *keys, size_t count,
                       rlx_point *at) {
    if (count - 1 >= RANLUXPP_MOST_KEYS)
        return rlx_fail("there must be from 1 to 64 keys, not %llu", (unsigned long long)count);
    return find(parent, at) && (rlx_key(at, keys, count), true);
}

ranluxpp_rng *ranluxpp_keyed(const ranluxpp_rng *parent, const uint64_t *keys, size_t count) {
    rlx_point at;
    return find_child(parent, keys, count, &at) ? rlx_create(&at) : NULL;
}

int ranluxpp_rekey(ranluxpp_rng *g, const ranluxpp_rng *parent, const uint64_t *keys,
                   size_t count) {
    rlx_point at;
    if (!find_child(parent, keys, count, &at))
        return -1;
    if (is_own(g))
        return rlx_restart(g, &at), 0;
    rlx_request request = rlx_request_for(&at);
    rlx_multiplier_free(at.multiplier);
    g->head.calls->fill(g, RLX_SEEK, &request, 0);
    if (request.answer > 0)
        return 0;
    rlx_fail("%s: rekey a generator from ranluxpp_keyed instead",
             request.answer ? "a borrowed generator cannot take on its parent's other p"
                            : "a generator from a release before 0.4.0 cannot be rekeyed");
    return -1;
}
