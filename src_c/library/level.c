/* Picks the level on first use, and checks it. Threads that arrive together each do the work, so
 * there is no lock for a fork or a killed thread to leave behind. */
#include <stdlib.h>
#include <string.h>

#include "../stream/sharing.h"
#include "library.h"

/* As Python reads the variable: without regard to case or to spaces around it. */
static bool names(const char *text, const char *name) {
    static const char spaces[] = " \t\r\n";
    for (text += strspn(text, spaces); *name; text++, name++)
        if (*text != *name && !(*name >= 'a' && *text == *name - 'a' + 'A'))
            return false;
    return text[strspn(text, spaces)] == 0;
}

static const rlx_isa *wanted_level(void) {
    const char *wanted = getenv("RANLUXPP_ISA");
    const rlx_isa *last = NULL;
    for (size_t i = 0; rlx_isa_available(i); i++) {
        last = rlx_isa_available(i);
        if (wanted && names(wanted, last->name))
            return last;
    }
    if (!wanted || names(wanted, ""))
        return last;
    return rlx_fail("RANLUXPP_ISA='%.40s' is unknown, or not supported on this CPU, whose fastest "
                    "level is %s",
                    wanted, last->name);
}

static bool is_sound(const rlx_multiplier *multiplier) {
    void *room = malloc(rlx_self_check_size);
    if (!room)
        return rlx_fail("out of memory");
    const char *part = rlx_self_check(multiplier, room);
    free(room);
    return !part ||
           rlx_fail("this build of ranluxpp gives wrong numbers on level '%s', in %s. Build it "
                    "again with another compiler and without flags of your own.",
                    multiplier->isa->name, part);
}

static const rlx_multiplier *build(const rlx_isa *isa, uint32_t p, bool primitive, bool check) {
    rlx_multiplier *multiplier = rlx_multiplier_new(isa, p, primitive);
    if (!multiplier)
        return rlx_fail("out of memory");
    if (check && !is_sound(multiplier)) {
        rlx_multiplier_free(multiplier);
        return NULL;
    }
    rlx_multiplier_keep(multiplier);
    return multiplier;
}

static _Atomic(const rlx_isa *) checked;

const rlx_isa *rlx_checked_level(void) { return checked; }

const rlx_multiplier *rlx_checked_multiplier(uint32_t p, bool primitive) {
    const rlx_isa *isa = checked;
    if (!isa) {
        isa = wanted_level();
        const rlx_multiplier *sound = isa ? build(isa, RLX_DEFAULT_P, false, true) : NULL;
        if (!sound)
            return NULL;
        rlx_multiplier_free(sound);
        checked = isa;
    }
    const rlx_multiplier *kept = rlx_multiplier_kept(p, primitive);
    return kept ? kept : build(isa, p, primitive, false);
}
