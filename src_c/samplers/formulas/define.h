/* Defines a distribution that is a formula of things drawn in turn. */
#ifndef RLX_DEFINE_H
#define RLX_DEFINE_H

#include "in_turn.h"

typedef rlx_value rlx_batch[RLX_MAX_PARAMETERS][RLX_TURNS]; /* of parameters */

/* The steps that rlx_formula_loop takes for each batch of n elements */
typedef struct {
    const char *recipe;
    /* Sets the gammas' shapes. Returns whether the formula applies to every element. */
    bool (*set_up)(rlx_batch given, rlx_turns *restrict turns, size_t n);
    /* Makes the values from what has been drawn. */
    void (*apply)(bool fused, rlx_batch given, const rlx_turns *turns, double *restrict out,
                  size_t n);
    /* Does all the work, an element at a time. */
    void (*one_by_one)(rlx_source s, rlx_batch given, double *restrict out, size_t n);
} rlx_formula;

void rlx_formula_loop(const rlx_formula *formula, const rlx_plan *plan, rlx_bitgen *g,
                      const rlx_column *p, double *out, size_t count);

#define RLX_LIST(...) __VA_ARGS__
#define RLX_NAME_GIVEN(k, type, field, name)                                                       \
    const type name = given[k][i].real;                                                            \
    (void)name;
#define RLX_FOR_BATCH(name, statement)                                                             \
    (void)given;                                                                                   \
    for (size_t i = 0; i < n; i++) {                                                               \
        RLX_EACH_##name(RLX_NAME_GIVEN) statement;                                                 \
    }

/* Defines the loop and the scalar form of a row. The formula must round as NumPy's does, so it has
 * the same operations in the same order, with `affine(fused, ...)` for each a + b c.
 *
 *   recipe      a letter as for next_of, for each of x, y and z
 *   shapes      in brackets, the shape of each that is a gamma, and 0 for another
 *   condition   on the row's parameters, which have their own names
 *   formula     the value
 *   otherwise   what makes the value from the source s, where the condition fails */
/* clang-format off */
#define RLX_DEFINE_FORMULA(name, recipe, shapes, condition, formula, otherwise)                    \
    RLX_INLINE double formula_of_##name(bool fused, double x, double y,                            \
                                        double z RLX_EACH_##name(RLX_DECLARE)) {                   \
        RLX_EACH_##name(RLX_IGNORE)(void) fused, (void)y, (void)z;                                 \
        return formula;                                                                            \
    }                                                                                              \
    RLX_INLINE double draw_##name(const rlx_source *s RLX_EACH_##name(RLX_DECLARE)) {              \
        if (!(condition))                                                                          \
            return otherwise;                                                                      \
        const double each[RLX_MOST_TURNS] = {RLX_LIST shapes};                                     \
        const double x = next_of(s, recipe[0], 0, each[0]), y = next_of(s, recipe[1], 1, each[1]); \
        const double z = next_of(s, (recipe "\0")[2], 1, each[2]);                                 \
        return formula_of_##name(s->numpy->fused, x, y, z RLX_EACH_##name(RLX_PASS));              \
    }                                                                                              \
    static bool set_up_##name(rlx_batch given, rlx_turns *restrict turns, size_t n) {              \
        bool applies = true;                                                                       \
        RLX_FOR_BATCH(name, applies &= (condition);                                                \
            for (size_t k = 0; k + 1 < sizeof recipe; k++)                                         \
                turns->shape[k][i] = ((const double[RLX_MOST_TURNS]){RLX_LIST shapes})[k])         \
        return applies;                                                                            \
    }                                                                                              \
    static void apply_##name(bool fused, rlx_batch given, const rlx_turns *turns,                  \
                             double *restrict out, size_t n) {                                     \
        RLX_FOR_BATCH(name, out[i] = formula_of_##name(                                            \
            fused, turns->x[0][i], turns->x[1][i], turns->x[2][i] RLX_EACH_##name(RLX_PASS)))      \
    }                                                                                              \
    static void each_##name(rlx_source s, rlx_batch given, double *restrict out, size_t n) {       \
        RLX_FOR_BATCH(name, if (!s.stream) rlx_deal(s.g->dealer);                                  \
            out[i] = draw_##name(&s RLX_EACH_##name(RLX_PASS)))                                    \
    }                                                                                              \
    void RLX_LOOP(name)(const rlx_plan *plan, rlx_bitgen *g, const rlx_column *p, void *out,       \
                        size_t count) {                                                            \
        static const rlx_formula steps = {recipe, set_up_##name, apply_##name, each_##name};       \
        rlx_formula_loop(&steps, plan, g, p, out, count);                                          \
    }                                                                                              \
    RLX_DEFINE_SCALAR(name, draw_##name)
/* clang-format on */

#endif
