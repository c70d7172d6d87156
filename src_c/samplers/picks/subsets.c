/* The two ways in which NumPy chooses without replacement or weights. */
#include "../integers/integers.h"
#include "picks.h"

enum { BATCH = 256 };

/* Integers up to first, first + step and so on. They are drawn before any is used as an address. */
static void draw_ramp(rlx_stream *stream, uint64_t first, int step, uint64_t *out, size_t count) {
    rlx_bitgen g = rlx_bitgen_of(stream);
    const rlx_source source = source_of(NULL, &g, NULL);
    for (size_t i = 0; i < count; i++, first += (uint64_t)step)
        out[i] = first;
    each_up_to(&source, out, count);
}

void rlx_swap_down(rlx_stream *s, int64_t *items, size_t top, size_t stop) {
    uint64_t partner[BATCH];
    while (top > stop) {
        const size_t count = rlx_smaller(top - stop, BATCH);
        draw_ramp(s, top, -1, partner, count);
        for (size_t i = 0; i < count; i++, top--) {
            const int64_t item = items[partner[i]];
            items[partner[i]] = items[top];
            items[top] = item;
        }
    }
}

/* Returns whether it was new. */
RLX_INLINE bool insert(uint64_t *set, size_t mask, uint64_t item) {
    size_t place = (size_t)item & mask;
    for (; set[place] != 0; place = (place + 1) & mask)
        if (set[place] == item + 1)
            return false;
    set[place] = item + 1;
    return true;
}

void rlx_floyd(rlx_stream *s, uint64_t *set, size_t mask, uint64_t top, uint64_t *out,
               size_t count) {
    draw_ramp(s, top, 1, out, count);
    for (size_t i = 0; i < count; i++)
        if (!insert(set, mask, out[i]))
            insert(set, mask, out[i] = top + i);
}
