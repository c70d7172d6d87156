/* The skipper on AVX2: eight lanes. */
#include "kernels.h"

#ifdef RLX_X86_64
#include <immintrin.h>

#define LANES 8
#define TARGET RLX_TARGET("avx2")
#define SWB_KERNEL rlx_swb_avx2
#define MM(name) _mm256_##name
#define MM_SI(name) _mm256_##name##_si256

typedef __m256i lanes;

/* Unpacking works within 128-bit halves, so a row holds two lanes, four apart. */
RLX_INLINE TARGET void store_row(unsigned char *out, size_t stride, size_t lane, lanes row) {
    _mm_storeu_si128((void *)(out + lane * stride), _mm256_castsi256_si128(row));
    _mm_storeu_si128((void *)(out + (lane + 4) * stride), _mm256_extracti128_si256(row, 1));
}

#include "swb_x86.h"

#include "swb_blocks.h"

#endif
