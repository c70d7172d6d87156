/* One draw from NumPy's ziggurats for the normal and the exponential (Marsaglia and Tsang). */
#ifndef RLX_ZIGGURAT_H
#define RLX_ZIGGURAT_H

#include "../internal/source.h"

/* Where a word or half keeps its layer and its fraction u. A normal's sign is bit 8. */
typedef struct {
    bool normal, halves;
    int layer_low, low, bits;
} rlx_layout;

#define RLX_SIGN_BIT 8
/* The last three fields, for each row. Numba's loops read them too. */
#define RLX_LAYOUT_standard_normal 0, 9, 52
#define RLX_LAYOUT_standard_exponential 3, 11, 53
#define RLX_LAYOUT_standard_normal_f 0, 9, 23
#define RLX_LAYOUT_standard_exponential_f 1, 9, 23

RLX_INLINE rlx_layout rlx_layout_of(rlx_shape shape) {
    return shape == RLX_NORMAL        ? (rlx_layout){true, false, RLX_LAYOUT_standard_normal}
           : shape == RLX_EXPONENTIAL ? (rlx_layout){false, false, RLX_LAYOUT_standard_exponential}
           : shape == RLX_NORMAL32 ? (rlx_layout){true, true, RLX_LAYOUT_standard_normal_f}
                                   : (rlx_layout){false, true, RLX_LAYOUT_standard_exponential_f};
}

RLX_INLINE size_t rlx_row_of(rlx_shape shape) {
    static const size_t rows[] = {RLX_ROW_STANDARD_NORMAL, RLX_ROW_STANDARD_EXPONENTIAL,
                                  RLX_ROW_STANDARD_NORMAL_F, RLX_ROW_STANDARD_EXPONENTIAL_F};
    return rows[shape];
}

RLX_INLINE size_t rlx_layer_of(rlx_layout layout, uint64_t unit) {
    return unit >> layout.layer_low & (RLX_LAYERS - 1);
}

/* The density is exp(-energy). */
RLX_INLINE double rlx_energy(rlx_layout layout, double x) { return layout.normal ? x * x / 2 : x; }

/* Far more than NumPy's rounding can move a wedge's test, relative to the density. */
RLX_INLINE double rlx_wedge_slack(rlx_layout layout) { return layout.halves ? 2e-5 : 1e-9; }

/* Sets the candidate, and returns whether it is taken at once. For float32 the product is exact, so
 * it is rounded only once, when it is stored. */
RLX_INLINE bool rlx_candidate(rlx_layout layout, const rlx_ziggurat *z, uint64_t unit, double *x) {
    const rlx_layer layer = z->layer[rlx_layer_of(layout, unit)];
    const uint64_t one = UINT64_C(1) << layout.bits;
    const double whole = (double)(int64_t)(unit >> layout.low & (one - 1));
    rlx_value step = {1 / (double)one};
    step.whole ^= layout.normal ? (int64_t)(unit >> RLX_SIGN_BIT << 63) : 0;
    *x = whole * (layer.edge * step.real); /* the inner product is exact, and ready early */
    return whole * (1 / (double)one) < layer.inner;
}

typedef struct {
    bool sure, accepted;
} rlx_decision;

/* The test of a candidate x that was not taken at once, with the next unit as the uniform. It
 * accepts if uniform * rise < expm1(d), where 0 <= d < 0.8 is the energy below the layer's edge.
 * Four terms of the series fall short by less than d^5 / 100. Layer 0 is the tail, and NumPy's. */
RLX_INLINE rlx_decision rlx_wedge(rlx_layout layout, const rlx_ziggurat *z, uint64_t unit, double x,
                                  uint64_t next) {
    const size_t i = rlx_layer_of(layout, unit);
    const double uniform = layout.halves ? rlx_to_float((uint32_t)next) : rlx_to_double(next);
    const double d = rlx_energy(layout, z->layer[i].edge) - rlx_energy(layout, x), d2 = d * d;
    const double series = (d + d2 / 2) + d2 * (d * (1.0 / 6) + d2 * (1.0 / 24));
    const double margin = series - uniform * z->rise[i];
    const bool sure = fabs(margin) > d2 * d2 * (d * 0.01) + rlx_wedge_slack(layout);
    return (rlx_decision){sure && i != 0, margin > 0};
}

RLX_INLINE double from_ziggurat(const rlx_source *s, rlx_shape shape) {
    const uint64_t *w = peek(s, 1);
    double x;
    if (w && rlx_candidate(rlx_layout_of(shape), &s->numpy->ziggurat[shape], *w, &x))
        return take_up_to(s, w + 1), x;
    return ((double (*)(rlx_bitgen *))s->numpy->function[rlx_row_of(shape)])(s->g);
}

RLX_INLINE double next_normal(const rlx_source *s) { return from_ziggurat(s, RLX_NORMAL); }
RLX_INLINE double next_exponential(const rlx_source *s) {
    return from_ziggurat(s, RLX_EXPONENTIAL);
}

rlx_kernel RLX_LEVELS(normals), RLX_LEVELS(exponentials), RLX_LEVELS(normals32),
    RLX_LEVELS(exponentials32), RLX_LEVELS(first_normals), RLX_LEVELS(first_exponentials),
    RLX_LEVELS(first_normals32), RLX_LEVELS(first_exponentials32);
void rlx_use_ziggurat(rlx_plan *plan, rlx_shape shape);

/* Learns the tables by questioning NumPy's functions. */
void rlx_learn_ziggurats(rlx_numpy *numpy);
/* Probes each layer's limits on this level. */
bool rlx_ziggurats_are_sound(const rlx_numpy *numpy, const rlx_isa *isa);

#endif
