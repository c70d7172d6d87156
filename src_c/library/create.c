/* New generators. This file also gives the header's inline functions a symbol, for Fortran. */
#define RANLUXPP_INLINE_ RANLUXPP_API_

#include "library.h"

ranluxpp_rng *ranluxpp_from_index_(const uint64_t index[4], int64_t p) {
    if (p < RLX_MIN_P || p > UINT32_MAX)
        return rlx_fail("p must be from 24 to 4294967295, not %lld", (long long)p);
    rlx_point at = {.multiplier = rlx_checked_multiplier((uint32_t)p, false)};
    if (at.multiplier)
        rlx_first_state(at.multiplier, &at.x, index, 4);
    return rlx_create(&at);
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
    return rlx_read_state_text(text, length);
}

ranluxpp_rng *ranluxpp_from_source_(ranluxpp_source_ *source, void *context) {
    return rlx_read_state(source, context, false);
}

size_t ranluxpp_saved_length_(const ranluxpp_rng *g) {
    char text[RANLUXPP_STATE_SIZE];
    return g ? ranluxpp_save(g, text) : 0;
}
