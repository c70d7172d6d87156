/* Each sampler's kernel against a plain version, in the values and in where the stream ends. */
#include <stdlib.h>
#include <string.h>

#include "check.h"
#include "reference.h"
#include "samplers/picks/picks.h"

static const size_t sizes[] = {2, 3, 5, 17, 31, 64, 333, 1025, 6001};

static rlx_registry registry;
static rlx_stream ours, theirs;
static rlx_bitgen plain = {&theirs,         rlx_next_uint64, rlx_next_uint32,
                           rlx_next_double, rlx_next_uint64, NULL};

/* An odd draw of 32 bits leaves a half pending for every second case. */
static void check_streams(void) {
    CHECK(rlx_next_uint32(&ours) == rlx_next_uint32(&theirs));
    CHECK(rlx_next_uint64(&ours) == rlx_next_uint64(&theirs));
}

/* In short rounds, into memory of the exact size, for the sanitizers. */
static char *draw(const rlx_plan *plan, const rlx_column *p, size_t count) {
    char *out = malloc(count * plan->size);
    CHECK(plan->kernel || plan->loop);
    for (size_t made = 0; made < count;) {
        const rlx_column rest[] = {{p[0].at + made * p[0].step, p[0].step},
                                   {p[1].at + made * p[1].step, p[1].step},
                                   {&(rlx_value){0}, 0}};
        const size_t left = count - made;
        made +=
            rlx_sample(plan, &ours, rest, out + made * plan->size, left, left < 3001 ? left : 3001);
    }
    return out;
}

/* Parameters whose bit is set in `varying` change from one value to the next. */
static void test_distribution(const char *name, rlx_value a, rlx_value b, unsigned varying) {
    const size_t index = row_named(name);
    const char *types = rlx_catalogue[index].types;
    const bool whole = types[1] == 'q', bounded = types[0] == 'Q';
    for (size_t s = 0; s < COUNT(sizes); s++) {
        const size_t count = sizes[s];
        rlx_value *first = malloc(8 * count), *second = malloc(8 * count);
        for (size_t i = 0; i < count; i++) {
            const size_t k = 1 + i * i % 97;
            first[i] = whole ? (rlx_value){.whole = 1 + (a.whole - 1) / (int64_t)k}
                             : (rlx_value){a.real / (double)k};
            second[i] = bounded ? (rlx_value){.whole = b.whole + (int64_t)(i % 7)}
                                : (rlx_value){b.real * (1 + (double)(i % 7) / 16)};
        }
        const rlx_column p[] = {{first, varying & 1}, {second, varying >> 1}, {&(rlx_value){0}, 0}};
        CHECK(rlx_in_domains(index, p, count));
        rlx_plan plan;
        rlx_plan_for(&plan, &registry.numpy, ours.multiplier->isa, index, true, p, count + 16);
        char *found = draw(&plan, p, count), *expected = malloc(count * plan.size);
        rlx_catalogue[index].call(registry.numpy.function[index], &plain, p, expected, count);
        CHECK(!memcmp(found, expected, count * plan.size));
        check_streams();
        free(first), free(second), free(found), free(expected);
    }
}

static void test_integers(const char *name, int bits, uint64_t low, uint64_t span) {
    const rlx_value given[] = {{.whole = (int64_t)low}, {.whole = (int64_t)(low + span)}, {0}};
    const rlx_column p[] = {{&given[0], 0}, {&given[1], 0}, {&given[2], 0}};
    for (size_t s = 0; s < COUNT(sizes); s++) {
        const size_t count = sizes[s];
        rlx_plan plan;
        rlx_plan_for(&plan, &registry.numpy, ours.multiplier->isa, row_named(name), true, p, count);
        void *found = draw(&plan, p, count);
        uint64_t *expected = malloc(8 * count);
        reference_integers(&plain, bits, low, span, expected, count);
        for (size_t i = 0; i < count; i++)
            CHECK(expected[i] == (bits == 64   ? ((uint64_t *)found)[i]
                                  : bits == 32 ? ((uint32_t *)found)[i]
                                  : bits == 16 ? ((uint16_t *)found)[i]
                                               : ((uint8_t *)found)[i]));
        check_streams();
        free(found), free(expected);
    }
}

