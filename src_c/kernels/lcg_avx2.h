/* The block kernel on AVX2: four blocks at a time. The including file defines LCG_KERNEL, and
 * OVERLAPPED for that form of lcg_blocks.h. */
#include "convert_avx2.h"

#define LANES 4
#define TARGET RLX_TARGET("avx2")
#define OP RLX_INLINE TARGET

typedef int32_t digit;
typedef __m256i factor, operand, column, word;

/* vpmuldq reads the low half of a lane, so the high half holds the next operand. */
OP int table_slot(int index, int lane) { return index / 2 * 2 * LANES + 2 * lane + index % 2; }

#if defined(RLX_ASM) && !defined(OVERLAPPED)
/* On Skylake the vector units are the bottleneck, and from memory these need only the load units.
 * Left to itself, the compiler loads each operand once, and then shuffles and spills it. */
OP factor high_halves(const __m256i *pair) {
    factor high;
    __asm__("vmovshdup %1, %0" : "=x"(high) : "m"(*pair));
    return high;
}

OP column multiply(factor a, const operand *f) {
    column product;
    __asm__("vpmuldq %2, %1, %0" : "=x"(product) : "x"(a), "m"(*f));
    return product;
}
#else
OP factor high_halves(const __m256i *pair) { return _mm256_srli_epi64(*pair, 32); }
OP column multiply(factor a, const operand *f) { return _mm256_mul_epi32(a, *f); }
#endif

OP factor load_factor(const digit *table, int index) {
    const __m256i *pair = (const __m256i *)table + index / 2;
    return index % 2 ? high_halves(pair) : *pair;
}

OP operand spread(digit d) { return _mm256_set1_epi32(d); }
OP operand operand_subtract(operand a, operand b) { return _mm256_sub_epi32(a, b); }

OP column column_add(column a, column b) {
    column sum = _mm256_add_epi64(a, b);
    RLX_OPAQUE(x, sum); /* or GCC reassociates the sums, and spills them */
    return sum;
}

OP column multiply_add(column sum, factor a, const operand *f) {
    return column_add(sum, multiply(a, f));
}
OP column column_shift(column c, int n) { return _mm256_srli_epi64(c, n); }
OP column column_bias(int bits) { return _mm256_set1_epi64x(((1LL << bits) - 1) << (bits + 3)); }
OP word to_word(column c) { return c; }
OP word word_add_shifted(word w, column c, int n) { return column_add(w, _mm256_slli_epi64(c, n)); }
OP word double_bits(word w) { return _mm256_castpd_si256(to_doubles(w)); }
OP word no_doubt(void) { return _mm256_setzero_si256(); }

OP word add_doubt(word doubt, word guard, int n) {
    const word raised = _mm256_add_epi64(guard, _mm256_set1_epi64x(n));
    return _mm256_or_si256(doubt, _mm256_xor_si256(raised, guard));
}

OP bool any_bit(word w, int n) { return !_mm256_testz_si256(w, _mm256_set1_epi64x(1LL << n)); }

#include "store_avx2.h"

/* Takes the four blocks' words in order, and stores each pair as soon as it is whole. */
typedef struct {
    unsigned char *out;
    bool doubles;
    word words[RLX_WORDS];
} word_sink;

OP void put_word(word_sink *sink, int i, word w) {
    sink->words[i] = sink->doubles ? double_bits(w) : w;
    if (i % 2 || i == RLX_WORDS - 1)
        store_pair(sink->out, sink->words, i - 1);
}

#include "karatsuba29.h"

_Static_assert(PART_FACTORS % 2 == 0, "a part must start a pair of factors");

#include "lcg_blocks.h"
