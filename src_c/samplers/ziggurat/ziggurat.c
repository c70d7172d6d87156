/* Plans for the normal and the exponential, and for what is one step from them. */
#include "ziggurat.h"
#include "../internal/forms.h"

void rlx_use_ziggurat(rlx_plan *plan, rlx_shape shape) {
#define BOTH(name) {RLX_AT(plan->isa, name), RLX_AT(plan->isa, first_##name)}
    rlx_kernel *const kernels[][2] = {BOTH(normals), BOTH(exponentials), BOTH(normals32),
                                      BOTH(exponentials32)};
    plan->kernel = kernels[shape][0];
    plan->firsts = kernels[shape][1];
    plan->halves = rlx_layout_of(shape).halves;
    plan->rare = rlx_row_of(shape);
}

RLX_DEFINE_STRETCH(shift_and_scale, RLX_LINE_normal)
RLX_DEFINE_STRETCH(scale, RLX_LINE_exponential)

static void exponentiate(const rlx_plan *plan, const rlx_column *p, double *values, size_t count) {
    shift_and_scale(plan, p, values, count);
    for (size_t i = 0; i < count; i++)
        values[i] = exp(values[i]);
}

#define CHOOSER(name, shape, last_step)                                                            \
    void RLX_CHOOSE(name)(rlx_plan * plan, const rlx_column *p, size_t count) {                    \
        (void)p, (void)count;                                                                      \
        rlx_use_ziggurat(plan, shape);                                                             \
        plan->finish = last_step;                                                                  \
    }

CHOOSER(standard_normal, plan->size == sizeof(float) ? RLX_NORMAL32 : RLX_NORMAL, NULL)
CHOOSER(standard_exponential, plan->size == sizeof(float) ? RLX_EXPONENTIAL32 : RLX_EXPONENTIAL,
        NULL)
CHOOSER(normal, RLX_NORMAL, shift_and_scale)
CHOOSER(lognormal, RLX_NORMAL, exponentiate)
CHOOSER(exponential, RLX_EXPONENTIAL, scale)

RLX_INLINE float from_half(const rlx_source *s, rlx_shape shape) {
    const uint64_t *w = peek(s, 1);
    const int64_t pending = s->head->pending;
    double x;
    if (!w || !rlx_candidate(rlx_layout_of(shape), &s->numpy->ziggurat[shape],
                             (uint32_t)(pending < 0 ? *w : (uint64_t)pending), &x))
        return ((float (*)(rlx_bitgen *))s->numpy->function[rlx_row_of(shape)])(s->g);
    s->head->pending = pending < 0 ? (int64_t)(*w >> 32) : RLX_NO_HALF;
    return take_up_to(s, w + (pending < 0)), (float)x;
}

RLX_INLINE float draw_normal_f(const rlx_source *s) { return from_half(s, RLX_NORMAL32); }
RLX_INLINE float draw_exponential_f(const rlx_source *s) { return from_half(s, RLX_EXPONENTIAL32); }

RLX_DEFINE_SCALAR(standard_normal, next_normal)
RLX_DEFINE_SCALAR(standard_exponential, next_exponential)
RLX_DEFINE_SCALAR(standard_normal_f, draw_normal_f)
RLX_DEFINE_SCALAR(standard_exponential_f, draw_exponential_f)
RLX_DEFINE_FROM(normal, next_normal)
RLX_DEFINE_FROM(lognormal, next_normal)
RLX_DEFINE_FROM(exponential, next_exponential)

/* By inversion, NumPy has only functions that fill an array. */
#define FILLS(name, type)                                                                          \
    void RLX_CALL(name)(rlx_function f, rlx_bitgen * g, const rlx_column *p, void *out,            \
                        size_t count) {                                                            \
        void (*fill)(rlx_bitgen *, intptr_t, type *) =                                             \
            (void (*)(rlx_bitgen *, intptr_t, type *))f;                                           \
        (void)p;                                                                                   \
        if (!g->dealer)                                                                            \
            fill(g, (intptr_t)count, out);                                                         \
        for (size_t i = 0; g->dealer && i < count; i++)                                            \
            rlx_deal(g->dealer), fill(g, 1, (type *)out + i);                                      \
    }

FILLS(fill_d, double)
FILLS(fill_f, float)
