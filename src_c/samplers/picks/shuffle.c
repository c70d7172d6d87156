/* NumPy's shuffle: a window's indices first, without a branch on rejection, and then the swaps. */
#include "picks.h"

/* The halves in a window. Partners run down from this index. */
enum { MOST = 2 * RLX_STORAGE_BLOCKS * RLX_WORDS };

/* Offers `count` halves to item i and those below. Returns the next item that needs a partner. */
RLX_INLINE size_t choose_partners(const uint64_t *words, size_t next, size_t count, uint32_t mask,
                                  size_t i, size_t top, uint32_t *partner) {
    size_t candidate[RLX_AHEAD];
    RLX_UNROLL
    for (size_t k = 0; k < count; k++)
        candidate[k] = rlx_piece(words, next + k, 32) & mask;
    RLX_UNROLL
    for (size_t k = 0; k < count; k++) {
        partner[i + (MOST - 1 - top)] = (uint32_t)candidate[k];
        i -= candidate[k] <= i;
    }
    return i;
}

/* For as many items as the window's halves serve. Returns the new top. */
RLX_INLINE size_t partners_from(rlx_partner_kernel *in_groups, rlx_window *window, size_t top,
                                size_t stop, uint32_t *partner) {
    uint32_t mask = (uint32_t)top;
    RLX_UNROLL
    for (int shift = 1; shift < 32; shift *= 2)
        mask |= mask >> shift;
    const uint64_t *words = window->words;
    size_t i = top, next = window->next;
    for (const size_t last = window->end; i > stop && next < last;) {
        while (mask / 2 >= i)
            mask /= 2;
        /* A half moves i by at most one, so the mask holds for this many. */
        const size_t floor = stop > mask / 2 ? stop : mask / 2;
        size_t end = next + rlx_smaller(last - next, i - floor);
        /* Under a smaller mask, too many groups would be in doubt. */
        if (mask > 4096 && mask <= INT32_MAX && in_groups) {
            window->next = next;
            i -= in_groups(window, end, mask, i, partner + MOST - (top - i));
            next = window->next;
            end = rlx_smaller(end, next + RLX_PARTNER_GROUP);
        }
        for (; next + RLX_AHEAD <= end; next += RLX_AHEAD)
            i = choose_partners(words, next, RLX_AHEAD, mask, i, top, partner);
        for (; next < end; next++)
            i = choose_partners(words, next, 1, mask, i, top, partner);
    }
    window->next = next;
    return i;
}

RLX_INLINE void swap_part(char *a, char *b, size_t size) {
    char first[32], second[32];
    memcpy(first, a, size);
    memcpy(second, b, size);
    memcpy(a, second, size);
    memcpy(b, first, size);
}

RLX_INLINE void swap(char *a, char *b, size_t size) {
    for (; size >= 32; size -= 32, a += 32, b += 32)
        swap_part(a, b, 32);
    RLX_UNROLL
    for (size_t part = 16; part > 0; part /= 2) {
        if (size & part) {
            swap_part(a, b, part);
            a += part, b += part;
        }
    }
}

void rlx_swap(char *a, char *b, size_t size) { swap(a, b, size); }

RLX_INLINE void swap_all(char *items, size_t size, ptrdiff_t stride, size_t top,
                         const uint32_t *partner, size_t count) {
    size_t k = 0;
    for (; size <= 8 && k + RLX_AHEAD <= count; k += RLX_AHEAD) {
        char *other[RLX_AHEAD];
        RLX_UNROLL
        for (size_t j = 0; j < RLX_AHEAD; j++)
            other[j] = items + (ptrdiff_t)partner[MOST - 1 - k - j] * stride;
        RLX_UNROLL
        for (size_t j = 0; j < RLX_AHEAD; j++)
            swap(items + (ptrdiff_t)(top - k - j) * stride, other[j], size);
    }
    for (; k < count; k++)
        swap(items + (ptrdiff_t)(top - k) * stride,
             items + (ptrdiff_t)partner[MOST - 1 - k] * stride, size);
}

size_t rlx_shuffle_from(rlx_partner_kernel *in_groups, rlx_window *window, rlx_items items,
                        size_t top, size_t stop) {
    uint32_t partner[MOST];
    const size_t i = partners_from(in_groups, window, top, stop, partner);
    for (size_t row = 0; row < items.rows; row++) {
        char *at = items.at + (ptrdiff_t)row * items.apart;
        if (items.size == 8)
            swap_all(at, 8, items.stride, top, partner, top - i);
        else if (items.size == 4)
            swap_all(at, 4, items.stride, top, partner, top - i);
        else
            swap_all(at, items.size, items.stride, top, partner, top - i);
    }
    return i;
}

static rlx_partner_kernel *kernel_for(const rlx_stream *s) {
    return s->relayed ? NULL : RLX_IF_AVX2(rlx_multiplier_isa(s->multiplier), sure_partners);
}

void rlx_shuffle(rlx_stream *s, rlx_items items, size_t top, size_t stop) {
    while (top > stop) {
        rlx_window window;
        rlx_open(s, &window, true);
        top = rlx_shuffle_from(kernel_for(s), &window, items, top, stop);
        rlx_close(s, &window);
    }
}

size_t rlx_partners(rlx_stream *s, size_t top, size_t stop, uint64_t *out) {
    uint32_t partner[MOST];
    rlx_window window;
    rlx_open(s, &window, true);
    const size_t count = top - partners_from(kernel_for(s), &window, top, stop, partner);
    rlx_close(s, &window);
    for (size_t k = 0; k < count; k++)
        out[k] = partner[MOST - 1 - k];
    return count;
}
