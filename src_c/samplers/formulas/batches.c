/* An array of a formula is made in batches: first the draws, and then the formulas. */
#include "define.h"

void rlx_formula_loop(const rlx_formula *formula, const rlx_plan *plan, rlx_bitgen *g,
                      const rlx_column *p, double *out, size_t count) {
    rlx_memo memo = {0};
    const rlx_source s = source_of(plan->numpy, g, &memo);
    const size_t columns = strlen(rlx_catalogue[plan->index].types) - 1;
    rlx_batch given;
    rlx_turns turns;
    bool together = false; /* which holds until the parameters change */
    for (size_t first = 0; first < count; first += RLX_TURNS) {
        const size_t n = rlx_smaller(count - first, RLX_TURNS);
        const bool in_lanes = s.stream && n >= RLX_MAX_LANES;
        if (rlx_spread(given, p, columns, first, n) && in_lanes) {
            together = formula->set_up(given, &turns, n);
            for (int k = 0; together && formula->recipe[k]; k++)
                together = formula->recipe[k] != 'G' || rlx_set_shapes(&turns, k, n);
        }
        if (together && in_lanes) {
            rlx_draw_in_turn(&s, plan->isa, formula->recipe, &turns, n);
            formula->apply(plan->numpy->fused, given, &turns, out + first, n);
        } else {
            formula->one_by_one(s, given, out + first, n);
        }
    }
}
