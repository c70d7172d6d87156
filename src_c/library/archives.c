/* NumPy's functions, from the archive in its wheel. Nothing else names them, so a program that
 * draws no distribution needs no archive.
 *
 * They are linked from a copy with other names, which ranluxpp_np/_archives.py makes. A wheel's
 * static library waits for the user's NumPy, so it has the plain names until it is copied too. */
#include "draws.h"

#ifdef RLX_NUMPY_VERSION
#define ARCHIVED(name) r$ndom_##name
#else
#define ARCHIVED(name) random_##name
#endif
#define DECLARE(name) void ARCHIVED(name)(void);
#define LIST(name) ARCHIVED(name),

RLX_EVERY_DISTRIBUTION(DECLARE)
const rlx_function rlx_archived[RLX_DISTRIBUTIONS] = {RLX_EVERY_DISTRIBUTION(LIST)};
