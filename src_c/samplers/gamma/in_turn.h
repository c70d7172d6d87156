/* Gammas, normals, exponentials and uniforms that each element draws in turn, and formulas of them.
 * An array is made in batches: first the draws, and then the formulas. */
#ifndef RLX_IN_TURN_H
#define RLX_IN_TURN_H

#include "../internal/forms.h"
#include "gamma.h"

/* What a batch of elements draw in turn, and for gammas their shapes and constants. */
enum { RLX_MOST_TURNS = 3 };
typedef struct {
    double x[RLX_MOST_TURNS][RLX_TURNS], shape[RLX_MOST_TURNS][RLX_TURNS];
    double d[RLX_MOST_TURNS][RLX_TURNS], c[RLX_MOST_TURNS][RLX_TURNS];
} rlx_turns;

/* A gamma, a normal, an exponential, a uniform, a positive uniform, or nothing. */
RLX_INLINE double next_of(const rlx_source *s, char letter, int which, double shape) {
    double u = 0;
    if (letter == 'G')
        return next_gamma(s, which, shape);
    if (letter == 'N' || letter == 'E')
        return letter == 'N' ? next_normal(s) : next_exponential(s);
    while (letter && (u = next_uniform(s)) == 0 && letter == 'P') {
    }
    return u;
}

/* How many words a recipe of such letters takes, if nothing is rejected. */
RLX_INLINE size_t words_for(const char *recipe) {
    size_t count = 0;
    for (; *recipe; recipe++)
        count += 1 + (*recipe == 'G');
    return count;
}

/* For a batch from a stream. If the recipe has gammas, each must have passed rlx_set_shapes. */
void rlx_draw_in_turn(const rlx_source *s, const rlx_isa *isa, const char *recipe, rlx_turns *turns,
                      size_t count);
/* Sets the constants of draw k from its shapes. Returns whether gamma.h serves them all. */
bool rlx_set_shapes(rlx_turns *turns, int k, size_t count);

/* Makes whole lanes of elements from `first` on, and stops at one that needs more words than usual.
 * Returns how many. */
typedef size_t rlx_turn_kernel(const rlx_numpy *numpy, const char *recipe, const uint64_t *words,
                               rlx_turns *turns, size_t first, size_t count);
rlx_turn_kernel RLX_LEVELS(in_turn);

/* All of a formula's expressions, for the compiler to pick from. */
typedef struct {
    double shape[RLX_MOST_TURNS];
    bool applies;
} needs;

#define RLX_LIST(...) __VA_ARGS__
#define RLX_GIVEN(k, type, field, name) , given[k][i].real

/* Defines the loop and the scalar form of a row whose value is a formula. That must round as
 * NumPy's does, so it has the same operations in the same order, with `affine(fused, ...)` for each
 * a + b c.
 *
 *   recipe      a letter as for next_of, for each of x, y and z
 *   shapes      in brackets, the shape of each that is a gamma, and 0 for another
 *   condition   on the row's parameters, which have their own names
 *   formula     the value
 *   otherwise   what makes the value from the source s, where the condition fails */
#define RLX_DEFINE_FORMULA(name, recipe, shapes, condition, formula, otherwise)                    \
    RLX_INLINE needs needs_of_##name(bool fused RLX_EACH_##name(RLX_DECLARE)) {                    \
        RLX_EACH_##name(RLX_IGNORE)(void) fused;                                                   \
        return (needs){{RLX_LIST shapes}, condition};                                              \
    }                                                                                              \
    RLX_INLINE double formula_of_##name(bool fused, double x, double y,                            \
                                        double z RLX_EACH_##name(RLX_DECLARE)) {                   \
        RLX_EACH_##name(RLX_IGNORE)(void) fused, (void)y, (void)z;                                 \
        return formula;                                                                            \
    }                                                                                              \
    RLX_INLINE double draw_##name(const rlx_source *s RLX_EACH_##name(RLX_DECLARE)) {              \
        const needs each = needs_of_##name(s->numpy->fused RLX_EACH_##name(RLX_PASS));             \
        if (!each.applies)                                                                         \
            return otherwise;                                                                      \
        const double x = next_of(s, recipe[0], 0, each.shape[0]);                                  \
        const double y = next_of(s, recipe[1], 1, each.shape[1]);                                  \
        const double z = next_of(s, (recipe "\0")[2], 1, each.shape[2]);                           \
        return formula_of_##name(s->numpy->fused, x, y, z RLX_EACH_##name(RLX_PASS));              \
    }                                                                                              \
    RLX_DEFINE_SCALAR(name, draw_##name)                                                           \
    RLX_DEFINE_BATCHES(name, recipe)

#define RLX_DEFINE_BATCHES(name, recipe)                                                           \
    void RLX_LOOP(name)(const rlx_plan *plan, rlx_bitgen *g, const rlx_column *p, void *result,    \
                        size_t count) {                                                            \
        rlx_memo memo = {0};                                                                       \
        const rlx_source s = source_of(plan->numpy, g, &memo);                                     \
        const bool fused = plan->numpy->fused;                                                     \
        const size_t columns = strlen(rlx_catalogue[plan->index].types) - 1;                       \
        rlx_value given[RLX_MAX_PARAMETERS][RLX_TURNS];                                            \
        rlx_turns turns;                                                                           \
        bool together = false;                                                                     \
        for (size_t first = 0; first < count; first += RLX_TURNS) {                                \
            const size_t n = rlx_smaller(count - first, RLX_TURNS);                                \
            double *out = (double *)result + first;                                                \
            if (rlx_spread(given, p, columns, first, n) && s.stream && n >= RLX_MAX_LANES) {       \
                together = true;                                                                   \
                for (size_t i = 0; i < n; i++) {                                                   \
                    const needs each = needs_of_##name(fused RLX_EACH_##name(RLX_GIVEN));          \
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
                    out[i] = formula_of_##name(fused, turns.x[0][i], turns.x[1][i],                \
                                               turns.x[2][i] RLX_EACH_##name(RLX_GIVEN));          \
                continue;                                                                          \
            }                                                                                      \
            for (size_t i = 0; i < n; i++) {                                                       \
                if (g->dealer)                                                                     \
                    rlx_deal(g->dealer);                                                           \
                out[i] = draw_##name(&s RLX_EACH_##name(RLX_GIVEN));                               \
            }                                                                                      \
        }                                                                                          \
    }

#endif
