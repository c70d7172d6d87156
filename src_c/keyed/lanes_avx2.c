/* Four elements at a time. A column is nine products of 29-bit digits, so it is below 2^62, and all
 * that are left out add under 10 times 2^29. */
#include "lanes.h"

#ifdef RLX_X86_64
#include <immintrin.h>

#define LANES 4
#define TARGET RLX_TARGET("avx2")
#define OP RLX_INLINE TARGET
#define V(name) _mm256_##name
#define W(name) _mm256_##name##_si256
#define LEVEL rlx_keyed_avx2
#define DOUBT (UINT64_C(10) << 29)

enum { DIGIT_BITS = 29, GUARD_BITS = 58 };
typedef __m256i word;

OP word splat(uint64_t w) { return _mm256_set1_epi64x((long long)w); }

OP word apart(const uint64_t *const *f, int k) {
    return _mm256_setr_epi64x((long long)f[0][k], (long long)f[1][k], (long long)f[2][k],
                              (long long)f[3][k]);
}

OP word add_product(word sum, word a, const word *b) {
    sum = _mm256_add_epi64(sum, _mm256_mul_epu32(a, *b));
    RLX_OPAQUE(x, sum); /* or GCC makes all the products first, and spills them */
    return sum;
}

#include "words_lanes.h"

#endif
