/* Calls of NumPy's functions, for each form that they have. */
#include "internal.h"

#define REAL(k) p[k].at[i * p[k].step].real
#define WHOLE(k) p[k].at[i * p[k].step].whole

#define SIGNATURE(name, letters, type, statement)                                                  \
    static void call_##name(rlx_function f, rlx_bitgen *g, const rlx_column *p, void *result,      \
                            size_t count) {                                                        \
        type *out = result;                                                                        \
        (void)p;                                                                                   \
        for (size_t i = 0; i < count; i++)                                                         \
            statement;                                                                             \
    }                                                                                              \
    const rlx_signature rlx_##name = {letters, sizeof(type), call_##name}

#define RETURNS(name, type, parameters, arguments)                                                 \
    SIGNATURE(name, #name, type, out[i] = ((type(*) parameters)f)arguments)

RETURNS(d, double, (rlx_bitgen *), (g));
RETURNS(dd, double, (rlx_bitgen *, double), (g, REAL(0)));
RETURNS(ddd, double, (rlx_bitgen *, double, double), (g, REAL(0), REAL(1)));
RETURNS(f, float, (rlx_bitgen *), (g));
RETURNS(ff, float, (rlx_bitgen *, float), (g, (float)REAL(0)));
RETURNS(qd, int64_t, (rlx_bitgen *, double), (g, REAL(0)));

/* NumPy's function takes the width. */
SIGNATURE(interval, "ddd", double,
          out[i] = ((double (*)(rlx_bitgen *, double, double))f)(g, REAL(0), REAL(1) - REAL(0)));

#define FILLS(name, letters, type)                                                                 \
    static void call_##name(rlx_function f, rlx_bitgen *g, const rlx_column *p, void *out,         \
                            size_t count) {                                                        \
        (void)p;                                                                                   \
        ((void (*)(rlx_bitgen *, intptr_t, type *))f)(g, (intptr_t)count, out);                    \
    }                                                                                              \
    const rlx_signature rlx_##name = {letters, sizeof(type), call_##name}

FILLS(fill_d, "d", double);
FILLS(fill_f, "f", float);

/* One call for each value, so that no two share a 32-bit draw. */
#define BOUNDED(name, letters, type)                                                               \
    SIGNATURE(name, letters, type,                                                                 \
              ((void (*)(rlx_bitgen *, type, type, intptr_t, bool, type *))f)(                     \
                  g, (type)WHOLE(0), (type)WHOLE(1), 1, false, out + i))

BOUNDED(bounded64, "Qqq", uint64_t);
BOUNDED(bounded32, "Iqq", uint32_t);
BOUNDED(bounded16, "Hqq", uint16_t);
BOUNDED(bounded8, "Bqq", uint8_t);

static void call_binomial(rlx_function f, rlx_bitgen *g, const rlx_column *p, void *out,
                          size_t count) {
    double cache[40] = {0}; /* binomial_t, with room to grow */
    for (size_t i = 0; i < count; i++)
        ((int64_t *)out)[i] =
            ((int64_t (*)(rlx_bitgen *, double, int64_t, void *))f)(g, REAL(1), WHOLE(0), cache);
}

const rlx_signature rlx_binomial = {"qqd", sizeof(int64_t), call_binomial};
