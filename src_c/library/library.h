/* What stands behind include/ranluxpp.h. A ranluxpp_rng is an rlx_stream that has its calls. */
#ifndef RLX_LIBRARY_H
#define RLX_LIBRARY_H

#include "../stream/stream.h"

/* The fields of state format 1. */
typedef struct {
    rlx_u576 x;
    unsigned position;
    uint32_t p;
    bool primitive;
    int64_t pending;
} rlx_state;

size_t rlx_write_state(const rlx_state *state, char text[RANLUXPP_STATE_SIZE]);
/* These return false, after rlx_fail, unless they find a valid state. The first stops before a byte
 * that does not fit, or after the state; if that is to be `alone`, nothing else may follow it. */
bool rlx_read_state(rlx_state *state, ranluxpp_source_ *source, void *context, bool alone);
bool rlx_read_state_text(rlx_state *state, const char *text, size_t length);

/* Whether x has been through a double, or been cut to a double's digits; and what to say then. */
bool rlx_looks_rounded(const rlx_u576 *x);
extern const char rlx_rounding_advice[];

/* Writes the digits of a positive x at the end of `room`, with a NUL, and returns the first. */
enum { RLX_DECIMAL_SIZE = 181 }; /* 2^576 has 174 digits, and they come nine at a time */
const char *rlx_decimal(char room[RLX_DECIMAL_SIZE], const rlx_u576 *x);

/* Sets this thread's message, as printf would. Returns NULL. */
void *rlx_fail(const char *format, ...);

/* The tables on the level in use, which the first call picks and checks; or NULL, after rlx_fail.
 * Give them back with rlx_multiplier_free. */
const rlx_multiplier *rlx_checked_multiplier(uint32_t p, bool primitive);
/* That level, once such a call has succeeded. */
const rlx_isa *rlx_checked_level(void);

/* The first 256 bits of NumPy's SeedSequence(seed). */
void rlx_hash_seed(uint64_t index[4], uint64_t seed);

/* For a stream from malloc, which ranluxpp_free then frees with its hold on the multiplier. */
extern const ranluxpp_calls_ rlx_own_calls;
/* Makes a generator of a stream that another owns. */
rlx_stream *rlx_lend(rlx_stream *s);

#endif
