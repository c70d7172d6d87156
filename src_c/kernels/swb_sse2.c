/* The skipper on SSE2: four lanes. */
#include "kernels.h"

#ifdef RLX_X86_64
#include <emmintrin.h>

#define LANES 4
#define TARGET
#define SWB_KERNEL rlx_swb_sse2
#define MM(name) _mm_##name
#define MM_SI(name) _mm_##name##_si128

typedef __m128i lanes;

RLX_INLINE void store_row(unsigned char *out, size_t stride, size_t lane, lanes row) {
    _mm_storeu_si128((void *)(out + lane * stride), row);
}

#include "swb_x86.h"

#include "swb_blocks.h"

#endif
