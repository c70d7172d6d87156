/* A multiplier lasts as long as something holds it. Any thread may call these. */
#ifndef RLX_SHARING_H
#define RLX_SHARING_H

#include <stdatomic.h>

#include "multiplier.h"

/* What rlx_multiplier_new really makes, with one hold on it. */
typedef struct {
    rlx_multiplier multiplier;
    atomic_size_t holds;
    atomic_bool kept; /* for good: holds are not counted, so threads do not contend for them */
} rlx_shared;

/* rlx_multiplier_free undoes this. */
void rlx_multiplier_hold(const rlx_multiplier *multiplier);
/* Keeps the first few different multipliers for good. The caller holds this one. */
void rlx_multiplier_keep(const rlx_multiplier *multiplier);
/* A hold on one of those, or on a new one; NULL if memory runs out. */
const rlx_multiplier *rlx_multiplier_for(const rlx_isa *isa, uint32_t p, bool primitive);

#endif
