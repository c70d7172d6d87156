/* Plain samplers with the prototypes and the methods of NumPy's, which other CPUs do not have here.
 * They are slow and obvious; Python's tests compare with NumPy itself. */
#include <math.h>
#include <string.h>

#include "reference.h"

bool reference_fuses;

static double affine(double a, double b, double c) {
    return reference_fuses ? fma(b, c, a) : a + b * c;
}
static double uniform(rlx_bitgen *g) { return g->next_double(g->state); }

static double edges[2][256];

static double density(bool normal, double x) { return exp(normal ? -x * x / 2 : -x); }

static void build(bool normal, double r, double area) {
    double *x = edges[normal];
    x[255] = r;
    x[0] = area / density(normal, r);
    for (int i = 254; i > 0; i--) {
        const double energy = -log(area / x[i + 1] + density(normal, x[i + 1]));
        x[i] = normal ? sqrt(2 * energy) : energy;
    }
}

static double ziggurat(rlx_bitgen *g, bool normal, bool single) {
    const double *x = edges[normal];
    for (;;) {
        const uint64_t unit = single ? g->next_uint32(g->state) : g->next_uint64(g->state);
        const int i = unit >> (normal ? 0 : single ? 1 : 3) & 255;
        const double u = single   ? ldexp((double)(unit >> 9), -23)
                         : normal ? ldexp((double)(unit << 3 >> 12), -52)
                                  : ldexp((double)(unit >> 11), -53);
        const double size = u * (single ? (float)x[i] : x[i]), sign = normal && unit & 256 ? -1 : 1;
        const double above = i == 0 ? x[255] : i == 1 ? 0 : x[i - 1];
        if (u < above / x[i])
            return sign * size;
        const double v = single ? rlx_to_float(g->next_uint32(g->state)) : uniform(g);
        if (i == 0) /* a stand-in: the kernels must leave any tail alone */
            return sign * (above + v);
        const double foot = density(normal, x[i]);
        if (foot + v * (density(normal, above) - foot) < density(normal, size))
            return sign * size;
    }
}

static double standard_normal(rlx_bitgen *g) { return ziggurat(g, true, false); }
static double standard_exponential(rlx_bitgen *g) { return ziggurat(g, false, false); }
static float standard_normal_f(rlx_bitgen *g) { return (float)ziggurat(g, true, true); }
static float standard_exponential_f(rlx_bitgen *g) { return (float)ziggurat(g, false, true); }
static double exponential(rlx_bitgen *g, double scale) { return scale * standard_exponential(g); }
static double spread(rlx_bitgen *g, double low, double width) {
    return affine(low, width, uniform(g));
}
static double normal(rlx_bitgen *g, double m, double s) { return affine(m, s, standard_normal(g)); }
static double lognormal(rlx_bitgen *g, double m, double s) { return exp(normal(g, m, s)); }

static double standard_gamma(rlx_bitgen *g, double shape) {
    if (shape == 1)
        return standard_exponential(g);
    while (shape < 1) {
        const double u = uniform(g), y = u <= 1 - shape ? 0 : -log((1 - u) / shape);
        const double x = pow(u <= 1 - shape ? u : affine(1 - shape, shape, y), 1 / shape);
        if (x <= standard_exponential(g) + y)
            return x;
    }
    const double d = shape - 1.0 / 3, c = 1 / sqrt(9 * d);
    for (;;) {
        const double x = standard_normal(g), root = affine(1, c, x), v = root * root * root;
        if (root > 0 && log(uniform(g)) < x * x / 2 + d * (1 - v + log(v)))
            return d * v;
    }
}

static double scaled_gamma(rlx_bitgen *g, double k, double s) { return s * standard_gamma(g, k); }
static double chisquare(rlx_bitgen *g, double df) { return 2 * standard_gamma(g, df / 2); }

static float standard_gamma_f(rlx_bitgen *g, float shape) {
    const float d = shape - 1.0f / 3, c = 1 / sqrtf(9 * d);
    for (;;) {
        const float x = standard_normal_f(g), root = reference_fuses ? fmaf(c, x, 1) : 1 + c * x;
        const float v = root * root * root;
        if (root > 0 &&
            log(rlx_to_float(g->next_uint32(g->state))) < x * x / 2 + d * (1 - v + log(v)))
            return d * v;
    }
}

