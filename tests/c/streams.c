/* Arithmetic, known answers, the fallback, and each engine against the other. */
#include <stdlib.h>
#include <string.h>

#include "check.h"

#include "answers.h"

static bool equal(const void *a, const void *b) { return !memcmp(a, b, sizeof(rlx_u576)); }

static void test_arithmetic(const rlx_arithmetic *arithmetic) {
    rlx_u576 r;
    for (size_t i = 0; i < COUNT(products); i++) {
        r = products[i].a;
        arithmetic->mulmod(&r, &r, &products[i].b);
        CHECK(equal(&r, &products[i].product));
    }
    for (size_t i = 0; i < COUNT(edges); i++) {
        uint64_t fraction[RLX_FRACTION_LIMBS];
        arithmetic->to_block(&r, &edges[i].x);
        CHECK(equal(&r, &edges[i].y));
        arithmetic->from_block(&r, &r);
        CHECK(equal(&r, &edges[i].x));
        arithmetic->expand(fraction, &r);
        CHECK(equal(fraction + 18, &edges[i].y) && equal(fraction + 9, &edges[i].next));
    }
}

static void test_known_answers(const rlx_isa *isa, rlx_engine engine) {
    for (size_t i = 0; i < COUNT(known); i++) {
        rlx_multiplier *multiplier = rlx_multiplier_new(isa, known[i].p, known[i].primitive);
        rlx_u576 x = {{1}};
        rlx_stream s;
        rlx_jump(multiplier, &x, known[i].start);
        rlx_start(&s, &(rlx_point){multiplier, engine, x, .position = 0});
        rlx_fork(&s, &s, known[i].advance, RLX_OFFSET_LIMBS);
        for (size_t j = 0; j < COUNT(known[i].words); j++)
            CHECK(rlx_next_uint64(&s) == known[i].words[j]);
        rlx_multiplier_free(multiplier);
    }
}

/* Puts a block at each table position, and counts the positions where it comes out wrong. A level
 * may have one kernel for a long fill and another for the refills that serve a block at a time. */
static int count_wrong(const rlx_isa *isa, const rlx_u576 *x, const rlx_u576 *y, size_t at_a_time) {
    static rlx_u576 out[1 + RLX_TABLE_BLOCKS];
    rlx_multiplier *multiplier = rlx_multiplier_new(isa, RLX_DEFAULT_P, false);
    const uint64_t one_back = (uint64_t)-RLX_WORDS;
    rlx_stream s, reader;
    rlx_start(&s, &(rlx_point){multiplier, RLX_LCG, *x, .position = 0});
    int wrong = 0;
    for (size_t k = 1; k <= RLX_TABLE_BLOCKS; k++) {
        rlx_fork(&s, &s, &one_back, 1);
        rlx_fork(&reader, &s, (const uint64_t[]){0}, 1);
        for (size_t done = 0; done <= k; done += at_a_time)
            rlx_fill(&reader, RLX_UINT64, out + done, at_a_time * RLX_WORDS);
        wrong += !equal(&out[k], y);
    }
    rlx_multiplier_free(multiplier);
    return wrong;
}

static const rlx_lcg_kernel *real_kernel;

static bool never_in_doubt(const void *table, const void *workspace, size_t first, size_t count,
                           bool doubles, void *out) {
    real_kernel->blocks(table, workspace, first, count, doubles, out);
    return true;
}

static void test_fallback(const rlx_isa *isa, size_t at_a_time) {
    for (size_t i = 0; i < COUNT(hard); i++)
        CHECK(count_wrong(isa, &hard[i].x, &hard[i].y, at_a_time) == 0);

    /* Without the fallback, the same test must fail in every lane and table position. */
    rlx_isa broken = *isa;
    rlx_lcg_kernel kernel = *(real_kernel = isa->lcg);
    kernel.blocks = never_in_doubt;
    broken.lcg = &kernel;
    CHECK(count_wrong(&broken, &hard[0].x, &hard[0].y, at_a_time) == RLX_TABLE_BLOCKS);
}

/* Takes word i of the block y, whose state is x. */
static bool stands_at(rlx_stream *s, const rlx_u576 *x, unsigned i, const rlx_u576 *y) {
    rlx_point told;
    return (i % 8 || (rlx_tell(s, &told), told.position == i && equal(&told.x, x))) &&
           rlx_next_uint64(s) == y->limb[i];
}

