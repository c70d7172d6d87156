/* Arrays of the distributions in formulas.h: first the draws of a batch, and then the formulas. */
#include "formulas.h"

bool rlx_set_shapes(rlx_turns *turns, int k, size_t count) {
    uint64_t outside = 0;
    for (size_t i = 0; i < count; i++) {
        const double shape = turns->shape[k][i];
        const rlx_gamma g = gamma_constants(shape);
        turns->d[k][i] = g.d, turns->c[k][i] = g.c;
        outside |= (uint64_t)((rlx_value){shape - (1 + 0x1p-52)}.whole |
                              (rlx_value){GAMMA_MOST - shape}.whole);
    }
    return outside >> 63 == 0;
}

void rlx_draw_in_turn(const rlx_source *s, const rlx_isa *isa, const char *recipe, rlx_turns *turns,
                      size_t count) {
    const size_t stride = words_for(recipe);
    for (size_t i = 0; i < count; i++) {
        const uint64_t *w;
        const size_t at_hand = rlx_smaller(peek_all(s, &w) / stride, count - i);
        const size_t made = isa->samplers->in_turn(s->numpy, recipe, w, turns, i, at_hand);
        take_up_to(s, w + made * stride);
        i += made;
        for (int k = 0; i < count && recipe[k]; k++)
            turns->x[k][i] = recipe[k] == 'G'
                                 ? rlx_any_gamma(s, turns->shape[k][i],
                                                 (rlx_gamma){turns->d[k][i], turns->c[k][i]})
                                 : next_of(s, recipe[k], 0, 0);
    }
}

#define GIVEN given[0][i].real, given[1][i].real, given[2][i].real

#define LOOP(name, recipe, ...)                                                                    \
    void RLX_LOOP(name)(const rlx_plan *plan, rlx_bitgen *g, const rlx_column *p, void *result,    \
                        size_t count) {                                                            \
        rlx_memo memo = {0};                                                                       \
        const rlx_source s = source_of(plan->numpy, g, &memo);                                     \
        const bool fused = plan->numpy->fused;                                                     \
        const size_t columns = strlen(rlx_distribution_at(plan->index)->signature->types) - 1;     \
        rlx_value given[RLX_MAX_PARAMETERS][RLX_TURNS];                                            \
        rlx_turns turns;                                                                           \
        bool together = false;                                                                     \
        for (size_t first = 0; first < count; first += RLX_TURNS) {                                \
            const size_t n = rlx_smaller(count - first, RLX_TURNS);                                \
            double *out = (double *)result + first;                                                \
            if (rlx_spread(given, p, columns, first, n) && s.stream && n >= RLX_MAX_LANES) {       \
                together = true;                                                                   \
                for (size_t i = 0; i < n; i++) {                                                   \
                    const needs each = needs_of_##name(GIVEN);                                     \
                    together &= each.applies;                                                      \
                    for (size_t k = 0; k + 1 < sizeof recipe; k++)                                 \
                        turns.shape[k][i] = each.shape[k];                                         \
                }                                                                                  \
                for (int k = 0; recipe[k]; k++)                                                    \
                    together = together && (recipe[k] != 'G' || rlx_set_shapes(&turns, k, n));     \
            }                                                                                      \
            if (together && n >= RLX_MAX_LANES) {                                                  \
                rlx_draw_in_turn(&s, plan->isa, recipe, &turns, n);                                \
                for (size_t i = 0; i < n; i++)                                                     \
                    out[i] = formula_of_##name(fused, turns.x[0][i], turns.x[1][i], turns.x[2][i], \
                                               GIVEN);                                             \
                continue;                                                                          \
            }                                                                                      \
            for (size_t i = 0; i < n; i++) {                                                       \
                if (g->dealer)                                                                     \
                    rlx_deal(g->dealer);                                                           \
                out[i] = draw_##name(&s, GIVEN);                                                   \
            }                                                                                      \
        }                                                                                          \
    }

RLX_FORMULAS(LOOP)
