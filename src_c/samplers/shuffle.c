/* NumPy's shuffle: a window's indices first, without a branch on rejection, and then the swaps. */
#include "internal.h"

RLX_INLINE void swap(char *a, char *b, size_t size) {
    char first[32], second[32];
    memcpy(first, a, size);
    memcpy(second, b, size);
    memcpy(a, second, size);
    memcpy(b, first, size);
}

RLX_INLINE void swap_all(char *items, size_t size, ptrdiff_t stride, size_t top,
                         const uint32_t *partner, size_t count) {
    for (size_t k = 0; k < count; k++) {
        char *a = items + (ptrdiff_t)(top - k) * stride,
             *b = items + (ptrdiff_t)partner[k] * stride;
        size_t left = size;
        for (; left >= 32; left -= 32, a += 32, b += 32)
            swap(a, b, 32);
        RLX_UNROLL
        for (size_t part = 16; part > 0; part /= 2) {
            if (left & part) {
                swap(a, b, part);
                a += part, b += part;
            }
        }
    }
}

void rlx_shuffle(rlx_stream *s, char *items, size_t size, ptrdiff_t stride, size_t top,
                 size_t stop) {
    uint32_t partner[2 * RLX_STORAGE_BLOCKS * RLX_WORDS], mask = UINT32_MAX;
    while (top > stop) {
        rlx_window window;
        rlx_open(s, &window, true);
        size_t i = top, next = window.next;
        while (i > stop && next < window.end) {
            while (mask / 2 >= i)
                mask /= 2;
            /* A half moves i by at most one, so the mask holds for this many. */
            const size_t floor = stop > mask / 2 ? stop : mask / 2;
            const size_t end = next + rlx_smaller(window.end - next, i - floor);
            for (; next < end; next++) {
                const uint32_t candidate = (uint32_t)rlx_piece(window.words, next, 32) & mask;
                partner[top - i] = candidate;
                i = i - 1 + (i < candidate);
            }
        }
        window.next = next;
        rlx_close(s, &window);

        if (size == 8)
            swap_all(items, 8, stride, top, partner, top - i);
        else if (size == 4)
            swap_all(items, 4, stride, top, partner, top - i);
        else
            swap_all(items, size, stride, top, partner, top - i);
        top = i;
    }
}
