/* The block kernel on AVX-512 IFMA, as a template. It computes what lcg_blocks.h does, but IFMA
 * multiplies unsigned numbers of 52 bits, and gives the two halves of a product separately. The
 * including file defines LANES, V(name) for the intrinsics of that width, the type `word`, and
 * splat, double_bits and store_blocks.
 *
 * Ranges, with t = 2^DIGIT_BITS. Table and fraction digits are in [0, t). A factor is a sum of up
 * to four table digits. An operand is a fraction digit, or a difference in (-2 t, 2 t) plus the
 * bias 2 t. So both are in [0, 4 t), and 4 t is 2^52. Each half of a column is a sum of 12 halves
 * of products, so it is below 48 t, and no sum wraps.
 *
 * The biases add a multiple of t to each column, which depends only on the table and on the
 * column's number modulo PERIOD. The table holds what cancels it in the column before. A total may
 * then be negative, so carries keep their sign.
 *
 * Error, in units of the last digit kept. The next column's low half is dropped, which is below 48,
 * and so are the later columns, which add up to under 13. The result is therefore 0 to 61 units too
 * small, and the block is right unless adding DOUBT carries into its lowest bit.
 *
 * One chain of carries would keep the CPU waiting. So every CHAIN-th column gives its carry before
 * it has taken one, which is right unless taking it changes bit DIGIT_BITS. */

typedef uint64_t digit, operand;
typedef word factor;
typedef struct {
    word low, high;
} column;

/* The table has groups of eight blocks, whatever the width that reads it. */
enum { GROUP = 8 };

OP factor load_factor(const digit *table, int index) {
    return *(const factor *)(table + index * GROUP);
}

OP operand operand_subtract(operand a, operand b) { return a - b + (UINT64_C(1) << 51); }

/* Or GCC reorders the products, and spills them. */
OP word in_place(word w) {
    RLX_OPAQUE(v, w);
    return w;
}

OP word add(word a, word b) { return in_place(V(add_epi64)(a, b)); }
OP column column_add(column a, column b) {
    return (column){add(a.low, b.low), add(a.high, b.high)};
}

OP column multiply_add(column sum, factor a, const operand *f) {
    return (column){in_place(V(madd52lo_epu64)(sum.low, a, splat(*f))),
                    in_place(V(madd52hi_epu64)(sum.high, a, splat(*f)))};
}

OP column multiply(factor a, const operand *f) {
    return multiply_add((column){splat(0), splat(0)}, a, f);
}

#include "karatsuba50.h"

/* A group has a row for each factor, and then PERIOD rows that cancel the biases. */
enum { PERIOD = 4, ROWS = FACTORS + PERIOD };
enum { CHAIN = 4, DOUBT = 64, GUARD_BITS = TABLE_DIGITS * DIGIT_BITS - 576 };

/* Where block k has its lane of the first row */
OP size_t place_in_table(size_t k) { return k / GROUP * ROWS * GROUP + k % GROUP; }

/* What a column's high half is worth in the column before it */
OP word moved_up(column c) { return V(slli_epi64)(c.high, 52 - DIGIT_BITS); }

/* The truth tables of ternary logic's three arguments */
enum { A = 0xf0, B = 0xcc, C = 0xaa };

/* Lays a digit whose lowest bit belongs at bit `at` of the word over all of it from there up. */
OP word with_digit(word w, word d, int at) {
    if (at <= 0)
        return V(srli_epi64)(d, -at);
    return V(ternarylogic_epi64)(w, splat((UINT64_C(1) << at) - 1), V(slli_epi64)(d, at),
                                 (A & B) | C);
}

/* Marks the bits in which a and b differ. */
OP word with_changes(word marks, word a, word b) {
    return V(ternarylogic_epi64)(marks, a, b, A | (B ^ C));
}

/* Carries upward and sets the nine words. Sets bit DIGIT_BITS of `doubt` if they may be wrong. */
OP word pack(word *words, const column *c, const digit *table, word doubt) {
    word carry = splat(0);
    RLX_UNROLL
    for (int j = TABLE_DIGITS - 1; j >= 0; j--) {
        const word unbias = load_factor(table, FACTORS + j % PERIOD);
        const word own = add(add(c[j].low, unbias), moved_up(c[j + 1]));
        const bool last = j == TABLE_DIGITS - 1, early = j % CHAIN == 0 && j > 0;
        const word total = last ? own : add(own, carry);
        carry = V(srai_epi64)(early ? own : total, DIGIT_BITS);
        if (early)
            doubt = with_changes(doubt, own, total);
        if (last) {
            const int up = DIGIT_BITS - GUARD_BITS;
            const word guard = V(slli_epi64)(own, up);
            doubt = with_changes(doubt, guard, add(guard, splat((uint64_t)DOUBT << up)));
        }
        RLX_UNROLL
        for (int i = 0; i < RLX_WORDS; i++) {
            const int at = 576 - DIGIT_BITS * (j + 1) - 64 * i;
            if (-DIGIT_BITS < at && at < 64)
                words[i] = with_digit(words[i], total, at);
        }
    }
    return doubt;
}

/* As an rlx_lcg_kernel's, but count may be 0. */
OP bool ifma_blocks(const void *table, const void *workspace, size_t first, size_t count,
                    bool doubles, unsigned char *out) {
    word doubt = splat(0);
    for (size_t k = 0; k < count; k += LANES) {
        RLX_OPAQUE(r, workspace); /* or the compiler spreads each operand once, and spills it */
        const digit *factors = (const digit *)table + place_in_table(first + k);
        column columns[COLUMNS];
        word words[RLX_WORDS] = {0};
        product(columns, factors, workspace);
        doubt = pack(words, columns, factors, doubt);
        if (doubles) {
            RLX_UNROLL
            for (int i = 0; i < RLX_WORDS; i++)
                words[i] = double_bits(V(srli_epi64)(words[i], 11));
        }
        store_blocks(out + k * RLX_BLOCK_BYTES, words);
    }
    return !V(test_epi64_mask)(doubt, splat(UINT64_C(1) << DIGIT_BITS));
}
