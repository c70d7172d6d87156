/* Builds the tables of a multiplier's powers. */
#include <stdlib.h>

#include "sharing.h"

#define ONES UINT64_MAX

/* a = m - (m - 1) / 2^24 = 2^576 - 2^552 - 2^240 + 2^216 + 1 */
static const rlx_u576 ranlux_a = {
    {1, 0, 0, ONES << 48 | 1 << 24, ONES, ONES, ONES, ONES, ONES ^ UINT64_C(1) << 40}};
static const rlx_u576 m_minus_2 = {
    {ONES, ONES, ONES, ONES ^ UINT64_C(1) << 48, ONES, ONES, ONES, ONES, ONES}};

static rlx_u576 power(const rlx_arithmetic *arithmetic, const rlx_u576 *base,
                      const uint64_t *exponent, int bits) {
    rlx_u576 result = {{1}};
    while (bits-- > 0) {
        arithmetic->mulmod(&result, &result, &result);
        if (exponent[bits / 64] >> bits % 64 & 1)
            arithmetic->mulmod(&result, &result, base);
    }
    return result;
}

/* row[k] = base^(k + 1) */
static void build_row(const rlx_arithmetic *arithmetic, rlx_u576 *row, const rlx_u576 *base,
                      int count) {
    row[0] = *base;
    for (int k = 1; k < count; k++)
        arithmetic->mulmod(&row[k], &row[k - 1], base);
}

static void build_powers(const rlx_arithmetic *arithmetic, rlx_powers *powers, uint64_t p,
                         bool primitive) {
    rlx_u576 base = power(arithmetic, &ranlux_a, &p, 32);
    if (primitive)
        base.limb[0] += 13; /* a^2048 ends in 0x...aad9, so there is no carry */

    powers->consecutive[0] = (rlx_u576){{1}};
    build_row(arithmetic, powers->consecutive + 1, &base, RLX_TABLE_BLOCKS);

    rlx_u576 inverse = power(arithmetic, &base, m_minus_2.limb, 576);
    for (int w = 0; w < RLX_WINDOWS; w++) {
        rlx_u576 *row = powers->window[w];
        row[0] = inverse;
        build_row(arithmetic, row + 1, &base, 15);
        arithmetic->mulmod(&base, &base, &row[15]);
        for (int i = 0; i < 4; i++)
            arithmetic->mulmod(&inverse, &inverse, &inverse);
    }

    enum { WIDE = 1 << RLX_WIDE_BITS };
    build_row(arithmetic, powers->wide[0], &powers->window[RLX_STREAM_WINDOW][1], WIDE);
    build_row(arithmetic, powers->wide[1], &powers->wide[0][WIDE - 1], WIDE);
}

rlx_multiplier *rlx_multiplier_new(const rlx_isa *isa, uint32_t p, bool primitive) {
    const bool precomputed = p == RLX_DEFAULT_P && !primitive;
    const size_t table_bytes = isa->lcg->table_bytes;
    rlx_shared *shared = malloc(sizeof *shared + RLX_ALIGNMENT + table_bytes +
                                (precomputed ? 0 : sizeof(rlx_powers)));
    if (!shared)
        return NULL;
    atomic_init(&shared->holds, 1);
    atomic_init(&shared->kept, false);

    rlx_multiplier *multiplier = &shared->multiplier;
    char *table = rlx_align(shared + 1);
    *multiplier = (rlx_multiplier){isa, p, primitive, &rlx_default_powers, table};
    if (!precomputed) {
        rlx_powers *powers = (void *)(table + table_bytes);
        build_powers(isa->arithmetic, powers, p, primitive);
        multiplier->powers = powers;
    }
    isa->lcg->build_table(table, multiplier->powers->consecutive + 1);
    return multiplier;
}

const rlx_isa *rlx_multiplier_isa(const rlx_multiplier *multiplier) { return multiplier->isa; }
