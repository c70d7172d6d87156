/* The samplers' kernels on AVX2: four doubles at a time. */
#include "../samplers/ziggurat.h"
#include "kernels.h"

#ifdef RLX_X86_64
#include "convert_avx2.h"

#define LANES 4
#define TARGET RLX_TARGET("avx2,fma")
#define SAMPLER_KERNELS rlx_samplers_avx2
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

OP reals as_reals(words w) { return _mm256_castsi256_pd(w); }
OP reals splat(double x) { return _mm256_set1_pd(x); }
OP reals load(const double *from) { return _mm256_loadu_pd(from); }
OP void store(double *to, reals x) { _mm256_storeu_pd(to, x); }
OP void store_floats(float *to, reals x) { _mm_storeu_ps(to, _mm256_cvtpd_ps(x)); }
OP void store_whole(int32_t *to, reals x) { _mm_storeu_si128((void *)to, _mm256_cvttpd_epi32(x)); }
OP double first_lane(reals x) { return _mm_cvtsd_f64(_mm256_castpd256_pd128(x)); }
OP reals add(reals a, reals b) { return _mm256_add_pd(a, b); }
OP reals subtract(reals a, reals b) { return _mm256_sub_pd(a, b); }
OP reals multiply(reals a, reals b) { return _mm256_mul_pd(a, b); }
OP reals divide(reals a, reals b) { return _mm256_div_pd(a, b); }
OP reals multiply_add(reals a, reals b, reals c) { return _mm256_fmadd_pd(a, b, c); }
OP reals magnitude(reals x) { return _mm256_andnot_pd(splat(-0.0), x); }
OP reals round_down(reals x) { return _mm256_floor_pd(x); }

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
OP truths both(truths a, truths b) { return _mm256_and_pd(a, b); }
OP truths either(truths a, truths b) { return _mm256_or_pd(a, b); }
OP truths unless(truths a, truths b) { return _mm256_andnot_pd(b, a); }
OP unsigned bits_of(truths t) { return (unsigned)_mm256_movemask_pd(t); }
OP reals choose(truths t, reals a, reals b) { return _mm256_blendv_pd(b, a, t); }

OP double run_on(double product, double floor, double uniform) {
    const reals p = splat(product), u = splat(uniform);
    return first_lane(choose(less(splat(floor), p), multiply(p, u), u));
}

#include "../samplers/lanes.h"

#endif
