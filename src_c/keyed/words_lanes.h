/* The product of words.h in vector lanes, as a template. The including file defines:
 *
 *   LANES, TARGET, word     and V(name) and W(name), for the intrinsics on 64-bit and on whole
 * words DIGIT_BITS              of the digits that 2^256 + h and F are cut into GUARD_BITS of the
 * product that are computed below the first word DOUBT                   a bound on what the
 * columns below those add, in units of the lowest bit splat, apart(f, k)      the second has
 * f[lane][k] in each lane add_product(sum, a, b)  adds a b[0] to a column, and any part of a b[-1]
 * that belongs there LEVEL                   the name of the result */

enum {
    HASH_DIGITS = 256 / DIGIT_BITS + 1,
    LOW_LIMBS = 5, /* of F, below the one that lines up with the first word */
    MOST_COLUMNS = (GUARD_BITS + 64 * RLX_WORDS) / DIGIT_BITS + 1,
};

/* From bit `low` of so many limbs, which are followed by zeros */
OP word digit_of(const word *limbs, int count, int low) {
    const int i = low / 64, shift = low % 64;
    word bits = V(srli_epi64)(limbs[i], shift);
    if (shift + DIGIT_BITS > 64 && i + 1 < count)
        bits = W(or)(bits, V(slli_epi64)(limbs[i + 1], 64 - shift));
    return W (and)(bits, splat((UINT64_C(1) << DIGIT_BITS) - 1));
}

/* Returns what has bit GUARD_BITS set where the words may be too small. */
OP word one_group(const word *f, const word *h, int words, word *out) {
    const int columns = (GUARD_BITS + 64 * words + DIGIT_BITS - 1) / DIGIT_BITS;
    word a[HASH_DIGITS], digits[HASH_DIGITS + MOST_COLUMNS], *b = digits + HASH_DIGITS;
    RLX_UNROLL
    for (int i = 0; i < HASH_DIGITS; i++)
        a[i] = digit_of(h, RLX_HASH_WORDS + 1, i * DIGIT_BITS);
    RLX_UNROLL
    for (int j = -HASH_DIGITS; j < columns; j++)
        b[j] = digit_of(f, LOW_LIMBS + words, 64 * LOW_LIMBS - GUARD_BITS + j * DIGIT_BITS);

    word carry = splat(0), guard = carry;
    RLX_UNROLL
    for (int j = 0; j < columns; j++) {
        word sum = splat(0);
        RLX_UNROLL
        for (int i = 0; i < HASH_DIGITS; i++)
            sum = add_product(sum, a[i], &b[j - i]);
        sum = V(add_epi64)(sum, carry), carry = V(srli_epi64)(sum, DIGIT_BITS);
        const word digit = W (and)(sum, splat((UINT64_C(1) << DIGIT_BITS) - 1));
        if (j * DIGIT_BITS < GUARD_BITS)
            guard = W(or)(guard, V(slli_epi64)(digit, j * DIGIT_BITS));
        RLX_UNROLL
        for (int k = 0; k < words; k++) {
            const int at = j * DIGIT_BITS - GUARD_BITS - 64 * k;
            if (-DIGIT_BITS < at && at <= 0)
                out[k] = V(srli_epi64)(digit, -at);
            else if (0 < at && at < 64)
                out[k] = W(or)(out[k], V(slli_epi64)(digit, at));
        }
    }
    return W(xor)(guard, V(add_epi64)(guard, splat(DOUBT)));
}

OP bool all_groups(const uint64_t *const *f, const uint64_t *hashes, size_t stride, size_t count,
                   uint64_t (*out)[RLX_BATCH], int words) {
    word doubt = splat(0);
    for (size_t i = 0; i < count; i += LANES, f += LANES) {
        word limbs[LOW_LIMBS + RLX_WORDS], h[RLX_HASH_WORDS + 1], found[RLX_WORDS] = {0};
        bool alike = true; /* as they are until some elements have drawn more than others */
        for (int lane = 1; lane < LANES; lane++)
            alike &= f[lane] == f[0];
        if (alike) {
            RLX_UNROLL
            for (int k = 0; k < LOW_LIMBS + words; k++)
                limbs[k] = splat(f[0][k - LOW_LIMBS]);
        } else {
            RLX_UNROLL
            for (int k = 0; k < LOW_LIMBS + words; k++)
                limbs[k] = apart(f, k - LOW_LIMBS);
        }
        RLX_UNROLL
        for (size_t k = 0; k < RLX_HASH_WORDS; k++)
            h[k] = W(loadu)((const void *)(hashes + k * stride + i));
        h[RLX_HASH_WORDS] = splat(1);
        doubt = W(or)(doubt, one_group(limbs, h, words, found));
        RLX_UNROLL
        for (int k = 0; k < words; k++)
            W(storeu)((void *)&out[k][i], found[k]);
    }
    uint64_t each[LANES], any = 0;
    W(storeu)((void *)each, doubt);
    for (int lane = 0; lane < LANES; lane++)
        any |= each[lane];
    return !(any >> GUARD_BITS & 1);
}

#define WORD_MAKER(name, words)                                                                    \
    TARGET static bool name(const uint64_t *const *f, const uint64_t *hashes, size_t stride,       \
                            size_t count, uint64_t (*out)[RLX_BATCH]) {                            \
        return all_groups(f, hashes, stride, count, out, words);                                   \
    }

WORD_MAKER(one_word, 1)
WORD_MAKER(whole_block, RLX_WORDS)
RLX_DEFINE_HASHER(hash, TARGET)

const rlx_keyed_lanes LEVEL = {hash, one_word, whole_block};
