/* The skipper in scalar C. */
#include <string.h>

#include "kernels.h"

#define LANES 1
#define TARGET
#define SWB_KERNEL rlx_swb_portable

typedef uint32_t lanes;

/* Keeps the compiler from moving the borrow to the start of a sum, which lengthens the chain. */
RLX_INLINE lanes subtract(lanes a, lanes b) {
    lanes difference = a - b;
    RLX_OPAQUE(r, difference);
    return difference;
}

RLX_INLINE lanes load(const uint32_t *from) { return *from; }
RLX_INLINE lanes splat(int n) { return (lanes)n; }
RLX_INLINE lanes add(lanes a, lanes b) { return a + b; }
RLX_INLINE lanes bit_and(lanes a, lanes b) { return a & b; }
RLX_INLINE lanes bit_or(lanes a, lanes b) { return a | b; }
RLX_INLINE lanes shift_left(lanes a, int n) { return a << n; }
RLX_INLINE lanes shift_right(lanes a, int n) { return a >> n; }
RLX_INLINE lanes sign(lanes d) { return 0 - (d >> 31); }

RLX_INLINE void store_four(unsigned char *out, size_t stride, const lanes *h) {
    (void)stride;
    const uint64_t first = h[0] | (uint64_t)h[1] << 32, second = h[2] | (uint64_t)h[3] << 32;
    memcpy(out, &first, 8);
    memcpy(out + 8, &second, 8);
}

#include "swb_blocks.h"
