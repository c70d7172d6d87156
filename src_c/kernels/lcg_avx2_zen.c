/* The AVX2 block kernel in the form that Zen runs best. Its multiplier or its loads are the
 * bottleneck there, and the units that shift and shuffle would otherwise wait their turn. */
#include "kernels.h"

#ifdef RLX_X86_64
#define LCG_KERNEL rlx_lcg_avx2_zen
#define OVERLAPPED
#include "lcg_avx2.h"
#endif
