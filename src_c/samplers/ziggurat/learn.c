/* Learns the ziggurats of the NumPy that is running, by questioning it. */
#include "ziggurat.h"

typedef struct {
    double value;
    size_t used;
} answer;

static double value_at(rlx_layout layout, const void *value) {
    return layout.halves ? *(const float *)value : *(const double *)value;
}

static answer ask(const rlx_numpy *numpy, rlx_shape shape, uint64_t first, uint64_t second) {
    rlx_script script;
    rlx_value out;
    const uint64_t units[] = {first, second};
    rlx_call(numpy, rlx_row_of(shape), rlx_script_start(&script, units, NULL, 2), NULL, &out, 1);
    return (answer){value_at(rlx_layout_of(shape), &out), script.used};
}

static uint64_t unit_of(rlx_layout layout, uint64_t layer, uint64_t u) {
    return layer << layout.layer_low | u << layout.low;
}

static void learn_ziggurat(rlx_numpy *numpy, rlx_shape shape) {
    const rlx_layout layout = rlx_layout_of(shape);
    rlx_ziggurat *z = &numpy->ziggurat[shape];
    const double one = ldexp(1, layout.bits);
    for (size_t i = 0; i < RLX_LAYERS; i++) {
        uint64_t low = 0, high = (uint64_t)one; /* the least u that needs a second number */
        while (low < high) {
            const uint64_t middle = (low + high) / 2;
            if (ask(numpy, shape, unit_of(layout, i, middle), 0).used == 1)
                low = middle + 1;
            else
                high = middle;
        }
        const double edge = ask(numpy, shape, unit_of(layout, i, 1), 0).value * one;
        const double above = i > 1 ? z->layer[i - 1].edge : 0;
        z->layer[i] = (rlx_layer){(double)low / one, edge};
        z->rise[i] = expm1(rlx_energy(layout, edge) - rlx_energy(layout, above));
    }
}

void rlx_learn_ziggurats(rlx_numpy *numpy) {
    for (rlx_shape shape = 0; shape < RLX_SHAPES; shape++)
        learn_ziggurat(numpy, shape);
}

/* Whether the kernel makes of a unit what NumPy makes of it. Copies of it fill every lane. */
static bool same_candidate(const rlx_plan *plan, rlx_shape shape, uint64_t unit) {
    const rlx_layout layout = rlx_layout_of(shape);
    const answer expected = ask(plan->numpy, shape, unit, 0);
    uint64_t words[RLX_MAX_LANES];
    double out[RLX_MAX_LANES], x;
    for (int i = 0; i < RLX_MAX_LANES; i++)
        words[i] = layout.halves ? unit << 32 | unit : unit;
    rlx_window window = {.words = words, .end = RLX_MAX_LANES};
    const bool all = plan->kernel(plan, &window, out, RLX_MAX_LANES) == RLX_MAX_LANES;
    if (all != (expected.used == 1) ||
        all != rlx_candidate(layout, &plan->numpy->ziggurat[shape], unit, &x))
        return false;
    for (int i = 0; all && i < RLX_MAX_LANES; i++)
        if (value_at(layout, (char *)out + (layout.halves ? 4 : 8) * i) != expected.value)
            return false;
    return true;
}

/* Whether NumPy's wedge ends where rlx_wedge takes it to, within half the slack. */
static bool same_wedge(const rlx_numpy *numpy, rlx_shape shape, size_t i, uint64_t u) {
    const rlx_layout layout = rlx_layout_of(shape);
    const rlx_ziggurat *z = &numpy->ziggurat[shape];
    const uint64_t unit = unit_of(layout, i, u);
    double x;
    rlx_candidate(layout, z, unit, &x);
    const double d = rlx_energy(layout, z->layer[i].edge) - rlx_energy(layout, x);
    for (int side = -1; side <= 1; side += 2) {
        const double uniform = (expm1(d) + side * rlx_wedge_slack(layout) / 2) / z->rise[i];
        if (!(d < 0.8 && uniform >= 0 && uniform < 1))
            return false;
        const uint64_t next = (uint64_t)ldexp(uniform, layout.halves ? 32 : 64);
        if ((ask(numpy, shape, unit, next).used == 2) != (side < 0))
            return false;
    }
    return true;
}

static bool is_sound(const rlx_plan *plan, rlx_shape shape) {
    const rlx_layout layout = rlx_layout_of(shape);
    const uint64_t one = UINT64_C(1) << layout.bits, sign = (uint64_t)layout.normal << RLX_SIGN_BIT;
    for (size_t i = 0; i < RLX_LAYERS; i++) {
        const double inner = plan->numpy->ziggurat[shape].layer[i].inner;
        if (!(inner >= 0 && inner < 1))
            return false;
        const uint64_t k = (uint64_t)(inner * (double)one), quarter = (one - k) / 4;
        if (!same_candidate(plan, shape, unit_of(layout, i, k)) ||
            (k > 0 && !same_candidate(plan, shape, unit_of(layout, i, k - 1) | sign)) ||
            (i > 0 && !(same_wedge(plan->numpy, shape, i, k + quarter) &&
                        same_wedge(plan->numpy, shape, i, one - quarter))))
            return false;
    }
    return true;
}

bool rlx_ziggurats_are_sound(const rlx_numpy *numpy, const rlx_isa *isa) {
    rlx_plan plan;
    rlx_start_plan(&plan, numpy, isa, 0);
    for (rlx_shape shape = 0; shape < RLX_SHAPES; shape++) {
        rlx_use_ziggurat(&plan, shape);
        if (!is_sound(&plan, shape))
            return false;
    }
    return true;
}
