/* Shuffles for compiled programs. */
#include "../samplers/picks/picks.h"
#include "draws.h"

/* From 2^32 on, NumPy takes a word for each attempt, and not a half. */
static uint64_t far_partner(ranluxpp_rng *g, uint64_t top) {
    uint64_t mask = top, partner;
    for (int shift = 1; shift < 64; shift *= 2)
        mask |= mask >> shift;
    do
        partner = ranluxpp_word(g) & mask;
    while (partner > top);
    return partner;
}

void ranluxpp_shuffle(ranluxpp_rng *g, void *items, size_t count, size_t size) {
    if (count < 2)
        return;
    uint64_t top = count - 1;
    for (; top > UINT32_MAX; top--)
        rlx_swap((char *)items + top * size, (char *)items + far_partner(g, top) * size, size);
    rlx_stream relay, *s = open_stream(g, &relay);
    rlx_shuffle(s, (rlx_items){items, size, (ptrdiff_t)size, 1, 0}, (size_t)top, 0);
    close_stream(s);
}

size_t ranluxpp_partners_(ranluxpp_rng *g, uint64_t top, uint64_t *out, size_t room) {
    if (top > UINT32_MAX)
        return *out = far_partner(g, top), 1;
    rlx_stream relay, *s = open_stream(g, &relay);
    const size_t count = rlx_partners(s, (size_t)top, top > room ? (size_t)top - room : 0, out);
    close_stream(s);
    return count;
}
