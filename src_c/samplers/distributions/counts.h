/* One value of each distribution of whole numbers. A count depends only on comparisons, so the
 * arithmetic need not be NumPy's, if whatever is near a border goes to NumPy. */
#ifndef RLX_COUNTS_H
#define RLX_COUNTS_H

#include "binomial.h"
#include "poisson.h"
#include "reals.h"

int64_t rlx_draw_hypergeometric(const rlx_source *s, int64_t good, int64_t bad, int64_t sample);

/* From 0 to `span`, by Lemire's method, from a half if that will do. */
RLX_INLINE uint64_t up_to(const rlx_source *s, cursor *c, uint64_t span) {
    while (span - 1 < UINT32_MAX) {
        const uint64_t product = next_half(s, c) * (span + 1);
        if ((uint32_t)product > span || (uint32_t)product >= (UINT32_MAX - span) % (span + 1))
            return product >> 32;
    }
    uint64_t high = 0;
    put_back(s, *c);
    for (; span; high = 0) {
        const uint64_t word = next_word(s), low = rlx_multiply_add(word, span + 1, 0, &high);
        high = span == UINT64_MAX ? word : high;
        if (span == UINT64_MAX || low > span || low >= ~span % (span + 1))
            break;
    }
    *c = cursor_of(s);
    return high;
}

/* Turns each span into such an integer. Two nearly always come from one word. */
RLX_INLINE void each_up_to(const rlx_source *s, uint64_t *values, size_t count) {
    cursor c = cursor_of(s);
    for (size_t i = 0; i < count; i++) {
        for (; c.pending < 0 && c.next < c.end && i + 2 < count; c.next++, i += 2) {
            const uint64_t a = values[i], b = values[i + 1];
            const uint64_t first = (uint32_t)*c.next * (a + 1), second = (*c.next >> 32) * (b + 1);
            if ((uint32_t)first <= a || (uint32_t)second <= b || a == 0 || b == 0)
                break;
            values[i] = first >> 32, values[i + 1] = second >> 32;
        }
        values[i] = up_to(s, &c, values[i]);
    }
    put_back(s, c);
}

RLX_INLINE int64_t draw_negative_binomial(const rlx_source *s, double n, double p) {
    return rlx_draw_poisson(s, (1 - p) / p * next_gamma(s, 0, n));
}

/* Below p = 1/3 NumPy rounds up an exponential over -log(1 - p), which another log1p would move by
 * 1e-15 of itself. From there it adds probabilities until they reach a uniform. Its sums are good
 * to 1e-14, and reach any uniform that is 9e-7 below 1. */
RLX_INLINE int64_t draw_geometric(const rlx_source *s, double p) {
    const uint64_t *w = p > 1e-9 ? peek(s, 1) : NULL;
    int64_t k = 0;
    double x;
    if (w && p >= 1.0 / 3 && *w < UINT64_MAX << 44) {
        x = rlx_to_double(*w) - p;
        for (double term = p; x > 1e-12; k++)
            x -= term *= 1 - p;
        if (x < -1e-12)
            return take_up_to(s, w + 1), k + 1;
    } else if (w && p < 1.0 / 3 &&
               rlx_candidate(rlx_layout_of(RLX_EXPONENTIAL), &s->numpy->ziggurat[RLX_EXPONENTIAL],
                             *w, &x)) {
        if (s->memo->other.parameter != p)
            s->memo->other.parameter = p, s->memo->other.a = -1 / log1p(-p);
        const double z = x * s->memo->other.a;
        if (sure_floor(z, 1e-6 + 1e-14 * z, &k))
            return take_up_to(s, w + 1), k + 1;
    }
    return NUMPYS(s, RLX_GEOMETRIC, int64_t, double)(s->g, p);
}

/* Kemp's method: 1 + floor(log v / log q), with q = 1 - (1 - p)^u. Our q is within 1e-15 of
 * NumPy's, which moves the quotient by 1e-15 / (q (1 - q)) of itself. */
RLX_INLINE int64_t draw_logseries(const rlx_source *s, double p) {
    const uint64_t *w = peek(s, 2);
    if (w) {
        const double v = rlx_to_double(w[0]);
        if (v > p)
            return take_up_to(s, w + 1), 1;
        if (s->memo->other.parameter != p)
            s->memo->other.parameter = p, s->memo->other.a = log1p(-p);
        const double q = 1 - exp(s->memo->other.a * rlx_to_double(w[1]));
        int64_t k = v < q;
        bool sure = v > q * q + 1e-13 && fabs(v - q) > 1e-13;
        if (!sure) {
            const double z = log(v) / log(q);
            sure = sure_floor(z, 1e-13 * z / (q * (1 - q)), &k);
        }
        if (sure && v < p)
            return take_up_to(s, w + 2), k + 1;
    }
    return NUMPYS(s, RLX_LOGSERIES, int64_t, double)(s->g, p);
}

/* Devroye's method, whose candidate is x = floor(u^(-1 / (a - 1))). Later releases of NumPy add up
 * to 2^(63 - 63 a) to u, and the slack covers that and 100 roundings. In the test, t - 1 is good
 * to 1e-15 x of itself. */
RLX_INLINE int64_t draw_zipf(const rlx_source *s, double a) {
    const double power = a - 1;
    for (const uint64_t *w; a >= 1.4 && a <= 30 && (w = peek(s, 2)); take_up_to(s, w + 2)) {
        if (s->memo->other.parameter != a) {
            s->memo->other.parameter = a;
            s->memo->other.a = exp2(-63 * power), s->memo->other.b = exp2(-power);
        }
        const double u = 1 - rlx_to_double(w[0]), half = s->memo->other.b;
        int64_t k = 1;
        if (u > half * (1 + 1e-6) && u < 1 - 1e-6) /* 1 is always accepted */
            return take_up_to(s, w + 2), 1;
        const double x = pow(u, -1 / power), slack = 1e-13 * x;
        if (!sure_floor(x, slack + x * s->memo->other.a / (u * power), &k))
            break;
        const double t = pow(1 + 1 / (double)k, power);
        const double excess = rlx_to_double(w[1]) * (double)k * (t - 1) / (t * (1 - half)) - 1;
        if (!(fabs(excess) > slack + 1e-12))
            break;
        if (excess < 0)
            return take_up_to(s, w + 2), k;
    }
    return NUMPYS(s, RLX_ZIPF, int64_t, double)(s->g, a);
}

#endif
