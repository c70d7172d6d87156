/* The emulator and the classic generators. Python has their full tests; these run on other
 * CPUs and under the sanitizers. */
#include "check.h"
#include "classic/classic.h"
#include "emulator.h"

static uint64_t bit_by_bit(const rlx_u576 *n, unsigned low, unsigned count) {
    uint64_t bits = 0;
    for (unsigned i = low + count; i-- > low;)
        bits = bits << 1 | (n->limb[i / 64] >> i % 64 & 1);
    return bits;
}

static void test_variant(const rlx_multiplier *multiplier, rlx_variant v) {
    static rlx_emulator raw, uniform;
    rlx_u576 x[RLX_MAX_GENERATORS] = {{{1}}, {{2}}, {{3}}, {{4}}}; /* small digits get padded */
    rlx_emulator_start(&raw, multiplier, &v, x, 0);
    rlx_emulator_start(&uniform, multiplier, &v, x, 0);
    for (unsigned round = 0; round < 100; round++) {
        for (unsigned n = 0; n < v.used * v.generators; n++) {
            rlx_u576 told[RLX_MAX_GENERATORS], source = x[n % v.generators];
            unsigned rounds;
            CHECK(rlx_emulator_tell(&raw, told, &rounds) == n && rounds == round % 24);
            CHECK(told[n % v.generators].limb[0] == source.limb[0]);
            if (!v.cuts_state)
                multiplier->isa->arithmetic->to_block(&source, &source);
            const uint64_t number = bit_by_bit(&source, n / v.generators * v.bits, v.bits);
            CHECK(rlx_emulator_raw(&raw) == number >> (v.bits - v.raw_bits));
            const double u = rlx_emulator_double(&uniform) * (double)(UINT64_C(1) << v.bits);
            CHECK(v.padded ? u > 0 && u >= number && u <= number + 1 : u == number);
        }
        for (unsigned g = 0; g < v.generators; g++)
            rlx_step(multiplier, &x[g], 1);
    }
}

void test_emulator(const rlx_isa *isa) {
    static const rlx_variant variants[] = {
        {24, 24, 1, 24, true, false},  {24, 23, 1, 24, false, false}, {24, 24, 4, 24, false, false},
        {48, 12, 4, 48, false, false}, {48, 11, 1, 32, false, false}, {52, 11, 1, 52, false, true}};
    rlx_multiplier *multiplier = rlx_multiplier_new(isa, 218, false);
    for (size_t i = 0; i < COUNT(variants); i++)
        test_variant(multiplier, variants[i]);
    rlx_multiplier_free(multiplier);
}

static void test_mwc(uint64_t largest, size_t lag, bool complement) {
    uint64_t first[3] = {largest, 1, 0}, second[3] = {largest, 1, 0}, x[3 + 200] = {largest, 1, 0};
    const uint64_t a = largest - 741;
    rlx_mwc bulk = {first, lag, 0, 5, a, largest, complement}, single = bulk;
    single.digits = second;
    rlx_mwc_fill(&bulk, x + lag, 200);
    for (size_t n = 0; n < 200; n++) {
        /* a x + c = c' b + digit, checked modulo 2^64 */
        const uint64_t t = a * x[n] + single.carry, digit = rlx_mwc_raw(&single);
        CHECK(digit == x[n + lag] && digit <= largest && single.carry < a);
        CHECK(t == single.carry * (largest + 1) + (complement ? largest - digit : digit));
    }
}

void test_classic(void) {
    /* MCNP's second generator: tests/data/mcnp.json */
    rlx_lcg g = {1, UINT64_C(9219741426499971445), 1, 63};
    uint64_t s[5];
    rlx_lcg_fill(&g, s, 5);
    CHECK(s[4] == UINT64_C(5594070487082964434));
    rlx_lcg_advance(&g, 123450);
    CHECK(rlx_lcg_raw(&g) == UINT64_C(7069484152921594561));
    rlx_lcg_advance(&g, (uint64_t)-123452);
    CHECK(rlx_lcg_double(&g) == (double)s[4] * 0x1p-63);

    for (int form = 0; form < 4; form++) {
        const size_t lag = form & 1 ? 3 : 1;
        test_mwc(UINT32_MAX - 1, lag, form & 2);
        test_mwc(UINT32_MAX, lag, form & 2);
        test_mwc(UINT64_MAX, lag, form & 2);
    }
}
