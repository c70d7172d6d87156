#include "runtime.h"

#include <stdatomic.h>
#include <stdlib.h>

#include "../library/library.h"
#include "../samplers/distributions/ziggurat.h"
#include "../stream/sharing.h"
#include "scalars.h"

#define ASK(function, ...)                                                                         \
    ask(function, sizeof((int64_t[]){__VA_ARGS__}) / 8, (const int64_t[]){__VA_ARGS__})
#define AT(pointer) (int64_t)(uintptr_t)(pointer)

static rlx_ask *ask;
static const rlx_multiplier *default_multiplier;

void rlx_numba_start(rlx_ask *python, const rlx_multiplier *multiplier) {
    ask = python;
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
    if (s->guards.drawer == &SEVERAL) /* that settles it */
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

static void wire(generator *g, const rlx_multiplier *multiplier) {
    g->bitgen = rlx_bitgen_of(&g->stream);
    g->stream.guards.on_race = warn_of_race;
    rlx_multiplier_hold(multiplier);
}

static void destroy(generator *g, size_t size, void *unused) {
    (void)size, (void)unused;
    rlx_multiplier_free(g->stream.multiplier);
}

static void seed(generator *g, uint64_t number, int is_stream) {
    uint64_t index[4] = {number};
    rlx_u576 x;
    if (!is_stream)
        rlx_hash_seed(index, number);
    rlx_first_state(default_multiplier, &x, index, 4);
    rlx_start(&g->stream, default_multiplier, RLX_AUTO, &x, 0);
    wire(g, default_multiplier);
}

static int refuse_seed(int64_t number, int is_stream) {
    return ASK("refuse_seed", number, is_stream);
}

static void jump(generator *g, rlx_stream *parent, uint64_t streams, int negative) {
    if (parent->guards.watcher) /* where it lands would depend on another thread's draws */
        note_thread(&parent->guards.jumper);
    rlx_fork_streams(&g->stream, parent, streams, negative);
    rlx_multiplier_keep(parent->multiplier);
    wire(g, parent->multiplier);
}

static void advance(rlx_stream *s, uint64_t words, int negative) {
    rlx_fork(s, s, (const uint64_t[]){words, negative ? UINT64_MAX : 0}, 2);
}

static void fill(rlx_stream *s, uint64_t *out, size_t count) {
    rlx_fill(s, RLX_UINT64, out, count);
}

/* Gates */

/* A ziggurat's fraction below `limit` gives that times `width`. A normal's sign is in the index. */
typedef struct {
    uint64_t limit;
    double width;
} layer;

/* Compiled code reads the first two, each of which may be NULL. */
typedef struct {
    _Atomic(rlx_function) function; /* of a bit generator and the parameters */
    _Atomic(const layer *) table;   /* for drawing in line */
    _Atomic(rlx_way) way;
    const rlx_numpy *numpy;
} gate;

static gate gates[RLX_GATES];

const void *rlx_gate_at(size_t index) { return &gates[index]; }

static const layer *table_of(const rlx_numpy *numpy, rlx_shape shape) {
    static layer tables[RLX_SHAPES][2 * RLX_LAYERS];
    static bool built[RLX_SHAPES];
    const double one = ldexp(1, rlx_layout_of(shape).bits);
    for (size_t i = 0; !built[shape] && i < 2 * RLX_LAYERS; i++) {
        const rlx_layer *known = &numpy->ziggurat[shape].layer[i % RLX_LAYERS];
        tables[shape][i] =
            (layer){(uint64_t)(known->inner * one), known->edge / (i < RLX_LAYERS ? one : -one)};
    }
    built[shape] = true;
    return tables[shape];
}

/* In line we do what the plan does, but round a product and a sum separately. */
static const layer *table_for(const rlx_numpy *numpy, size_t index) {
    static const layer unused;
    const rlx_value values[] = {{1}, {2}};
    const rlx_column p[] = {{&values[0], 0}, {&values[1], 0}, {&(rlx_value){0}, 0}};
    rlx_plan plan;
    rlx_plan_for(&plan, numpy, default_multiplier->isa, index, p, 2);
    if (plan.loop) /* those that are in line need an exponential or nothing */
        return table_of(numpy, RLX_EXPONENTIAL);
    if (!plan.kernel || (plan.finish && numpy->fused))
        return NULL;
    return plan.rare < RLX_SHAPES ? table_of(numpy, (rlx_shape)plan.rare) : &unused;
}

void rlx_set_gate(size_t index, rlx_way way, const rlx_numpy *numpy) {
    gate *g = &gates[index];
    const bool draws = index < RLX_MAX_DISTRIBUTIONS && way >= RLX_BY_FUNCTION;
    if (draws && !g->numpy)
        g->numpy = numpy;
    const bool kernel = draws && way == RLX_BY_KERNEL;
    const rlx_function ours = kernel ? rlx_scalar_for(numpy, index) : NULL;
    const bool plain = draws && rlx_distribution_at(index)->signature != &rlx_binomial;
    g->function = ours ? ours : plain ? numpy->function[index] : NULL;
    g->table = kernel ? table_for(numpy, index) : NULL;
    g->way = way;
}

/* Draws */

static int try_once(gate *g, const rlx_value *values) {
    return g->way == RLX_UNTRIED ? ASK("hold_trial", g - gates, AT(values)) : 0;
}

static int sample(gate *g, rlx_bitgen *bitgen, int valid, const rlx_value *values, void *out,
                  size_t count) {
    const int status = valid ? try_once(g, values) : 0;
    const rlx_way way = g->way;
    if (status)
        return status;
    if (!valid || way < RLX_BY_FUNCTION)
        return ASK("sample", AT(bitgen), g - gates, AT(values), AT(out), (int64_t)count);

    rlx_stream *s = bitgen->state;
    const rlx_distribution *distribution = rlx_distribution_at((size_t)(g - gates));
    if (way == RLX_BY_KERNEL &&
        distribution->choose == rlx_choose_random) { /* that plan is the indexed one */
        rlx_fill_values(s, distribution->signature == &rlx_f ? RLX_FLOAT32 : RLX_FLOAT64, out,
                        count);
        return 0;
    }
    const rlx_column p[] = {{&values[0], 0}, {&values[1], 0}, {&values[2], 0}};
    rlx_plan plan;
    rlx_plan_for(&plan, g->numpy, s->multiplier->isa, (size_t)(g - gates), p,
                 way == RLX_BY_KERNEL && rlx_in_domains((size_t)(g - gates), p, 1) ? count : 0);
    rlx_sample(&plan, s, p, out, count, count);
    return 0;
}

static int shuffle(rlx_bitgen *bitgen, char *items, size_t size, ptrdiff_t stride, size_t count) {
    const int status = try_once(&gates[RLX_SHUFFLE_GATE], NULL);
    if (status || count < 2)
        return status;
    if (gates[RLX_SHUFFLE_GATE].way != RLX_BY_KERNEL || count - 1 >= UINT32_MAX)
        return ASK("shuffle", AT(bitgen), AT(items), (int64_t)size, stride, (int64_t)count);
    rlx_shuffle(bitgen->state, (rlx_items){items, size, stride, 1, 0}, count - 1, 0);
    return 0;
}

typedef struct {
    const void *at;
    size_t count, size;
} weights;

static double weight(weights p, size_t i) {
    return p.size == 4 ? ((const float *)p.at)[i] : ((const double *)p.at)[i];
}

/* With replacement. Returns false, having drawn nothing, unless NumPy plainly takes the weights. */
static bool choose_weighted(rlx_stream *s, weights p, int64_t *out, size_t count) {
    double total = 0, sum = 0;
    bool valid = p.count <= 10000000; /* the sum is good to 1e-9 */
    for (size_t i = 0; i < p.count; i++)
        valid &= weight(p, i) >= 0, total += weight(p, i);
    if (!valid || !(fabs(total - 1) < (p.size == 4 ? 1e-4 : 1e-8)))
        return false;

    if (count == 1) {
        const double uniform = rlx_next_double(s);
        size_t below = 0;
        for (size_t i = 0; i + 1 < p.count; i++)
            below += (sum += weight(p, i)) / total <= uniform;
        *out = (int64_t)below;
        return true;
    }
    double *edges = malloc(p.count * sizeof *edges);
    if (!edges)
        return false;
    for (size_t i = 0; i + 1 < p.count; i++)
        edges[i] = (sum += weight(p, i)) / total;
    rlx_plan plan;
    rlx_plan_search(&plan, edges, p.count - 1, count);
    rlx_sample(&plan, s, NULL, out, count, count);
    free(edges);
    return true;
}

static int choose(rlx_bitgen *bitgen, int64_t population, int replace, int mix, const void *p,
                  size_t length, size_t size, int64_t *out, size_t count) {
    const int status = try_once(&gates[RLX_CHOICE_GATE], NULL);
    if (status ||
        (gates[RLX_CHOICE_GATE].way == RLX_BY_KERNEL && replace && (int64_t)length == population &&
         choose_weighted(bitgen->state, (weights){p, length, size}, out, count)))
        return status;
    return ASK("choose", AT(bitgen), population, replace, mix, AT(p), (int64_t)length,
               (int64_t)size, AT(out), (int64_t)count);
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
    {NULL, NULL},
};
