/* What the files that end in _lanes.h are written in. Each file of levels/ defines LANES, TARGET,
 * OWN(name) for its copy of a function, and these types and operations:
 *
 *   words    LANES 64-bit words   load_units(window's words, index, halves), splat_word, as_reals,
 *                                 load_pairs(addresses, &first, &second),
 *                                 load_apart(first, stride), store_words(to, size of each, words),
 *                                 multiply_halves (the low ones), add_high_half(a, b),
 *                                 lesser_low_half, count_if(words, truths)
 *   reals    LANES doubles        splat, load, store, store_floats, first_lane, as_words, add,
 *                                 subtract, multiply, divide, multiply_add (fused),
 *                                 fraction(words, low, bits), with_sign(reals, words, bit)
 *   truths   LANES comparisons    less, both, choose(truths, a, b), bits_of,
 *                                 has_bit(words, bit), which only `choose` may read */

#define OP RLX_INLINE TARGET

#define KERNEL(name, result)                                                                       \
    TARGET size_t OWN(name)(const rlx_plan *plan, rlx_window *window, void *out, size_t wanted) {  \
        return result;                                                                             \
    }

enum { ALL_LANES = (1 << LANES) - 1 };

/* How many lanes come before the first false one, for up to four lanes of which one is false. */
OP size_t leading_lanes(unsigned bits) {
    static const unsigned char count[] = {0, 1, 0, 2, 0, 1, 0, 3, 0, 1, 0, 2, 0, 1, 0};
    return LANES == 1 ? 0 : count[bits];
}

/* a + b c, rounded as NumPy's build does it. */
OP reals add_product(reals a, reals b, reals c, bool fused) {
    return fused ? multiply_add(b, c, a) : add(a, multiply(b, c));
}

OP reals uniform_of(words w) { return fraction(w, 11, 53); }
