/* Bounded integers, one at a time. */
#ifndef RLX_INTEGERS_H
#define RLX_INTEGERS_H

#include "../internal/source.h"

typedef struct {
    uint64_t low, span; /* the values are low to low + span */
    uint64_t threshold; /* Lemire's: a product whose low half is below it is rejected */
} rlx_range;

RLX_VIEW(range_in, rlx_range, rlx_plan, setup)
rlx_kernel RLX_LEVELS(integers), RLX_LEVELS(first_integers);

/* From 0 to `span`, by Lemire's method, from a half if that will do. */
RLX_INLINE uint64_t up_to(const rlx_source *s, cursor *c, uint64_t span) {
    while (span - 1 < UINT32_MAX) {
        const uint64_t product = next_half(s, c) * (span + 1);
        if ((uint32_t)product > span || (uint32_t)product >= (UINT32_MAX - span) % (span + 1))
            return product >> 32;
    }
    uint64_t high = 0;
    put_back(s, *c);
    for (; span; high = 0) {
        const uint64_t word = next_word(s), low = rlx_multiply_add(word, span + 1, 0, &high);
        high = span == UINT64_MAX ? word : high;
        if (span == UINT64_MAX || low > span || low >= ~span % (span + 1))
            break;
    }
    *c = cursor_of(s);
    return high;
}

/* Turns each span into such an integer. Two nearly always come from one word. */
RLX_INLINE void each_up_to(const rlx_source *s, uint64_t *values, size_t count) {
    cursor c = cursor_of(s);
    for (size_t i = 0; i < count; i++) {
        for (; c.pending < 0 && c.next < c.end && i + 2 < count; c.next++, i += 2) {
            const uint64_t a = values[i], b = values[i + 1];
            const uint64_t first = (uint32_t)*c.next * (a + 1), second = (*c.next >> 32) * (b + 1);
            if ((uint32_t)first <= a || (uint32_t)second <= b || a == 0 || b == 0)
                break;
            values[i] = first >> 32, values[i + 1] = second >> 32;
        }
        values[i] = up_to(s, &c, values[i]);
    }
    put_back(s, c);
}

#endif
