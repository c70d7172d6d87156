/* How NumPy's functions draw from a compiled program's generator. */
#ifndef RLX_CALLBACKS_H
#define RLX_CALLBACKS_H

#include "../kernels/compiler.h"
#include "../samplers/samplers.h"

/* They know a generator only by its head, since it may be of another release. */
extern const rlx_bitgen rlx_by_head;

RLX_INLINE rlx_bitgen bitgen_on(ranluxpp_rng *g) {
    rlx_bitgen bitgen = rlx_by_head;
    bitgen.state = g;
    return bitgen;
}

/* A single draw runs under the caller's floating-point settings. From a uniform at or next to 0 or
 * 1, NumPy may take log(0) or overflow an integer, which would set off the caller's traps. So a
 * callback that gives such a uniform sets the settings aside, and after_callbacks puts them back.
 */
extern atomic_int rlx_threads_set_aside; /* quicker to read than a thread's own variable */
void rlx_put_settings_back(void);

RLX_INLINE void after_callbacks(void) {
    if (RANLUXPP_RARELY_(atomic_load_explicit(&rlx_threads_set_aside, memory_order_relaxed)))
        rlx_put_settings_back();
}

#endif
