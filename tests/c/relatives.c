/* The emulator and the classic generators. Python has their full tests; these run on other
 * CPUs and under the sanitizers. */
#include "check.h"
#include "classic/classic.h"
#include "compat/emulator.h"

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
#define VARIANT(...)                                                                               \
    {                                                                                              \
        __VA_ARGS__, false, false                                                                  \
    }
    static const rlx_variant variants[] = {
        VARIANT(24, 24, 1, 24, true, false),  VARIANT(24, 23, 1, 24, false, false),
        VARIANT(24, 24, 4, 24, false, false), VARIANT(48, 12, 4, 48, false, false),
        VARIANT(48, 11, 1, 32, false, false), VARIANT(52, 11, 1, 52, false, true)};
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

/* Against single steps on a line of numbers. */
static void test_ranlux64(unsigned p, unsigned used) {
    static rlx_emulator e;
    static int64_t y[12 + 40 * 397];
    rlx_ranlux64 state = {.carry = 0};
    for (int i = 0; i < 12; i++)
        y[i] = (int64_t)(state.y[i] = (UINT64_C(0x9e3779b97f4a7c15) * (uint64_t)(i * i + 1)) >> 16);
    rlx_emulator_start64(&e, &(rlx_variant){.bits = 48, .used = used, .generators = 1}, p, &state,
                         used);
    size_t n = 12;
    int carry = 0;
    for (int round = 0; round < 40; round++) {
        int before = carry;
        for (unsigned done = 1; done <= p; done++, n++) {
            y[n] = y[n - 5] - y[n - 12] - carry;
            carry = y[n] < 0;
            y[n] += (int64_t)carry << 48;
            if (done % 12 == 0)
                before = carry |= before;
        }
        for (unsigned i = 0; i < used; i++) {
            CHECK(rlx_emulator_double(&e) == (double)(2 * y[n - used + i] + 1) * 0x1p-49);
            CHECK(rlx_emulator_tell64(&e, &state) == i + 1 && state.y[11] == (uint64_t)y[n - 1]);
        }
    }
}

void test_classic(void) {
    test_ranlux64(109, 11), test_ranlux64(202, 12), test_ranlux64(397, 12);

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
