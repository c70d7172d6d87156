/* Compiler features that are used where they exist. */
#ifndef RLX_COMPILER_H
#define RLX_COMPILER_H

#if defined(__GNUC__) || defined(__clang__)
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

/* The tests define RLX_NO_INT128 to run what MSVC and 32-bit targets compile. */
#if defined(__SIZEOF_INT128__) && !defined(RLX_NO_INT128)
#define RLX_INT128
__extension__ typedef __int128 rlx_i128;
__extension__ typedef unsigned __int128 rlx_u128;
#endif

#endif
