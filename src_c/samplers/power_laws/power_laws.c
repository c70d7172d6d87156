/* The log-series and Zipf distributions. */
#include "../internal/forms.h"

/* Kemp's method: 1 + floor(log v / log q), with q = 1 - (1 - p)^u. Our q is within 1e-15 of
 * NumPy's, which moves the quotient by 1e-15 / (q (1 - q)) of itself. */
RLX_INLINE int64_t draw_logseries(const rlx_source *s, double p) {
    const uint64_t *w = peek(s, 2);
    if (w) {
        const double v = rlx_to_double(w[0]);
        if (v > p)
            return take_up_to(s, w + 1), 1;
        if (pair_in(s->memo)->parameter != p)
            pair_in(s->memo)->parameter = p, pair_in(s->memo)->a = log1p(-p);
        const double q = 1 - exp(pair_in(s->memo)->a * rlx_to_double(w[1]));
        int64_t k = v < q;
        bool sure = v > q * q + 1e-13 && fabs(v - q) > 1e-13;
        if (!sure && q > 0) {
            const double z = log(v) / log(q);
            sure = sure_floor(z, 1e-13 * z / (q * (1 - q)), &k);
        }
        if (sure && v < p)
            return take_up_to(s, w + 2), k + 1;
    }
    return NUMPYS(s, LOGSERIES, int64_t, double)(s->g, p);
}

/* Devroye's method, whose candidate is x = floor(u^(-1 / (a - 1))). Later releases of NumPy add up
 * to 2^(63 - 63 a) to u, and the slack covers that and 100 roundings. In the test, t - 1 is good
 * to 1e-15 x of itself. */
RLX_INLINE int64_t draw_zipf(const rlx_source *s, double a) {
    const double power = a - 1;
    for (const uint64_t *w; a >= 1.4 && a <= 30 && (w = peek(s, 2)); take_up_to(s, w + 2)) {
        if (pair_in(s->memo)->parameter != a) {
            pair_in(s->memo)->parameter = a;
            pair_in(s->memo)->a = exp2(-63 * power), pair_in(s->memo)->b = exp2(-power);
        }
        const double u = 1 - rlx_to_double(w[0]), half = pair_in(s->memo)->b;
        int64_t k = 1;
        if (u > half * (1 + 1e-6) && u < 1 - 1e-6) /* 1 is always accepted */
            return take_up_to(s, w + 2), 1;
        const double x = pow(u, -1 / power), slack = 1e-13 * x;
        if (!sure_floor(x, slack + x * pair_in(s->memo)->a / (u * power), &k))
            break;
        const double t = pow(1 + 1 / (double)k, power);
        const double excess = rlx_to_double(w[1]) * (double)k * (t - 1) / (t * (1 - half)) - 1;
        if (!(fabs(excess) > slack + 1e-12))
            break;
        if (excess < 0)
            return take_up_to(s, w + 2), k;
    }
    return NUMPYS(s, ZIPF, int64_t, double)(s->g, a);
}

RLX_DEFINE_LOOP(logseries, draw_logseries)
RLX_DEFINE_SCALAR(logseries, draw_logseries)
RLX_DEFINE_LOOP(zipf, draw_zipf)
RLX_DEFINE_SCALAR(zipf, draw_zipf)
