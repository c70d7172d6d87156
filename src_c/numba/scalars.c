/* Each looks at the buffer's words, and takes them only if the case is a common one. Otherwise
 * NumPy's function starts from the same place. */
#include "scalars.h"

#include "../samplers/distributions/ziggurat.h"

enum { BINOMIAL, GEOMETRIC, LOGSERIES, POISSON, RAYLEIGH, TRIANGULAR, COUNT };

static const rlx_ziggurat *exponentials;
static rlx_function numpys[COUNT];

#define NUMPY(which, type, ...) ((type (*)(rlx_bitgen *, __VA_ARGS__))numpys[which])

/* The last parameter, and what it took a call of the C library to get from it. */
typedef struct {
    double parameter, result;
} memo;

RLX_INLINE ranluxpp_head_ *head_of(rlx_bitgen *g) { return &((rlx_stream *)g->state)->head; }

RLX_INLINE bool common_exponential(const uint64_t *next, const uint64_t *end, double *x) {
    return next < end && rlx_candidate(rlx_layout_of(RLX_EXPONENTIAL), exponentials, *next, x);
}

static int64_t binomial(rlx_bitgen *g, int64_t n, double p) {
    static _Thread_local double cache[RLX_CACHE_DOUBLES];
    return NUMPY(BINOMIAL, int64_t, double, int64_t, void *)(g, p, n, cache);
}

/* Another log1p would move z by a few 1e-16 of itself, so by less than 1e-8. */
static int64_t geometric(rlx_bitgen *g, double p) {
    static _Thread_local memo last;
    ranluxpp_head_ *head = head_of(g);
    const uint64_t *next = head->next;
    double x;
    if (p < 0.33 && p > 1e-6 && common_exponential(next, head->end, &x)) {
        if (last.parameter != p)
            last = (memo){p, -1 / log1p(-p)};
        const double z = x * last.result;
        const int64_t below = (int64_t)z;
        if (fabs(z - (double)below - 0.5) < 0.5 - 1e-7)
            return head->next = next + 1, below + 1;
    }
    return NUMPY(GEOMETRIC, int64_t, double)(g, p);
}

static int64_t logseries(rlx_bitgen *g, double p) {
    ranluxpp_head_ *head = head_of(g);
    const uint64_t *next = head->next;
    if (next < head->end && rlx_to_double(*next) > p)
        return head->next = next + 1, 1;
    return NUMPY(LOGSERIES, int64_t, double)(g, p);
}

/* The products are NumPy's exactly. Another exp would move the floor by a few 1e-16 of itself. */
static int64_t poisson(rlx_bitgen *g, double mean) {
    static _Thread_local memo last;
    ranluxpp_head_ *head = head_of(g);
    const uint64_t *first = head->next, *end = head->end;
    if (mean > 0 && mean < 10) {
        if (last.parameter != mean)
            last = (memo){mean, exp(-mean) * (1 + 1e-13)};
        const double floor = last.result;
        double product = 1;
        for (const uint64_t *next = first; next < end; next++) {
            if ((product *= rlx_to_double(*next)) > floor)
                continue;
            if (product > floor * (1 - 2e-13))
                break;
            return head->next = next + 1, next - first;
        }
    }
    return NUMPY(POISSON, int64_t, double)(g, mean);
}

static double rayleigh(rlx_bitgen *g, double scale) {
    ranluxpp_head_ *head = head_of(g);
    const uint64_t *next = head->next;
    double x;
    if (common_exponential(next, head->end, &x))
        return head->next = next + 1, scale * sqrt(2 * x);
    return NUMPY(RAYLEIGH, double, double)(g, scale);
}

/* Without a branch on the side, which no CPU can predict. */
static double triangular(rlx_bitgen *g, double left, double mode, double right) {
    ranluxpp_head_ *head = head_of(g);
    const uint64_t *next = head->next;
    const double base = right - left;
    if (next >= head->end || !(base < 1e150))
        return NUMPY(TRIANGULAR, double, double, double, double)(g, left, mode, right);
    const double u = rlx_to_double(*next), rising = mode - left;
    const double areas[] = {u * (rising * base), (1 - u) * ((right - mode) * base)};
    const double ends[] = {left, right}, signs[] = {1, -1};
    const bool side = u > rising / base;
    return head->next = next + 1, ends[side] + signs[side] * sqrt(areas[side]);
}

static const struct {
    const char *name;
    rlx_function function;
} ours[COUNT] = {
    {"binomial", (rlx_function)binomial},   {"geometric", (rlx_function)geometric},
    {"logseries", (rlx_function)logseries}, {"poisson", (rlx_function)poisson},
    {"rayleigh", (rlx_function)rayleigh},   {"triangular", (rlx_function)triangular},
};

rlx_function rlx_scalar_for(const rlx_numpy *numpy, size_t index) {
    for (int i = 0; i < COUNT; i++) {
        if (strcmp(ours[i].name, rlx_distribution_at(index)->name))
            continue;
        if (!exponentials)
            exponentials = &numpy->ziggurat[RLX_EXPONENTIAL];
        if (numpys[i] != numpy->function[index])
            numpys[i] = numpy->function[index];
        return exponentials->sound ? ours[i].function : NULL;
    }
    return NULL;
}

bool rlx_scalar_agrees(const rlx_numpy *numpy, size_t index, const rlx_multiplier *multiplier,
                       const rlx_value *values, size_t count) {
    const rlx_function function = rlx_scalar_for(numpy, index);
    if (!function || function == (rlx_function)binomial) /* that is NumPy's own */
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
    for (rlx_value found, expected; count > 0; count--) {
        rlx_distribution_at(index)->signature->call(function, &g[0], p, &found, 1);
        rlx_call(numpy, index, &g[1], p, &expected, 1);
        if (found.whole != expected.whole)
            return false;
    }
    return rlx_next_uint64(&streams[0]) == rlx_next_uint64(&streams[1]);
}
