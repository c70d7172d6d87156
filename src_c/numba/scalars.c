#include "scalars.h"

#include "../samplers/distributions/counts.h"
#include "../samplers/distributions/formulas.h"

static const rlx_numpy *running;

/* The bit generator may be NumPy's own, which has no field for a dealer. */
#define SCALAR(name, type, call, ...)                                                              \
    static type scalar_##name(__VA_ARGS__) {                                                       \
        static _Thread_local rlx_memo memo;                                                        \
        rlx_stream *stream = g->state;                                                             \
        const rlx_source source = {&stream->head, stream, g, running, &memo}, *s = &source;        \
        return call;                                                                               \
    }

/* The name, the type of the result, the call, and the parameters. */
/* clang-format off */
#define NONE(X, name) X(name, double, draw_##name(s, 0, 0, 0), rlx_bitgen *g)
#define ONE(X, name) X(name, double, draw_##name(s, a, 0, 0), rlx_bitgen *g, double a)
#define TWO(X, name) X(name, double, draw_##name(s, a, b, 0), rlx_bitgen *g, double a, double b)
#define THREE(X, name) X(name, double, draw_##name(s, a, b, c), rlx_bitgen *g, double a, double b, double c)
#define COUNT(X, name) X(name, int64_t, draw_##name(s, a), rlx_bitgen *g, double a)
#define SCALARS(X)                                                                                 \
    NONE(X, standard_cauchy)                                                                       \
    ONE(X, chisquare) ONE(X, pareto) ONE(X, power) ONE(X, rayleigh) ONE(X, standard_gamma)         \
    ONE(X, standard_t) ONE(X, weibull)                                                             \
    TWO(X, beta) TWO(X, f) TWO(X, gamma) TWO(X, gumbel) TWO(X, laplace) TWO(X, logistic)           \
    TWO(X, noncentral_chisquare) TWO(X, wald)                                                      \
    THREE(X, noncentral_f) THREE(X, triangular)                                                    \
    COUNT(X, geometric) COUNT(X, logseries) COUNT(X, zipf)                                         \
    X(standard_gamma_f, float, draw_standard_gamma_f(s, a), rlx_bitgen *g, float a)                \
    X(poisson, int64_t, rlx_draw_poisson(s, a), rlx_bitgen *g, double a)                           \
    X(binomial, int64_t, rlx_draw_binomial(s, n, p), rlx_bitgen *g, int64_t n, double p)           \
    X(negative_binomial, int64_t, draw_negative_binomial(s, n, p), rlx_bitgen *g, double n, double p) \
    X(hypergeometric, int64_t, rlx_draw_hypergeometric(s, a, b, c), rlx_bitgen *g, int64_t a, int64_t b, int64_t c)
/* clang-format on */

SCALARS(SCALAR)

#define ROW(name, ...) {#name, (rlx_function)scalar_##name},

static const struct {
    const char *name;
    rlx_function function;
} ours[] = {SCALARS(ROW)};

rlx_function rlx_scalar_for(const rlx_numpy *numpy, size_t index) {
    if (!running)
        running = numpy;
    if (!rlx_loops_are_sound(numpy) || rlx_foreign_maths(numpy, index))
        return NULL;
    for (size_t i = 0; i < sizeof ours / sizeof *ours; i++)
        if (!strcmp(ours[i].name, rlx_distribution_at(index)->name))
            return ours[i].function;
    return NULL;
}

bool rlx_scalar_agrees(const rlx_numpy *numpy, size_t index, const rlx_multiplier *multiplier,
                       const rlx_value *values, size_t count) {
    const rlx_function function = rlx_scalar_for(numpy, index);
    if (!function)
        return true;
    const rlx_column p[] = {{&values[0], 0}, {&values[1], 0}, {&values[2], 0}};
    rlx_u576 x;
    rlx_stream streams[2];
    rlx_bitgen g[2];
    rlx_first_state(multiplier, &x, NULL, 0);
    for (int i = 0; i < 2; i++) {
        rlx_start(&streams[i], multiplier, RLX_LCG, &x, 0);
        g[i] = rlx_bitgen_of(&streams[i]);
    }
    for (rlx_value found = {0}, expected = {0}; count > 0; count--) {
        if (index == RLX_BINOMIAL) /* NumPy's has other parameters */
            found.whole = scalar_binomial(&g[0], values[0].whole, values[1].real);
        else
            rlx_distribution_at(index)->signature->call(function, &g[0], p, &found, 1);
        rlx_call(numpy, index, &g[1], p, &expected, 1);
        if (found.whole != expected.whole)
            return false;
    }
    return rlx_next_uint64(&streams[0]) == rlx_next_uint64(&streams[1]);
}