static double noncentral_chisquare(rlx_bitgen *g, double df, double nonc) {
    const double rest = chisquare(g, df - 1), x = standard_normal(g) + sqrt(nonc);
    return affine(rest, x, x);
}

static double laplace(rlx_bitgen *g, double loc, double scale) {
    const double u = uniform(g);
    return u < 0.5 ? affine(loc, scale, log(u + u)) : affine(loc, -scale, log(2 - u - u));
}

static double logistic(rlx_bitgen *g, double loc, double scale) {
    const double u = uniform(g);
    return affine(loc, scale, log(u / (1 - u)));
}

static double gumbel(rlx_bitgen *g, double loc, double scale) {
    return affine(loc, -scale, log(-log(1 - uniform(g))));
}

static double pareto(rlx_bitgen *g, double a) { return expm1(standard_exponential(g) / a); }
static double weibull(rlx_bitgen *g, double a) { return pow(standard_exponential(g), 1 / a); }

static void standard_exponential_inv_fill(rlx_bitgen *g, intptr_t count, double *out) {
    for (intptr_t i = 0; i < count; i++)
        out[i] = -log1p(-uniform(g));
}

static double beta(rlx_bitgen *g, double a, double b) {
    while (a <= 1 && b <= 1) {
        const double x = pow(uniform(g), 1 / a), y = pow(uniform(g), 1 / b);
        if (x + y <= 1)
            return x / (x + y);
    }
    const double first = standard_gamma(g, a);
    return first / (first + standard_gamma(g, b));
}

static int64_t poisson(rlx_bitgen *g, double mean) {
    int64_t count = 0;
    if (mean < 10) {
        for (double product = uniform(g); product > exp(-mean); product *= uniform(g))
            count++;
        return count;
    }
    const double b = 0.931 + 2.53 * sqrt(mean), a = -0.059 + 0.02483 * b;
    for (;;) {
        const double u = uniform(g) - 0.5, v = uniform(g), us = 0.5 - fabs(u);
        const double k = floor((2 * a / us + b) * u + mean + 0.43);
        const double height = v * (1.1239 + 1.1328 / (b - 3.4)) / (a / (us * us) + b);
        if ((us >= 0.07 && v <= 0.9277 - 3.6224 / (b - 2)) ||
            (k >= 0 && (us >= 0.013 || v <= us) &&
             log(height) <= k * log(mean) - mean - lgamma(k + 1)))
            return (int64_t)k;
    }
}

static int64_t negative_binomial(rlx_bitgen *g, double n, double p) {
    return poisson(g, scaled_gamma(g, n, (1 - p) / p));
}

static int64_t btpe(rlx_bitgen *g, double p, double n) {
    const double q = 1 - p, peak = affine(p, n, p), m = floor(peak), c = 0.134 + 20.5 / (15.3 + m);
    const double p1 = floor(2.195 * sqrt(n * p * q) - 4.6 * q) + 0.5, p2 = p1 * (1 + 2 * c);
    const double xl = m + 0.5 - p1, xr = m + 0.5 + p1;
    const double a = (peak - xl) / (peak - xl * p), b = (xr - peak) / (xr * q);
    const double left = a * (1 + a / 2), right = b * (1 + b / 2), p3 = p2 + c / left;
    for (;;) {
        const double u = uniform(g) * (p3 + c / right), v = uniform(g);
        if (u <= p1)
            return (int64_t)(m + 0.5 - p1 * v + u);
        const double x = u <= p2   ? xl + (u - p1) / c
                         : u <= p3 ? xl + log(v) / left
                                   : xr - log(v) / right;
        const double y = floor(x), height = u <= p2   ? v * c + 1 - fabs(m + 0.5 - x) / p1
                                            : u <= p3 ? v * (u - p2) * left
                                                      : v * (u - p3) * right;
        if (y >= 0 && y <= n &&
            log(height) <= lgamma(m + 1) + lgamma(n - m + 1) - lgamma(y + 1) - lgamma(n - y + 1) +
                               (y - m) * log(p / q))
            return (int64_t)y;
    }
}

