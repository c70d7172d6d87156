/* Modular arithmetic for x86-64 with BMI2 and ADX. Compilers handle long carry chains
 * badly, and two at once not at all, so these are in assembly. */
#include "kernels.h"

#ifdef RLX_ADX

/* clang-format off */

/* Adds a[j] rdx into accumulators j (on the overflow flag) and k (on the carry flag). */
#define TERM(j, k)                                                                                 \
    "mulx 8*" #j "(%[a]), %[low], %[high]\n\t"                                                     \
    "adox %[low], %" #j "\n\t"                                                                     \
    "adcx %[high], %" #k "\n\t"

/* Adds a b[i] to the nine accumulators. The lowest is then final; it leaves through rdx, which
 * is free after the last mulx, and its register becomes the highest. */
#define ROW(i, r0, r1, r2, r3, r4, r5, r6, r7, r8)                                                 \
    factor = b[i];                                                                                 \
    __asm__("xor %k[low], %k[low]\n\t"                                                             \
            TERM(0, 1) TERM(1, 2) TERM(2, 3) TERM(3, 4) TERM(4, 5) TERM(5, 6) TERM(6, 7) TERM(7, 8)\
            "mulx 64(%[a]), %[low], %[high]\n\t"                                                   \
            "adox %[low], %8\n\t"                                                                  \
            "mov %0, %%rdx\n\t"                                                                    \
            "mov $0, %k0\n\t"                                                                      \
            "adcx %0, %[high]\n\t"                                                                 \
            "adox %[high], %0"                                                                     \
            : "+&r"(r0), "+&r"(r1), "+&r"(r2), "+&r"(r3), "+&r"(r4), "+&r"(r5), "+&r"(r6),         \
              "+&r"(r7), "+&r"(r8), [low] "=&r"(low), [high] "=&r"(high), "+&d"(factor)            \
            : [a] "r"(a)                                                                           \
            : "cc", "memory");                                                                     \
    z[i] = factor;

RLX_INLINE void multiply(uint64_t *z, const uint64_t *a, const uint64_t *b) {
    uint64_t s0 = 0, s1 = 0, s2 = 0, s3 = 0, s4 = 0, s5 = 0, s6 = 0, s7 = 0, s8 = 0;
    uint64_t low, high, factor;
    ROW(0, s0, s1, s2, s3, s4, s5, s6, s7, s8)
    ROW(1, s1, s2, s3, s4, s5, s6, s7, s8, s0)
    ROW(2, s2, s3, s4, s5, s6, s7, s8, s0, s1)
    ROW(3, s3, s4, s5, s6, s7, s8, s0, s1, s2)
    ROW(4, s4, s5, s6, s7, s8, s0, s1, s2, s3)
    ROW(5, s5, s6, s7, s8, s0, s1, s2, s3, s4)
    ROW(6, s6, s7, s8, s0, s1, s2, s3, s4, s5)
    ROW(7, s7, s8, s0, s1, s2, s3, s4, s5, s6)
    ROW(8, s8, s0, s1, s2, s3, s4, s5, s6, s7)
    z[9] = s0, z[10] = s1, z[11] = s2, z[12] = s3, z[13] = s4;
    z[14] = s5, z[15] = s6, z[16] = s7, z[17] = s8;
}

#define CARRY_CHAIN(name, first, rest)                                                             \
    RLX_INLINE unsigned name(uint64_t *r, const uint64_t *a, const uint64_t *b) {                  \
        uint64_t s0 = a[0], s1 = a[1], s2 = a[2], s3 = a[3], s4 = a[4], s5 = a[5], s6 = a[6],      \
                 s7 = a[7], s8 = a[8];                                                             \
        bool carry;                                                                                \
        __asm__(first " %10, %0\n\t" rest " %11, %1\n\t" rest " %12, %2\n\t"                       \
                rest " %13, %3\n\t" rest " %14, %4\n\t" rest " %15, %5\n\t"                        \
                rest " %16, %6\n\t" rest " %17, %7\n\t" rest " %18, %8"                            \
                : "+&r"(s0), "+&r"(s1), "+&r"(s2), "+&r"(s3), "+&r"(s4), "+&r"(s5), "+&r"(s6),     \
                  "+&r"(s7), "+&r"(s8), "=@ccc"(carry)                                             \
                : "rme"(b[0]), "rme"(b[1]), "rme"(b[2]), "rme"(b[3]), "rme"(b[4]), "rme"(b[5]),    \
                  "rme"(b[6]), "rme"(b[7]), "rme"(b[8]));                                          \
        r[0] = s0, r[1] = s1, r[2] = s2, r[3] = s3, r[4] = s4;                                     \
        r[5] = s5, r[6] = s6, r[7] = s7, r[8] = s8;                                                \
        return carry;                                                                              \
    }

/* clang-format on */

CARRY_CHAIN(add, "addq", "adcq")
CARRY_CHAIN(subtract, "subq", "sbbq")

#define ARITHMETIC rlx_arithmetic_adx
#include "mod576.h"

#endif
