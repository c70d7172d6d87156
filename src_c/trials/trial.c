/* Draws with a row's sets of parameters, by our code and by NumPy's function. */
#include "../indexed/indexed.h"
#include "../samplers/internal/plans.h"
#include "trials.h"

/* Each pair has NumPy's first. */
typedef struct {
    const rlx_numpy *numpy;
    size_t index;
    rlx_point start;
    rlx_stream stream[2];
    rlx_value out[2][RLX_USUAL_VALUES], columns[RLX_MAX_PARAMETERS][RLX_USUAL_VALUES];
    rlx_plan plan;
    rlx_indexer indexer;
} trial;

const size_t rlx_trial_size = sizeof(trial);

typedef enum { ARRAY, INDEXED, SCALARS } form;

static bool never(void *context) { return context != NULL; }

static void draw(trial *t, form how, bool ours, const rlx_column *p, size_t count) {
    const rlx_distribution *row = &rlx_catalogue[t->index];
    rlx_stream *s = &t->stream[ours];
    rlx_bitgen g = rlx_bitgen_of(s);
    void *out = memset(t->out[ours], 0, count * row->size);
    const uint64_t offset = 0;
    const rlx_rows rows = {&t->plan, t->start, &offset, 1, count};
    rlx_plan_for(&t->plan, t->numpy, rlx_multiplier_isa(s->multiplier), t->index, ours, p, count);
    if (how == INDEXED) {
        rlx_indexer_start(&t->indexer, &rows, 0, never, NULL);
        rlx_indexer_draw(&t->indexer, p, out, count);
    } else if (how == SCALARS && ours) {
        row->call_scalar(row->scalar, &g, p, out, count);
    } else {
        rlx_sample(&t->plan, s, p, out, count, count);
    }
}

/* The draws that compare the streams leave a half pending every second time. */
static bool agrees(trial *t, const rlx_column *p, size_t count) {
    const rlx_distribution *row = &rlx_catalogue[t->index];
    for (form how = ARRAY; how <= (row->scalar ? SCALARS : INDEXED); how++) {
        draw(t, how, false, p, count), draw(t, how, true, p, count);
        if (memcmp(t->out[0], t->out[1], count * row->size) ||
            rlx_next_uint32(&t->stream[0]) != rlx_next_uint32(&t->stream[1]) ||
            rlx_next_uint64(&t->stream[0]) != rlx_next_uint64(&t->stream[1]))
            return false;
    }
    return true;
}

/* With arrays of parameters, which go round the first `sets` that are in the row's domains. */
static bool agrees_mixed(trial *t, size_t sets, size_t count) {
    const rlx_distribution *row = &rlx_catalogue[t->index];
    for (size_t i = 0, j = 0; i < count; j++) {
        const rlx_value *set = row->sets[j % sets];
        for (int k = 0; k < RLX_MAX_PARAMETERS; k++)
            t->columns[k][i] = set[k];
        i += rlx_in_domains(t->index, (rlx_column[]){{set, 0}, {set + 1, 0}, {set + 2, 0}}, 1);
    }
    return agrees(t, (rlx_column[]){{t->columns[0], 1}, {t->columns[1], 1}, {t->columns[2], 1}},
                  count);
}

const char *rlx_trial(rlx_registry *registry, const rlx_multiplier *multiplier, size_t index,
                      void *room) {
    static const char differs[] = "its values differ from NumPy's";
    const rlx_distribution *row = &rlx_catalogue[index];
    const char *unmet = rlx_unmet_need(registry, rlx_multiplier_isa(multiplier), index);
    if (unmet || !(row->choose || row->loop || row->scalar))
        return unmet;
    trial *t = room;
    t->numpy = &registry->numpy, t->index = index;
    t->start = (rlx_point){multiplier, .engine = RLX_LCG};
    rlx_first_state(multiplier, &t->start.x, NULL, 0);
    for (int ours = 0; ours < 2; ours++)
        rlx_start(&t->stream[ours], &t->start);

    const size_t sets = row->usual + row->edges;
    const size_t each = RLX_USUAL_VALUES / rlx_smaller(row->usual, 3);
    for (size_t j = 0; j < sets; j++) {
        const rlx_value *set = row->sets[j];
        const rlx_column p[] = {{set, 0}, {set + 1, 0}, {set + 2, 0}};
        const bool valid = rlx_in_domains(index, p, 1);
        if (j < row->usual && !valid)
            return "its usual parameters are outside its ranges";
        if (valid && !agrees(t, p, j < row->usual ? each : RLX_EDGE_VALUES))
            return differs;
        if (j == 0 && row->choose && !t->plan.kernel) /* some question NumPy, and keep out */
            return "NumPy's method is not the one it knows";
    }
    const size_t count = RLX_USUAL_VALUES / 3;
    return agrees_mixed(t, row->usual, count) && agrees_mixed(t, sets, count) ? NULL : differs;
}
