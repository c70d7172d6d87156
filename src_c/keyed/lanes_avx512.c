/* Eight elements at a time, by IFMA. A column is ten halves of products of 52-bit digits. Each of
 * the five digits of 2^256 + h loses under two units to the columns that are left out. */
#include "lanes.h"

#ifdef RLX_AVX512
#include <immintrin.h>

#define LANES 8
#define TARGET RLX_AVX512_TARGET
#define OP RLX_INLINE TARGET
#define V(name) _mm512_##name
#define W(name) _mm512_##name##_si512
#define LEVEL rlx_keyed_avx512
#define DOUBT 10

enum { DIGIT_BITS = 52, GUARD_BITS = 40 };
typedef __m512i word;

OP word splat(uint64_t w) { return _mm512_set1_epi64((long long)w); }

OP word apart(const uint64_t *const *f, int k) {
    return _mm512_set_epi64((long long)f[7][k], (long long)f[6][k], (long long)f[5][k],
                            (long long)f[4][k], (long long)f[3][k], (long long)f[2][k],
                            (long long)f[1][k], (long long)f[0][k]);
}

OP word add_product(word sum, word a, const word *b) {
    return _mm512_madd52hi_epu64(_mm512_madd52lo_epu64(sum, a, b[0]), a, b[-1]);
}

#include "words_lanes.h"

#endif
