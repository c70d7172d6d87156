/* The block kernel of the AVX-512 level: IFMA in 256-bit registers, and for long batches in those
 * of lcg_ifma_wide.c. One 512-bit instruction slows an Ice Lake's clock by a tenth for a while,
 * which costs a program that draws now and then more than it saves. */
#include "kernels.h"

#ifdef RLX_AVX512
#include <immintrin.h>

#define LANES 4
#define TARGET RLX_AVX512_TARGET
#define OP RLX_INLINE TARGET
#define V(name) _mm256_##name

typedef __m256i word;

OP word splat(uint64_t w) { return _mm256_set1_epi64x((long long)w); }

OP word double_bits(word top) {
    return _mm256_castpd_si256(_mm256_mul_pd(_mm256_cvtepi64_pd(top), _mm256_set1_pd(0x1p-53)));
}

#include "store_avx2.h"

#include "lcg_ifma.h"

enum { BUFFER_BLOCKS = 2 * RLX_BUFFER_BLOCKS };
_Static_assert(OPERANDS * sizeof(operand) <= RLX_WORKSPACE_BYTES(BUFFER_BLOCKS), "too little room");

TARGET static void prepare(void *workspace, const uint64_t fraction[RLX_FRACTION_LIMBS]) {
    digit f[FRACTION_DIGITS];
    RLX_UNROLL
    for (int i = 0; i < FRACTION_DIGITS; i++)
        f[i] = rlx_fraction_digit(fraction, i, DIGIT_BITS);
    fraction_operands(workspace, f);
}

TARGET static void build_table(void *table, const rlx_u576 powers[RLX_TABLE_BLOCKS]) {
    for (size_t k = 0; k < RLX_TABLE_BLOCKS; k++) {
        digit a[TABLE_DIGITS], factors[FACTORS];
        for (int i = 0; i < TABLE_DIGITS; i++)
            a[i] = rlx_bits(powers[k].limb, RLX_WORDS, i * DIGIT_BITS, DIGIT_BITS);
        table_factors(factors, a);
        for (size_t i = 0; i < FACTORS; i++)
            ((digit *)table)[place_in_table(k) + i * GROUP] = factors[i];
    }

    operand biases[OPERANDS]; /* the operands of a zero */
    prepare(biases, (const uint64_t[RLX_FRACTION_LIMBS]){0});
    for (size_t k = 0; k < RLX_TABLE_BLOCKS; k += LANES) {
        digit *factors = (digit *)table + place_in_table(k);
        column excess[COLUMNS];
        product(excess, factors, biases);
        for (int j = 0; j < PERIOD; j++) {
            const word over =
                add(moved_up(excess[j + 1]), V(srli_epi64)(excess[j + 1].low, DIGIT_BITS));
            *(word *)(factors + (FACTORS + j) * GROUP) = V(sub_epi64)(splat(0), over);
        }
    }
}

TARGET RLX_NOINLINE bool narrow_blocks(const void *table, const void *workspace, size_t first,
                                       size_t count, bool doubles, void *out) {
    return ifma_blocks(table, workspace, first, count, doubles, out);
}

/* Whole groups are made wide. A narrow half may come before them, and after. */
static bool mostly_wide(const void *table, const void *workspace, size_t first, size_t count,
                        bool doubles, void *out) {
    const size_t head = first % GROUP, tail = (count - head) % GROUP, rest = count - tail;
    char *to = out;
    return narrow_blocks(table, workspace, first, head, doubles, to) &&
           rlx_wide_blocks(table, workspace, first + head, rest - head, doubles,
                           to + head * RLX_BLOCK_BYTES) &&
           narrow_blocks(table, workspace, first + rest, tail, doubles,
                         to + rest * RLX_BLOCK_BYTES);
}

static bool wide_if_long(const void *table, const void *workspace, size_t first, size_t count,
                         bool doubles, void *out) {
    return (count > RLX_BUFFER_BLOCKS ? mostly_wide : narrow_blocks)(table, workspace, first, count,
                                                                     doubles, out);
}

#define KERNEL(blocks)                                                                             \
    {LANES, BUFFER_BLOCKS, sizeof(digit[RLX_TABLE_BLOCKS][ROWS]), build_table, prepare, blocks}

/* Zen's clock does not depend on the width. */
const rlx_lcg_kernel rlx_lcg_avx512 = KERNEL(wide_if_long),
                     rlx_lcg_avx512_zen = KERNEL(mostly_wide);

#endif
