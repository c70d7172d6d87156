/* Counts the holds on a multiplier, and keeps a few for good. */
#include "sharing.h"

#include <stdlib.h>

enum { SLOTS = 8 }; /* of about half a megabyte */

static _Atomic(const rlx_multiplier *) slots[SLOTS];

void rlx_multiplier_hold(const rlx_multiplier *multiplier) {
    rlx_shared *shared = (rlx_shared *)multiplier;
    if (!shared->kept)
        shared->holds++;
}

void rlx_multiplier_free(const rlx_multiplier *multiplier) {
    rlx_shared *shared = (rlx_shared *)multiplier;
    if (shared && !shared->kept && --shared->holds == 0)
        free(shared);
}

static bool is_for(const rlx_multiplier *multiplier, const rlx_isa *isa, uint32_t p,
                   bool primitive) {
    return multiplier->isa == isa && multiplier->p == p && multiplier->primitive == primitive;
}

void rlx_multiplier_keep(const rlx_multiplier *multiplier) {
    for (int i = 0; i < SLOTS; i++) {
        const rlx_multiplier *found = slots[i];
        if (!found && atomic_compare_exchange_strong(&slots[i], &found, multiplier)) {
            ((rlx_shared *)multiplier)->kept = true;
            return;
        }
        if (is_for(found, multiplier->isa, multiplier->p, multiplier->primitive))
            return;
    }
}

const rlx_multiplier *rlx_multiplier_for(const rlx_isa *isa, uint32_t p, bool primitive) {
    const rlx_multiplier *found;
    for (int i = 0; i < SLOTS && (found = slots[i]); i++)
        if (is_for(found, isa, p, primitive))
            return rlx_multiplier_hold(found), found;
    if ((found = rlx_multiplier_new(isa, p, primitive)))
        rlx_multiplier_keep(found);
    return found;
}
