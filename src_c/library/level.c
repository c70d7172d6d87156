/* Picks a level, and checks it. A compiled program does so on first use. Threads that arrive
 * together each do the work, so there is no lock for a fork or a killed thread to leave behind. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "../stream/sharing.h"
#include "library.h"

/* Without regard to case, or to spaces around the text */
static bool names(const char *text, const char *name) {
    static const char spaces[] = " \t\r\n";
    for (text += strspn(text, spaces); *name; text++, name++)
        if (*text != *name && !(*name >= 'a' && *text == *name - 'a' + 'A'))
            return false;
    return text[strspn(text, spaces)] == 0;
}

const rlx_isa *rlx_level_named(const char *text) {
    const rlx_isa *fastest = NULL, *isa;
    char listed[80];
    for (size_t i = 0, used = 0; (isa = rlx_isa_available(i)); i++, fastest = isa) {
        if (text && names(text, isa->name))
            return isa;
        used += (size_t)snprintf(listed + used, sizeof listed - used, ", %s", isa->name);
    }
    if (!text || names(text, ""))
        return fastest;
    return rlx_fail("RANLUXPP_ISA='%.40s' is unknown, or not supported on this CPU; choose from %s",
                    text, listed + 2);
}

bool rlx_check_level(const rlx_isa *isa, const char **fault) {
    rlx_multiplier *multiplier = rlx_multiplier_new(isa, RLX_DEFAULT_P, false);
    void *room = multiplier ? malloc(rlx_self_check_size) : NULL;
    const bool checked = room || rlx_fail("out of memory");
    *fault = checked ? rlx_self_check(multiplier, room) : NULL;
    free(room), rlx_multiplier_free(multiplier);
    return checked;
}

const rlx_isa *rlx_checked_level(void) {
    static _Atomic(const rlx_isa *) sound;
    const rlx_isa *isa = sound;
    const char *fault;
    if (isa || !(isa = rlx_level_named(getenv("RANLUXPP_ISA"))))
        return isa;
    if (!rlx_check_level(isa, &fault))
        return NULL;
    if (fault)
        return rlx_fail("this build of ranluxpp gives wrong numbers on level '%s', in %s. Build it "
                        "again with another compiler and without flags of your own.",
                        isa->name, fault);
    sound = isa;
    return isa;
}

const rlx_multiplier *rlx_checked_multiplier(uint32_t p, bool primitive) {
    const rlx_isa *isa = rlx_checked_level();
    const rlx_multiplier *found = isa ? rlx_multiplier_for(isa, p, primitive) : NULL;
    return found || !isa ? found : rlx_fail("out of memory");
}
