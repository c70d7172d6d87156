/* Bounded integers by D. Lemire's method, as NumPy cuts them from words and halves. Part of
 * lanes.h. */
#include "integers.h"

/* Returns the high half of piece * range, and sets the low half. */
OP uint64_t lemire(int bits, uint64_t piece, uint64_t range, uint64_t *rest) {
    uint64_t high = 0;
    if (bits == 64) {
        *rest = rlx_multiply_add(piece, range, 0, &high);
        return high;
    }
    const uint64_t product = (uint64_t)(uint32_t)piece * (uint32_t)range;
    *rest = product & (UINT64_MAX >> (64 - bits));
    return product >> bits % 64;
}

/* Stores the values of `count` pieces, without a branch, and returns where the next one goes. */
OP char *sift(int bits, size_t size, size_t count, rlx_range range, const uint64_t *source,
              size_t next, char *to) {
    uint64_t piece[RLX_AHEAD], rest;
    RLX_UNROLL
    for (size_t i = 0; i < count; i++)
        piece[i] = rlx_piece(source, next + i, bits);
    RLX_UNROLL
    for (size_t i = 0; i < count; i++) {
        rlx_store(to, 0, size, range.low + lemire(bits, piece[i], range.span + 1, &rest));
        to += size * (rest >= range.threshold);
    }
    return to;
}

/* Makes whole lanes of values from halves, or from the low halves of words, as if none were
 * rejected, which is true of most windows. Returns how many, or 0 if one was. */
OP size_t without_rejections(bool halves, size_t size, rlx_range range, const uint64_t *source,
                             size_t next, char *out, size_t count) {
    const words low = splat_word(range.low), factor = splat_word(range.span + 1);
    words least = splat_word(UINT32_MAX);
    count -= count % LANES;
    for (size_t i = 0; i < count; i += LANES) {
        const words product = multiply_halves(load_units(source, next + i, halves), factor);
        store_words(out + i * size, size, add_high_half(low, product));
        least = lesser_low_half(least, product);
    }
    uint32_t found[LANES];
    store_words(found, 4, least);
    for (int lane = 0; lane < LANES; lane++)
        count = found[lane] < range.threshold ? 0 : count;
    return count;
}

OP size_t bounded(int bits, size_t size, const rlx_plan *plan, rlx_window *window, void *out,
                  size_t wanted) {
    const uint64_t *source = window->words;
    const rlx_range range = *range_in(plan);
    const uint64_t top = UINT64_MAX >> (64 - bits);
    const size_t per_unit = bits < 32 ? 32 / bits : 1, end = window->end * per_unit;
    size_t next = window->next * per_unit, made = 0;
    while (next < end && made < wanted) {
        const size_t count = rlx_smaller(end - next, wanted - made);
        size_t i = 0;
        if (range.span == top) {
            for (; i < count; i++)
                rlx_store(out, made + i, size, range.low + rlx_piece(source, next + i, bits));
        } else if (bits == 32 && range.threshold <= top >> 11) {
            i = without_rejections(true, size, range, source, next, (char *)out + made * size,
                                   count);
        }
        char *to = (char *)out + (made + i) * size;
        const size_t stop = next + count;
        for (next += i; next + RLX_AHEAD <= stop; next += RLX_AHEAD)
            to = sift(bits, size, RLX_AHEAD, range, source, next, to);
        for (; next < stop; next++)
            to = sift(bits, size, 1, range, source, next, to);
        made = (size_t)(to - (char *)out) / size;
    }
    window->next = (next + per_unit - 1) / per_unit; /* NumPy drops the rest of its last half */
    return made;
}

/* From the lowest piece of each word. */
OP size_t first_bounded(int bits, size_t size, const rlx_plan *plan, rlx_window *window, void *out,
                        size_t wanted) {
    const uint64_t *source = window->words + window->next, top = UINT64_MAX >> (64 - bits);
    const rlx_range range = *range_in(plan);
    size_t i = 0;
    if (bits == 32 && range.span != top && range.threshold <= top >> 11)
        i = without_rejections(false, size, range, source, 0, out, wanted);
    for (; i < wanted; i++) {
        uint64_t rest = 0, value = source[i] & top;
        if (range.span != top)
            value = lemire(bits, value, range.span + 1, &rest);
        if (rest < range.threshold)
            break;
        rlx_store(out, i, size, range.low + value);
    }
    return i;
}

#define FOR_EACH_WIDTH(name, kernel)                                                               \
    KERNEL(name, plan->size == 1   ? kernel(8, 1, plan, window, out, wanted)                       \
                 : plan->size == 2 ? kernel(16, 2, plan, window, out, wanted)                      \
                 : plan->size == 4 ? kernel(32, 4, plan, window, out, wanted)                      \
                 : plan->halves    ? kernel(32, 8, plan, window, out, wanted)                      \
                                   : kernel(64, 8, plan, window, out, wanted))

FOR_EACH_WIDTH(integers, bounded)
FOR_EACH_WIDTH(first_integers, first_bounded)
