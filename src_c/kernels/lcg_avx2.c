/* The AVX2 block kernel in the form that Skylake runs best: short enough for its cache of decoded
 * instructions, with operands from memory. */
#include "kernels.h"

#ifdef RLX_X86_64
#define LCG_KERNEL rlx_lcg_avx2
#include "lcg_avx2.h"
#endif
