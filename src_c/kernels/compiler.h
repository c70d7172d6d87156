/* Compiler features that are used where they exist. A guard names the feature and not a compiler,
 * since Clang and others define __GNUC__ too. The tests define RLX_NO_EXTENSIONS to run what MSVC
 * compiles. */
#ifndef RLX_COMPILER_H
#define RLX_COMPILER_H

#include <float.h>

#include "private_names.h"

#if defined(__FAST_MATH__) || defined(_M_FP_FAST)
#error "fast-math changes the numbers: build without it"
#endif
#if FLT_EVAL_METHOD == 2
#error "x87 arithmetic changes the numbers: build with -msse2 -mfpmath=sse"
#endif

#if (defined(__GNUC__) || defined(__clang__)) && !defined(RLX_NO_EXTENSIONS)
#define RLX_INLINE static inline __attribute__((always_inline))
#define RLX_NOINLINE static __attribute__((noinline))
#define RLX_TARGET(features) __attribute__((target(features)))
#define RLX_UNROLL _Pragma("GCC unroll 48")
#define RLX_NO_UNROLL _Pragma("GCC unroll 1")
#define RLX_PREFETCH(address) __builtin_prefetch(address)
#else
#define RLX_INLINE static inline
#define RLX_NOINLINE static
#define RLX_TARGET(features)
#define RLX_UNROLL
#define RLX_NO_UNROLL
#define RLX_PREFETCH(address) ((void)(address))
#endif

/* RLX_OPAQUE hides a value from the optimiser. It must fit one register of the class "r", "x" or
 * "v": given a wider one, Clang for AArch64 and POWER keeps only half of it. */
#if defined(__GNUC__) && !defined(RLX_NO_EXTENSIONS)
#define RLX_ASM
#define RLX_OPAQUE(class, value)                                                                   \
    do {                                                                                           \
        _Static_assert(sizeof(value) <= RLX_REGISTER_##class, "wider than a register");            \
        __asm__("" : "+" #class(value));                                                           \
    } while (0)
#define RLX_REGISTER_r sizeof(void *)
#define RLX_REGISTER_x 32
#define RLX_REGISTER_v 64
#else
#define RLX_OPAQUE(class, value) ((void)0)
#endif

#if defined(__SIZEOF_INT128__) && __SIZEOF_POINTER__ == 8 && !defined(RLX_NO_EXTENSIONS)
#define RLX_INT128
__extension__ typedef __int128 rlx_i128;
__extension__ typedef unsigned __int128 rlx_u128;
#endif

#endif
