/* A state as Python's json.dumps writes it. */
#include <stdio.h>

#include "../stream/multiplier.h"
#include "library.h"

/* x <- x / 10^9; returns the remainder. */
static uint32_t take_nine_digits(rlx_u576 *x) {
    const uint64_t divisor = 1000000000;
    uint64_t remainder = 0;
    for (int i = RLX_WORDS; i-- > 0;) {
        const uint64_t high = remainder << 32 | x->limb[i] >> 32;
        const uint64_t low = high % divisor << 32 | (x->limb[i] & UINT32_MAX);
        x->limb[i] = high / divisor << 32 | low / divisor;
        remainder = low % divisor;
    }
    return (uint32_t)remainder;
}

const char *rlx_decimal(char room[RLX_DECIMAL_SIZE], const rlx_u576 *x) {
    char *digit = room + RLX_DECIMAL_SIZE - 1;
    *digit = 0;
    for (rlx_u576 rest = *x; digit > room;)
        for (uint32_t nine = take_nine_digits(&rest), i = 0; i < 9; i++, nine /= 10)
            *--digit = (char)('0' + nine % 10);
    while (*digit == '0')
        digit++;
    return digit;
}

size_t rlx_write_state(const rlx_point *at, char text[RANLUXPP_STATE_SIZE]) {
    char room[RLX_DECIMAL_SIZE];
    return (size_t)snprintf(
        text, RANLUXPP_STATE_SIZE,
        "{\"bit_generator\": \"RanluxPP\", \"state\": {\"x\": %s, \"position\": %u, \"p\": %lu, "
        "\"primitive\": %s}, \"has_uint32\": %d, \"uinteger\": %lu}",
        rlx_decimal(room, &at->x), at->position, (unsigned long)at->multiplier->p,
        at->multiplier->primitive ? "true" : "false", at->has_half, (unsigned long)at->half);
}
