#include "runtime.h"

#include <float.h>
#include <stdatomic.h>
#include <stdlib.h>

#include "../library/library.h"
#include "../samplers/internal/search.h"
#include "../samplers/picks/picks.h"
#include "../samplers/vectors/vectors.h"
#include "../stream/guards.h"
#include "../stream/sharing.h"

#define ASK(function, ...)                                                                         \
    ask(function, sizeof((int64_t[]){__VA_ARGS__}) / 8, (const int64_t[]){__VA_ARGS__})
#define AT(pointer) (int64_t)(uintptr_t)(pointer)

static rlx_ask *ask;
static const rlx_multiplier *default_multiplier;
static const rlx_registry *registry;

void rlx_numba_start(rlx_ask *python, const rlx_multiplier *multiplier,
                     const rlx_registry *trials) {
    ask = python;
    registry = trials;
    default_multiplier = multiplier;
    rlx_multiplier_keep(multiplier);
}

/* Races */

static void warn_of_race(void) { ask("warn_of_race", 0, NULL); }

static const char SEVERAL; /* in place of a thread */

static void note_thread(_Atomic(const void *) *note) {
    static _Thread_local char thread;
    const void *first = *note;
    if (!first && atomic_compare_exchange_strong(note, &first, &thread))
        return;
    if (first != &thread && first != &SEVERAL)
        *note = &SEVERAL;
}

static void note_drawer(rlx_stream *s) {
    note_thread(&s->guards.drawer);
    if (s->guards.drawer == &SEVERAL) /* a race is certain, so later draws need no watching */
        s->guards.watcher = NULL;
}

/* These two stand around a parallel loop, for each stream from outside it. s may be NULL. */
static void watch(rlx_stream *s) {
    if (s)
        rlx_watch(s, note_drawer);
}

static int was_shared(rlx_stream *s) {
    if (!s)
        return false;
    s->guards.watcher = NULL;
    const void *drawer = atomic_exchange(&s->guards.drawer, NULL);
    const void *jumper = atomic_exchange(&s->guards.jumper, NULL);
    return drawer == &SEVERAL || (drawer && jumper && jumper != drawer);
}

/* Generators */

typedef struct {
    rlx_bitgen bitgen;
    rlx_stream stream;
} generator;

const size_t rlx_numba_size = sizeof(generator);

/* What a thread keeps of the generator that it freed last */
static _Thread_local struct {
    generator *spare; /* malloc and free would take a third of a short history's time */
    bool was_long;    /* the next is likely to be so too */
    size_t number;    /* of the thread, from 1 */
} last;

static void wire(generator *g, const rlx_multiplier *multiplier) {
    if (last.was_long)
        rlx_expect_long(&g->stream);
    g->bitgen = rlx_bitgen_of(&g->stream);
    g->stream.guards.on_race = warn_of_race;
    rlx_multiplier_hold(multiplier);
}

/* Compiled code calls this by name where the generator is in memory of Numba's own. */
static void destroy(generator *g, size_t size, void *unused) {
    (void)size, (void)unused;
    last.was_long = rlx_is_long(&g->stream);
    rlx_multiplier_free(g->stream.multiplier);
}

/* Numba's count of references lies just after the generator. */
static void *allocate(size_t size, void *unused) {
    (void)unused;
    generator *g = last.spare ? last.spare : malloc(sizeof *g + size);
    last.spare = NULL;
    return g ? g + 1 : NULL;
}

static void release(void *count, void *unused) {
    enum { KEEPERS = 1024 }; /* a thread that ends loses its spare, so only so many have one */
    static atomic_size_t threads;
    generator *g = (generator *)count - 1;
    destroy(g, 0, unused);
    if (!last.number)
        last.number = ++threads;
    if (last.spare || last.number > KEEPERS)
        free(g);
    else
        last.spare = g;
}

/* An NRT_ExternalAllocator, as in Numba's nrt_external.h */
static const struct {
    void *(*malloc)(size_t, void *), *(*realloc)(void *, size_t, void *);
    void (*free)(void *, void *), *opaque;
} allocator = {allocate, NULL, release, NULL};

const void *const rlx_numba_allocator = &allocator;

static void seed(generator *g, uint64_t number, int is_stream) {
    uint64_t index[4] = {number};
    rlx_point at = {.multiplier = default_multiplier};
    if (!is_stream)
        rlx_hash_seed(index, number);
    rlx_first_state(default_multiplier, &at.x, index, 4);
    rlx_start(&g->stream, &at);
    wire(g, default_multiplier);
}

