/* Arrays, a value at a time. Each element may have parameters of its own. */
#include "counts.h"

#define LOOP(name, type, ...)                                                                      \
    void RLX_LOOP(name)(const rlx_plan *plan, rlx_bitgen *g, const rlx_column *columns, void *out, \
                        size_t count) {                                                            \
        rlx_memo memo = {0};                                                                       \
        const rlx_source source = source_of(plan->numpy, g, &memo), *s = &source;                  \
        const rlx_column p[] = {columns[0], columns[1], columns[2]};                               \
        rlx_dealer *const dealer = g->dealer;                                                      \
        for (size_t i = 0; i < count; i++) {                                                       \
            if (dealer)                                                                            \
                rlx_deal(dealer);                                                                  \
            ((type *)out)[i] = (type)(__VA_ARGS__);                                                \
        }                                                                                          \
    }

LOOP(standard_gamma_f, float, draw_standard_gamma_f(s, (float)REAL(0)))
LOOP(geometric, int64_t, draw_geometric(s, REAL(0)))
LOOP(hypergeometric, int64_t, rlx_draw_hypergeometric(s, WHOLE(0), WHOLE(1), WHOLE(2)))
LOOP(logseries, int64_t, draw_logseries(s, REAL(0)))
LOOP(zipf, int64_t, draw_zipf(s, REAL(0)))

/* Each level has its own of these. */
#define BY_LEVEL(name)                                                                             \
    void RLX_LOOP(name)(const rlx_plan *plan, rlx_bitgen *g, const rlx_column *p, void *out,       \
                        size_t count) {                                                            \
        plan->isa->samplers->name(plan, g, p, out, count);                                         \
    }

BY_LEVEL(binomial)
BY_LEVEL(poisson)
BY_LEVEL(negative_binomial)

/* Of 32 or 64 bits. The parameters are low, high and 1 if high is left out. */
void RLX_LOOP(integers)(const rlx_plan *plan, rlx_bitgen *g, const rlx_column *p, void *out,
                        size_t count) {
    const rlx_source s = source_of(plan->numpy, g, NULL);
    rlx_value bounds[2][RLX_TURNS];
    uint64_t values[RLX_TURNS];
    for (size_t first = 0; first < count; first += RLX_TURNS) {
        const size_t here = rlx_smaller(count - first, RLX_TURNS), step = s.stream ? here : 1;
        const uint64_t open = (uint64_t)p[2].at->whole;
        rlx_spread(bounds, p, 2, first, here);
        for (size_t i = 0; i < here; i++)
            values[i] = (uint64_t)bounds[1][i].whole - open - (uint64_t)bounds[0][i].whole;
        for (size_t i = 0; i < here; i += step) {
            if (!s.stream)
                rlx_deal(g->dealer);
            each_up_to(&s, values + i, step);
        }
        const size_t size = plan->size == 8 ? 8 : 4;
        for (size_t i = 0; i < here; i++)
            rlx_store(out, first + i, size, (uint64_t)bounds[0][i].whole + values[i]);
    }
}
