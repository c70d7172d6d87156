/* Plans for the uniform, normal, exponential and gamma families. */
#include "reals.h"

static size_t uniforms(const rlx_plan *plan, rlx_window *window, void *out, size_t wanted) {
    const size_t count = rlx_smaller(window->end - window->next, wanted);
    plan->isa->convert(RLX_FLOAT64, out, window->words + window->next, count);
    window->next += count;
    return count;
}

static size_t first_floats(const rlx_plan *plan, rlx_window *window, void *out, size_t wanted) {
    (void)plan;
    for (size_t i = 0; i < wanted; i++)
        ((float *)out)[i] = rlx_to_float((uint32_t)window->words[window->next + i]);
    return wanted;
}

/* Only the indexed generator draws float32 uniforms by a plan, and `firsts` makes them all. */
static void use_uniforms(rlx_plan *plan) {
    plan->kernel = plan->firsts = plan->size == 4 ? first_floats : uniforms;
}

void rlx_use_ziggurat(rlx_plan *plan, rlx_shape shape) {
    if (plan->numpy->ziggurat[shape].sound) {
        plan->kernel = plan->isa->samplers->ziggurat[shape];
        plan->firsts = plan->isa->samplers->first_ziggurat[shape];
    }
    plan->halves = rlx_layout_of(shape).halves;
    plan->rare = shape;
}

/* Whether gamma.h's slack covers NumPy's rounding, which grows with the shape. */
static bool set_gamma(rlx_plan *plan, int k, double shape) {
    if (!(shape > 1 && shape <= GAMMA_MOST && plan->numpy->ziggurat[RLX_NORMAL].sound))
        return false;
    plan->gamma[k] = gamma_constants(shape);
    plan->fixed[k].real = shape;
    return true;
}

static void use_gamma(rlx_plan *plan, const rlx_column *shape, double factor) {
    plan->rare = RLX_STANDARD_GAMMA;
    if (shape->step)
        return;
    if (factor * shape->at->real == 1) {
        rlx_use_ziggurat(plan, RLX_EXPONENTIAL);
    } else if (factor * shape->at->real > 0 && factor * shape->at->real < 1) {
        plan->fixed[0].real = factor * shape->at->real;
        plan->kernel = plan->numpy->ziggurat[RLX_EXPONENTIAL].sound ? rlx_small_gammas : NULL;
    } else if (set_gamma(plan, 0, factor * shape->at->real)) {
        plan->kernel = plan->isa->samplers->gamma;
        plan->firsts = plan->isa->samplers->first_gamma;
        plan->first_words = 2;
    }
}

#define FINISH(name, a, b, between)                                                                \
    static void name(const rlx_plan *plan, const rlx_column *p, double *values, size_t count) {    \
        (void)p;                                                                                   \
        plan->isa->samplers->stretch(values, count, a, b, between, plan->numpy->fused);            \
    }

static const rlx_value two = {2};

FINISH(shift_and_scale, &p[0], p[1], false)
FINISH(spread_between, &p[0], p[1], true)
FINISH(scale_by_first, NULL, p[0], false)
FINISH(scale_by_second, NULL, p[1], false)
FINISH(scale_by_two, NULL, ((rlx_column){&two, 0}), false)

static void exponentiate(const rlx_plan *plan, const rlx_column *p, double *values, size_t count) {
    shift_and_scale(plan, p, values, count);
    for (size_t i = 0; i < count; i++)
        values[i] = exp(values[i]);
}

#define CHOOSE(name, setup, last_step)                                                             \
    void rlx_choose_##name(rlx_plan *plan, const rlx_column *p, size_t count) {                    \
        (void)p, (void)count;                                                                      \
        setup;                                                                                     \
        plan->finish = last_step;                                                                  \
    }

CHOOSE(random, use_uniforms(plan), NULL)
CHOOSE(uniform, use_uniforms(plan), spread_between)
CHOOSE(ziggurat, rlx_use_ziggurat(plan, (rlx_shape)plan->index), NULL)
CHOOSE(normal, rlx_use_ziggurat(plan, RLX_NORMAL), shift_and_scale)
CHOOSE(lognormal, rlx_use_ziggurat(plan, RLX_NORMAL), exponentiate)
CHOOSE(exponential, rlx_use_ziggurat(plan, RLX_EXPONENTIAL), scale_by_first)
CHOOSE(standard_gamma, use_gamma(plan, p, 1), NULL)
CHOOSE(gamma, use_gamma(plan, p, 1), scale_by_second)
CHOOSE(chisquare, use_gamma(plan, p, 0.5), scale_by_two)

void rlx_choose_beta(rlx_plan *plan, const rlx_column *p, size_t count) {
    (void)count;
    if (p[0].step || p[1].step)
        return;
    const double a = p[0].at->real, b = p[1].at->real;
    if (a > BETA_LEAST && a <= 1 && b > BETA_LEAST && b <= 1) {
        plan->fixed[0].real = a, plan->fixed[1].real = b;
        plan->kernel = rlx_small_betas;
    } else if (set_gamma(plan, 0, a) && set_gamma(plan, 1, b)) {
        plan->kernel = plan->isa->samplers->beta;
        plan->firsts = plan->isa->samplers->first_beta;
        plan->first_words = 4;
    }
}
