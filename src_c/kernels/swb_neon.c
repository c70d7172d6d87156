/* The skipper on NEON: four lanes. */
#include "kernels.h"

#ifdef RLX_NEON
#include <arm_neon.h>

#define LANES 4
#define TARGET
#define SWB_KERNEL rlx_swb_neon

typedef uint32x4_t lanes;

RLX_INLINE lanes load(const uint32_t *from) { return vld1q_u32(from); }
RLX_INLINE lanes splat(int n) { return vdupq_n_u32((uint32_t)n); }
RLX_INLINE lanes add(lanes a, lanes b) { return vaddq_u32(a, b); }
RLX_INLINE lanes subtract(lanes a, lanes b) { return vsubq_u32(a, b); }
RLX_INLINE lanes bit_and(lanes a, lanes b) { return vandq_u32(a, b); }
RLX_INLINE lanes bit_or(lanes a, lanes b) { return vorrq_u32(a, b); }
RLX_INLINE lanes shift_left(lanes a, int n) { return vshlq_u32(a, vdupq_n_s32(n)); }
RLX_INLINE lanes shift_right(lanes a, int n) { return vshlq_u32(a, vdupq_n_s32(-n)); }
RLX_INLINE lanes sign(lanes d) { return vcltzq_s32(vreinterpretq_s32_u32(d)); }

RLX_INLINE void store_four(unsigned char *out, size_t stride, const lanes *h) {
    const uint32x4x2_t first = vzipq_u32(h[0], h[2]), second = vzipq_u32(h[1], h[3]);
    RLX_UNROLL
    for (size_t lane = 0; lane < LANES; lane++) {
        const uint32x4x2_t rows = vzipq_u32(first.val[lane / 2], second.val[lane / 2]);
        vst1q_u8(out + lane * stride, vreinterpretq_u8_u32(rows.val[lane % 2]));
    }
}

#include "swb_blocks.h"

#endif
