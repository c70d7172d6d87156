/* The indexer against its definition, with the plain samplers in place of NumPy's. */
#include <stdlib.h>
#include <string.h>

#include "check.h"
#include "indexed/indexed.h"
#include "reference.h"

static rlx_registry registry;
static const rlx_multiplier *multiplier;

/* The words of one variate */
static rlx_u576 side, block;
static unsigned next;
static int64_t pending;

static void start_variate(const rlx_rows *rows, uint64_t offset) {
    rlx_stream s;
    rlx_point at;
    rlx_start(&s, &rows->origin);
    rlx_fork(&s, &s, &offset, 1);
    rlx_tell(&s, &at);
    const uint64_t r[RLX_OFFSET_LIMBS] = {at.position};
    side = at.x;
    for (int i = 1; i < 9; i++)
        multiplier->isa->arithmetic->mulmod(&side, &side, &at.x);
    rlx_jump(multiplier, &side, r);
    block.limb[next = 8] = rlx_next_uint64(&s);
    pending = RLX_NO_HALF;
}

static uint64_t word(void *unused) {
    (void)unused;
    if (next == RLX_WORDS) {
        rlx_jump(multiplier, &side, (const uint64_t[RLX_OFFSET_LIMBS]){[400 / 64] = 1 << 400 % 64});
        multiplier->isa->arithmetic->to_block(&block, &side);
        next = 0;
    }
    return block.limb[next++];
}

static double uniform(void *unused) { return rlx_to_double(word(unused)); }

static uint32_t half(void *unused) {
    const uint64_t both = pending == RLX_NO_HALF ? word(unused) : (uint64_t)pending;
    pending = pending == RLX_NO_HALF ? (int64_t)(both >> 32) : RLX_NO_HALF;
    return (uint32_t)both;
}

static bool has_context(void *context) { return context != NULL; }

static void test_rows(const char *name, const rlx_value *given, size_t row_count, size_t length) {
    enum { FIRST = 3 };
    const size_t index = row_named(name), count = row_count * length - FIRST;
    const rlx_column p[] = {{&given[0], 0}, {&given[1], 0}, {&given[2], 0}};
    uint64_t *offsets = malloc(8 * row_count);
    for (size_t row = 0; row < row_count; row++)
        offsets[row] = (uint64_t)row * row * 152917 - 1000;
    rlx_plan plan;
    rlx_plan_for(&plan, &registry.numpy, multiplier->isa, index, true, p, count);
    const rlx_rows rows = {&plan,
                           {multiplier, RLX_LCG, multiplier->powers->window[99][7], .position = 4},
                           offsets,
                           1,
                           length};

    static rlx_indexer indexer;
    char *found = malloc(count * plan.size);
    rlx_indexer_start(&indexer, &rows, FIRST, has_context, NULL);
    CHECK(rlx_indexer_draw(&indexer, p, found, 5) == RLX_DONE);
    CHECK(rlx_indexer_draw(&indexer, p, found + 5 * plan.size, count - 5) == RLX_DONE);

    rlx_bitgen plain = {NULL, word, half, uniform, word, NULL};
    for (size_t i = 0; i < count; i++) {
        rlx_value expected;
        start_variate(&rows, offsets[(i + FIRST) / length] + (i + FIRST) % length);
        rlx_catalogue[index].call(registry.numpy.function[index], &plain, p, &expected, 1);
        CHECK(!memcmp(found + i * plan.size, &expected, plan.size));
    }
    free(offsets), free(found);
}

static int64_t endless(rlx_bitgen *g, double a) {
    while (g->next_double(g->state) < a) {
    }
    return 0;
}

static void test_stopping(void) {
    const size_t index = row_named("zipf");
    const rlx_column one = {&(rlx_value){1}, 0}, p[] = {one, one, one};
    registry.numpy.function[index] = (rlx_function)endless;
    rlx_plan plan;
    rlx_plan_for(&plan, &registry.numpy, multiplier->isa, index, true, p, 1);
    const rlx_rows rows = {&plan, {multiplier, .x = {{1}}}, &(uint64_t){0}, 1, 1};
    static rlx_indexer indexer;
    rlx_indexer_start(&indexer, &rows, 0, has_context, &indexer);
    CHECK(rlx_indexer_draw(&indexer, p, &(int64_t){0}, 1) == RLX_STOPPED);
}

void test_indexed(const rlx_isa *isa) {
    static const struct {
        const char *name;
        rlx_value given[RLX_MAX_PARAMETERS];
    } cases[] = {
        {"normal", {{0.1}, {0.7}}},
        {"standard_normal_f", {{0}}},
        {"standard_exponential", {{0}}},
        {"uniform", {{0.1}, {0.8}}},
        {"gamma", {{1.1}, {0.7}}},
        {"beta", {{2}, {3}}},
        {"poisson", {{0.1}}},
        {"poisson", {{9.5}}},
        {"poisson", {{100}}},
        {"binomial", {{.whole = 20}, {0.3}}},
        {"bounded_uint64_fill", {{0}, {.whole = 999}}},
        {"bounded_uint64_fill", {{0}, {.whole = INT64_MAX / 3 * 2}}},
        {"bounded_uint8_fill", {{.whole = 1}, {.whole = 129}}},
    };
    rlx_multiplier *made = rlx_multiplier_new(isa, RLX_DEFAULT_P, false);
    multiplier = made;
    reference_install(&registry);
    for (size_t i = 0; i < COUNT(cases); i++) {
        test_rows(cases[i].name, cases[i].given, 2, 900);
        test_rows(cases[i].name, cases[i].given, 30, 7);
        test_rows(cases[i].name, cases[i].given, 300, 1);
    }
    test_stopping();
    rlx_multiplier_free(made);
}
