#include "lanes.h"

RLX_DEFINE_HASHER(hash, )

const rlx_keyed_lanes *rlx_keyed_lanes_of(const rlx_isa *isa) {
    static const rlx_keyed_lanes portable = {hash, NULL, NULL};
#ifdef RLX_AVX512
    if (isa->avx512)
        return &rlx_keyed_avx512;
#endif
#ifdef RLX_X86_64
    if (isa->avx2)
        return &rlx_keyed_avx2;
#endif
    return (void)isa, &portable;
}

void rlx_hash_keys(const rlx_isa *isa, uint64_t *hashes, size_t stride, const uint64_t *start,
                   const uint64_t *const keys[RLX_HASH_WORDS], size_t count) {
    for (size_t k = 0; start && k < RLX_HASH_WORDS; k++) {
        const uint64_t word = start[k];
        for (size_t i = 0; i < count; i++)
            hashes[k * stride + i] = word;
    }
    rlx_keyed_lanes_of(isa)->hash(hashes, hashes + stride, hashes + 2 * stride, hashes + 3 * stride,
                                  keys, count);
}
