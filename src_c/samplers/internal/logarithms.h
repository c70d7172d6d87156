/* Logarithms for tests that need not round as NumPy's do. */
#ifndef RLX_LOGARITHMS_H
#define RLX_LOGARITHMS_H

#include "plans.h"

/* log k! for k >= 10, within 1e-12 plus four roundings. lgamma would write a global. */
static inline double stirling(double k) {
    const double r = 1 / k, r2 = r * r, log_root_two_pi = 0.91893853320467274;
    const double series = r * (1.0 / 12 - r2 * (1.0 / 360 - r2 * (1.0 / 1260 - r2 * (1.0 / 1680))));
    return (k + 0.5) * log(k) - k + log_root_two_pi + series;
}

static inline void tabulate_logarithms(rlx_numpy *numpy) {
    double *table = numpy->log_factorial;
    for (int k = 0; k < RLX_FACTORIALS; k++)
        table[k] = k < 2 ? 0 : k < 10 ? table[k - 1] + log(k) : stirling(k);
    for (int k = 0; k < RLX_MANTISSAS; k++)
        numpy->log_mantissa[k] = log1p((k + 0.5) / RLX_MANTISSAS);
}

/* Within 5e-4, for a positive x that is not subnormal. */
RLX_INLINE double rough_log(const rlx_numpy *numpy, double x) {
    const int64_t bits = (rlx_value){x}.whole;
    return (double)((bits >> 52) - 1023) * 0.6931471805599453 +
           numpy->log_mantissa[((uint64_t)bits >> 42) % RLX_MANTISSAS];
}

/* Within 1.3e-7: x is within 4.9e-4 of the middle of its cell. */
RLX_INLINE double fine_log(const rlx_numpy *numpy, double x) {
    const rlx_value middle = {.whole = ((rlx_value){x}.whole >> 41 | 1) << 41};
    return rough_log(numpy, x) + (x - middle.real) / x;
}

RLX_INLINE double log_factorial(const rlx_numpy *numpy, int64_t k) {
    return (uint64_t)k < RLX_FACTORIALS ? numpy->log_factorial[k] : stirling((double)k);
}

#endif
