/* Four words to values, exactly. */
#include <immintrin.h>

/* AVX2 cannot convert 64-bit integers. With the 53 bits of u laid over the exponent of 1/2, y is
 * u + 1/2 for u < 1/2 and 2 u otherwise; u is the smaller of the two ways back. Where the
 * CPU is set to round down, a u of 0 comes out as -0.0. */
RLX_INLINE RLX_TARGET("avx2") __m256d to_doubles(__m256i words) {
    const __m256d half = _mm256_set1_pd(0.5);
    const __m256d y = _mm256_or_pd(_mm256_castsi256_pd(_mm256_srli_epi64(words, 11)), half);
    return _mm256_min_pd(_mm256_sub_pd(y, half), _mm256_mul_pd(y, half));
}

RLX_INLINE RLX_TARGET("avx2") __m256 to_floats(__m256i words) {
    return _mm256_mul_ps(_mm256_cvtepi32_ps(_mm256_srli_epi32(words, 8)), _mm256_set1_ps(0x1p-24f));
}
