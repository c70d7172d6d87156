/* One value of each of the real distributions that others are made from. */
#ifndef RLX_REALS_H
#define RLX_REALS_H

#include "../source.h"
#include "gamma.h"

RLX_INLINE double from_ziggurat(const rlx_source *s, rlx_shape shape) {
    const uint64_t *w = peek(s, 1);
    double x;
    if (w && rlx_candidate(rlx_layout_of(shape), &s->numpy->ziggurat[shape], *w, &x))
        return take_up_to(s, w + 1), x;
    return ((double (*)(rlx_bitgen *))s->numpy->function[shape])(s->g);
}

RLX_INLINE double next_normal(const rlx_source *s) { return from_ziggurat(s, RLX_NORMAL); }
RLX_INLINE double next_exponential(const rlx_source *s) {
    return from_ziggurat(s, RLX_EXPONENTIAL);
}

/* For any shape. Its constants count only where gamma.h serves. */
double rlx_any_gamma(const rlx_source *s, double shape, rlx_gamma constants);

/* A formula with two gammas keeps their set-ups apart. */
RLX_INLINE double next_gamma(const rlx_source *s, int which, double shape) {
    rlx_gamma *known = &s->memo->gamma[which].constants, g = *known;
    if (shape > 1 && shape <= GAMMA_MOST) {
        if (s->memo->gamma[which].shape != shape)
            s->memo->gamma[which].shape = shape, *known = g = gamma_constants(shape);
        const uint64_t *w = peek(s, 2);
        double x;
        if (w &&
            rlx_candidate(rlx_layout_of(RLX_NORMAL), &s->numpy->ziggurat[RLX_NORMAL], *w, &x)) {
            const double v = affine(s->numpy->fused, 1, g.c, x);
            if (gamma_accepts(g, x, v, rlx_to_double(w[1]), GAMMA_SLACK))
                return take_up_to(s, w + 2), g.d * (v * v * v);
        }
    }
    return shape == 1 ? next_exponential(s) : rlx_any_gamma(s, shape, g);
}

/* In float32, NumPy's test is off by less than 1e-6 x^2 + 1e-6 |x| sqrt(d), with |x| < 3.7. */
RLX_INLINE float draw_standard_gamma_f(const rlx_source *s, float shape) {
    const uint64_t *w = shape > 1 && shape <= 1e4f ? peek(s, 1) : NULL;
    if (w) {
        const int64_t pending = s->head->pending;
        const uint64_t pair = pending < 0 ? *w : *w << 32 | (uint64_t)pending;
        const float d = shape - 1.0f / 3;
        if (s->memo->other.parameter != shape) {
            s->memo->other.parameter = shape;
            s->memo->other.a = 1 / sqrtf(9 * d), s->memo->other.b = 1e-4 + 2e-5 * sqrtf(9 * d);
        }
        const float c = (float)s->memo->other.a;
        double x;
        const bool common = rlx_candidate(rlx_layout_of(RLX_NORMAL32),
                                          &s->numpy->ziggurat[RLX_NORMAL32], (uint32_t)pair, &x);
        const float v = s->numpy->fused ? fmaf(c, (float)x, 1) : 1 + c * (float)x;
        const double u = rlx_to_float((uint32_t)(pair >> 32));
        if (common && gamma_accepts((rlx_gamma){d, c}, x, v, u, s->memo->other.b)) {
            take_up_to(s, w + 1);
            s->head->pending = pending < 0 ? pending : (int64_t)(*w >> 32);
            const float cube = v * v * v; /* rounded, even where floats are evaluated as doubles */
            return d * cube;
        }
    }
    return NUMPYS(s, RLX_STANDARD_GAMMA32, float, float)(s->g, shape);
}

/* A gamma, a normal, an exponential, a uniform, a positive uniform, or nothing. */
RLX_INLINE double next_of(const rlx_source *s, char letter, int which, double shape) {
    double u = 0;
    if (letter == 'G')
        return next_gamma(s, which, shape);
    if (letter == 'N' || letter == 'E')
        return letter == 'N' ? next_normal(s) : next_exponential(s);
    while (letter && (u = next_uniform(s)) == 0 && letter == 'P') {
    }
    return u;
}

/* How many words a recipe of such letters takes, if nothing is rejected. */
RLX_INLINE size_t words_for(const char *recipe) {
    size_t count = 0;
    for (; *recipe; recipe++)
        count += 1 + (*recipe == 'G');
    return count;
}

/* For a batch from a stream. If the recipe has gammas, each must have passed rlx_set_shapes. */
void rlx_draw_in_turn(const rlx_source *s, const rlx_isa *isa, const char *recipe, rlx_turns *turns,
                      size_t count);
/* Sets the constants of draw k from its shapes. Returns whether gamma.h serves them all. */
bool rlx_set_shapes(rlx_turns *turns, int k, size_t count);

#define BETA_LEAST 0.05
rlx_kernel rlx_small_gammas, rlx_small_betas;
double rlx_small_gamma(const rlx_source *s, double shape);
double rlx_poisson_chisquare(const rlx_source *s, double df, double nonc);

#endif
