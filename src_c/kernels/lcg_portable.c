/* The block kernel in scalar C: 60-bit digits where __int128 exists, 29-bit digits elsewhere. */
#include <string.h>

#include "kernels.h"

#define LANES 1
#define TARGET
#define LCG_KERNEL rlx_lcg_portable

#ifdef RLX_INT128
typedef int64_t digit;
typedef rlx_i128 product;
typedef rlx_u128 column;
#else
typedef int32_t digit;
typedef int64_t product;
typedef uint64_t column;
#endif
typedef digit factor, operand;
typedef uint64_t word;

RLX_INLINE int table_slot(int index, int lane) { return index + lane; }
RLX_INLINE factor load_factor(const digit *table, int index) { return table[index]; }
RLX_INLINE operand spread(digit d) { return d; }
RLX_INLINE operand operand_subtract(operand a, operand b) { return a - b; }
RLX_INLINE column multiply(factor a, const operand *f) { return (column)((product)a * *f); }

RLX_INLINE column multiply_add(column sum, factor a, const operand *f) {
    sum += multiply(a, f);
#if defined(RLX_INT128) && defined(RLX_ASM)
    /* Or GCC does all the products first, and spills them. With no output, it changes no value. */
    __asm__ volatile("" : : "r"((uint64_t)sum), "r"((uint64_t)(sum >> 64)));
#endif
    return sum;
}

RLX_INLINE column column_add(column a, column b) { return a + b; }
RLX_INLINE column column_shift(column c, int n) { return c >> n; }
RLX_INLINE column column_bias(int bits) { return (((column)1 << bits) - 1) << (bits + 3); }
RLX_INLINE word to_word(column c) { return (word)c; }
RLX_INLINE word word_add_shifted(word w, column c, int n) { return w + ((word)c << n); }
RLX_INLINE word no_doubt(void) { return 0; }
RLX_INLINE word add_doubt(word doubt, word guard, int n) { return doubt | ((guard + n) ^ guard); }
RLX_INLINE bool any_bit(word w, int n) { return w >> n & 1; }

RLX_INLINE word double_bits(word w) {
    const double u = rlx_to_double(w);
    memcpy(&w, &u, sizeof w);
    return w;
}

RLX_INLINE void store_blocks(unsigned char *out, const word *w) {
    RLX_UNROLL
    for (int i = 0; i < RLX_WORDS; i++)
        memcpy(out + 8 * i, &w[i], 8);
}

#ifdef RLX_INT128
#include "karatsuba60.h"
#else
#include "karatsuba29.h"
#endif

#include "lcg_blocks.h"
