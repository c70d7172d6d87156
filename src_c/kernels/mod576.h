/* Arithmetic modulo m = 2^576 - 2^240 + 1, as a template. The including file defines:
 *
 *   multiply(z, a, b)    z[0..17] = a[0..8] b[0..8]
 *   add(r, a, b)         r = a + b mod 2^576; returns the carry
 *   subtract(r, a, b)    r = a - b mod 2^576; returns the borrow
 *   ARITHMETIC           the name of the resulting rlx_arithmetic */

/* Limb by limb: a wider load would wait for the narrow stores before it. */
RLX_INLINE void copy(uint64_t *r, const uint64_t *a) {
    RLX_UNROLL
    for (int i = 0; i < RLX_WORDS; i++)
        r[i] = a[i];
}

RLX_INLINE void shift_down_336(uint64_t *r, const uint64_t *a) {
    RLX_UNROLL
    for (int i = 0; i < RLX_WORDS; i++)
        r[i] = (i < 4 ? a[i + 5] >> 16 : 0) | (i < 3 ? a[i + 6] << 48 : 0);
}

/* r = a 2^240 mod 2^576 */
RLX_INLINE void shift_up_240(uint64_t *r, const uint64_t *a) {
    RLX_UNROLL
    for (int i = 0; i < RLX_WORDS; i++)
        r[i] = (i > 2 ? a[i - 3] << 48 : 0) | (i > 3 ? a[i - 4] >> 16 : 0);
}

RLX_INLINE unsigned is_less(const uint64_t *a, const uint64_t *b) {
    RLX_UNROLL
    for (int i = RLX_WORDS - 1; i > 0; i--)
        if (a[i] != b[i])
            return a[i] < b[i];
    return a[0] < b[0];
}

/* r -= c m, for a small c, where r stands for r + c 2^576. Returns the new c: -1, 0 or 1. */
RLX_INLINE int subtract_moduli(uint64_t *r, int c) {
    /* c (2^240 - 1) in two's complement */
    const uint64_t wide = (uint64_t)c, plus = 0 - (uint64_t)(c > 0), minus = 0 - (wide >> 63);
    const uint64_t term[RLX_WORDS] = {0 - wide, plus,  plus, (wide << 48) + plus, minus, minus,
                                      minus,    minus, minus};
    return (int)add(r, r, term) - (c < 0);
}

static void mulmod(rlx_u576 *out, const rlx_u576 *a, const rlx_u576 *b) {
    static const uint64_t m[RLX_WORDS] = {
        1, 0, 0, UINT64_MAX << 48, UINT64_MAX, UINT64_MAX, UINT64_MAX, UINT64_MAX, UINT64_MAX};
    uint64_t z[2 * RLX_WORDS], t2[RLX_WORDS], u[RLX_WORDS], shifted[RLX_WORDS];
    uint64_t r[RLX_WORDS];
    const uint64_t *t0 = z, *t1 = z + RLX_WORDS;
    multiply(z, a->limb, b->limb);

    /* r = t0 - (t1 + t2) + (t3 + t2) 2^240. The two sums share their low 336 bits, and bit 336
     * changes exactly when t3 + t2 reaches it. */
    shift_down_336(t2, t1);
    int top = -(int)add(u, t1, t2);
    top += (int)((u[5] ^ t1[5]) >> 16 & 1);
    shift_up_240(shifted, u);
    top -= (int)subtract(r, t0, u);
    top += (int)add(r, r, shifted);

    /* The first round nearly always ends in [0, m); it runs without a branch. */
    do
        top = subtract_moduli(r, top);
    while (top != 0);
    if (r[RLX_WORDS - 1] == UINT64_MAX && !is_less(r, m))
        subtract_moduli(r, 1); /* the carry out is the 2^576 in m */
    copy(out->limb, r);
}

/* With u = x + (x >> 336), Y is u - 1 if the remainder x 2^576 - u m is negative, or else u. */
static void to_block(rlx_u576 *y, const rlx_u576 *x) {
    uint64_t high[RLX_WORDS], u[RLX_WORDS], shifted[RLX_WORDS], excess[RLX_WORDS] = {0};
    shift_down_336(high, x->limb);
    add(u, x->limb, high);
    shift_up_240(shifted, u);
    excess[0] = is_less(shifted, u) & ~((u[5] ^ x->limb[5]) >> 16);
    subtract(y->limb, u, excess);
}

/* x = ceil(Y m / 2^576) = Y - (Y >> 336) + carry */
static unsigned from_block(rlx_u576 *x, const rlx_u576 *y) {
    uint64_t high[RLX_WORDS], shifted[RLX_WORDS], carry[RLX_WORDS] = {0};
    shift_down_336(high, y->limb);
    shift_up_240(shifted, y->limb);
    carry[0] = is_less(shifted, y->limb);
    subtract(x->limb, y->limb, high);
    add(x->limb, x->limb, carry);
    return (unsigned)carry[0];
}

/* After Y(x) come the bits of x' / m, where x' = x 2^576 mod m = (Y 2^240 - Y) mod 2^576. */
static void expand(uint64_t fraction[RLX_FRACTION_LIMBS], const rlx_u576 *x) {
    rlx_u576 y, next;
    for (int part = 2; part >= 0; part--, x = &next) {
        to_block(&y, x);
        copy(fraction + part * RLX_WORDS, y.limb);
        shift_up_240(next.limb, y.limb);
        subtract(next.limb, next.limb, y.limb);
    }
}

const rlx_arithmetic ARITHMETIC = {mulmod, to_block, from_block, expand};
