/* Tells a state that a JSON tool has rounded from a true one, and from one that someone chose.
 *
 * A true x is as good as random. So it reaches the top limb but for a chance of 2^-64, and ends in
 * the 130 zeros or more that rounding leaves with a chance below 2^-400. A chosen x may end so too,
 * but is then short or regular, as about one in 10^8 of the rounded ones is. */
#include <float.h>
#include <string.h>

#include "library.h"

enum { DOUBLE_DIGITS = 17, CHOSEN_DIGITS = 7, CHOSEN_BITS = 24, CHOSEN_RUNS = 6 };

const char rlx_rounding_advice[] = "a JSON tool such as jq or JavaScript has rounded it, and the "
                                   "stream is lost. Keep the state as "
                                   "text: put json.dumps(state) into your JSON as a string";

static bool is_a_double(const rlx_u576 *x) {
    int lowest = -1, highest = 0, runs = 0;
    for (int i = 0, before = 0; i < 64 * RLX_WORDS; i++) {
        const int bit = x->limb[i / 64] >> i % 64 & 1;
        if (bit)
            lowest = lowest < 0 ? i : lowest, highest = i;
        runs += bit != before;
        before = bit;
    }
    const int bits = highest - lowest + 1;
    return bits <= DBL_MANT_DIG && bits > CHOSEN_BITS && runs > CHOSEN_RUNS;
}

static bool has_a_doubles_digits(const rlx_u576 *x) {
    char room[RLX_DECIMAL_SIZE];
    const char *digits = rlx_decimal(room, x);
    size_t count = strlen(digits);
    while (digits[count - 1] == '0')
        count--;
    return count <= DOUBLE_DIGITS && count > CHOSEN_DIGITS;
}

bool rlx_looks_rounded(const rlx_u576 *x) {
    /* Either way it is a multiple of 2^64, which spares a true state the rest. */
    return x->limb[RLX_WORDS - 1] && !x->limb[0] && (is_a_double(x) || has_a_doubles_digits(x));
}
