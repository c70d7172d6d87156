/* The kernels for the normal and the exponential. */
#include "ziggurat.h"

/* rlx_candidate for the lanes of `units`, which stand `stride` apart from `first` in the source.
 * Gathers are slow on many CPUs, so the layers are read again and fetched one by one. */
OP truths candidates(rlx_layout layout, const rlx_ziggurat *z, words units, const uint64_t *source,
                     int width, size_t first, size_t stride, reals *x) {
    const void *layers[LANES];
    RLX_UNROLL
    for (size_t lane = 0; lane < LANES; lane++) {
        const uint64_t unit = rlx_piece(source, first + lane * stride, width);
        layers[lane] = &z->layer[rlx_layer_of(layout, unit)];
    }
    words inner, edge;
    load_pairs(layers, &inner, &edge);
    const reals u = fraction(units, layout.low, layout.bits), size = multiply(u, as_reals(edge));
    *x = layout.normal ? with_sign(size, units, RLX_SIGN_BIT) : size;
    return less(u, as_reals(inner));
}

OP void put(rlx_layout layout, void *out, size_t i, double x) {
    if (layout.halves)
        ((float *)out)[i] = (float)x;
    else
        ((double *)out)[i] = x;
}

/* With `firsts`, a float32 comes from the low half of each word, and no wedge is tried. */
OP size_t ziggurat(rlx_shape shape, bool firsts, const rlx_plan *plan, rlx_window *window,
                   void *out, size_t wanted) {
    const rlx_layout layout = rlx_layout_of(shape);
    const rlx_ziggurat *z = &plan->numpy->ziggurat[shape];
    const uint64_t *source = window->words;
    const size_t end = window->end;
    const bool halves = layout.halves && !firsts;
    const int width = halves ? 32 : 64;
    size_t next = window->next, made = 0;
    for (;;) {
        for (size_t groups = rlx_smaller(end - next, wanted - made) / LANES; groups; groups--) {
            reals x;
            const words units = load_units(source, next, halves);
            const unsigned taken =
                bits_of(candidates(layout, z, units, source, width, next, 1, &x));
            if (layout.halves)
                store_floats((float *)out + made, x);
            else
                store((double *)out + made, x);
            if (taken != ALL_LANES) {
                next += leading_lanes(taken), made += leading_lanes(taken);
                break;
            }
            next += LANES, made += LANES;
        }
        if (next == end || made == wanted)
            break;

        double x;
        const uint64_t unit = rlx_piece(source, next, width);
        const bool taken = rlx_candidate(layout, z, unit, &x);
        put(layout, out, made, x);
        if (taken) {
            next++, made++;
            continue;
        }
        if (firsts || next + 1 == end)
            break;
        const rlx_decision verdict =
            rlx_wedge(layout, z, unit, x, rlx_piece(source, next + 1, width));
        if (!verdict.sure)
            break;
        next += 2, made += verdict.accepted;
    }
    window->next = next;
    return made;
}

#define ZIGGURAT(name, shape)                                                                      \
    KERNEL(name, ziggurat(shape, false, plan, window, out, wanted))                                \
    KERNEL(first_##name, ziggurat(shape, true, plan, window, out, wanted))

ZIGGURAT(normals, RLX_NORMAL)
ZIGGURAT(exponentials, RLX_EXPONENTIAL)
ZIGGURAT(normals32, RLX_NORMAL32)
ZIGGURAT(exponentials32, RLX_EXPONENTIAL32)
