/* One Poisson count, with a mean of its own. */
#ifndef RLX_POISSON_H
#define RLX_POISSON_H

#include "../gamma/gamma.h"
#include "../internal/logarithms.h"

#define POISSON_MOST 1e9
/* The counts of lesser means are nearly all in the table of factorials. */
#define TABLED_MOST 1500

/* For any mean. */
int64_t rlx_draw_poisson(const rlx_source *s, double mean);

RLX_INLINE int64_t draw_negative_binomial(const rlx_source *s, double n, double p) {
    return rlx_draw_poisson(s, (1 - p) / p * next_gamma(s, 0, n));
}

rlx_kernel RLX_LEVELS(small_poissons); /* the plan's set-up is NumPy's exp(-mean) */
rlx_loop RLX_LEVELS(poissons), RLX_LEVELS(negative_binomials);

/* Each of these is log(height / P(k)), or 0 if its sign is open. Their slack of 2e-3 is over twice
 * their error, with that of NumPy's own test: less than 1e-4, for means up to POISSON_MOST. */

/* The two logarithms are within 5e-4 + 1.3e-7 k. */
RLX_INLINE double excess_by_table(const rlx_numpy *numpy, double mean, double k, double height) {
    const double level = rough_log(numpy, height) + mean;
    const double excess = (level - k * fine_log(numpy, mean)) + numpy->log_factorial[(int64_t)k];
    return fabs(excess) > 2e-3 ? excess : 0;
}

/* With t = (k - mean) / (k + mean), Stirling's series gives -log P(k) = log(2 pi k) / 2 +
 * (k - mean) t + 2 k (t^3 / 3 + t^5 / 5 + ...) + 1 / (12 k) - ..., as in C. Loader (2000). For
 * |t| < 1/2 the terms from t^7 on are below 0.4 k |t|^7. Since k is then over TABLED_MOST / 3,
 * 1 / (12 k) is below 2e-4. */
RLX_INLINE double excess_by_series(const rlx_numpy *numpy, double mean, double k, double height) {
    const double t = (k - mean) / (k + mean), t2 = t * t, cube = k * t * t2;
    const double level = 0.5 * rough_log(numpy, height * height * (2 * 3.14159265358979 * k));
    const double excess = level + ((k - mean) * t + cube * (2.0 / 3 + 0.4 * t2));
    const bool sure = (fabs(excess) > 2e-3 + 0.4 * fabs(cube) * (t2 * t2)) & (t2 < 0.25);
    return sure ? excess : 0;
}

/* W. Hoermann's PTRS (1993), for means from 10, with his names. Apart from those two tests, the
 * slacks are 100 roundings of the largest term. */

RLX_INLINE double spread_of(double mean) { return 0.931 + 2.53 * sqrt(mean); } /* b */
RLX_INLINE double quick_limit(double b) { return 0.9277 - 3.6224 / (b - 2); }  /* v_r */

typedef struct {
    double us, k;
    double clear; /* positive if k is surely NumPy's, which needs it to be below 1e14 */
} candidate;

RLX_INLINE candidate candidate_of(double mean, double b, double first) {
    const double u = first - 0.5, us = 0.5 - fabs(u), ratio = u / us;
    const double x = (2 * 0.02483 * b - 2 * 0.059) * ratio + (b * u + (mean - 0.07)),
                 k = nearest(x);
    return (candidate){us, k, 0.5 - 1e-9 - 1e-14 * (mean + fabs(x)) - fabs(x - k)};
}

/* Returns -1 where NumPy must go on. */
RLX_INLINE int64_t by_rejection(const rlx_source *s, double mean, double b) {
    for (const uint64_t *w; (w = peek(s, 2)); take_up_to(s, w + 2)) {
        const candidate t = candidate_of(mean, b, rlx_to_double(w[0]));
        const double v = rlx_to_double(w[1]), room = (0.9277 - v) * (b - 2) - 3.6224;
        if (room > 1e-9 && t.us >= 0.07)
            return t.clear > 0 ? (take_up_to(s, w + 2), (int64_t)t.k) : -1;
        if ((t.us < 0.013 && v > t.us) || t.k < -1 || (t.k < 0 && t.clear > 0))
            continue;
        if (!(t.clear > 0 && fabs(room) > 1e-9 && v > 0))
            break;
        const double height = v * (1.1239 * (b - 3.4) + 1.1328) * (t.us * t.us) /
                              ((b - 3.4) * (b * (0.02483 + t.us * t.us) - 0.059));
        double excess = mean < TABLED_MOST && t.k < RLX_FACTORIALS
                            ? excess_by_table(s->numpy, mean, t.k, height)
                            : excess_by_series(s->numpy, mean, t.k, height);
        if (excess == 0) {
            const double terms = t.k * log(mean);
            excess = log(height) - (terms - mean - log_factorial(s->numpy, (int64_t)t.k));
            if (!(fabs(excess) > 1e-8 + 2e-14 * (terms + mean)))
                break;
        }
        if (excess < 0)
            return take_up_to(s, w + 2), (int64_t)t.k;
    }
    return -1;
}

#endif
