/* Which kernels this compiler and CPU family have. */
#ifndef RLX_KERNELS_H
#define RLX_KERNELS_H

#include "isa.h"
#include "limbs.h"

/* ARM64EC defines the x86-64 macros too. */
#if (defined(__x86_64__) || defined(_M_X64)) && !defined(_M_ARM64EC) && !defined(__arm64ec__)
#define RLX_X86_64
#elif (defined(__aarch64__) && defined(__ARM_NEON) && !defined(__AARCH64EB__)) || defined(_M_ARM64)
#define RLX_NEON
#endif

#if defined(RLX_X86_64) && defined(RLX_ASM) && defined(__GCC_ASM_FLAG_OUTPUTS__)
#define RLX_ADX
#endif

#if defined(RLX_X86_64) && defined(RLX_COMPILES_IFMA) /* the build tries that */
#define RLX_AVX512
#define RLX_AVX512_TARGET RLX_TARGET("avx512dq,avx512vl,avx512ifma")
#endif

/* Digit i of a fraction, from the point on */
RLX_INLINE uint64_t rlx_fraction_digit(const uint64_t *fraction, int i, int bits) {
    return rlx_bits(fraction, RLX_FRACTION_LIMBS, 64 * RLX_FRACTION_LIMBS - (i + 1) * bits, bits);
}

extern const rlx_arithmetic rlx_arithmetic_portable, rlx_arithmetic_adx;
extern const rlx_lcg_kernel rlx_lcg_portable, rlx_lcg_avx2, rlx_lcg_avx2_zen, rlx_lcg_avx512,
    rlx_lcg_avx512_zen, rlx_lcg_neon;
extern const rlx_swb_kernel rlx_swb_portable, rlx_swb_sse2, rlx_swb_avx2, rlx_swb_neon;
rlx_block_maker rlx_wide_blocks;
rlx_converter rlx_convert_portable, rlx_convert_avx2;

#endif
