/* A kernel for rejection methods with fixed parameters, whose every attempt takes two uniforms. */
#ifndef RLX_PAIRS_H
#define RLX_PAIRS_H

#include "source.h"

/* An attempt gives a count, or one of these. */
enum { REJECTED = -1, UNDECIDED = -2 };

typedef double attempt(const rlx_plan *plan, double first, double second);

/* A batch is made in a few loops with few branches. `quick` has none, so that its loop is
 * vectorised. It is UNDECIDED for about a third of the attempts, which then get `full`. */
RLX_INLINE size_t by_pairs(attempt *quick, attempt *full, const rlx_plan *plan, rlx_window *window,
                           int64_t *out, size_t wanted) {
    enum { BATCH = 160 };
    size_t made = 0, count;
    while ((count =
                rlx_smaller(rlx_smaller((window->end - window->next) / 2, wanted - made), BATCH))) {
        double uniform[2 * BATCH], found[BATCH];
        unsigned char list[BATCH];
        plan->isa->convert(RLX_FLOAT64, uniform, window->words + window->next, 2 * count);
        for (size_t i = 0; i < count; i++)
            found[i] = quick(plan, uniform[2 * i], uniform[2 * i + 1]);
        size_t listed = 0, decided = count;
        for (size_t i = 0; i < count; i++) {
            list[listed] = (unsigned char)i;
            listed += sign_of(found[i]);
        }
        for (size_t j = 0; j < listed && decided == count; j++) {
            const size_t i = list[j];
            if ((found[i] = full(plan, uniform[2 * i], uniform[2 * i + 1])) == UNDECIDED)
                decided = i;
        }
        for (size_t i = 0; i < decided; i++) {
            out[made] = (int64_t)found[i];
            made += !sign_of(found[i]);
        }
        window->next += 2 * decided;
        if (decided < count)
            break;
    }
    return made;
}

#endif
