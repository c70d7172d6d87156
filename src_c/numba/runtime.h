/* What code that Numba has compiled calls. Numba's cache outlives an upgrade of this package, so
 * the functions of `rlx_numba_symbols` keep their signatures. */
#ifndef RLX_NUMBA_RUNTIME_H
#define RLX_NUMBA_RUNTIME_H

#include "../trials/trials.h"

/* Calls the function of that name in _fallback.py. Returns whether it failed, as do the functions
 * here that return an int. */
typedef int rlx_ask(const char *function, size_t count, const int64_t *arguments);

typedef struct {
    const char *name;
    rlx_function address;
} rlx_symbol;

extern const rlx_symbol rlx_numba_symbols[];  /* the last has no name */
extern const size_t rlx_numba_size;           /* of a generator that compiled code makes */
extern const void *const rlx_numba_allocator; /* which puts one just before Numba's meminfo */

/* Such a generator is seeded with this multiplier. It must last, and so must the registry. */
void rlx_numba_start(rlx_ask *ask, const rlx_multiplier *multiplier, const rlx_registry *registry);

#endif
