/* Distributions that are a formula of others. define.h says how to write one. */
#include "../poisson/poisson.h"
#include "define.h"

/* A noncentral chi-square, as a central one with a Poisson number of further pairs of terms. */
static double poisson_chisquare(const rlx_source *s, double df, double nonc) {
    const uint64_t pairs = (uint64_t)rlx_draw_poisson(s, nonc / 2);
    return 2 * next_gamma(s, 0, (df + (double)(int64_t)(2 * pairs)) / 2);
}

RLX_INLINE double noncentral(bool fused, double gamma, double normal, double nonc) {
    return affine(fused, 2 * gamma, normal + sqrt(nonc), normal + sqrt(nonc));
}

RLX_INLINE double small_noncentral_f(const rlx_source *s, double dfnum, double dfden, double nonc) {
    const double top = poisson_chisquare(s, dfnum, nonc) * dfden;
    return top / (2 * next_gamma(s, 1, dfden / 2) * dfnum);
}

/* A root below `least` is 0, and is always the value. Dividing by it could set off a trap. */
RLX_INLINE double wald(double z, double u, double mean, double scale) {
    const double root = mean * (1 - 2 / (1 + sqrt(1 + 4 * scale / (mean * z * z))));
    const double least = mean * 0x1p-54;
    return by_sign(mean / (mean + root) - u, root, mean * mean / (least > root ? least : root));
}

RLX_INLINE double laplace(bool fused, double u, double loc, double scale) {
    return affine(fused, loc, by_sign(u - 0.5, -scale, scale),
                  log(by_sign(u - 0.5, 2 - u - u, u + u)));
}

/* clang-format off */
RLX_DEFINE_FORMULA(standard_gamma, "G", (shape), true, x, 0)
RLX_DEFINE_FORMULA(gamma, "G", (shape), true, RLX_FORMULA_gamma, 0)
RLX_DEFINE_FORMULA(chisquare, "G", (df / 2), true, 2 * x, 0)
RLX_DEFINE_FORMULA(beta, "GG", (a, b), a > 1 || b > 1, x / (x + y),
                   NUMPYS(s, BETA, double, double, double)(s->g, a, b))
RLX_DEFINE_FORMULA(f, "GG", (dfnum / 2, dfden / 2), true, 2 * x * dfden / (2 * y * dfnum), 0)
RLX_DEFINE_FORMULA(standard_t, "NG", (0, df / 2), true, sqrt(df / 2) * x / sqrt(y), 0)
RLX_DEFINE_FORMULA(noncentral_chisquare, "GN", ((df - 1) / 2), df > 1 && nonc > 0,
                   noncentral(fused, x, y, nonc), poisson_chisquare(s, df, nonc))
RLX_DEFINE_FORMULA(noncentral_f, "GNG", ((dfnum - 1) / 2, 0, dfden / 2), dfnum > 1 && nonc > 0,
                   noncentral(fused, x, y, nonc) * dfden / (2 * z * dfnum),
                   small_noncentral_f(s, dfnum, dfden, nonc))
RLX_DEFINE_FORMULA(standard_cauchy, "NN", (0), true, x / y, 0)
RLX_DEFINE_FORMULA(wald, "NU", (0), true, wald(x, y, mean, scale), 0)
RLX_DEFINE_FORMULA(rayleigh, "E", (0), true, RLX_FORMULA_rayleigh, 0)
RLX_DEFINE_FORMULA(pareto, "E", (0), true, expm1(x / a), 0)
RLX_DEFINE_FORMULA(power, "E", (0), true, pow(-expm1(-x), 1 / a), 0)
RLX_DEFINE_FORMULA(weibull, "E", (0), a > 0, pow(x, 1 / a), 0)
RLX_DEFINE_FORMULA(gumbel, "P", (0), true, affine(fused, loc, -scale, log(-log(1 - x))), 0)
RLX_DEFINE_FORMULA(logistic, "P", (0), true, affine(fused, loc, scale, log(x / (1 - x))), 0)
RLX_DEFINE_FORMULA(laplace, "P", (0), true, laplace(fused, x, loc, scale), 0)
RLX_DEFINE_FORMULA(triangular, "U", (0), RLX_APPLIES_triangular, RLX_FORMULA_triangular,
                   NUMPYS(s, TRIANGULAR, double, double, double, double)(s->g, left, mode, right))
