/* Settles whether our log, exp and the others are NumPy's. Two builds of a program can link with
 * different maths libraries, which then differ in the last bit of a few results in a thousand. */
#include "internal.h"

/* A function that differs once in 10^4 calls passes once in 500,000 builds. */
enum { BATCH = 256, PROBES = 1 << 17 };

static double by_log(double u, double a) { return (void)a, log(u / (1 - u)); }
static double by_exp(double z, double a) { return exp(a * z); }
static double by_expm1(double e, double a) { return expm1(e / a); }
static double by_log1p(double u, double a) { return (void)a, -log1p(-u); }
static double by_pow(double e, double a) { return pow(e, 1 / a); }

/* Each is one of NumPy's samplers that applies the function to one simpler variate, `from`. Its
 * last parameter is a, or 1 if it has no use for that, and any other is 0. */
static const struct {
    const char *name, *sampler, *from;
    double (*ours)(double x, double a);
    bool uses_a;
} probes[RLX_MATHS_FUNCTIONS] = {
    {"log", "logistic", "standard_uniform", by_log, false},
    {"exp", "lognormal", "standard_normal", by_exp, true},
    {"expm1", "pareto", "standard_exponential", by_expm1, true},
    {"log1p", "standard_exponential_inv_fill", "standard_uniform", by_log1p, false},
    {"pow", "weibull", "standard_exponential", by_pow, true},
};

static bool agrees(const rlx_numpy *numpy, int which) {
    const size_t sampler = rlx_index_of(probes[which].sampler);
    const size_t from = rlx_index_of(probes[which].from);
    const bool two = strlen(rlx_distribution_at(sampler)->signature->types) > 2;
    rlx_value a[BATCH];
    double x[BATCH], expected[BATCH];
    for (int i = 0; i < BATCH; i++) /* from 1/32 to 16 */
        a[i].real = probes[which].uses_a ? ldexp(1 + i / (double)BATCH, i % 9 - 5) : 1;
    const rlx_column p[] = {{&(rlx_value){0}, 0}, {a, 1}};
    rlx_script first, second; /* the same arbitrary words */
    rlx_script_start(&first, NULL, NULL, 0), rlx_script_start(&second, NULL, NULL, 0);
    for (int done = 0; done < PROBES; done += BATCH) {
        rlx_call(numpy, from, &first.bitgen, NULL, x, BATCH);
        rlx_call(numpy, sampler, &second.bitgen, p + !two, expected, BATCH);
        for (int i = 0; i < BATCH; i++)
            if (probes[which].ours(x[i], a[i].real) != expected[i])
                return false;
    }
    return true;
}

const char *rlx_foreign_maths(const rlx_numpy *numpy, size_t index) {
    rlx_numpy *notes = (rlx_numpy *)numpy; /* threads that probe at once note the same */
    const unsigned open = rlx_distribution_at(index)->maths & ~numpy->same_maths;
    for (int which = 0; open >> which; which++) {
        const unsigned bit = open & 1u << which;
        if (bit && (numpy->other_maths & bit || !agrees(numpy, which))) {
            notes->other_maths |= bit;
            return probes[which].name;
        }
        notes->same_maths |= bit;
    }
    return NULL;
}
