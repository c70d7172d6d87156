/* The gamma, the chi-square and the beta. Their loops and scalar forms are in formulas.c. */
#include "gamma.h"
#include "../internal/forms.h"

/* The same shape for all */

/* Whether gamma.h's slack covers NumPy's rounding, which grows with the shape. */
static bool set_gamma(rlx_plan *plan, int k, double shape) {
    if (!(shape > 1 && shape <= GAMMA_MOST))
        return false;
    gammas_in(plan)[k] = gamma_constants(shape);
    plan->fixed[k].real = shape;
    return true;
}

static void use_gamma(rlx_plan *plan, const rlx_column *shape, double factor) {
    plan->rare = RLX_ROW_STANDARD_GAMMA;
    if (shape->step)
        return;
    if (factor * shape->at->real == 1) {
        rlx_use_ziggurat(plan, RLX_EXPONENTIAL);
    } else if (factor * shape->at->real > 0 && factor * shape->at->real < 1) {
        plan->fixed[0].real = factor * shape->at->real;
        plan->kernel = rlx_small_gammas;
    } else if (set_gamma(plan, 0, factor * shape->at->real)) {
        plan->kernel = RLX_AT(plan->isa, gammas);
        plan->firsts = RLX_AT(plan->isa, first_gammas);
        /* The slack covers a rough uniform, and one that has wrapped round to 1 is not accepted. */
        plan->first_words = 2;
    }
}

static const rlx_value two = {2};

RLX_DEFINE_STRETCH(scale_by_second, RLX_LINE_gamma)
RLX_DEFINE_STRETCH(scale_by_two, NULL, ((rlx_column){&two, 0}), false)

#define CHOOSER(name, factor, last_step)                                                           \
    void RLX_CHOOSE(name)(rlx_plan * plan, const rlx_column *p, size_t count) {                    \
        (void)count;                                                                               \
        use_gamma(plan, p, factor);                                                                \
        plan->finish = last_step;                                                                  \
    }

CHOOSER(standard_gamma, 1, NULL)
CHOOSER(gamma, 1, scale_by_second)
CHOOSER(chisquare, 0.5, scale_by_two)

void RLX_CHOOSE(beta)(rlx_plan *plan, const rlx_column *p, size_t count) {
    (void)count;
    if (p[0].step || p[1].step)
        return;
    const double a = p[0].at->real, b = p[1].at->real;
    if (a > BETA_LEAST && a <= 1 && b > BETA_LEAST && b <= 1) {
        plan->fixed[0].real = a, plan->fixed[1].real = b;
        plan->kernel = rlx_small_betas;
    } else if (set_gamma(plan, 0, a) && set_gamma(plan, 1, b)) {
        plan->kernel = RLX_AT(plan->isa, betas);
        plan->firsts = RLX_AT(plan->isa, first_betas);
        plan->first_words = 4;
    }
}

/* Each with its own shape */

double rlx_any_gamma(const rlx_source *s, double shape, rlx_gamma constants) {
    const uint64_t *next = shape > 1 && shape <= GAMMA_MOST ? peek(s, 2) : NULL;
    if (next) {
        double x;
        const bool made = one_gamma(&s->numpy->ziggurat[RLX_NORMAL], constants, &next, s->head->end,
                                    s->numpy->fused, &x);
        take_up_to(s, next);
        if (made)
            return x;
    }
    return NUMPYS(s, STANDARD_GAMMA, double, double)(s->g, shape);
}

/* In float32, NumPy's test is off by less than 1e-6 x^2 + 1e-6 |x| sqrt(d), with |x| < 3.7. */
RLX_INLINE float draw_standard_gamma_f(const rlx_source *s, float shape) {
    const uint64_t *w = shape > 1 && shape <= 1e4f ? peek(s, 1) : NULL;
    if (w) {
        const int64_t pending = s->head->pending;
        const uint64_t pair = pending < 0 ? *w : *w << 32 | (uint64_t)pending;
        const float d = shape - 1.0f / 3;
        if (pair_in(s->memo)->parameter != shape) {
            pair_in(s->memo)->parameter = shape;
            pair_in(s->memo)->a = 1 / sqrtf(9 * d),
            pair_in(s->memo)->b = 1e-4 + 2e-5 * sqrtf(9 * d);
        }
        const float c = (float)pair_in(s->memo)->a;
        double x;
        const bool common = rlx_candidate(rlx_layout_of(RLX_NORMAL32),
                                          &s->numpy->ziggurat[RLX_NORMAL32], (uint32_t)pair, &x);
        const float v = s->numpy->fused ? fmaf(c, (float)x, 1) : 1 + c * (float)x;
        const double u = rlx_to_float((uint32_t)(pair >> 32));
        if (common && gamma_accepts((rlx_gamma){d, c}, x, v, u, pair_in(s->memo)->b)) {
            take_up_to(s, w + 1);
            s->head->pending = pending < 0 ? pending : (int64_t)(*w >> 32);
            const float cube = v * v * v; /* rounded, even where floats are evaluated as doubles */
            return d * cube;
        }
    }
    return NUMPYS(s, STANDARD_GAMMA_F, float, float)(s->g, shape);
}

RLX_DEFINE_LOOP(standard_gamma_f, draw_standard_gamma_f)
RLX_DEFINE_SCALAR(standard_gamma_f, draw_standard_gamma_f)
