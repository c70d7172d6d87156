/* What stands behind include/ranluxpp.h. A ranluxpp_rng is an rlx_stream that has its calls. */
#ifndef RLX_LIBRARY_H
#define RLX_LIBRARY_H

#include "../stream/multiplier.h"

/* The text of state format 1 */
size_t rlx_write_state(const rlx_point *at, char text[RANLUXPP_STATE_SIZE]);
/* These return NULL, after rlx_fail, unless they find a valid state. The first stops before a byte
 * that does not fit, or after the state; if that is to be `alone`, nothing else may follow it. */
rlx_stream *rlx_read_state(ranluxpp_source_ *source, void *context, bool alone);
rlx_stream *rlx_read_state_text(const char *text, size_t length);

/* Whether x has been through a double, or been cut to a double's digits; and what to say then. */
bool rlx_looks_rounded(const rlx_u576 *x);
extern const char rlx_rounding_advice[];

/* Writes the digits of a positive x at the end of `room`, with a NUL, and returns the first. */
enum { RLX_DECIMAL_SIZE = 181 }; /* 2^576 has 174 digits, and they come nine at a time */
const char *rlx_decimal(char room[RLX_DECIMAL_SIZE], const rlx_u576 *x);

/* Sets this thread's message, as printf would. Returns NULL. */
void *rlx_fail(const char *format, ...);

/* The level that a value of RANLUXPP_ISA asks for, which may be NULL; or NULL, after rlx_fail. */
const rlx_isa *rlx_level_named(const char *text);
/* Sets the part that does not give the known answers, or NULL. Returns false if memory runs out. */
bool rlx_check_level(const rlx_isa *isa, const char **fault);
/* A compiled program's level, which the first call picks and checks; or NULL, after rlx_fail. */
const rlx_isa *rlx_checked_level(void);
/* The same for the tables on that level. Give them back with rlx_multiplier_free. */
const rlx_multiplier *rlx_checked_multiplier(uint32_t p, bool primitive);

/* The first 256 bits of NumPy's SeedSequence(seed). */
void rlx_hash_seed(uint64_t index[4], uint64_t seed);

/* A generator with rlx_own_calls, which takes over a hold on the point's multiplier. It is NULL if
 * that is, or after rlx_fail. */
rlx_stream *rlx_create(const rlx_point *at);
extern const ranluxpp_calls_ rlx_own_calls;

/* A generator may belong to another copy of this library, such as Python's, and of any release.
 * The table of calls cannot grow, so two more requests go through `fill`, as formats with a count
 * of 0 and this as `out`. Releases before 0.4.0 ignore them. None of this may change. */
enum { RLX_TELL = 4, RLX_SEEK = 5 };
typedef struct {
    uint64_t x[RLX_WORDS];
    uint32_t position, has_half, p, primitive, engine; /* RLX_SEEK drops any pending half */
    int32_t answer; /* starts as 0, and becomes 1 if it is done, or -1 if it cannot be */
} rlx_request;

static inline rlx_request rlx_request_for(const rlx_point *at) {
    rlx_request request = {
        {0}, at->position, at->has_half, at->multiplier->p, at->multiplier->primitive, at->engine,
        0};
    memcpy(request.x, &at->x, sizeof request.x);
    return request;
}

/* Its multiplier is the one given. */
static inline rlx_point rlx_point_in(const rlx_request *request, const rlx_multiplier *multiplier) {
    rlx_point at = {multiplier,        (rlx_engine)request->engine, {{0}},
                    request->position, request->has_half,           0};
    memcpy(&at.x, request->x, sizeof at.x);
    return at;
}

/* Moves a generator with rlx_own_calls. It takes over a hold on the point's multiplier. */
void rlx_restart(rlx_stream *s, const rlx_point *at);
/* Makes a generator of a stream that another owns. */
rlx_stream *rlx_lend(rlx_stream *s);

#endif
