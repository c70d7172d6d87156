/* The instruction-set levels, and which of them this CPU can run.
 * The crossovers are measured by benchmarks/crossover.py. */
#include "../kernels/kernels.h"
#include "stream.h"

static const rlx_isa portable = {"portable",
                                 &rlx_arithmetic_portable,
                                 &rlx_lcg_portable,
                                 &rlx_swb_portable,
                                 rlx_convert_portable,
                                 false,
                                 false,
                                 72};

#if defined(RLX_X86_64)

#ifdef _WIN32
#include <intrin.h>

static void cpuid(int leaf, unsigned r[4]) { __cpuidex((int *)r, leaf, 0); }
static RLX_TARGET("xsave") uint64_t saved_registers(void) { return _xgetbv(0); }
#else
#include <cpuid.h>

static void cpuid(int leaf, unsigned r[4]) { __cpuid_count(leaf, 0, r[0], r[1], r[2], r[3]); }

static uint64_t saved_registers(void) {
    uint32_t low, high;
    __asm__ volatile("xgetbv" : "=a"(low), "=d"(high) : "c"(0));
    return (uint64_t)high << 32 | low;
}
#endif

enum { EAX, EBX, ECX, EDX };
enum { FMA = 1 << 12, POPCNT = 1 << 23, OSXSAVE = 1 << 27, AVX = 1 << 28 }; /* leaf 1, ECX */
enum { AVX2 = 1 << 5, BMI2 = 1 << 8, ADX = 1 << 19 };                       /* leaf 7, EBX */
enum { XMM_AND_YMM = 6, ZMM_AND_MASKS = 0xe0 };                             /* saved registers */
#define AVX512 (1u << 16 | 1u << 17 | 1u << 21 | 1u << 31) /* F, DQ, IFMA and VL: leaf 7, EBX */

static bool has_all(uint64_t bits, uint64_t wanted) { return (bits & wanted) == wanted; }

/* Leaf 7's features, or none without FMA, POPCNT and an OS that saves the AVX registers. Those of
 * AVX-512 also need its own registers saved. */
static unsigned features(void) {
    unsigned r[4];
    cpuid(0, r);
    if (r[EAX] < 7)
        return 0;
    cpuid(1, r);
    if (!has_all(r[ECX], FMA | POPCNT | OSXSAVE | AVX) || !has_all(saved_registers(), XMM_AND_YMM))
        return 0;
    cpuid(7, r);
    return has_all(saved_registers(), ZMM_AND_MASKS) ? r[EBX] : r[EBX] & ~AVX512;
}

static bool is_amd(void) {
    unsigned r[4];
    cpuid(0, r);
    return !memcmp(&r[EBX], "Auth", 4); /* enticAMD */
}

#ifdef RLX_ADX
#define WITH_ADX rlx_arithmetic_adx
#else
#define WITH_ADX rlx_arithmetic_portable
#endif

/* A level from AVX2 on has a form without ADX and one with, each for Intel and for AMD. */
#define FORM(name, wide, arithmetic, lcg, crossover)                                               \
    {name, &arithmetic, &lcg, &rlx_swb_avx2, rlx_convert_avx2, true, wide, crossover}
#define FORMS(name, wide, lcg, crossover, on_amd, crossover_on_amd)                                \
    {FORM(name, wide, rlx_arithmetic_portable, lcg, crossover),                                    \
     FORM(name, wide, rlx_arithmetic_portable, on_amd, crossover_on_amd),                          \
     FORM(name, wide, WITH_ADX, lcg, crossover),                                                   \
     FORM(name, wide, WITH_ADX, on_amd, crossover_on_amd)}

static const struct {
    unsigned needs;
    rlx_isa forms[4];
} wide_levels[] = {
    {AVX2, FORMS("avx2", false, rlx_lcg_avx2, 144, rlx_lcg_avx2_zen, 97)},
#ifdef RLX_AVX512
    {AVX2 | AVX512, FORMS("avx512", true, rlx_lcg_avx512, 0, rlx_lcg_avx512_zen, 0)},
#endif
};

static const rlx_isa *vector_level(size_t index) {
    static const rlx_isa sse2 = {"sse2",
                                 &rlx_arithmetic_portable,
                                 &rlx_lcg_portable,
                                 &rlx_swb_sse2,
                                 rlx_convert_portable,
                                 false,
                                 false,
                                 300};
    if (index-- == 0)
        return &sse2;
    if (index >= sizeof wide_levels / sizeof *wide_levels)
        return NULL;
    const unsigned found = features();
    if (!has_all(found, wide_levels[index].needs))
        return NULL;
    return &wide_levels[index].forms[2 * has_all(found, BMI2 | ADX) + is_amd()];
}

#elif defined(RLX_NEON)

/* Every AArch64 CPU has NEON. No crossover is measured, so RLX_AUTO keeps to the LCG. */
static const rlx_isa *vector_level(size_t index) {
    static const rlx_isa neon = {"neon",
                                 &rlx_arithmetic_portable,
                                 &rlx_lcg_neon,
                                 &rlx_swb_neon,
                                 rlx_convert_portable,
                                 false,
                                 false,
                                 0};
    return index == 0 ? &neon : NULL;
}

#else

static const rlx_isa *vector_level(size_t index) {
    (void)index;
    return NULL;
}

#endif

const rlx_isa *rlx_isa_available(size_t index) {
    return index == 0 ? &portable : vector_level(index - 1);
}

const char *rlx_isa_name(const rlx_isa *isa) { return isa->name; }
