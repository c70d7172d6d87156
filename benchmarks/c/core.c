/* The cases that use the core's own headers, which are not C++. */
#include "core.h"

#include <stdlib.h>
#include <string.h>
#if HAVE_GMP
#include <gmp.h>
#endif

#include "stream/multiplier.h"

enum { SUMMED = 11520, TURNS = 1000 }; /* the first is whole refills of every engine */

static const rlx_multiplier *multiplier;
static rlx_stream stream;
static rlx_u576 x;
static volatile double sink;

static void sum(void) {
    double total = 0;
    for (int i = 0; i < SUMMED; i++)
        total += rlx_next_double(&stream);
    sink = total;
}

static void take_rows_of_ten(void) {
    static uint64_t offsets[TURNS];
    static double rows[TURNS][10];
    for (size_t i = 0; i < TURNS; i++)
        offsets[i] = 152917 * i;
    rlx_point origin;
    rlx_tell(&stream, &origin);
    rlx_take(&origin, offsets, 1, TURNS, RLX_FLOAT64, rows, 10);
}

static void multiply(void) {
    for (int i = 0; i < TURNS; i++)
        rlx_step(multiplier, &x, 1);
}

static void skip(void) {
    static const uint32_t carry[RLX_MAX_LANES];
    rlx_u576 digits[RLX_MAX_LANES], out[RLX_MAX_LANES];
    memcpy(digits, multiplier->powers->consecutive, sizeof digits);
    multiplier->isa->swb->blocks(digits, carry, multiplier->p, 1, out);
}

#if HAVE_GMP
static void multiply_by_gmp(void) {
    static const mp_limb_t m[9] = {1, 0, 0, ~0ul << 48, ~0ul, ~0ul, ~0ul, ~0ul, ~0ul};
    mp_limb_t product[18], quotient[10];
    for (int i = 0; i < TURNS; i++) {
        mpn_mul_n(product, (mp_limb_t *)x.limb, (const mp_limb_t *)stream.base.limb, 9);
        mpn_tdiv_qr(quotient, (mp_limb_t *)x.limb, 0, product, 18, m, 9);
    }
}
#endif

core_case core_case_named(const char *name, uint32_t p) {
    const char *wanted = getenv("RANLUXPP_ISA");
    const rlx_isa *isa = NULL;
    for (size_t i = 0; rlx_isa_available(i); i++)
        if (!wanted || !*wanted || !strcmp(wanted, rlx_isa_name(rlx_isa_available(i))))
            isa = rlx_isa_available(i);
    if (!isa)
        return (core_case){.missing = wanted};
    multiplier = rlx_multiplier_new(isa, p, false);
    x = multiplier->powers->window[100][1];
    rlx_start(&stream,
              &(rlx_point){multiplier, strcmp(name, "swb") ? RLX_LCG : RLX_SWB, x, .position = 0});

    if (!strcmp(name, "lcg") || !strcmp(name, "swb"))
        return (core_case){SUMMED, sum, NULL};
    if (!strcmp(name, "take"))
        return (core_case){TURNS, take_rows_of_ten, NULL};
    if (!strcmp(name, "mulmod"))
        return (core_case){TURNS, multiply, NULL};
    if (!strcmp(name, "skip")) /* per step of one lane */
        return (core_case){1.0 * p * isa->swb->lanes, skip, NULL};
    if (strcmp(name, "gmp"))
        return (core_case){0};
#if HAVE_GMP
    return (core_case){TURNS, multiply_by_gmp, NULL};
#else
    return (core_case){.missing = "GMP"};
#endif
}
