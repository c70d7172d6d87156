#include "../samplers/internal/logarithms.h"
#include "../samplers/ziggurat/ziggurat.h"
#include "trials.h"

/* The product (1 + 2^-52) (1 - 2^-53) is just above 1, and by itself rounds to 1. */
static bool is_fused(const rlx_numpy *numpy) {
    const rlx_value ends[] = {{-1}, {0x1p-52}};
    const rlx_column p[] = {{&ends[0], 0}, {&ends[1], 0}};
    rlx_script script;
    double out;
    rlx_call(numpy, RLX_ROW_UNIFORM, rlx_script_start(&script, NULL, &(double){1 - 0x1p-53}, 1), p,
             &out, 1);
    return out != 0;
}

void rlx_learn(rlx_registry *registry) {
    rlx_numpy *numpy = &registry->numpy;
    numpy->fused = is_fused(numpy);
    tabulate_logarithms(numpy);
    rlx_learn_ziggurats(numpy);
    for (rlx_shape shape = 0; shape < RLX_SHAPES; shape++) {
        const double one = ldexp(1, rlx_layout_of(shape).bits);
        for (size_t i = 0; i < 2 * RLX_LAYERS; i++) {
            const rlx_layer known = numpy->ziggurat[shape].layer[i % RLX_LAYERS];
            registry->in_line[shape][i] = (rlx_line_layer){
                (uint64_t)(known.inner * one), known.edge / (i < RLX_LAYERS ? one : -one)};
        }
    }
}

/* In line, a product and a sum round separately. What needs no ziggurat gets any table. */
static const rlx_line_layer *table_for(const rlx_registry *registry, const rlx_distribution *row) {
    rlx_shape shape = RLX_SHAPES - 1;
    while (shape > 0 && rlx_row_of(shape) != row->in_line)
        shape--;
    return row->multiply_add && registry->numpy.fused ? NULL : registry->in_line[shape];
}

void rlx_settle(rlx_registry *registry, size_t index, rlx_way way, const char *reason) {
    rlx_verdict *verdict = &registry->verdict[index];
    if (index < RLX_DISTRIBUTIONS) {
        const rlx_distribution *row = &rlx_catalogue[index];
        const bool as_scalar = way >= RLX_BY_FUNCTION && row->call == row->call_scalar;
        const rlx_function numpys = as_scalar ? registry->numpy.function[index] : NULL;
        verdict->scalar = way == RLX_BY_OURS && row->scalar ? row->scalar : numpys;
        verdict->table = way == RLX_BY_OURS ? table_for(registry, row) : NULL;
    }
    verdict->reason = reason;
    verdict->way = way;
}

void rlx_forget(rlx_registry *registry) {
    registry->met = registry->unmet = 0;
    for (size_t index = 0; index < RLX_PATHS; index++)
        rlx_settle(registry, index, RLX_UNTRIED, NULL);
}