static int64_t binomial(rlx_bitgen *g, double p, int64_t n, void *cache) {
    if (p > 0.5)
        return n - binomial(g, 1 - p, n, cache);
    if ((double)n * p > 30)
        return btpe(g, p, (double)n);
    int64_t k = 0;
    double term = pow(1 - p, (double)n);
    for (double u = uniform(g); u > term && k < n; k++) {
        u -= term;
        term *= (double)(n - k) * p / ((double)(k + 1) * (1 - p));
    }
    return k;
}

/* The 128-bit product, a bit at a time. */
static uint64_t multiply(uint64_t a, uint64_t b, uint64_t *low) {
    uint64_t high = *low = 0;
    for (int bit = 63; bit >= 0; bit--) {
        const uint64_t term = b >> bit & 1 ? a : 0;
        high = high << 1 | *low >> 63;
        *low = (*low << 1) + term;
        high += *low < term;
    }
    return high;
}

void reference_integers(rlx_bitgen *g, int bits, uint64_t low, uint64_t span, uint64_t *out,
                        size_t count) {
    bits = bits == 64 && span <= UINT32_MAX ? 32 : bits;
    const uint64_t top = UINT64_MAX >> (64 - bits);
    uint64_t pool = 0;
    int left = 0;
    for (size_t i = 0; i < count;) {
        if (left == 0 && span > 0) {
            pool = bits == 64 ? g->next_uint64(g->state) : g->next_uint32(g->state);
            left = bits == 64 ? 64 : 32;
        }
        uint64_t rest;
        const uint64_t piece = pool & top, high = multiply(piece << (64 - bits), span + 1, &rest);
        pool = pool >> (bits - 1) >> 1;
        left -= span > 0 ? bits : 0;
        if (span == top)
            out[i++] = low + piece;
        else if (rest >> (64 - bits) >= (top - span) % (span + 1))
            out[i++] = low + high;
    }
}

#define BOUNDED(bits)                                                                              \
    static void bounded_uint##bits##_fill(rlx_bitgen *g, uint##bits##_t low, uint##bits##_t span,  \
                                          intptr_t count, bool masked, uint##bits##_t *out) {      \
        uint64_t values[64];                                                                       \
        (void)masked; /* always false */                                                           \
        reference_integers(g, bits, low, span, values, (size_t)count);                             \
        for (intptr_t i = 0; i < count; i++)                                                       \
            out[i] = (uint##bits##_t)values[i];                                                    \
    }

BOUNDED(8)
BOUNDED(64)

size_t row_named(const char *name) {
    size_t index = 0;
    while (strcmp(rlx_catalogue[index].name, name))
        index++;
    return index;
}

void reference_install(rlx_registry *registry) {
    rlx_numpy *numpy = &registry->numpy;
    build(true, 3.6541528853610088, 0.004928673233974658);
    build(false, 7.69711747013105, 0.003949659822581557);
#define INSTALL_AS(name, f) numpy->function[row_named(name)] = (rlx_function)f
#define INSTALL(f) INSTALL_AS(#f, f)
    INSTALL(standard_normal), INSTALL(standard_normal_f), INSTALL(normal), INSTALL(lognormal);
    INSTALL(standard_exponential), INSTALL(standard_exponential_f), INSTALL(exponential);
    INSTALL(standard_gamma), INSTALL(chisquare), INSTALL(beta), INSTALL(poisson), INSTALL(binomial);
    INSTALL(standard_gamma_f), INSTALL(noncentral_chisquare), INSTALL(negative_binomial);
    INSTALL(laplace), INSTALL(logistic), INSTALL(gumbel), INSTALL(pareto), INSTALL(weibull);
    INSTALL(standard_exponential_inv_fill), INSTALL_AS("standard_uniform", uniform);
    INSTALL(bounded_uint8_fill), INSTALL(bounded_uint64_fill);
    INSTALL_AS("uniform", spread), INSTALL_AS("gamma", scaled_gamma);
    rlx_learn(registry);
    rlx_running = &registry->numpy;
    rlx_forget(registry);
}
