/* Running sums of -log u in fixed point, for sums_lanes.h. They wrap round at 2^32. */

#define LOG_SUM_UNIT 0x1p20

/* The terms of eight words.
 *
 * u is cut to 31 bits and made odd, which moves its logarithm by 5e-10 / u. The polynomial for
 * log(1 + f), with 0 <= f < 1, is Chebyshev's interpolant of degree 5, within 1.2e-5. With the
 * roundings, a term below 10.1 is within 1.5e-5 + 5e-10 / u. */
OP __m256i log_terms(const uint64_t *source) {
    static const double polynomial[] = {1.1447098e-05, 0.9991664,  -0.48969909,
                                        0.28382318,    -0.1299572, 0.029808765};
    const float *at = (const float *)source;
    const __m256 mixed = _mm256_shuffle_ps(_mm256_loadu_ps(at), _mm256_loadu_ps(at + 8), 0xdd);
    const __m256i tops = _mm256_permute4x64_epi64(_mm256_castps_si256(mixed), 0xd8);
    const __m256i odd = _mm256_or_si256(_mm256_srli_epi32(tops, 1), _mm256_set1_epi32(1));
    const __m256i bits = _mm256_castps_si256(_mm256_cvtepi32_ps(odd));
    const __m256 f = _mm256_cvtepi32_ps(_mm256_and_si256(bits, _mm256_set1_epi32(0x7fffff)));
    const __m256 square = _mm256_mul_ps(f, f);
    __m256 pair[3];
    double scale = -LOG_SUM_UNIT; /* f is in units of 2^-23 */
    RLX_UNROLL
    for (int k = 0; k < 3; k++, scale *= 0x1p-46)
        pair[k] =
            _mm256_fmadd_ps(f, _mm256_set1_ps((float)(polynomial[2 * k + 1] * scale * 0x1p-23)),
                            _mm256_set1_ps((float)(polynomial[2 * k] * scale)));
    const __m256i halvings =
        _mm256_sub_epi32(_mm256_set1_epi32(127 + 31), _mm256_srli_epi32(bits, 23));
    const __m256 low =
        _mm256_fmadd_ps(_mm256_cvtepi32_ps(halvings),
                        _mm256_set1_ps((float)(0.6931471805599453 * LOG_SUM_UNIT)), pair[0]);
    return _mm256_cvtps_epi32(
        _mm256_fmadd_ps(_mm256_fmadd_ps(pair[2], square, pair[1]), square, low));
}

/* sums[i] is the sum over the words before number i, up to `count`. Up to seven more are spoilt.
 * Two short loops overlap their turns better than a long one. */
OP void log_sums(const uint64_t *source, size_t count, uint32_t *sums) {
    size_t i = 0;
    for (; i + 8 <= count; i += 8)
        _mm256_storeu_si256((void *)(sums + 1 + i), log_terms(source + i));
    if (i < count) {
        uint64_t last[8] = {0};
        memcpy(last, source + i, (count - i) * sizeof *last);
        _mm256_storeu_si256((void *)(sums + 1 + i), log_terms(last));
    }
    __m256i total = _mm256_setzero_si256();
    sums[0] = 0;
    for (i = 0; i < count; i += 8) {
        __m256i x = _mm256_loadu_si256((const void *)(sums + 1 + i));
        x = _mm256_add_epi32(x, _mm256_slli_si256(x, 4));
        x = _mm256_add_epi32(x, _mm256_slli_si256(x, 8));
        x = _mm256_add_epi32(x, _mm256_shuffle_epi32(_mm256_permute2x128_si256(x, x, 0x08), 0xff));
        _mm256_storeu_si256((void *)(sums + 1 + i), _mm256_add_epi32(total, x));
        total = _mm256_add_epi32(total, _mm256_permutevar8x32_epi32(x, _mm256_set1_epi32(7)));
    }
}

/* How many of the 16 sums after sums[0] exceed it by less than `limit`. */
OP size_t sums_below(const uint32_t *sums, int32_t limit) {
    const __m256i end = _mm256_add_epi32(_mm256_set1_epi32((int)sums[0]), _mm256_set1_epi32(limit));
    const __m256i first = _mm256_sub_epi32(_mm256_loadu_si256((const void *)(sums + 1)), end);
    const __m256i second = _mm256_sub_epi32(_mm256_loadu_si256((const void *)(sums + 9)), end);
    const __m256i packed = _mm256_packs_epi32(first, second);
    return (size_t)_mm_popcnt_u32((unsigned)_mm256_movemask_epi8(packed) & 0xaaaaaaaa);
}