static int refuse_seed(int64_t number, int is_stream) {
    return ASK("refuse_seed", number, is_stream);
}

RLX_INLINE void wire_child(generator *g, rlx_stream *parent) {
    if (parent->guards.watcher) /* where it starts would depend on another thread's draws */
        note_thread(&parent->guards.jumper);
    rlx_multiplier_keep(parent->multiplier);
    wire(g, parent->multiplier);
}

static void jump(generator *g, rlx_stream *parent, uint64_t streams, int negative) {
    rlx_fork_streams(&g->stream, parent, streams, negative);
    wire_child(g, parent);
}

static void keyed(generator *g, rlx_stream *parent, const uint64_t *keys, size_t count) {
    rlx_fork_keyed(&g->stream, parent, keys, count);
    wire_child(g, parent);
}

RLX_INLINE uint32_t letter_at(const void *text, size_t i, int width) {
    return width == 4   ? ((const uint32_t *)text)[i]
           : width == 2 ? ((const uint16_t *)text)[i]
                        : ((const uint8_t *)text)[i];
}

/* Sets the key of bytes, if `width` is 0; or else of the UTF-8 of letters of that many bytes each.
 * If the text is `padded`, its final NULs do not count. */
static int text_key(const void *text, size_t length, int width, int padded, uint64_t *key) {
    while (padded && length > 0 && letter_at(text, length - 1, width) == 0)
        length--;
    *key = RANLUXPP_NO_TEXT_;
    for (size_t i = 0; i < length; i++) {
        const uint32_t letter = letter_at(text, i, width);
        if (letter >= 0xd800 && letter < 0xe000)
            return ASK("refuse_text", letter);
        const int more = width ? (letter >= 0x80) + (letter >= 0x800) + (letter >= 0x10000) : 0;
        for (int k = more; k >= 0; k--) {
            const uint32_t bits = letter >> 6 * k, lead = more ? 0xff80u >> more : 0;
            const char byte = (char)(k == more ? lead | bits : 0x80 | (bits & 0x3f));
            *key = ranluxpp_add_text_(*key, &byte, 1);
        }
    }
    return 0;
}

static void advance(rlx_stream *s, uint64_t words, int negative) {
    rlx_fork(s, s, (const uint64_t[]){words, negative ? UINT64_MAX : 0}, 2);
}

static int fill(rlx_stream *s, uint64_t *out, size_t count) {
    return rlx_fill(s, RLX_UINT64, out, count), 0;
}

/* Draws */

static int try_once(size_t index) {
    return registry->verdict[index].way == RLX_UNTRIED ? ASK("hold_trial", (int64_t)index) : 0;
}

static bool is_ours(size_t index) { return registry->verdict[index].way == RLX_BY_OURS; }

static int sample(const rlx_verdict *verdict, rlx_bitgen *bitgen, int valid,
                  const rlx_value *values, void *out, size_t count) {
    const size_t index = (size_t)(verdict - registry->verdict);
    const int status = valid ? try_once(index) : 0;
    if (status)
        return status;
    if (!valid || verdict->way < RLX_BY_FUNCTION)
        return ASK("sample", AT(bitgen), (int64_t)index, AT(values), AT(out), (int64_t)count);

    rlx_stream *s = bitgen->state;
    const bool floats = index == RLX_ROW_STANDARD_UNIFORM_F;
    if (is_ours(index) && (floats || index == RLX_ROW_STANDARD_UNIFORM)) {
        rlx_fill_values(s, floats ? RLX_FLOAT32 : RLX_FLOAT64, out, count); /* past the buffer */
        return 0;
    }
    const rlx_column p[] = {{&values[0], 0}, {&values[1], 0}, {&values[2], 0}};
    rlx_plan plan;
    rlx_plan_for(&plan, &registry->numpy, s->multiplier->isa, index,
                 is_ours(index) && rlx_in_domains(index, p, 1), p, count);
    rlx_sample(&plan, s, p, out, count, count);
    return 0;
}

static int shuffle(rlx_bitgen *bitgen, char *items, size_t size, ptrdiff_t stride, size_t count) {
    const int status = try_once(RLX_ROW_SHUFFLE);
    if (status || count < 2)
        return status;
    if (!is_ours(RLX_ROW_SHUFFLE) || count - 1 >= UINT32_MAX)
        return ASK("shuffle", AT(bitgen), AT(items), (int64_t)size, stride, (int64_t)count);
    rlx_shuffle(bitgen->state, (rlx_items){items, size, stride, 1, 0}, count - 1, 0);
    return 0;
}

