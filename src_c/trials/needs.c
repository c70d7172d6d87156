/* Probes what a trial is too short to see: the ziggurats' tables, and whether our log, exp and the
 * others are NumPy's. Two builds of a program can link with different maths libraries, which then
 * differ in the last bit of a few results in a thousand. */
#include "../samplers/ziggurat/ziggurat.h"
#include "trials.h"

/* A function that differs once in 10^4 calls passes once in 500,000 builds. */
enum { BATCH = 256, PROBES = 1 << 17 };

static double by_log(double u, double a) { return (void)a, log(u / (1 - u)); }
static double by_exp(double z, double a) { return exp(a * z); }
static double by_expm1(double e, double a) { return expm1(e / a); }
static double by_log1p(double u, double a) { return (void)a, -log1p(-u); }
static double by_pow(double e, double a) { return pow(e, 1 / a); }

/* Each is one of NumPy's samplers that applies the function to one simpler variate, `from`. Its
 * last parameter is a, or 1 if it has no use for that, and any other is 0. */
typedef struct {
    unsigned need;
    size_t sampler, from;
    double (*ours)(double x, double a);
    bool uses_a;
    const char *reason;
} probe;

#define PROBE(name, sampler, from, uses_a)                                                         \
    {RLX_NEEDS_##name, RLX_ROW_##sampler,                                                          \
     RLX_ROW_##from,   by_##name,                                                                  \
     uses_a,           "it needs the C library's " #name ", and ours is not NumPy's"}

static const probe probes[] = {
    PROBE(log, LOGISTIC, STANDARD_UNIFORM, false),
    PROBE(exp, LOGNORMAL, STANDARD_NORMAL, true),
    PROBE(expm1, PARETO, STANDARD_EXPONENTIAL, true),
    PROBE(log1p, STANDARD_EXPONENTIAL_INV_FILL, STANDARD_UNIFORM, false),
    PROBE(pow, WEIBULL, STANDARD_EXPONENTIAL, true),
    {.need = RLX_NEEDS_ziggurats, .reason = "NumPy's ziggurats are not the ones it knows"},
};

static bool agrees(const rlx_numpy *numpy, const probe *by) {
    const bool two = strlen(rlx_catalogue[by->sampler].types) > 2;
    rlx_value a[BATCH];
    double x[BATCH], expected[BATCH];
    for (int i = 0; i < BATCH; i++) /* from 1/32 to 16 */
        a[i].real = by->uses_a ? ldexp(1 + i / (double)BATCH, i % 9 - 5) : 1;
    const rlx_column p[] = {{&(rlx_value){0}, 0}, {a, 1}};
    rlx_script first, second; /* the same arbitrary words */
    rlx_script_start(&first, NULL, NULL, 0), rlx_script_start(&second, NULL, NULL, 0);
    for (int done = 0; done < PROBES; done += BATCH) {
        rlx_call(numpy, by->from, &first.bitgen, NULL, x, BATCH);
        rlx_call(numpy, by->sampler, &second.bitgen, p + !two, expected, BATCH);
        for (int i = 0; i < BATCH; i++)
            if (by->ours(x[i], a[i].real) != expected[i])
                return false;
    }
    return true;
}

const char *rlx_unmet_need(rlx_registry *registry, const rlx_isa *isa, size_t index) {
    const rlx_numpy *numpy = &registry->numpy;
    for (const probe *by = probes; by < probes + sizeof probes / sizeof *probes; by++) {
        if (!(rlx_catalogue[index].needs & ~registry->met & by->need))
            continue;
        if (registry->unmet & by->need ||
            !(by->ours ? agrees(numpy, by) : rlx_ziggurats_are_sound(numpy, isa))) {
            registry->unmet |= by->need;
            return by->reason;
        }
        registry->met |= by->need;
    }
    return NULL;
}
