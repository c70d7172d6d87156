/* Finds a shuffle's partners eight halves at a time. Part of levels/avx2.c. */
#include "lane_lists.h"
#include "picks.h"

TARGET size_t OWN(sure_partners)(rlx_window *window, size_t end, uint32_t mask, size_t top,
                                 uint32_t *out) {
    const words masks = _mm256_set1_epi32((int)mask),
                nibbles = _mm256_setr_epi32(0, 4, 8, 12, 16, 20, 24, 28);
    const char *halves = (const char *)window->words;
    size_t next = window->next, made = 0;
    for (; next + RLX_PARTNER_GROUP <= end; next += RLX_PARTNER_GROUP) {
        const words above = _mm256_set1_epi32((int)(top - made + 1));
        words closest = _mm256_setzero_si256(); /* to 0, among the negative excesses */
        size_t count = made;
        RLX_UNROLL
        for (size_t k = 0; k < RLX_PARTNER_GROUP; k += 8) {
            const words offered = _mm256_and_si256(
                _mm256_loadu_si256((const void *)(halves + 4 * (next + k))), masks);
            const words excess = _mm256_sub_epi32(offered, above); /* negative if accepted */
            const unsigned set = (unsigned)_mm256_movemask_ps(_mm256_castsi256_ps(excess));
            const words order = _mm256_srlv_epi32(_mm256_set1_epi32((int)lanes_in[set]), nibbles);
            _mm256_storeu_si256((void *)(out - count - 8),
                                _mm256_permutevar8x32_epi32(offered, order));
            count += (size_t)_mm_popcnt_u32(set);
            closest = _mm256_max_epu32(closest, excess);
        }
        const words doubtful = _mm256_cmpeq_epi32(
            closest, _mm256_max_epu32(closest, _mm256_set1_epi32(-RLX_PARTNER_GROUP)));
        if (_mm256_movemask_epi8(doubtful))
            break;
        made = count;
    }
    window->next = next;
    return made;
}