/* Returns false, having drawn nothing, unless NumPy plainly takes the weights. */
static bool by_weights(rlx_stream *s, rlx_subset asked, bool replace, const void *p, bool floats,
                       int64_t *out, size_t count) {
    const size_t length = (size_t)asked.population, size = (replace ? 1 : 2) * length;
    double few[512], *edges = size <= 512 ? few : malloc(size * sizeof *edges);
    if (!edges)
        return false;
    double *weights = asked.weights = edges + size - length;
    for (size_t i = 0; floats && i < length; i++)
        weights[i] = ((const float *)p)[i];
    bool plain = rlx_edges(edges, floats ? weights : p, length, floats ? FLT_EPSILON : DBL_EPSILON);
    if (plain && !replace) {
        if (!floats)
            memcpy(weights, p, length * sizeof *weights);
        plain = rlx_draw_subset(s, &asked, out, count);
    } else if (plain && count == 1) {
        *out = (int64_t)rank_among((rlx_value *)edges, length, (rlx_value){rlx_next_double(s)});
    } else if (plain) {
        rlx_plan plan;
        rlx_plan_picks(&plan, edges, length, count);
        rlx_sample(&plan, s, NULL, out, count, count);
    }
    if (edges != few)
        free(edges);
    return plain;
}

/* `size` is that of a weight, or 0 if there are none. */
static int choose(rlx_bitgen *bitgen, int64_t population, int replace, int mix, const void *p,
                  size_t length, size_t size, int64_t *out, size_t count) {
    const size_t index = replace ? RLX_ROW_CHOICE : RLX_ROW_CHOICE_WITHOUT_REPLACEMENT;
    const int status = try_once(index);
    if (status)
        return status;
    rlx_stream *s = bitgen->state;
    const rlx_subset asked = {.population = (uint64_t)population, .mix = mix};
    if (is_ours(index) && population > 0 &&
        (size ? (int64_t)length == population &&
                    by_weights(s, asked, replace, p, size == sizeof(float), out, count)
              : !replace && rlx_draw_subset(s, &asked, out, count)))
        return 0;
    return ASK("choose", AT(bitgen), population, replace, mix, AT(p), (int64_t)length,
               (int64_t)size, AT(out), (int64_t)count);
}

/* `count` Dirichlet variates, or multinomial ones of n trials. */
static int vectors(rlx_bitgen *bitgen, int counted, int64_t n, const double *row, size_t width,
                   void *out, size_t count) {
    const size_t index = counted ? RLX_ROW_MULTINOMIAL : RLX_ROW_DIRICHLET;
    const rlx_vector_kind kind = counted ? RLX_MULTINOMIAL : RLX_DIRICHLET;
    const int status = try_once(index);
    if (status)
        return status;
    if (!is_ours(index) || n < 0 || !rlx_takes_row(kind, row, width))
        return ASK("vectors", AT(bitgen), counted, n, AT(row), (int64_t)width, AT(out),
                   (int64_t)count);
    rlx_stream *s = bitgen->state;
    const rlx_value trials = {.whole = n}, first = {0};
    rlx_plan plan;
    rlx_plan_vectors(&plan, &registry->numpy, s->multiplier->isa,
                     (rlx_vectors){kind, (const rlx_value *)row, width, NULL, false}, width);
    rlx_sample(&plan, s, (rlx_column[]){{&trials, 0}, {&first, 0}, {&first, 0}}, out, count, count);
    return 0;
}

/* Numba's own may come from another library than the one that we have probed. */
static double probed_exp(double x) { return exp(x); }
static double probed_log1p(double x) { return log1p(x); }

#define SYMBOL(name) {#name, (rlx_function)name}

const rlx_symbol rlx_numba_symbols[] = {
    SYMBOL(advance),      SYMBOL(choose),
    SYMBOL(destroy),      SYMBOL(fill),
    SYMBOL(jump),         SYMBOL(refuse_seed),
    SYMBOL(sample),       SYMBOL(seed),
    SYMBOL(shuffle),      SYMBOL(was_shared),
    SYMBOL(watch),        SYMBOL(probed_exp),
    SYMBOL(probed_log1p), {"refill", (rlx_function)rlx_refill},
    SYMBOL(vectors),      SYMBOL(keyed),
    SYMBOL(text_key),     {NULL, NULL},
};
