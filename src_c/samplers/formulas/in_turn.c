#include "in_turn.h"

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
        const size_t made = RLX_AT(isa, in_turn)(s->numpy, recipe, w, turns, i, at_hand);
        take_up_to(s, w + made * stride);
        i += made;
        for (int k = 0; i < count && recipe[k]; k++)
            turns->x[k][i] = recipe[k] == 'G'
                                 ? rlx_any_gamma(s, turns->shape[k][i],
                                                 (rlx_gamma){turns->d[k][i], turns->c[k][i]})
                                 : next_of(s, recipe[k], 0, 0);
    }
}
