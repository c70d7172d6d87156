/* The binomial distribution with a mean above 30, by Kachitvichyanukul and Schmeiser's BTPE (1988).
 * Its hat is a triangle, a parallelogram and two exponential tails, in that order along u. */
#ifndef RLX_BTPE_H
#define RLX_BTPE_H

#include "../internal/logarithms.h"
#include "../internal/pairs.h"

typedef struct {
    double n, chance, mode, precision, height, slack; /* precision is 1 / variance */
    double end[4];                                    /* of each part of the hat */
    double length[2];                                 /* of each tail */
} rlx_btpe;

/* For a chance up to 1/2, and without a branch. The slack is 40 roundings of n, which is the
 * largest number in a candidate. If the hat itself is in doubt, the slack is n, which leaves all to
 * NumPy. */
RLX_INLINE rlx_btpe btpe_for(bool fused, double n, double chance) {
    const double peak = n * chance + chance, variance = n * chance * (1 - chance);
    const double slack = 1e-9 + 1e-14 * n, width = 2.195 * sqrt(variance) - 4.6 * (1 - chance);
    const double near = nearest(peak), mode = by_sign(peak - near, near, near - 1);
    const double reach = nearest(width - 0.5);
    /* Our peak is NumPy's exactly, unless that is fused. It is often a whole number. */
    const double clear = lesser(0.5 - fabs(width - reach - 0.5), fabs(peak - near) + !fused);
    const double half = reach + 0.5, left = mode - reach, right = left + 2 * half;
    const double a = (peak - left) / (peak - left * chance);
    const double b = (right - peak) / (right * (1 - chance));
    const double height = 0.134 + 20.5 / (15.3 + mode), flat = half * (1 + 2 * height);
    const double lengths[] = {1 / (a * (1 + a / 2)), 1 / (b * (1 + b / 2))};
    return (rlx_btpe){
        .n = n,
        .chance = chance,
        .mode = mode,
        .precision = 1 / variance,
        .height = height,
        .slack = by_sign(clear - slack, slack, n),
        .end = {half, flat, flat + height * lengths[0], flat + height * (lengths[0] + lengths[1])},
        .length = {lengths[0], lengths[1]},
    };
}

/* Accepts y if v is up to its chance over the mode's. v is good to the slack.
 *
 * The paper's bounds on that hold for any y within half the variance. NumPy's full test sums terms
 * of up to 22 n, as ours does. Before 2.5, and further than 20 from the mode, it also gave the
 * wrong sign to two of Stirling's corrections, each of which is below 1 / (12 x). */
RLX_INLINE double btpe_test(const rlx_numpy *numpy, const rlx_btpe *c, double y, double v) {
    const double k = fabs(y - c->mode), scaled = k * c->precision;
    const double error = scaled * ((k * (k * (1.0 / 3) + 0.625) + 1.0 / 6) * c->precision + 0.5);
    double excess = rough_log(numpy, v) + 0.5 * k * scaled;
    if (!(scaled + 2 * c->precision < 0.5 && (fabs(excess) - error - 5e-4) * v > c->slack)) {
        const int64_t n = (int64_t)c->n, mode = (int64_t)c->mode, j = (int64_t)y;
        const double corrections =
            by_sign(20 - k, 0, 0.2 * (c->n + 2) / ((y + 1) * (c->n - y + 1)));
        excess = log(v) + log_factorial(numpy, j) + log_factorial(numpy, n - j) -
                 log_factorial(numpy, mode) - log_factorial(numpy, n - mode) -
                 (y - c->mode) * log(c->chance / (1 - c->chance));
        if (!((fabs(excess) - corrections - 100 * c->slack) * v > c->slack))
            return UNDECIDED;
    }
    return by_sign(excess, REJECTED, y);
}

/* An attempt in the triangle is accepted. Any other is UNDECIDED here. */
RLX_INLINE double btpe_triangle(const rlx_btpe *c, double first, double v) {
    const double u = first * c->end[3], x = c->mode - c->end[0] * v + u, y = nearest(x);
    return by_sign(lesser(c->end[0] - u, 0.5 - fabs(x - y)) - c->slack, y, UNDECIDED);
}

/* A tail magnifies the error of its length, so x gets ten times the slack. */
RLX_INLINE double btpe_outside(const rlx_numpy *numpy, const rlx_btpe *c, double first, double v) {
    const double u = first * c->end[3], half = c->end[0], slack = c->slack;
    double x; /* from the mode */
    if (u < c->end[1] - slack) {
        x = (u - half) * (1 / c->height) - half;
        v = v * c->height + 1 - fabs(x) * (1 / half);
    } else {
        const bool right = u > c->end[2];
        const double along = u - c->end[1 + right], out = half - log(v) * c->length[right];
        if (!(along > slack && fabs(u - c->end[2]) > slack))
            return UNDECIDED;
        x = by_sign(c->end[2] - u, -out, out);
        v *= along / c->length[right];
    }
    const double step = nearest(x), y = c->mode + step;
    if (!(u > half + slack && v > slack && fabs(x - step) < 0.5 - 10 * slack))
        return UNDECIDED;
    return y < 0 || y > c->n ? REJECTED : btpe_test(numpy, c, y, v);
}

/* Returns -1 where NumPy must go on. */
RLX_INLINE int64_t btpe(const rlx_source *s, const rlx_btpe *c) {
    for (const uint64_t *w; (w = peek(s, 2));) {
        const double u = rlx_to_double(w[0]), v = rlx_to_double(w[1]);
        const double y =
            u * c->end[3] < c->end[0] ? btpe_triangle(c, u, v) : btpe_outside(s->numpy, c, u, v);
        if (y == UNDECIDED)
            break;
        take_up_to(s, w + 2);
        if (y >= 0)
            return (int64_t)y;
    }
    return -1;
}

#endif
