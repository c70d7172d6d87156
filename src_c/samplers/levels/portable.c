/* The samplers' kernels in scalar C. */
#include "../internal/source.h"

#define LANES 1
#define TARGET
#define OWN(name) ranluxpp_private_##name##_portable

typedef uint64_t words;
typedef double reals;
typedef unsigned truths;

RLX_INLINE words load_units(const uint64_t *source, size_t i, bool halves) {
    return rlx_piece(source, i, halves ? 32 : 64);
}

RLX_INLINE void load_pairs(const void *const *at, words *first, words *second) {
    memcpy(first, *at, 8);
    memcpy(second, (const char *)*at + 8, 8);
}

RLX_INLINE words load_apart(const uint64_t *at, size_t stride) { return (void)stride, *at; }
RLX_INLINE void store_words(void *to, size_t size, words w) { rlx_store(to, 0, size, w); }
RLX_INLINE words splat_word(uint64_t w) { return w; }
RLX_INLINE words multiply_halves(words a, words b) { return (words)(uint32_t)a * (uint32_t)b; }
RLX_INLINE words add_high_half(words a, words b) { return a + (b >> 32); }
RLX_INLINE words lesser_low_half(words a, words b) {
    return (uint32_t)a < (uint32_t)b ? (uint32_t)a : (uint32_t)b;
}

RLX_INLINE reals as_reals(words w) { return (rlx_value){.whole = (int64_t)w}.real; }
RLX_INLINE words as_words(reals x) { return (words)(rlx_value){x}.whole; }
RLX_INLINE reals splat(double x) { return x; }
RLX_INLINE reals load(const double *from) { return *from; }
RLX_INLINE void store(double *to, reals x) { *to = x; }
RLX_INLINE void store_floats(float *to, reals x) { *to = (float)x; }
RLX_INLINE double first_lane(reals x) { return x; }
RLX_INLINE reals add(reals a, reals b) { return a + b; }
RLX_INLINE reals subtract(reals a, reals b) { return a - b; }
RLX_INLINE reals multiply(reals a, reals b) { return a * b; }
RLX_INLINE reals divide(reals a, reals b) { return a / b; }
RLX_INLINE reals multiply_add(reals a, reals b, reals c) { return fma(a, b, c); }

RLX_INLINE reals fraction(words w, int low, int bits) {
    const uint64_t one = UINT64_C(1) << bits;
    return (double)(int64_t)(w >> low & (one - 1)) * (1 / (double)one);
}

RLX_INLINE reals with_sign(reals x, words w, int bit) {
    return as_reals(as_words(x) ^ w >> bit << 63);
}

RLX_INLINE truths less(reals a, reals b) { return a < b; }
RLX_INLINE truths has_bit(words w, int bit) { return w >> bit & 1; }
RLX_INLINE words count_if(words w, truths t) { return w + t; }
RLX_INLINE truths both(truths a, truths b) { return a & b; }
RLX_INLINE unsigned bits_of(truths t) { return t; }
RLX_INLINE reals choose(truths t, reals a, reals b) { return t ? a : b; }

#include "families.h"
