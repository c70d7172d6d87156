/* Hashes many keys. The compiler puts the loop's turns in vector lanes, once for each level. */
#include "../kernels/kernels.h"
#include "array.h"

#define HASHER(name, target)                                                                       \
    target static void name(uint64_t *restrict h0, uint64_t *restrict h1, uint64_t *restrict h2,   \
                            uint64_t *restrict h3, const uint64_t *const *keys, size_t count) {    \
        const uint64_t *k0 = keys[0], *k1 = keys[1], *k2 = keys[2], *k3 = keys[3];                 \
        for (size_t i = 0; i < count; i++) {                                                       \
            uint64_t h[] = {h0[i], h1[i], h2[i], h3[i]};                                           \
            rlx_threefry(h, (const uint64_t[]){k0[i], k1[i], k2[i], k3[i]});                       \
            h0[i] = h[0], h1[i] = h[1], h2[i] = h[2], h3[i] = h[3];                                \
        }                                                                                          \
    }

typedef void hasher(uint64_t *, uint64_t *, uint64_t *, uint64_t *, const uint64_t *const *,
                    size_t);

HASHER(on_portable, )
#ifdef RLX_X86_64
HASHER(on_avx2, RLX_TARGET("avx2"))
#endif
#ifdef RLX_AVX512
HASHER(on_avx512, RLX_AVX512_TARGET)
#endif

static hasher *hasher_for(const rlx_isa *isa) {
#ifdef RLX_AVX512
    if (isa->avx512)
        return on_avx512;
#endif
#ifdef RLX_X86_64
    if (isa->avx2)
        return on_avx2;
#endif
    return (void)isa, on_portable;
}

void rlx_hash_keys(const rlx_isa *isa, uint64_t *hashes, size_t stride, const uint64_t *start,
                   const uint64_t *const keys[RLX_HASH_WORDS], size_t count) {
    for (size_t k = 0; start && k < RLX_HASH_WORDS; k++) {
        const uint64_t word = start[k];
        for (size_t i = 0; i < count; i++)
            hashes[k * stride + i] = word;
    }
    hasher_for(isa)(hashes, hashes + stride, hashes + 2 * stride, hashes + 3 * stride, keys, count);
}
