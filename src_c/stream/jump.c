/* Jumps of any length: one mulmod for each hexadecimal digit of the distance. */
#include "jump.h"

static uint64_t sign_of(const uint64_t *n, size_t limbs) { return 0 - (n[limbs - 1] >> 63); }

static unsigned hex_digit(const uint64_t *n, int w) { return n[w / 16] >> 4 * (w % 16) & 15; }

/* x <- A^(streams 2^96) x, for the low 20 bits of `streams`. */
static void jump_wide(const rlx_multiplier *multiplier, rlx_u576 *x, uint64_t streams) {
    for (int w = 0; w < 2; w++, streams >>= RLX_WIDE_BITS) {
        const unsigned digit = streams % (1 << RLX_WIDE_BITS);
        if (digit)
            multiplier->isa->arithmetic->mulmod(x, x, &multiplier->powers->wide[w][digit - 1]);
    }
}

void rlx_jump(const rlx_multiplier *multiplier, rlx_u576 *x, const uint64_t n[RLX_OFFSET_LIMBS]) {
    const rlx_arithmetic *arithmetic = multiplier->isa->arithmetic;
    const uint64_t sign = sign_of(n, RLX_OFFSET_LIMBS);

    /* Above its first `windows` digits, n is all sign. */
    int windows = RLX_WINDOWS - 1;
    while (windows > 0 && n[windows / 16 - 1] == sign)
        windows -= 16;
    while (windows > 0 && hex_digit(n, windows - 1) == (sign & 15))
        windows--;

    int w = 0;
    for (; w < windows; w++) {
        const unsigned digit = hex_digit(n, w);
        if (w == RLX_STREAM_WINDOW) {
            jump_wide(multiplier, x, n[1] >> 32);
            w += RLX_WIDE_WINDOWS - 1;
        } else if (digit) {
            arithmetic->mulmod(x, x, &multiplier->powers->window[w][digit]);
        }
    }
    if (sign) /* the leading ones stand for -16^w */
        arithmetic->mulmod(x, x, &multiplier->powers->window[w][0]);
}

static void jump_far(const rlx_multiplier *multiplier, rlx_u576 *x, uint64_t streams,
                     bool negative) {
    const uint64_t sign = negative ? UINT64_MAX : 0, rest = streams >> 2 * RLX_WIDE_BITS;
    jump_wide(multiplier, x, streams);
    if (rest) {
        uint64_t blocks[RLX_OFFSET_LIMBS] = {0, rest << (32 + 2 * RLX_WIDE_BITS),
                                             streams >> 32 | sign << 32};
        for (int i = 3; i < RLX_OFFSET_LIMBS; i++)
            blocks[i] = sign;
        rlx_jump(multiplier, x, blocks);
    }
}

/* memcmp takes several times as long on what has just been stored. */
static bool are_equal(const rlx_u576 *a, const rlx_u576 *b) {
    uint64_t difference = 0;
    for (int i = 0; i < RLX_WORDS; i++)
        difference |= a->limb[i] ^ b->limb[i];
    return !difference;
}

/* Histories are numbered in turn from one parent, so their jumps differ only in the lowest digit.
 * Each thread remembers where the rest of its last one led. */
void rlx_jump_streams(const rlx_multiplier *multiplier, rlx_u576 *x, uint64_t streams,
                      bool negative) {
    static _Thread_local struct {
        rlx_u576 from, to;
        uint64_t far, kind;
    } last;
    const uint64_t near = streams % (1 << RLX_WIDE_BITS), far = streams - near;
    const uint64_t kind = (uint64_t)multiplier->p << 2 | multiplier->primitive << 1 | negative;
    if (far && far == last.far && kind == last.kind && are_equal(x, &last.from)) {
        *x = last.to;
    } else if (far) {
        last.from = *x;
        jump_far(multiplier, x, far, negative);
        last.to = *x, last.far = far, last.kind = kind;
    }
    jump_wide(multiplier, x, near);
}

void rlx_first_state(const rlx_multiplier *multiplier, rlx_u576 *x, const uint64_t *index,
                     size_t limbs) {
    uint64_t blocks[RLX_OFFSET_LIMBS] = {0};
    for (size_t i = 0; i < limbs; i++) {
        blocks[i + 1] |= index[i] << 32;
        blocks[i + 2] = index[i] >> 32;
    }
    *x = multiplier->powers->consecutive[1];
    rlx_jump(multiplier, x, blocks);
}

unsigned rlx_split_offset(uint64_t blocks[RLX_OFFSET_LIMBS], const uint64_t *words, size_t limbs,
                          unsigned position) {
    /* For negative n, floor(n / 9) = ~(~n / 9), and the remainder is 8 - ~n % 9. */
    const uint64_t sign = sign_of(words, limbs);
    uint64_t remainder = 0;
    for (size_t i = RLX_OFFSET_LIMBS; i-- > limbs;)
        blocks[i] = sign;
    for (size_t i = limbs; i-- > 0;) {
        const uint64_t limb = words[i] ^ sign, high = remainder << 32 | limb >> 32;
        const uint64_t low = high % RLX_WORDS << 32 | (limb & UINT32_MAX);
        blocks[i] = (high / RLX_WORDS << 32 | low / RLX_WORDS) ^ sign;
        remainder = low % RLX_WORDS;
    }

    position += (unsigned)(sign ? RLX_WORDS - 1 - remainder : remainder);
    uint64_t carry = position / RLX_WORDS;
    for (size_t i = 0; i < RLX_OFFSET_LIMBS; i++) {
        blocks[i] += carry;
        carry &= blocks[i] == 0;
    }
    return position % RLX_WORDS;
}
