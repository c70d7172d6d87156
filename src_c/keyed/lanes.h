/* What a level has for many elements at a time. */
#ifndef RLX_KEYED_LANES_H
#define RLX_KEYED_LANES_H

#include "../kernels/kernels.h"
#include "array.h"

/* One round for `count` hashes, given word by word, and their four keys. */
typedef void rlx_hasher(uint64_t *h0, uint64_t *h1, uint64_t *h2, uint64_t *h3,
                        const uint64_t *const *keys, size_t count);

/* The compiler puts this loop's turns in vector lanes. */
#define RLX_DEFINE_HASHER(name, target)                                                            \
    target static void name(uint64_t *restrict h0, uint64_t *restrict h1, uint64_t *restrict h2,   \
                            uint64_t *restrict h3, const uint64_t *const *keys, size_t count) {    \
        const uint64_t *k0 = keys[0], *k1 = keys[1], *k2 = keys[2], *k3 = keys[3];                 \
        for (size_t i = 0; i < count; i++) {                                                       \
            uint64_t h[] = {h0[i], h1[i], h2[i], h3[i]};                                           \
            rlx_threefry(h, (const uint64_t[]){k0[i], k1[i], k2[i], k3[i]});                       \
            h0[i] = h[0], h1[i] = h[1], h2[i] = h[2], h3[i] = h[3];                                \
        }                                                                                          \
    }

/* As words_at, for a multiple of RLX_MAX_LANES elements: f has a pointer for each, and the words of
 * their hashes are `stride` apart. Word k of element i goes to out[k][i]. Returns false if a word
 * may be too small. */
typedef bool rlx_word_maker(const uint64_t *const *f, const uint64_t *hashes, size_t stride,
                            size_t count, uint64_t (*out)[RLX_BATCH]);

typedef struct {
    rlx_hasher *hash;
    rlx_word_maker *word, *block; /* for one word, and for nine; or NULL */
} rlx_keyed_lanes;

extern const rlx_keyed_lanes rlx_keyed_avx2, rlx_keyed_avx512;
const rlx_keyed_lanes *rlx_keyed_lanes_of(const rlx_isa *isa);

#endif
