/* The floating-point settings that Python has. A compiled program may have others: -Ofast flushes
 * tiny numbers to zero, and -ffpe-trap would stop at the overflows that a trial makes on purpose.
 */
#ifndef RLX_ARITHMETIC_H
#define RLX_ARITHMETIC_H

#include "../kernels/kernels.h"

/* The first of each pair returns the caller's settings and flags, for the second to put back. */
#if defined(RLX_X86_64) && !defined(__MINGW32__) /* whose maths uses the x87 too */
#include <xmmintrin.h>

typedef unsigned rlx_settings;

static inline rlx_settings use_plain_arithmetic(void) {
    enum { PLAIN = 0x1f80, FLAGS = 0x3f };
    const unsigned saved = _mm_getcsr();
    if ((saved & ~(unsigned)FLAGS) != PLAIN)
        _mm_setcsr(PLAIN | (saved & FLAGS));
    return saved;
}

static inline void restore_arithmetic(rlx_settings saved) {
    if (_mm_getcsr() != saved)
        _mm_setcsr(saved);
}
#else
#include <fenv.h>

typedef fenv_t rlx_settings;

static inline rlx_settings use_plain_arithmetic(void) {
    fenv_t saved;
    fegetenv(&saved);
    fesetenv(FE_DFL_ENV);
    return saved;
}

static inline void restore_arithmetic(rlx_settings saved) { fesetenv(&saved); }
#endif

/* This is far quicker than asking. */
RLX_INLINE bool rounds_to_nearest(void) {
    static const volatile double coarse = 0x1p52;
    const double x = coarse;
    return x + 0.75 > x + 0.25;
}

#endif
