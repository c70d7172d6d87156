/* Calls of NumPy's functions, for each form that they have. */
#include "internal.h"

#define EACH(statement)                                                                            \
    if (g->dealer)                                                                                 \
        for (size_t i = 0; i < count; i++)                                                         \
            rlx_deal(g->dealer), statement;                                                        \
    else                                                                                           \
        for (size_t i = 0; i < count; i++)                                                         \
        statement

#define SIGNATURE(name, letters, type, statement)                                                  \
    static void call_##name(rlx_function f, rlx_bitgen *g, const rlx_column *p, void *result,      \
                            size_t count) {                                                        \
        type *out = result;                                                                        \
        (void)p;                                                                                   \
        EACH(statement);                                                                           \
    }                                                                                              \
    const rlx_signature rlx_##name = {letters, sizeof(type), call_##name}

#define RETURNS(name, type, parameters, arguments)                                                 \
    SIGNATURE(name, #name, type, out[i] = ((type(*) parameters)f)arguments)

RETURNS(d, double, (rlx_bitgen *), (g));
RETURNS(dd, double, (rlx_bitgen *, double), (g, REAL(0)));
RETURNS(ddd, double, (rlx_bitgen *, double, double), (g, REAL(0), REAL(1)));
RETURNS(dddd, double, (rlx_bitgen *, double, double, double), (g, REAL(0), REAL(1), REAL(2)));
RETURNS(f, float, (rlx_bitgen *), (g));
RETURNS(ff, float, (rlx_bitgen *, float), (g, (float)REAL(0)));
RETURNS(qd, int64_t, (rlx_bitgen *, double), (g, REAL(0)));
RETURNS(qdd, int64_t, (rlx_bitgen *, double, double), (g, REAL(0), REAL(1)));
RETURNS(qqqq, int64_t, (rlx_bitgen *, int64_t, int64_t, int64_t),
        (g, WHOLE(0), WHOLE(1), WHOLE(2)));

/* NumPy's function takes the width. */
SIGNATURE(interval, "ddd", double,
          out[i] = ((double (*)(rlx_bitgen *, double, double))f)(g, REAL(0), REAL(1) - REAL(0)));

#define FILLS(name, letters, type)                                                                 \
    static void call_##name(rlx_function f, rlx_bitgen *g, const rlx_column *p, void *out,         \
                            size_t count) {                                                        \
        void (*fill)(rlx_bitgen *, intptr_t, type *) =                                             \
            (void (*)(rlx_bitgen *, intptr_t, type *))f;                                           \
        (void)p;                                                                                   \
        if (!g->dealer)                                                                            \
            fill(g, (intptr_t)count, out);                                                         \
        for (size_t i = 0; g->dealer && i < count; i++)                                            \
            rlx_deal(g->dealer), fill(g, 1, (type *)out + i);                                      \
    }                                                                                              \
    const rlx_signature rlx_##name = {letters, sizeof(type), call_##name}

FILLS(fill_d, "d", double);
FILLS(fill_f, "f", float);

/* One call for each value, so that no two share a 32-bit draw. */
#define BOUNDED(name, letters, type)                                                               \
    SIGNATURE(name, letters, type,                                                                 \
              ((void (*)(rlx_bitgen *, type, type, intptr_t, bool, type *))f)(                     \
                  g, (type)WHOLE(0), (type)((uint64_t)WHOLE(1) - WHOLE(2) - WHOLE(0)), 1, false,   \
                  out + i))

BOUNDED(bounded64, "Qqqq", uint64_t);
BOUNDED(bounded32, "Iqqq", uint32_t);
BOUNDED(bounded16, "Hqqq", uint16_t);
BOUNDED(bounded8, "Bqqq", uint8_t);

static void call_binomial(rlx_function f, rlx_bitgen *g, const rlx_column *p, void *out,
                          size_t count) {
    double own[RLX_CACHE_DOUBLES];
    void *cache = g->dealer ? g->dealer->cache : memset(own, 0, sizeof own);
    int64_t (*binomial)(rlx_bitgen *, double, int64_t, void *) =
        (int64_t (*)(rlx_bitgen *, double, int64_t, void *))f;
    EACH(((int64_t *)out)[i] = binomial(g, REAL(1), WHOLE(0), cache));
}

const rlx_signature rlx_binomial = {"qqd", sizeof(int64_t), call_binomial};
