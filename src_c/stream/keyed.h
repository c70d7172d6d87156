/* Keyed streams: a hash of the parent's place and of the keys chooses where a child starts.
 * docs/algorithm.md has the definition. */
#ifndef RLX_KEYED_H
#define RLX_KEYED_H

#include "multiplier.h"
#include "threefry.h"

/* The hash before any of the `count` keys has gone in */
void rlx_hash_parent(uint64_t h[RLX_HASH_WORDS], const rlx_point *parent, size_t count);
/* x <- a^2048 (2^256 + h), where the child of that hash starts */
void rlx_hashed_state(const rlx_isa *isa, rlx_u576 *x, const uint64_t h[RLX_HASH_WORDS]);
/* Moves a parent's point to its child's, for 1 to RANLUXPP_MOST_KEYS keys. */
void rlx_key(rlx_point *at, const uint64_t *keys, size_t count);

#endif