static void test_search(size_t edge_count, size_t count) {
    double *edges = malloc(8 * edge_count);
    for (size_t j = 0; j < edge_count; j++) /* equal ones in pairs, and crowded towards 1 */
        edges[j] = 1 - (double)((edge_count - 1 - j) / 2) / (double)edge_count / (double)(j + 1);
    rlx_plan plan;
    rlx_plan_picks(&plan, edges, edge_count, count);
    int64_t *found =
        (int64_t *)draw(&plan, (rlx_column[]){{&(rlx_value){0}, 0}, {&(rlx_value){0}, 0}}, count);
    for (size_t i = 0; i < count; i++) {
        const double u = rlx_next_double(&theirs);
        CHECK(u < edges[found[i]] && (found[i] == 0 || edges[found[i] - 1] <= u));
    }
    check_streams();
    free(edges), free(found);
}

static void test_shuffle(size_t size, size_t count) {
    unsigned char *found = malloc(size * count), *expected = malloc(size * count);
    for (size_t i = 0; i < size * count; i++)
        found[i] = expected[i] = (unsigned char)(i * i / 7);
    rlx_shuffle(&ours, (rlx_items){(char *)found, size, (ptrdiff_t)size, 1, 0}, count - 1,
                count / 3);
    rlx_shuffle(&ours, (rlx_items){(char *)found, size, (ptrdiff_t)size, 1, 0}, count / 3, 0);
    for (size_t i = count - 1; i > 0; i--) {
        size_t range = 1, j;
        while (range <= i)
            range *= 2;
        while ((j = rlx_next_uint32(&theirs) % range) > i) {
        }
        for (size_t byte = 0; byte < size; byte++) {
            const unsigned char kept = expected[i * size + byte];
            expected[i * size + byte] = expected[j * size + byte];
            expected[j * size + byte] = kept;
        }
    }
    CHECK(!memcmp(found, expected, size * count));
    check_streams();
    free(found), free(expected);
}

static void test_distributions(void) {
    static const struct {
        const char *name;
        double a, b;
        unsigned may_vary;
    } cases[] = {{"standard_normal", 0, 0, 0},
                 {"standard_normal_f", 0, 0, 0},
                 {"standard_exponential", 0, 0, 0},
                 {"standard_exponential_f", 0, 0, 0},
                 {"normal", 0.1, 0.7, 3},
                 {"uniform", 0.1, 0.8, 3},
                 {"lognormal", 0.1, 0.7, 1},
                 {"exponential", 0.7, 0, 1},
                 {"standard_gamma", 1, 0, 0},
                 {"standard_gamma", 1.01, 0, 0},
                 {"gamma", 2.5, 0.7, 3},
                 {"standard_gamma", 200, 0, 1},
                 {"standard_gamma", 0.4, 0, 0},
                 {"standard_gamma_f", 1.5, 0, 0},
                 {"beta", 0.3, 0.9, 0},
                 {"noncentral_chisquare", 5, 2, 2},
                 {"laplace", 0.1, 0.7, 0},
                 {"logistic", 0.1, 0.7, 0},
                 {"gumbel", 0.1, 0.7, 0},
                 {"pareto", 3, 0, 0},
                 {"weibull", 2, 0, 0},
                 {"negative_binomial", 4, 0.3, 0},
                 {"poisson", 400, 0, 1},
                 {"chisquare", 2e8, 0, 0},
                 {"beta", 1.2, 3, 0},
                 {"poisson", 0.1, 0, 0},
                 {"poisson", 9.9, 0, 0},
                 {"poisson", 10, 0, 0},
                 {"poisson", 28000, 0, 0},
                 {"poisson", 1e9, 0, 0}};
    for (size_t i = 0; i < COUNT(cases); i++)
        for (unsigned varying = 0; varying < 4; varying++)
            if (!(varying & ~cases[i].may_vary))
                test_distribution(cases[i].name, (rlx_value){cases[i].a}, (rlx_value){cases[i].b},
                                  varying);
    test_distribution("binomial", (rlx_value){.whole = 20}, (rlx_value){0.7}, 0);
    test_distribution("binomial", (rlx_value){.whole = 3000}, (rlx_value){0.01}, 0);
    test_distribution("binomial", (rlx_value){.whole = 999}, (rlx_value){0.7}, 0);
    test_distribution("binomial", (rlx_value){.whole = 4000}, (rlx_value){0.4}, 3);
    test_distribution("bounded_uint64_fill", (rlx_value){.whole = 99},
                      (rlx_value){.whole = 3000000000}, 3);
}

