#include "keyed.h"

void rlx_hash_parent(uint64_t h[RLX_HASH_WORDS], const rlx_point *parent, size_t count) {
    const uint64_t *x = parent->x.limb;
    h[0] = x[0] ^ x[4] ^ x[8], h[1] = x[1] ^ x[5], h[2] = x[2] ^ x[6];
    h[3] = x[3] ^ x[7] ^ (32 * count + 2 * parent->position + parent->has_half);
}

void rlx_hashed_state(const rlx_isa *isa, rlx_u576 *x, const uint64_t h[RLX_HASH_WORDS]) {
    const rlx_u576 start = {{h[0], h[1], h[2], h[3], 1}};
    isa->arithmetic->mulmod(x, &rlx_default_powers.consecutive[1], &start);
}

void rlx_key(rlx_point *at, const uint64_t *keys, size_t count) {
    uint64_t h[RLX_HASH_WORDS];
    rlx_hash_parent(h, at, count);
    for (size_t i = 0; i < count; i += RLX_HASH_WORDS)
        rlx_threefry(h, (const uint64_t[]){keys[i], i + 1 < count ? keys[i + 1] : 0,
                                           i + 2 < count ? keys[i + 2] : 0,
                                           i + 3 < count ? keys[i + 3] : 0});
    rlx_hashed_state(at->multiplier->isa, &at->x, h);
    at->position = at->half = at->has_half = 0;
}
