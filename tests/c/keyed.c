/* Arrays of keyed generators against single streams, with the plain samplers in place of NumPy's.
 */
#include <stdlib.h>
#include <string.h>

#include "check.h"
#include "keyed/words.h"
#include "reference.h"

enum { ELEMENTS = 150 };

static rlx_registry registry;
static const rlx_multiplier *multiplier;
static rlx_stream streams[ELEMENTS];
static uint64_t hashes[RLX_HASH_WORDS * ELEMENTS];
static rlx_cursor cursors[2][ELEMENTS];
static unsigned calls;

static bool has_context(void *context) { return context != NULL; }

static void start_elements(void) {
    const rlx_point parent = {multiplier, RLX_AUTO, multiplier->powers->window[99][7],
                              .position = 4};
    uint64_t keys[ELEMENTS + RLX_HASH_WORDS], h[RLX_HASH_WORDS];
    for (size_t i = 0; i < COUNT(keys); i++)
        keys[i] = 0 - (uint64_t)i * i * i;
    rlx_hash_parent(h, &parent, RLX_HASH_WORDS);
    rlx_hash_keys(multiplier->isa, hashes, ELEMENTS, h,
                  (const uint64_t *[]){keys, keys + 1, keys + 2, keys + 3}, ELEMENTS);
    for (size_t i = 0; i < ELEMENTS; i++) {
        rlx_start(&streams[i], &parent);
        rlx_fork_keyed(&streams[i], &streams[i], keys + i, RLX_HASH_WORDS);
    }
    calls = 0;
}

static rlx_outcome draw(const rlx_plan *plan, const rlx_column *p, size_t each, char *out,
                        void *context) {
    const rlx_keyed_call call = {multiplier,
                                 hashes,
                                 ELEMENTS,
                                 each,
                                 calls ? cursors[calls % 2] : NULL,
                                 cursors[(calls + 1) % 2]};
    void *room = malloc(rlx_keyed_size);
    rlx_keyed_start(room, &call, plan, 0, has_context, context);
    rlx_outcome outcome = rlx_keyed_draw(room, p, out, 5);
    if (outcome == RLX_DONE)
        outcome = rlx_keyed_draw(room, p, out + 5 * plan->size, ELEMENTS * each - 5);
    calls += outcome == RLX_DONE;
    return free(room), outcome;
}

static void test_call(const char *name, const rlx_value *given, size_t each) {
    const size_t index = row_named(name);
    const rlx_column p[] = {{&given[0], 0}, {&given[1], 0}, {&given[2], 0}};
    rlx_plan plan;
    rlx_plan_for(&plan, &registry.numpy, multiplier->isa, index, true, p, ELEMENTS * each);
    char *found = malloc(ELEMENTS * each * plan.size), *expected = malloc(each * plan.size);
    CHECK(draw(&plan, p, each, found, NULL) == RLX_DONE);
    for (size_t i = 0; i < ELEMENTS; i++) {
        rlx_bitgen plain = rlx_bitgen_of(&streams[i]);
        rlx_catalogue[index].call(registry.numpy.function[index], &plain, p, expected, each);
        CHECK(!memcmp(found + i * each * plan.size, expected, each * plan.size));
    }
    free(found), free(expected);
}

/* Fractions for which the cut-off product falls just short of a carry into the word. The exact
 * arithmetic does not use them, so it shows by giving the stream's word. */
static void test_near_carries(void) {
    const uint64_t h[RLX_HASH_WORDS] = {0};
    rlx_u576 block;
    state_of_block(multiplier, &block, h, 300);
    multiplier->isa->arithmetic->to_block(&block, &block);
    for (uint64_t gap = 0; gap < 7; gap++) {
        const uint64_t f[BELOW + RLX_WORDS] = {0, UINT64_MAX - gap, 7};
        uint64_t words[RLX_WORDS];
        words_at(multiplier, f + BELOW, h, 300 * RLX_WORDS + 4, words, 1);
        CHECK(words[0] == (gap < 5 ? block.limb[4] : 7));
        words_at(multiplier, f + BELOW, h, 300 * RLX_WORDS, words, RLX_WORDS);
        CHECK(!memcmp(words, &block, sizeof block) == (gap < 5));
    }
}

/* Products that are from 2^-61 to 2^-12 past a carry. The lanes may
 * say that they are sure only if they have the words that words_at has. */
