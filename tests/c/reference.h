#ifndef REFERENCE_H
#define REFERENCE_H

#include "samplers/samplers.h"

/* Whether a + b c rounds once, as it does if NumPy's compiler fuses them. */
extern bool reference_fuses;

void reference_install(rlx_numpy *numpy);
/* For a type of 1, 8, 16, 32 or 64 bits. */
void reference_integers(rlx_bitgen *g, int bits, uint64_t low, uint64_t span, uint64_t *out,
                        size_t count);

#endif
