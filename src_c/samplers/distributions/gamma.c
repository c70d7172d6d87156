/* What the gamma family does not make in line. */
#include "poisson.h"
#include "reals.h"

double rlx_any_gamma(const rlx_source *s, double shape, rlx_gamma constants) {
    if (shape > 0 && shape < 1)
        return rlx_small_gamma(s, shape);
    const uint64_t *next = shape > 1 && shape <= GAMMA_MOST ? peek(s, 2) : NULL;
    if (next) {
        double x;
        const bool made = one_gamma(&s->numpy->ziggurat[RLX_NORMAL], constants, &next, s->head->end,
                                    s->numpy->fused, &x);
        take_up_to(s, next);
        if (made)
            return x;
    }
    return NUMPYS(s, RLX_STANDARD_GAMMA, double, double)(s->g, shape);
}

/* A noncentral chi-square, as a central one with a Poisson number of further pairs of terms. */
double rlx_poisson_chisquare(const rlx_source *s, double df, double nonc) {
    const uint64_t pairs = (uint64_t)rlx_draw_poisson(s, nonc / 2);
    return 2 * next_gamma(s, 0, (df + (double)(int64_t)(2 * pairs)) / 2);
}
