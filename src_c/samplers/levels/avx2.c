/* The samplers' kernels on AVX2: four doubles at a time. */
#include "../internal/source.h"

#ifdef RLX_X86_64
#include "../../kernels/convert_avx2.h"

#define LANES 4
#define TARGET RLX_TARGET("avx2,fma,popcnt")
#define OWN(name) ranluxpp_private_##name##_avx2
#define OP RLX_INLINE TARGET

typedef __m256i words;
typedef __m256d reals, truths;

OP words load_units(const uint64_t *source, size_t i, bool halves) {
    return halves ? _mm256_cvtepu32_epi64(
                        _mm_loadu_si128((const void *)((const char *)source + 4 * i)))
                  : _mm256_loadu_si256((const void *)(source + i));
}

OP words load_two(const void *low, const void *high) {
    return _mm256_inserti128_si256(_mm256_castsi128_si256(_mm_loadu_si128(low)),
                                   _mm_loadu_si128(high), 1);
}

OP void load_pairs(const void *const *at, words *first, words *second) {
    const words even = load_two(at[0], at[2]), odd = load_two(at[1], at[3]);
    *first = _mm256_unpacklo_epi64(even, odd);
    *second = _mm256_unpackhi_epi64(even, odd);
}

OP words load_apart(const uint64_t *at, size_t stride) {
    return _mm256_setr_epi64x((long long)at[0], (long long)at[stride], (long long)at[2 * stride],
                              (long long)at[3 * stride]);
}

OP void store_words(void *to, size_t size, words w) {
    const words low_halves = _mm256_setr_epi32(0, 2, 4, 6, 0, 0, 0, 0);
    if (size == 8)
        _mm256_storeu_si256(to, w);
    else
        _mm_storeu_si128(to, _mm256_castsi256_si128(_mm256_permutevar8x32_epi32(w, low_halves)));
}

OP words splat_word(uint64_t w) { return _mm256_set1_epi64x((long long)w); }
OP words multiply_halves(words a, words b) { return _mm256_mul_epu32(a, b); }
OP words add_high_half(words a, words b) { return _mm256_add_epi64(a, _mm256_srli_epi64(b, 32)); }
OP words lesser_low_half(words a, words b) { return _mm256_min_epu32(a, b); }

OP reals as_reals(words w) { return _mm256_castsi256_pd(w); }
OP words as_words(reals x) { return _mm256_castpd_si256(x); }
OP reals splat(double x) { return _mm256_set1_pd(x); }
OP reals load(const double *from) { return _mm256_loadu_pd(from); }
OP void store(double *to, reals x) { _mm256_storeu_pd(to, x); }
OP void store_floats(float *to, reals x) { _mm_storeu_ps(to, _mm256_cvtpd_ps(x)); }
OP double first_lane(reals x) { return _mm_cvtsd_f64(_mm256_castpd256_pd128(x)); }
OP reals add(reals a, reals b) { return _mm256_add_pd(a, b); }
OP reals subtract(reals a, reals b) { return _mm256_sub_pd(a, b); }
OP reals multiply(reals a, reals b) { return _mm256_mul_pd(a, b); }
OP reals divide(reals a, reals b) { return _mm256_div_pd(a, b); }
OP reals multiply_add(reals a, reals b, reals c) { return _mm256_fmadd_pd(a, b, c); }

/* Up to 52 bits fit under the exponent of 1. The only wider field is the top 53. */
OP reals fraction(words w, int low, int bits) {
    if (bits > 52)
        return to_doubles(w);
    const int up = 52 - bits - low;
    const words placed = up >= 0 ? _mm256_slli_epi64(w, up) : _mm256_srli_epi64(w, -up);
    const words field =
        _mm256_and_si256(placed, _mm256_set1_epi64x(((1LL << bits) - 1) << (52 - bits)));
    return subtract(_mm256_or_pd(as_reals(field), splat(1)), splat(1));
}

OP reals with_sign(reals x, words w, int bit) {
    return _mm256_xor_pd(x, _mm256_and_pd(as_reals(_mm256_slli_epi64(w, 63 - bit)), splat(-0.0)));
}

OP truths less(reals a, reals b) { return _mm256_cmp_pd(a, b, _CMP_LT_OQ); }
OP truths has_bit(words w, int bit) { return as_reals(_mm256_slli_epi64(w, 63 - bit)); }
OP words count_if(words w, truths t) { return _mm256_sub_epi64(w, as_words(t)); }
OP truths both(truths a, truths b) { return _mm256_and_pd(a, b); }
OP unsigned bits_of(truths t) { return (unsigned)_mm256_movemask_pd(t); }
OP reals choose(truths t, reals a, reals b) { return _mm256_blendv_pd(b, a, t); }

#include "../picks/partners_avx2.h"
#include "../poisson/sums_avx2.h"

#include "families.h"

#endif
