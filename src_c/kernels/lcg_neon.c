/* The block kernel on NEON: two blocks at a time. */
#include "kernels.h"

#ifdef RLX_NEON
#include <arm_neon.h>

#define LANES 2
#define TARGET
#define LCG_KERNEL rlx_lcg_neon

typedef int32_t digit;
typedef int32x2_t factor, operand;
typedef int64x2_t column;
typedef uint64x2_t word;

RLX_INLINE int table_slot(int index, int lane) { return index * LANES + lane; }
RLX_INLINE factor load_factor(const digit *table, int i) { return vld1_s32(table + i * LANES); }
RLX_INLINE operand spread(digit d) { return vdup_n_s32(d); }
RLX_INLINE operand operand_subtract(operand a, operand b) { return vsub_s32(a, b); }
RLX_INLINE column multiply(factor a, const operand *f) { return vmull_s32(a, *f); }
RLX_INLINE column multiply_add(column sum, factor a, const operand *f) {
    return vmlal_s32(sum, a, *f);
}
RLX_INLINE word to_word(column c) { return vreinterpretq_u64_s64(c); }

/* Unsigned, because partial sums may wrap. */
RLX_INLINE column column_add(column a, column b) {
    return vreinterpretq_s64_u64(vaddq_u64(to_word(a), to_word(b)));
}

RLX_INLINE column column_shift(column c, int n) {
    return vreinterpretq_s64_u64(vshlq_u64(to_word(c), vdupq_n_s64(-n)));
}

RLX_INLINE column column_bias(int bits) { return vdupq_n_s64(((1LL << bits) - 1) << (bits + 3)); }

RLX_INLINE word word_add_shifted(word w, column c, int n) {
    return vaddq_u64(w, vshlq_u64(to_word(c), vdupq_n_s64(n)));
}

RLX_INLINE word no_doubt(void) { return vdupq_n_u64(0); }

RLX_INLINE word add_doubt(word doubt, word guard, int n) {
    return vorrq_u64(doubt, veorq_u64(vaddq_u64(guard, vdupq_n_u64(n)), guard));
}

RLX_INLINE bool any_bit(word w, int n) {
    return (vgetq_lane_u64(w, 0) | vgetq_lane_u64(w, 1)) >> n & 1;
}

RLX_INLINE word double_bits(word w) {
    return vreinterpretq_u64_f64(vcvtq_n_f64_u64(vshrq_n_u64(w, 11), 53));
}

/* Stores words i and i + 1 of both blocks. */
RLX_INLINE void store_pair(unsigned char *out, const word *w, int i) {
    vst1q_u8(out + 8 * i, vreinterpretq_u8_u64(vzip1q_u64(w[i], w[i + 1])));
    vst1q_u8(out + 8 * i + RLX_BLOCK_BYTES, vreinterpretq_u8_u64(vzip2q_u64(w[i], w[i + 1])));
}

RLX_INLINE void store_blocks(unsigned char *out, const word *w) {
    RLX_UNROLL
    for (int i = 0; i < 8; i += 2)
        store_pair(out, w, i);
    store_pair(out, w, 7);
}

#include "karatsuba29.h"

#include "lcg_blocks.h"

#endif