/* Both engines against a chain of plain multiplications. */
static void compare_engines(const rlx_multiplier *multiplier, rlx_u576 x, size_t blocks) {
    rlx_stream lcg, swb, either;
    rlx_start(&either, &(rlx_point){multiplier, RLX_AUTO, x, .position = 0});
    rlx_start(&lcg, &(rlx_point){multiplier, RLX_LCG, x, .position = 0});
    rlx_start(&swb, &(rlx_point){multiplier, RLX_SWB, x, .position = 0});
    CHECK(swb.use_swb && !lcg.use_swb);
    while (blocks--) {
        rlx_u576 y;
        multiplier->isa->arithmetic->to_block(&y, &x);
        for (unsigned i = 0; i < RLX_WORDS; i++)
            CHECK(stands_at(&lcg, &x, i, &y) && stands_at(&swb, &x, i, &y) &&
                  stands_at(&either, &x, i, &y));
        rlx_step(multiplier, &x, 1);
    }
}

static bool is_next(rlx_stream *s, rlx_format format, const char *values) {
    if (format == RLX_UINT64)
        return !memcmp(values, (const uint64_t[]){rlx_next_uint64(s)}, 8);
    if (format == RLX_FLOAT64)
        return !memcmp(values, (const double[]){rlx_next_double(s)}, 8);
    const uint32_t first = rlx_next_uint32(s), second = rlx_next_uint32(s);
    if (format == RLX_UINT32)
        return !memcmp(values, (const uint32_t[]){first, second}, 8);
    return !memcmp(values, (const float[]){rlx_to_float(first), rlx_to_float(second)}, 8);
}

static void test_bulk(const rlx_multiplier *multiplier, rlx_engine engine, rlx_format format) {
    static const uint64_t offsets[] = {0, 3, 6, (uint64_t)-1, UINT64_C(1) << 63, INT64_MAX};
    rlx_stream s, single;
    rlx_start(&s, &(rlx_point){multiplier, engine, hard[0].x, .position = 2});
    rlx_start(&single, &(rlx_point){multiplier, RLX_LCG, hard[0].x, .position = 2});
    for (size_t words = 1; words < 4000; words = 3 * words + 1) {
        /* Exactly sized and barely aligned, for the sanitizers. */
        char *memory = malloc(4 + 8 * words), *out = memory + 4;
        rlx_fill(&s, format, out, words);
        for (size_t i = 0; i < words; i++)
            CHECK(is_next(&single, format, out + 8 * i));
        free(memory);

        out = malloc(8 * words * COUNT(offsets));
        rlx_point origin;
        rlx_tell(&s, &origin);
        rlx_take(&origin, offsets, 1, COUNT(offsets), format, out, words);
        for (size_t row = 0; row < COUNT(offsets); row++) {
            rlx_stream reader;
            rlx_fork(&reader, &single, &offsets[row], 1);
            for (size_t i = 0; i < words; i++)
                CHECK(is_next(&reader, format, out + 8 * (row * words + i)));
        }
        free(out);
    }
}

void test_streams(const rlx_isa *isa) {
    static const uint32_t skips[] = {24, 25, 47, 48, 97, 223, 389, 408, 2048};
    test_arithmetic(isa->arithmetic);
    test_known_answers(isa, RLX_AUTO);
    test_known_answers(isa, RLX_LCG);
    test_known_answers(isa, RLX_SWB);
    test_fallback(isa, 1);
    test_fallback(isa, 1 + RLX_TABLE_BLOCKS);
    for (size_t i = 0; i < COUNT(skips); i++) {
        rlx_multiplier *multiplier = rlx_multiplier_new(isa, skips[i], false);
        compare_engines(multiplier, multiplier->powers->window[100][7], 2000);
        for (size_t j = 0; j < COUNT(edges); j++)
            compare_engines(multiplier, edges[j].x, 10);
        for (rlx_format format = RLX_UINT64; format <= RLX_FLOAT32; format++)
            test_bulk(multiplier, (rlx_engine)(i % 3), format);
        rlx_multiplier_free(multiplier);
    }
}
