/* The von Mises distribution, with NumPy's operations in its order. */
#include "reals.h"

#define PI 3.14159265358979323846

/* Best and Fisher's method, for the concentrations at which NumPy uses it. */
double rlx_draw_vonmises(const rlx_source *s, double mu, double kappa) {
    const bool fused = s->numpy->fused;
    if (!(kappa >= 1e-5 && kappa <= 1e6 && fabs(mu) <= DBL_MAX))
        return NUMPYS(s, RLX_VONMISES, double, double, double)(s->g, mu, kappa);
    if (s->memo->other.parameter != kappa) {
        const double r = 1 + sqrt(affine(fused, 1, 4 * kappa, kappa));
        const double rho = (r - sqrt(2 * r)) / (2 * kappa);
        s->memo->other.parameter = kappa, s->memo->other.a = affine(fused, 1, rho, rho) / (2 * rho);
    }
    for (const double a = s->memo->other.a;;) {
        const double z = cos(PI * next_uniform(s)), cosine = affine(fused, 1, a, z) / (a + z);
        const double y = kappa * (a - cosine), v = next_uniform(s);
        if (affine(fused, -v, y, 2 - y) >= 0 || log(y / v) + 1 - y >= 0) {
            const double size = acos(cosine),
                         angle = by_sign(next_uniform(s) - 0.5, size, -size) + mu;
            const double turned = fabs(angle) + PI;
            const double wrapped = (turned < 2 * PI ? turned : fmod(turned, 2 * PI)) - PI;
            return wrapped * by_sign(angle + 0.0, 1, -1) /* not for -0 */;
        }
    }
}
