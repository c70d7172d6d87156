/* The IFMA block kernel in 512-bit registers: eight blocks at a time. */
#include "kernels.h"

#ifdef RLX_AVX512
#include <immintrin.h>

#define LANES 8
#define TARGET RLX_AVX512_TARGET
#define OP RLX_INLINE TARGET
#define V(name) _mm512_##name

typedef __m512i word;

OP word splat(uint64_t w) { return _mm512_set1_epi64((long long)w); }

OP word double_bits(word top) {
    return _mm512_castpd_si512(_mm512_mul_pd(_mm512_cvtepi64_pd(top), _mm512_set1_pd(0x1p-53)));
}

/* Transposes eight words of the eight blocks. The ninth goes lane by lane. */
OP void store_blocks(unsigned char *out, const word *w) {
    word pairs[8], fours[8];
    RLX_UNROLL
    for (int i = 0; i < 8; i += 2) {
        pairs[i] = _mm512_unpacklo_epi64(w[i], w[i + 1]);
        pairs[i + 1] = _mm512_unpackhi_epi64(w[i], w[i + 1]);
    }
    RLX_UNROLL
    for (int k = 0; k < 4; k++) {
        const int i = k % 2 + k / 2 * 4;
        fours[i] = _mm512_shuffle_i64x2(pairs[i], pairs[i + 2], 0x88);
        fours[i + 2] = _mm512_shuffle_i64x2(pairs[i], pairs[i + 2], 0xdd);
    }
    RLX_UNROLL
    for (int k = 0; k < LANES; k++) {
        const word a = fours[k % 4], b = fours[k % 4 + 4];
        _mm512_storeu_si512(out + k * RLX_BLOCK_BYTES, k < 4 ? _mm512_shuffle_i64x2(a, b, 0x88)
                                                             : _mm512_shuffle_i64x2(a, b, 0xdd));
        _mm512_mask_storeu_epi64(out + 64 * (k + 1), (__mmask8)(1 << k), w[8]);
    }
}

#include "lcg_ifma.h"

TARGET bool rlx_wide_blocks(const void *table, const void *workspace, size_t first, size_t count,
                            bool doubles, void *out) {
    return ifma_blocks(table, workspace, first, count, doubles, out);
}

#endif
