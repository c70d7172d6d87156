/* Which kernels this compiler and CPU family have. Only kernels and dispatch include this. */
#ifndef RLX_KERNELS_H
#define RLX_KERNELS_H

#include "../isa.h"

#if defined(__x86_64__) || (defined(_M_X64) && !defined(_M_ARM64EC))
#define RLX_X86_64
#elif (defined(__aarch64__) && !defined(__AARCH64EB__)) || defined(_M_ARM64)
#define RLX_NEON
#endif

#if defined(RLX_X86_64) && defined(__GNUC__)
#define RLX_ADX /* needs GNU inline assembly */
#endif

/* The tests define RLX_NO_INT128 to run what MSVC and 32-bit targets compile. */
#if defined(__SIZEOF_INT128__) && !defined(RLX_NO_INT128)
#define RLX_INT128
__extension__ typedef __int128 rlx_i128;
__extension__ typedef unsigned __int128 rlx_u128;
#endif

#if defined(__GNUC__) || defined(__clang__)
#define RLX_INLINE static inline __attribute__((always_inline))
#define RLX_TARGET(features) __attribute__((target(features)))
#define RLX_UNROLL _Pragma("GCC unroll 48")
#else
#define RLX_INLINE static inline
#define RLX_TARGET(features)
#define RLX_UNROLL
#endif

extern const rlx_arithmetic rlx_arithmetic_portable, rlx_arithmetic_adx;
extern const rlx_lcg_kernel rlx_lcg_portable, rlx_lcg_avx2, rlx_lcg_neon;
extern const rlx_swb_kernel rlx_swb_portable, rlx_swb_sse2, rlx_swb_avx2, rlx_swb_neon;
rlx_converter rlx_convert_portable, rlx_convert_avx2;

#endif
