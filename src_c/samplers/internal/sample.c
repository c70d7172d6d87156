/* Draws an array from a stream, by a plan. */
#include "plans.h"

enum { FINISH_VALUES = 1024 }; /* they are still in the first-level cache */

_Atomic(const rlx_numpy *) rlx_running;

void rlx_start_plan(rlx_plan *plan, const rlx_numpy *numpy, const rlx_isa *isa, size_t size) {
    memset(plan, 0, offsetof(rlx_plan, setup));
    plan->numpy = numpy;
    plan->isa = isa;
    plan->size = size;
    plan->first_words = 1;
}

void rlx_plan_for(rlx_plan *plan, const rlx_numpy *numpy, const rlx_isa *isa, size_t index,
                  bool ours, const rlx_column *p, size_t count) {
    const rlx_distribution *row = &rlx_catalogue[index];
    rlx_start_plan(plan, numpy, isa, row->size);
    plan->index = plan->rare = index;
    plan->ours = ours;
    if (!ours || count < 2)
        return;
    plan->loop = row->loop;
    if (row->choose)
        row->choose(plan, p, count);
}

/* `ahead` is the number of values that the caller has still to make, with these. */
static size_t run_kernel(const rlx_plan *plan, rlx_bitgen *g, char *out, size_t count,
                         size_t enough, size_t ahead) {
    size_t made = 0;
    while (made < enough) {
        rlx_window window;
        rlx_expect_words(g->state, ahead - made);
        rlx_open(g->state, &window, plan->halves);
        made += plan->kernel(plan, &window, out + made * plan->size, count - made);
        rlx_close(g->state, &window);
        if (made < count && window.next < window.end)
            rlx_call_rare(plan, g, out + made++ * plan->size);
    }
    return made;
}

size_t rlx_sample(const rlx_plan *plan, rlx_stream *s, const rlx_column *p, void *out, size_t count,
                  size_t enough) {
    rlx_bitgen g = rlx_bitgen_of(s);
    if (!plan->kernel && plan->loop) {
        plan->loop(plan, &g, p, out, enough);
    } else if (!plan->kernel) {
        rlx_call(plan->numpy, plan->index, &g, p, out, enough);
    } else if (!plan->finish) {
        return run_kernel(plan, &g, out, plan->packed ? count : enough, enough, enough);
    } else {
        for (size_t done = 0; done < enough; done += FINISH_VALUES) {
            const size_t n = rlx_smaller(enough - done, FINISH_VALUES);
            const rlx_column here[] = {rlx_column_from(p[0], done), rlx_column_from(p[1], done)};
            run_kernel(plan, &g, (char *)out + 8 * done, n, n, enough - done);
            plan->finish(plan, here, (double *)out + done, n);
        }
    }
    return enough;
}

bool rlx_spread(rlx_value (*to)[RLX_TURNS], const rlx_column *p, size_t columns, size_t first,
                size_t count) {
    bool copied = first == 0;
    for (size_t k = 0; k < columns; k++) {
        if (p[k].step)
            memcpy(to[k], p[k].at + first, count * sizeof *p[k].at), copied = true;
        for (size_t i = 0; !p[k].step && first == 0 && i < count; i++)
            to[k][i] = *p[k].at;
    }
    return copied;
}
