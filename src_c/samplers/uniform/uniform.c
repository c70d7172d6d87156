/* Uniform real numbers. */
#include "../internal/forms.h"

static size_t uniforms(const rlx_plan *plan, rlx_window *window, void *out, size_t wanted) {
    const size_t count = rlx_smaller(window->end - window->next, wanted);
    plan->isa->convert(RLX_FLOAT64, out, window->words + window->next, count);
    window->next += count;
    return count;
}

static size_t floats(const rlx_plan *plan, rlx_window *window, void *out, size_t wanted) {
    const size_t count = rlx_smaller(window->end - window->next, wanted);
    (void)plan;
    for (size_t i = 0; i < count; i++)
        ((float *)out)[i] = rlx_to_float((uint32_t)rlx_piece(window->words, window->next++, 32));
    return count;
}

static size_t first_floats(const rlx_plan *plan, rlx_window *window, void *out, size_t wanted) {
    (void)plan;
    for (size_t i = 0; i < wanted; i++)
        ((float *)out)[i] = rlx_to_float((uint32_t)window->words[window->next + i]);
    return wanted;
}

RLX_DEFINE_STRETCH(spread_between, RLX_LINE_uniform)

void RLX_CHOOSE(uniform)(rlx_plan *plan, const rlx_column *p, size_t count) {
    (void)p, (void)count;
    plan->halves = plan->size == sizeof(float);
    plan->kernel = plan->halves ? floats : uniforms;
    plan->firsts = plan->halves ? first_floats : uniforms;
    plan->finish = plan->index == RLX_ROW_UNIFORM ? spread_between : NULL;
}

RLX_DEFINE_FROM(uniform, next_uniform)

/* NumPy's function takes the width. */
RLX_DEFINE_CALLER(interval, double,
                  out[i] = ((double (*)(rlx_bitgen *, double, double))f)(g, REAL(0),
                                                                         REAL(1) - REAL(0)))
