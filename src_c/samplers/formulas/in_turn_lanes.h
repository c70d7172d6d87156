/* Draws several things in turn for each element. */
#include "in_turn.h"

OP size_t by_recipe(const rlx_numpy *numpy, const char *recipe, const uint64_t *source,
                    rlx_turns *turns, size_t first, size_t count) {
    const size_t stride = words_for(recipe);
    const bool fused = numpy->fused;
    size_t i = first;
    for (; i + LANES <= first + count; i += LANES, source += LANES * stride) {
        const uint64_t *at = source;
        unsigned taken = ALL_LANES;
        RLX_UNROLL
        for (int k = 0; k < RLX_MOST_TURNS; k++, at++) {
            if (!recipe[k])
                break;
            const words units = stride == 1 ? load_units(at, 0, false) : load_apart(at, stride);
            const rlx_ziggurat *z = numpy->ziggurat;
            reals x;
            if (recipe[k] == 'G') {
                const reals d = load(turns->d[k] + i), c = load(turns->c[k] + i);
                taken &= bits_of(gamma_attempts(z + RLX_NORMAL, d, c, at++, stride, fused, &x));
            } else if (recipe[k] == 'N') {
                taken &= bits_of(candidates(rlx_layout_of(RLX_NORMAL), z + RLX_NORMAL, units, at,
                                            64, 0, stride, &x));
            } else if (recipe[k] == 'E') {
                taken &= bits_of(candidates(rlx_layout_of(RLX_EXPONENTIAL), z + RLX_EXPONENTIAL,
                                            units, at, 64, 0, stride, &x));
            } else {
                taken &= bits_of(less(splat(0), x = uniform_of(units)));
            }
            store(turns->x[k] + i, x);
        }
        if (taken != ALL_LANES)
            return i - first + leading_lanes(taken);
    }
    return i - first;
}

/* Each of these recipes gets a loop of its own, and the caller makes any other one at a time. It
 * also gets a uniform of 0, so 'U' can serve for 'P'. */
TARGET size_t OWN(in_turn)(const rlx_numpy *numpy, const char *recipe, const uint64_t *source,
                           rlx_turns *turns, size_t first, size_t count) {
#define TRY(known)                                                                                 \
    if (recipe[0] == known[0] && recipe[1] == known[1] &&                                          \
        (!known[1] || recipe[2] == (known "\0")[2]))                                               \
    return by_recipe(numpy, known, source, turns, first, count)
    TRY("E");
    TRY("G");
    TRY("GG");
    TRY("GN");
    TRY("GNG");
    TRY("NG");
    TRY("NN");
    TRY("NU");
    const bool uniform = (recipe[0] == 'U' || recipe[0] == 'P') && !recipe[1];
    return uniform ? by_recipe(numpy, "U", source, turns, first, count) : 0;
}
