/* The check at import passes on a sound level, and names each part that is spoilt by one bit. */
#include <stdlib.h>
#include <string.h>

#include "check.h"
#include "classic/classic.h"
#include "compat/emulator.h"

static const rlx_isa *sound;

static void bad_mulmod(rlx_u576 *out, const rlx_u576 *a, const rlx_u576 *b) {
    sound->arithmetic->mulmod(out, a, b);
    out->limb[4] ^= 1;
}

static void bad_block(rlx_u576 *y, const rlx_u576 *x) {
    sound->arithmetic->to_block(y, x);
    y->limb[4] ^= 1;
}

static bool bad_last_block(const void *table, const void *workspace, size_t first, size_t count,
                           bool doubles, void *out) {
    const bool certain = sound->lcg->blocks(table, workspace, first, count, doubles, out);
    ((unsigned char *)out)[count * RLX_BLOCK_BYTES - 1] ^= first + count == RLX_TABLE_BLOCKS;
    return certain;
}

static bool never_in_doubt(const void *table, const void *workspace, size_t first, size_t count,
                           bool doubles, void *out) {
    sound->lcg->blocks(table, workspace, first, count, doubles, out);
    return true;
}

static void bad_last_lane(const rlx_u576 *digits, const uint32_t *carry, uint32_t p, size_t count,
                          void *out) {
    sound->swb->blocks(digits, carry, p, count, out);
    ((unsigned char *)out)[sound->swb->lanes * count * RLX_BLOCK_BYTES - 1] ^= 1;
}

static void bad_floats(rlx_format format, void *out, const void *in, size_t words) {
    sound->convert(format, out, in, words);
    *(unsigned char *)out ^= format == RLX_FLOAT32;
}

static bool blames(const rlx_isa *isa, const rlx_powers *powers, const char *part) {
    rlx_multiplier *multiplier = rlx_multiplier_new(isa, RLX_DEFAULT_P, false);
    multiplier->powers = powers;
    void *room = malloc(rlx_self_check_size);
    const char *found = rlx_self_check(multiplier, room);
    free(room);
    rlx_multiplier_free(multiplier);
    return !strcmp(found ? found : "nothing", part);
}

static bool emulates(const rlx_isa *isa) {
    static rlx_emulator room;
    rlx_multiplier *multiplier = rlx_multiplier_new(isa, RLX_DEFAULT_P, false);
    const bool right = rlx_emulator_is_sound(&room, multiplier);
    rlx_multiplier_free(multiplier);
    return right;
}

void test_self_check(const rlx_isa *isa) {
    const rlx_powers *right = &rlx_default_powers;
    rlx_isa bad = *(sound = isa);
    CHECK(blames(&bad, right, "nothing") && emulates(&bad) && rlx_classics_are_sound());

    static rlx_powers wrong;
    wrong = *right;
    for (int digit = 0; digit < 16; digit++)
        wrong.window[100][digit].limb[0] ^= 1;
    CHECK(blames(&bad, &wrong, "a jump"));

    /* The last part first, since the check stops at the first that is wrong. */
    bad.convert = bad_floats;
    CHECK(blames(&bad, right, "the conversions"));
    bad.swb = &(rlx_swb_kernel){isa->swb->lanes, bad_last_lane};
    CHECK(blames(&bad, right, "the skipper"));
    rlx_lcg_kernel kernel = *isa->lcg;
    bad.lcg = &kernel;
    kernel.blocks = bad_last_block;
    CHECK(blames(&bad, right, "the LCG engine"));
    kernel.blocks = never_in_doubt;
    CHECK(blames(&bad, right, "the LCG engine"));
    rlx_arithmetic arithmetic = *isa->arithmetic;
    bad.arithmetic = &arithmetic;
    arithmetic.mulmod = bad_mulmod;
    CHECK(blames(&bad, right, "the arithmetic"));
    arithmetic.to_block = bad_block;
    CHECK(!emulates(&bad));
}
