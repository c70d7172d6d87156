#ifndef REFERENCE_H
#define REFERENCE_H

#include "trials/trials.h"

/* Whether a + b c rounds once, as it does if NumPy's compiler fuses them. */
extern bool reference_fuses;

size_t row_named(const char *name); /* which must exist */
/* Has the registry learn these functions, with nothing tried. */
void reference_install(rlx_registry *registry);
/* For a type of 1, 8, 16, 32 or 64 bits. */
void reference_integers(rlx_bitgen *g, int bits, uint64_t low, uint64_t span, uint64_t *out,
                        size_t count);

#endif
