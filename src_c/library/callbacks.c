#include "callbacks.h"

#include "arithmetic.h"

atomic_int rlx_threads_set_aside;
static _Thread_local bool is_aside;
static _Thread_local rlx_settings callers;

RLX_NOINLINE void set_aside(void) {
    if (is_aside)
        return;
    is_aside = true, callers = use_plain_arithmetic();
    rlx_threads_set_aside++;
}

void rlx_put_settings_back(void) {
    if (!is_aside)
        return;
    is_aside = false, restore_arithmetic(callers);
    rlx_threads_set_aside--;
}

/* For a uniform with these top bits. It acts within 2^-24 of either end. */
RLX_INLINE void beware(uint32_t top) {
    if (RANLUXPP_RARELY_((uint32_t)(top + 256) < 512))
        set_aside();
}

static uint64_t word(void *g) { return ranluxpp_word(g); }

static uint32_t half(void *g) {
    const uint32_t bits = ranluxpp_half(g);
    return beware(bits), bits;
}

static double uniform(void *g) {
    const uint64_t bits = ranluxpp_word(g);
    return beware((uint32_t)(bits >> 32)), rlx_to_double(bits);
}

const rlx_bitgen rlx_by_head = {NULL, word, half, uniform, word, NULL};
