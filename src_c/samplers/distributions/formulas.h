/* Distributions that are a formula of others. A formula must round as NumPy's does: it has the same
 * operations in the same order, and table.c names the C library's functions that it needs.
 *
 * A row has the name; the recipe, with a letter from reals.h for each of x, y and z; the shapes of
 * those that are gammas; the condition on the parameters a, b and c; the formula; and what makes
 * the value where the condition fails. */
#ifndef RLX_FORMULAS_H
#define RLX_FORMULAS_H

#include "reals.h"

/* clang-format off */
#define RLX_FORMULAS(ROW)                                                                          \
    ROW(standard_gamma, "G", (a), true, x, 0)                                                      \
    ROW(gamma, "G", (a), true, b * x, 0)                                                           \
    ROW(chisquare, "G", (a / 2), true, 2 * x, 0)                                                   \
    ROW(beta, "GG", (a, b), a > 1 || b > 1, x / (x + y),                                       \
        NUMPYS(s, RLX_BETA, double, double, double)(s->g, a, b))                                   \
    ROW(f, "GG", (a / 2, b / 2), true, 2 * x * b / (2 * y * a), 0)                                 \
    ROW(standard_t, "NG", (0, a / 2), true, sqrt(a / 2) * x / sqrt(y), 0)                          \
    ROW(noncentral_chisquare, "GN", ((a - 1) / 2), a > 1 && b > 0, noncentral(fused, x, y, b),     \
        rlx_poisson_chisquare(s, a, b))                                                            \
    ROW(noncentral_f, "GNG", ((a - 1) / 2, 0, b / 2), a > 1 && c > 0,                              \
        noncentral(fused, x, y, c) * b / (2 * z * a), small_noncentral_f(s, a, b, c))              \
    ROW(standard_cauchy, "NN", (0), true, x / y, 0)                                                \
    ROW(wald, "NU", (0), true, wald(x, y, a, b), 0)                                                \
    ROW(rayleigh, "E", (0), true, a * sqrt(2 * x), 0)                                              \
    ROW(pareto, "E", (0), true, expm1(x / a), 0)                                                   \
    ROW(power, "E", (0), true, pow(-expm1(-x), 1 / a), 0)                                          \
    ROW(weibull, "E", (0), a > 0, pow(x, 1 / a), 0)                                                \
    ROW(gumbel, "P", (0), true, affine(fused, a, -b, log(-log(1 - x))), 0)                         \
    ROW(logistic, "P", (0), true, affine(fused, a, b, log(x / (1 - x))), 0)                        \
    ROW(laplace, "P", (0), true, laplace(fused, x, a, b), 0)                                       \
    ROW(triangular, "U", (0), c - a < 1e150, triangular(x, a, b, c),                               \
        NUMPYS(s, RLX_TRIANGULAR, double, double, double, double)(s->g, a, b, c))
/* clang-format on */

RLX_INLINE double noncentral(bool fused, double gamma, double normal, double nonc) {
    return affine(fused, 2 * gamma, normal + sqrt(nonc), normal + sqrt(nonc));
}

RLX_INLINE double small_noncentral_f(const rlx_source *s, double dfnum, double dfden, double nonc) {
    const double top = rlx_poisson_chisquare(s, dfnum, nonc) * dfden;
    return top / (2 * next_gamma(s, 1, dfden / 2) * dfnum);
}

RLX_INLINE double wald(double z, double u, double mean, double scale) {
    const double root = mean * (1 - 2 / (1 + sqrt(1 + 4 * scale / (mean * z * z))));
    return by_sign(mean / (mean + root) - u, root, mean * mean / root);
}

RLX_INLINE double laplace(bool fused, double u, double loc, double scale) {
    return affine(fused, loc, by_sign(u - 0.5, -scale, scale),
                  log(by_sign(u - 0.5, 2 - u - u, u + u)));
}

RLX_INLINE double triangular(double u, double left, double mode, double right) {
    const double base = right - left, rising = mode - left;
    const double side = rising / base - u + 0.0; /* not -0 */
    const double root = sqrt(by_sign(side, u * (rising * base), (1 - u) * ((right - mode) * base)));
    return by_sign(side, left + root, right - root);
}

/* All of a row's expressions, for the compiler to pick from. */
typedef struct {
    double shape[RLX_MOST_TURNS];
    bool applies;
} needs;

#define LIST(...) __VA_ARGS__
#define DEFINE(name, recipe, shapes, condition, formula, otherwise)                                \
    RLX_INLINE needs needs_of_##name(double a, double b, double c) {                               \
        (void)a, (void)b, (void)c;                                                                 \
        return (needs){{LIST shapes}, condition};                                                  \
    }                                                                                              \
    RLX_INLINE double formula_of_##name(bool fused, double x, double y, double z, double a,        \
                                        double b, double c) {                                      \
        (void)fused, (void)y, (void)z, (void)a, (void)b, (void)c;                                  \
        return formula;                                                                            \
    }                                                                                              \
    RLX_INLINE double draw_##name(const rlx_source *s, double a, double b, double c) {             \
        const needs each = needs_of_##name(a, b, c);                                               \
        if (!each.applies)                                                                         \
            return otherwise;                                                                      \
        const double x = next_of(s, recipe[0], 0, each.shape[0]);                                  \
        const double y = next_of(s, recipe[1], 1, each.shape[1]);                                  \
        const double z = next_of(s, (recipe "\0")[2], 1, each.shape[2]);                           \
        return formula_of_##name(s->numpy->fused, x, y, z, a, b, c);                               \
    }

RLX_FORMULAS(DEFINE)

#endif