static void test_whole_numbers(void) {
    static const char *const names[] = {"bounded_uint8_fill", "bounded_uint16_fill",
                                        "bounded_uint32_fill", "bounded_uint64_fill"};
    for (int k = 0; k < 4; k++) {
        const uint64_t top = UINT64_MAX >> (64 - (8 << k));
        const uint64_t spans[] = {0,        1,          4,          99,          999,
                                  10000000, 3000000000, UINT32_MAX, top / 3 * 2, top};
        for (size_t i = 0; i < COUNT(spans); i++)
            if (spans[i] <= top)
                test_integers(names[k], 8 << k, top - spans[i], spans[i]);
    }
    test_integers("bounded_bool_fill", 1, 0, 1);
    test_integers("bounded_bool_fill", 1, 1, 0);
    for (size_t s = 0; s < COUNT(sizes); s++) {
        test_search(1, sizes[s]), test_search(100, sizes[s]), test_search(9000, sizes[s]);
        test_shuffle(8, sizes[s]), test_shuffle(4, sizes[s]), test_shuffle(95, sizes[s]);
    }
    test_shuffle(8, 100000); /* which is long enough to be taken in groups */
}

/* Whether a distribution fails its trial for a reason that has this text. */
static bool fails(const char *name, const char *why) {
    void *room = malloc(rlx_trial_size);
    const char *reason = rlx_trial(&registry, ours.multiplier, row_named(name), room);
    free(room);
    return reason && strstr(reason, why);
}

static double shifted_normal(rlx_bitgen *g, double loc, double scale) {
    return loc +
           scale * ((double (*)(rlx_bitgen *))registry.numpy.function[RLX_ROW_STANDARD_NORMAL])(g) +
           1e-9;
}

/* The trials need no Python. One wrong entry turns off what needs the ziggurats, and no more. */
static void test_trials(void) {
    CHECK(!fails("normal", "") && !fails("standard_gamma", "") && !fails("pareto", ""));
    registry.numpy.function[RLX_ROW_NORMAL] = (rlx_function)shifted_normal;
    CHECK(fails("normal", "differ"));
    for (int field = 0; field < 4; field++) {
        rlx_ziggurat *z = &registry.numpy.ziggurat[RLX_NORMAL];
        double *entry = field < 2    ? &z->layer[77].inner
                        : field == 2 ? &z->layer[77].edge
                                     : &z->rise[77];
        const double right = *entry;
        *entry += field == 0 ? -0x1p-52 : field == 3 ? 1e-8 : 0x1p-51;
        rlx_forget(&registry);
        CHECK(fails("standard_normal", "ziggurats") && !fails("uniform", ""));
        *entry = right;
    }
}

void test_samplers(const rlx_isa *isa) {
    rlx_multiplier *multiplier = rlx_multiplier_new(isa, 48, false);
    for (int variant = 0; variant < 2; variant++) { /* the skipper has longer windows */
        const rlx_u576 *x = &multiplier->powers->window[100][7];
        rlx_start(&ours, &(rlx_point){multiplier, variant ? RLX_SWB : RLX_LCG, *x, .position = 0});
        rlx_start(&theirs, &(rlx_point){multiplier, RLX_LCG, *x, .position = 0});
#ifndef __MINGW32__ /* whose fma rounds twice */
        reference_fuses = variant;
#endif
        reference_install(&registry);
        CHECK(registry.numpy.fused == reference_fuses);
        test_distributions();
        test_whole_numbers();
    }
    test_trials();
    rlx_multiplier_free(multiplier);
}
