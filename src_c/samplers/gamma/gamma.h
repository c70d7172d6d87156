/* Gammas with shapes above 1, one at a time. gamma_lanes.h makes several.
 *
 * Marsaglia and Tsang take a normal x and a uniform u, and with y = c x accept d (1 + y)^3 if
 * -log u > h = 3 d times the integral of t^3 / (1 + t) from 0 to y. With q = 3 d y^4 / 4, the
 * convexity of 1 / (1 + t) gives
 *
 *   q / (1 + 4 y / 5) <= h <= q (1 + y / 5) / (1 + y)
 *   2 (1 - u) / (1 + u) <= -log u <= (1 - u) (1 + u) / (2 u)
 *
 * These decide all but about 2 cases in 1000. NumPy's own test is off by about 1e-15 d. */
#ifndef RLX_GAMMA_H
#define RLX_GAMMA_H

#include "../ziggurat/ziggurat.h"

#define GAMMA_MOST 1e8 /* the greatest shape at which the slack is 100 times NumPy's error */
#define GAMMA_SLACK 1e-5
#define GAMMA_LEAST 1e-3 /* of 1 + y: nearer to 0, its rounding would count */

typedef struct {
    double d, c; /* as Marsaglia and Tsang name them */
} rlx_gamma;

typedef struct {
    double shape;
    rlx_gamma constants;
} known_gamma;

RLX_VIEW(gammas_in, rlx_gamma, rlx_plan, setup)           /* a beta has two */
RLX_VIEW(known_gammas, known_gamma, rlx_memo, ingredient) /* and so has this */

RLX_INLINE rlx_gamma gamma_constants(double shape) {
    const double d = shape - 1.0 / 3;
    return (rlx_gamma){d, 1 / sqrt(9 * d)};
}

/* v is 1 + y. */
RLX_INLINE bool gamma_accepts(rlx_gamma g, double x, double v, double u, double slack) {
    const double y = g.c * x, half_h = (0.075 * g.d) * ((y * y) * (y * y)) * (v + 4); /* times v */
    return (half_h + slack) * (1 + u) < (1 - u) * v && v > GAMMA_LEAST;
}

RLX_INLINE bool gamma_rejects(rlx_gamma g, double x, double u) {
    const double y = g.c * x, q = 0.75 * g.d * (y * y) * (y * y);
    const bool squeezed = u < 1 - 0.0331 * (x * x) * (x * x) + GAMMA_SLACK; /* NumPy's first test */
    return !squeezed && 1 + y > GAMMA_LEAST &&
           (1 - u) * (1 + u) * (1 + 0.8 * y) + GAMMA_SLACK < 2 * u * q;
}

/* One value's 1 + y, through all its attempts. If that fails, *next is where NumPy can start. */
RLX_INLINE bool gamma_root(const rlx_ziggurat *z, rlx_gamma g, const uint64_t **next,
                           const uint64_t *end, bool fused, double *out) {
    const rlx_layout layout = rlx_layout_of(RLX_NORMAL);
    for (const uint64_t *at; end - (at = *next) >= 2;) {
        size_t used = 2;
        double x;
        if (!rlx_candidate(layout, z, at[0], &x)) {
            const rlx_decision verdict = rlx_wedge(layout, z, at[0], x, at[1]);
            if (!verdict.sure || end - at < 3)
                return false;
            if (!verdict.accepted) {
                *next += 2;
                continue;
            }
            used = 3;
        }
        const double u = rlx_to_double(at[used - 1]), v = affine(fused, 1, g.c, x);
        if (gamma_accepts(g, x, v, u, GAMMA_SLACK)) {
            *next += used;
            *out = v;
            return true;
        }
        if (!gamma_rejects(g, x, u))
            return false;
        *next += used;
    }
    return false;
}

RLX_INLINE bool one_gamma(const rlx_ziggurat *z, rlx_gamma g, const uint64_t **next,
                          const uint64_t *end, bool fused, double *out) {
    double v = 0;
    const bool made = gamma_root(z, g, next, end, fused, &v);
    *out = g.d * (v * v * v);
    return made;
}

/* For a shape between 0 and 1 */
double rlx_small_gamma(const rlx_source *s, double shape);
/* For any shape. Its constants count only where gamma.h serves. */
double rlx_any_gamma(const rlx_source *s, double shape, rlx_gamma constants);

/* A formula with two gammas keeps their set-ups apart. */
RLX_INLINE double next_gamma(const rlx_source *s, int which, double shape) {
    if (shape > 0 && shape < 1)
        return rlx_small_gamma(s, shape);
    known_gamma *known = known_gammas(s->memo) + which;
    rlx_gamma g = known->constants;
    if (shape > 1 && shape <= GAMMA_MOST) {
        if (known->shape != shape)
            known->shape = shape, known->constants = g = gamma_constants(shape);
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

#define BETA_LEAST 0.05
rlx_kernel RLX_LEVELS(gammas), RLX_LEVELS(betas), RLX_LEVELS(first_gammas),
    RLX_LEVELS(first_betas), rlx_small_gammas, rlx_small_betas;

#endif
