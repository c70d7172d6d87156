/* What each feature's self-check sums up its values with. */
#ifndef RLX_DIGEST_H
#define RLX_DIGEST_H

#include <string.h>

#include "blocks.h"
#include "digests.h"

#define ODD UINT64_C(7450580596923828125) /* 5^27 */

/* Each step is one to one, so a single wrong value always shows. */
static inline void mix(uint64_t *digest, uint64_t value) {
    *digest = (*digest + value) * ODD;
    *digest ^= *digest >> 32;
}

static inline void mix_double(uint64_t *digest, double value) {
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    mix(digest, bits);
}

#endif
