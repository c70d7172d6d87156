/* New generators. This file also gives the header's inline functions a symbol, for Fortran. */
#define RANLUXPP_INLINE_ RANLUXPP_API_

#include <stdlib.h>

#include "library.h"

/* If there is an index, the state's x is that stream's first. */
static ranluxpp_rng *create(rlx_state *state, const uint64_t *index) {
    const rlx_multiplier *multiplier = rlx_checked_multiplier(state->p, state->primitive);
    if (!multiplier)
        return NULL;
    rlx_stream *s = malloc(sizeof *s);
    if (!s) {
        rlx_multiplier_free(multiplier);
        return rlx_fail("out of memory");
    }
    if (index)
        rlx_first_state(multiplier, &state->x, index, 4);
    rlx_start(s, multiplier, RLX_AUTO, &state->x, state->position);
    rlx_set_pending(s, state->pending);
    s->head.calls = &rlx_own_calls;
    return s;
}

ranluxpp_rng *ranluxpp_from_index_(const uint64_t index[4], int64_t p) {
    if (p < RLX_MIN_P || p > UINT32_MAX)
        return rlx_fail("p must be from 24 to 4294967295, not %lld", (long long)p);
    return create(&(rlx_state){.p = (uint32_t)p, .pending = RLX_NO_HALF}, index);
}

ranluxpp_rng *ranluxpp_from_stream_p(uint64_t stream, int64_t p) {
    return ranluxpp_from_index_((const uint64_t[4]){stream}, p);
}

ranluxpp_rng *ranluxpp_from_seed_p(uint64_t seed, int64_t p) {
    uint64_t index[4];
    rlx_hash_seed(index, seed);
    return ranluxpp_from_index_(index, p);
}

ranluxpp_rng *ranluxpp_from_stream(uint64_t stream) {
    return ranluxpp_from_stream_p(stream, RLX_DEFAULT_P);
}

ranluxpp_rng *ranluxpp_from_seed(uint64_t seed) {
    return ranluxpp_from_seed_p(seed, RLX_DEFAULT_P);
}

ranluxpp_rng *ranluxpp_from_state(const char *text, size_t length) {
    rlx_state state;
    return rlx_read_state_text(&state, text, length) ? create(&state, NULL) : NULL;
}

ranluxpp_rng *ranluxpp_from_source_(ranluxpp_source_ *source, void *context) {
    rlx_state state;
    return rlx_read_state(&state, source, context, false) ? create(&state, NULL) : NULL;
}

size_t ranluxpp_saved_length_(const ranluxpp_rng *g) {
    char text[RANLUXPP_STATE_SIZE];
    return g ? ranluxpp_save(g, text) : 0;
}
