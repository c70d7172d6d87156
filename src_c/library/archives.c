/* NumPy's functions, from the archives in its wheel. Nothing else names them, so a program that
 * draws no distribution needs none. ranluxpp_np/_archives.py finds the files. */
#include "draws.h"

#define DECLARE(name) void random_##name(void);
#define LIST(name) random_##name,

RLX_EVERY_DISTRIBUTION(DECLARE)
const rlx_function rlx_archived[RLX_DISTRIBUTIONS] = {RLX_EVERY_DISTRIBUTION(LIST)};
