/* Gammas, normals, exponentials and uniforms that each element draws in turn. */
#ifndef RLX_IN_TURN_H
#define RLX_IN_TURN_H

#include "../gamma/gamma.h"
#include "../internal/forms.h"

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

#endif