static void test_lanes(rlx_word_maker *make, int count) {
    enum { LANES = RLX_MAX_LANES };
    unsigned sure = 0, wrong = 0;
    for (unsigned round = 0; round < 50 * LANES; round++) {
        uint64_t f[LANES][BELOW + RLX_WORDS], h[RLX_HASH_WORDS][LANES], words[LANES][RLX_WORDS];
        uint64_t found[RLX_WORDS][RLX_BATCH], own[RLX_HASH_WORDS];
        const uint64_t *at[LANES];
        for (size_t i = 0; i < LANES; i++) {
            rlx_fill(&streams[0], RLX_UINT64, f[i], COUNT(f[i]));
            rlx_fill(&streams[0], RLX_UINT64, own, RLX_HASH_WORDS);
            own[0] |= 1, at[i] = f[i] + BELOW;
            if (i == round % LANES) {
                /* The limb below the words gains own[0] for each unit of this limb of F, and no
                 * lower limb changes. Newton's method inverts that, to put it just past a carry. */
                uint64_t lower[1 + BELOW + RLX_WORDS] = {0}, below, inverse = own[0];
                memcpy(lower + 1, f[i], sizeof f[i]);
                words_at(multiplier, lower + BELOW, own, 0, &below, 1);
                for (int step = 0; step < 5; step++)
                    inverse *= 2 - own[0] * inverse;
                f[i][BELOW - 1] += ((UINT64_C(8) << round / LANES) - below) * inverse;
            }
            words_at(multiplier, at[i], own, 0, words[i], count);
            for (size_t k = 0; k < RLX_HASH_WORDS; k++)
                h[k][i] = own[k];
        }
        const bool is_sure = make(at, h[0], LANES, LANES, found);
        bool right = true;
        for (size_t i = 0; i < LANES * (size_t)count; i++)
            right &= found[i / LANES][i % LANES] == words[i % LANES][i / LANES];
        CHECK(right || !is_sure);
        sure += is_sure, wrong += !right;
    }
    CHECK(sure > 5 * LANES && wrong > 15 * LANES);
}

static int64_t endless(rlx_bitgen *g, double a) {
    while (g->next_double(g->state) < a) {
    }
    return 0;
}

static void test_stopping(bool to_the_end) {
    const size_t index = row_named("zipf");
    const rlx_column one = {&(rlx_value){1}, 0}, p[] = {one, one, one};
    int64_t out[ELEMENTS];
    rlx_plan plan;
    registry.numpy.function[index] = (rlx_function)endless;
    rlx_plan_for(&plan, &registry.numpy, multiplier->isa, index, false, p, ELEMENTS);
    CHECK(draw(&plan, p, 1, (char *)out, &plan) == RLX_STOPPED);
    CHECK(!to_the_end || draw(&plan, p, 1, (char *)out, NULL) == RLX_ENDLESS);
}

void test_keyed(const rlx_isa *isa) {
    static const struct {
        const char *name;
        rlx_value given[RLX_MAX_PARAMETERS];
    } cases[] = {
        {"normal", {{0.1}, {0.7}}},
        {"standard_normal_f", {{0}}},
        {"gamma", {{1.1}, {0.7}}},
        {"bounded_uint8_fill", {{.whole = 1}, {.whole = 129}}},
        {"beta", {{2}, {3}}},
        {"poisson", {{9.5}}},
        {"bounded_uint64_fill", {{0}, {.whole = 999}}},
        {"binomial", {{.whole = 20}, {0.3}}},
    };
    static const size_t counts[] = {1, 3, 1, 40, 1};
    rlx_multiplier *made = rlx_multiplier_new(isa, RLX_DEFAULT_P, false);
    void *room = malloc(rlx_keyed_size);
    const rlx_numpy *before = rlx_running;
    multiplier = made;
    CHECK(rlx_keyed_arrays_are_sound(room, multiplier));
    reference_install(&registry);
    start_elements();
    for (size_t k = 0; k < COUNT(counts); k++)
        for (size_t i = 0; i < COUNT(cases); i++)
            test_call(cases[i].name, cases[i].given, counts[k]);
    test_near_carries();
    const rlx_keyed_lanes *lanes = rlx_keyed_lanes_of(isa);
    if (isa->avx2)
        test_lanes(lanes->word, 1), test_lanes(lanes->block, RLX_WORDS);
    test_stopping(isa->avx2 && !isa->avx512); /* it takes 75 million words */
    rlx_running = before;
    free(room), rlx_multiplier_free(made);
}
