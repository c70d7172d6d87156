/* The numbers of older RANLUX programs, cut from the blocks of ordinary streams. */
#ifndef RLX_EMULATOR_H
#define RLX_EMULATOR_H

#include "../stream/stream.h"

enum { RLX_MAX_GENERATORS = 4, RLX_EMULATOR_BLOCKS = 16 };

/* A round is one block from each generator; their numbers alternate. */
typedef struct {
    unsigned bits;       /* of a number: 24, 48 or 52 */
    unsigned used;       /* numbers taken from a block, lowest first */
    unsigned generators; /* 1 or 4 */
    unsigned raw_bits;   /* the leading bits of a number that the original's integer has */
    bool padded;         /* small uniforms get low bits from an earlier digit */
    bool cuts_state;     /* numbers come from x itself, not from Y */
    bool skips_zeros;
    bool reaches_one; /* a uniform is the number over 2^bits - 1 */
} rlx_variant;

/* CLHEP's Ranlux64Engine, with its 48-bit numbers oldest first. */
typedef struct {
    uint64_t y[12], carry;
} rlx_ranlux64;

void rlx_ranlux64_refill(rlx_ranlux64 *state, unsigned p, uint64_t times);

typedef struct {
    uint32_t next, end;
    uint64_t unusual_below; /* such numbers are padded or skipped */
    double scale, offset;
    unsigned p64; /* Ranlux64Engine's steps in a refill, or 0 */
    rlx_variant variant;
    uint32_t rounds;                     /* in the buffer */
    uint32_t rounds_before;              /* since the start, mod 24 */
    rlx_u576 block[RLX_EMULATOR_BLOCKS]; /* by generator, then round */
    uint64_t number[RLX_EMULATOR_BLOCKS * 24];
    union {
        rlx_stream stream[RLX_MAX_GENERATORS];
        rlx_ranlux64 state64[RLX_EMULATOR_BLOCKS]; /* by round */
    };
} rlx_emulator;

/* Starts at number `position` of the round whose states are x. */
void rlx_emulator_start(rlx_emulator *e, const rlx_multiplier *multiplier,
                        const rlx_variant *variant, const rlx_u576 *x, unsigned position);
/* The reverse, for the next number. *round counts from the start, mod 24. */
unsigned rlx_emulator_tell(rlx_emulator *e, rlx_u576 *x, unsigned *round);

/* The same for Ranlux64Engine, which delivers the newest `used` numbers of each refill. `position`
 * is how many of the state's are gone, and may be all. */
void rlx_emulator_start64(rlx_emulator *e, const rlx_variant *variant, unsigned p,
                          const rlx_ranlux64 *state, unsigned position);
unsigned rlx_emulator_tell64(const rlx_emulator *e, rlx_ranlux64 *state);

/* NumPy's callbacks. Integers join as many whole numbers as they need, the first highest. */
uint64_t rlx_emulator_raw(void *emulator);
uint64_t rlx_emulator_uint64(void *emulator);
uint32_t rlx_emulator_uint32(void *emulator);
double rlx_emulator_double(void *emulator);

/* Compares with known answers, given the multiplier for p = 2048. */
bool rlx_emulator_is_sound(rlx_emulator *room, const rlx_multiplier *multiplier);

#endif
