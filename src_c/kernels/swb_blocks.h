/* The subtract-with-borrow skipper, as a template. The including file defines LANES, TARGET,
 * SWB_KERNEL (the result's name), and the type `lanes` of LANES 32-bit numbers with:
 *
 *   load, splat, add, subtract, bit_and, bit_or, shift_left, shift_right
 *   sign(d)                      all ones where d is negative
 *   store_four(out, stride, h)   lane l of h[0..3], as two 64-bit words at out + l stride */

enum { LONG_LAG = 24, SHORT_LAG = 10, DIGIT_MASK = 0xffffff };

/* The borrow is kept as 0 or -1, so that only an add and a shift lie on the chain. */
RLX_INLINE TARGET lanes step(lanes recent, lanes oldest, lanes *borrow) {
    const lanes d = add(subtract(recent, oldest), *borrow);
    *borrow = sign(d);
    return bit_and(d, splat(DIGIT_MASK));
}

/* 24 steps at a time: every index is a constant, so the state stays in registers if it fits. */
RLX_INLINE TARGET lanes whole_rounds(lanes *out, const lanes *in, lanes borrow, uint32_t rounds) {
    lanes x[LONG_LAG];
    RLX_UNROLL
    for (int i = 0; i < LONG_LAG; i++)
        x[i] = in[i];
    do {
        RLX_UNROLL
        for (int i = 0; i < LONG_LAG; i++)
            x[i] = step(x[(i + LONG_LAG - SHORT_LAG) % LONG_LAG], x[i], &borrow);
    } while (--rounds);
    RLX_UNROLL
    for (int i = 0; i < LONG_LAG; i++)
        out[i] = x[i];
    return borrow;
}

RLX_INLINE TARGET void store_digits(unsigned char *out, size_t stride, const lanes *y) {
    lanes halves[2 * RLX_WORDS];
    RLX_UNROLL
    for (int i = 0; i < 2 * RLX_WORDS; i++) {
        const int low = 32 * i / 24, shift = 32 * i % 24;
        halves[i] = bit_or(shift_right(y[low], shift), shift_left(y[low + 1], 24 - shift));
    }
    RLX_UNROLL
    for (int i = 0; i < 16; i += 4)
        store_four(out + 4 * i, stride, halves + i);
    store_four(out + 4 * 14, stride, halves + 14);
}

TARGET static void swb_blocks(const rlx_u576 *digits, const uint32_t *carry, uint32_t p,
                              size_t count, void *out) {
    /* Digits oldest first. The steps left over from whole rounds slide the state up by `rest`. */
    lanes y[2 * LONG_LAG];
    const uint32_t rounds = p / LONG_LAG, rest = p % LONG_LAG;
    lanes *state = y + rest, borrow = subtract(splat(0), load(carry));

    uint32_t start[LONG_LAG][LANES];
    for (int lane = 0; lane < LANES; lane++) {
        RLX_UNROLL
        for (int i = 0; i < LONG_LAG; i++)
            start[i][lane] = (uint32_t)rlx_bits(digits[lane].limb, RLX_WORDS, 24 * i, 24);
    }
    for (int i = 0; i < LONG_LAG; i++)
        state[i] = load(start[i]);

    for (size_t k = 0; k < count; k++) {
        borrow = whole_rounds(y, state, borrow, rounds);
        for (uint32_t i = 0; i < rest; i++)
            y[i + LONG_LAG] = step(y[i + LONG_LAG - SHORT_LAG], y[i], &borrow);
        store_digits((unsigned char *)out + k * RLX_BLOCK_BYTES, count * RLX_BLOCK_BYTES, state);
    }
}

const rlx_swb_kernel SWB_KERNEL = {LANES, swb_blocks};
