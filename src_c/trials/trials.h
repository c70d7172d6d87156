/* The one place that decides whether a fast path may run, and keeps why not. See docs/design.md. */
#ifndef RLX_TRIALS_H
#define RLX_TRIALS_H

#include "../samplers/samplers.h"

/* What makes a path's values: NumPy's method in Python, its C function, or our code. */
typedef enum { RLX_UNTRIED, RLX_BY_METHOD, RLX_BY_FUNCTION, RLX_BY_OURS } rlx_way;

/* A ziggurat's fraction below `limit` gives that times `width`. A normal's sign is in the index. */
typedef struct {
    uint64_t limit;
    double width;
} rlx_line_layer;

/* Code in Numba's caches reads the first two, so they can never move. Each may be NULL. */
typedef struct {
    _Atomic(rlx_function) scalar;          /* of a bit generator and the method's parameters */
    _Atomic(const rlx_line_layer *) table; /* for drawing in line */
    _Atomic(const char *) reason;          /* why the way is not ours */
    _Atomic(rlx_way) way;
} rlx_verdict;

/* It starts as zeros. Threads that find a path untried each hold its trial, and note the same. So
 * there is no lock for a fork or a killed thread to leave behind. */
typedef struct {
    rlx_numpy numpy;
    rlx_line_layer in_line[RLX_SHAPES][2 * RLX_LAYERS];
    atomic_uint met, unmet; /* the needs that have been probed */
    rlx_verdict verdict[RLX_PATHS];
} rlx_registry;

/* Once, before any trial, when the caller has set numpy.function. The caller then points
 * rlx_running at what was learnt. */
void rlx_learn(rlx_registry *registry);
/* Why a distribution lacks something that it needs, or NULL. Each need is probed once. */
const char *rlx_unmet_need(rlx_registry *registry, const rlx_isa *isa, size_t index);

/* Compares each of our forms of a distribution with NumPy's function. Returns why they must not
 * run, or NULL. `room` has rlx_trial_size bytes, from malloc. */
const char *rlx_trial(rlx_registry *registry, const rlx_multiplier *multiplier, size_t index,
                      void *room);
extern const size_t rlx_trial_size;
#define RLX_USUAL_VALUES 3001 /* which hold dozens of rare cases */
#define RLX_EDGE_VALUES 101

/* For any path. The reason must last. */
void rlx_settle(rlx_registry *registry, size_t index, rlx_way way, const char *reason);
/* Makes every path untried. Nothing may be drawing. */
void rlx_forget(rlx_registry *registry);

#endif
