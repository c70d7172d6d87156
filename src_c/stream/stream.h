/* RANLUX++: x <- A x mod m, with m = 2^576 - 2^240 + 1. See docs/algorithm.md.
 *
 * A multiplier is read-only once built and may be shared by threads. So may a stream while it is
 * only passed as const; otherwise it needs the caller's lock. */
#ifndef RLX_STREAM_H
#define RLX_STREAM_H

#include <stdatomic.h>

#include "../include/ranluxpp.h"
#include "../kernels/blocks.h"

enum {
    RLX_MIN_P = 24,
    RLX_DEFAULT_P = 2048,
    RLX_OFFSET_LIMBS = 10, /* the widest offset */
    RLX_SWB_MAX_P = 65536, /* the skipper's cost grows with p */
};

/* Instruction sets */

typedef struct rlx_isa rlx_isa;

/* The levels that this CPU and OS can run, slowest first; NULL past the last. */
const rlx_isa *rlx_isa_available(size_t index);
const char *rlx_isa_name(const rlx_isa *isa);

/* Multipliers */

typedef struct rlx_multiplier rlx_multiplier;

/* The tables for A = a^p, or a^2048 + 13 if primitive (p is then 2048).
 * NULL if memory runs out. */
rlx_multiplier *rlx_multiplier_new(const rlx_isa *isa, uint32_t p, bool primitive);
const rlx_isa *rlx_multiplier_isa(const rlx_multiplier *multiplier);
void rlx_multiplier_free(const rlx_multiplier *multiplier);

/* x <- A^n x. n is two's complement, in [-2^576, 2^576). */
void rlx_jump(const rlx_multiplier *multiplier, rlx_u576 *x, const uint64_t n[RLX_OFFSET_LIMBS]);
/* x <- A^(streams 2^96) x, where a negative number of streams is given plus 2^64. */
void rlx_jump_streams(const rlx_multiplier *multiplier, rlx_u576 *x, uint64_t streams,
                      bool negative);
/* x <- A^(index 2^96 + 1), for an unsigned index of at most eight limbs. */
void rlx_first_state(const rlx_multiplier *multiplier, rlx_u576 *x, const uint64_t *index,
                     size_t limbs);

/* Compares a level with known answers, given its multiplier for p = 2048. Returns the name of the
 * first part that is wrong, or NULL. `room` has rlx_self_check_size bytes, from malloc. */
const char *rlx_self_check(const rlx_multiplier *multiplier, void *room);
extern const size_t rlx_self_check_size;

/* Streams */

/* RLX_SWB needs p <= RLX_SWB_MAX_P and no primitive; otherwise it acts as RLX_LCG. RLX_AUTO makes
 * the first few blocks by a mulmod each, since a short stream would not repay an engine. */
typedef enum { RLX_AUTO, RLX_LCG, RLX_SWB } rlx_engine;

enum { RLX_NO_HALF = -1 };

/* Two ways to notice threads that share a stream without a lock. A new stream has neither. */
typedef struct {
    /* Called once, if a thread starts to make words while another is doing so. */
    void (*volatile on_race)(void);
    volatile bool busy;
    /* While this is set, `head` shows no word, and each draw calls this first. */
    void (*_Atomic watcher)(struct ranluxpp_rng *);
    _Atomic(const void *) drawer, jumper; /* the watcher's own notes */
} rlx_guards;

/* Holds no resources, but must not be copied byte by byte: use rlx_fork. */
typedef struct ranluxpp_rng {
    /* What is unread of the buffer: in words, or after a 32-bit draw in halves. The other end is
     * then at the start, and `head.pending` is RLX_NO_HALF. A block starts at each multiple of 9
     * words. `head.end` may stop short of the `filled` words, which only costs a call. */
    ranluxpp_head_ head;
    uint32_t next_half, half_end, filled;
    const rlx_multiplier *multiplier;
    unsigned char engine; /* the rlx_engine that was asked for */
    bool use_swb;
    bool expanded;          /* LCG: the workspace holds base / m */
    uint32_t made;          /* LCG: blocks made since base */
    uint32_t refill_blocks; /* starts small, so that one draw does not pay for a batch */
    uint32_t refills;       /* tells whether the buffer still holds what it did */
    int singles; /* blocks still to make by mulmod; unless negative, the buffer is base's block */
    rlx_guards guards;
    ranluxpp_head_ *relayed; /* the generator whose words it passes on, or NULL */
    rlx_u576 base;           /* the engine continues after this state */
    uint64_t storage[RLX_STORAGE_BLOCKS * RLX_WORDS];
} rlx_stream;

/* A place in a stream: word `position` (0 to 8) of the block of state x, and any pending half. */
typedef struct {
    const rlx_multiplier *multiplier;
    rlx_engine engine;
    rlx_u576 x;
    unsigned position;
    bool has_half;
    uint32_t half;
} rlx_point;

/* Of its head's calls, a new stream has only the refill. */
void rlx_start(rlx_stream *s, const rlx_point *at);
void rlx_tell(const rlx_stream *s, rlx_point *at);
/* Starts `copy` n words on from s, which may be the same stream. Drops a pending half.
 * n is `limbs` limbs of two's complement, with |n| <= 9 m / 2. */
void rlx_fork(rlx_stream *copy, const rlx_stream *s, const uint64_t *n, size_t limbs);
/* The same, by a number of streams as for rlx_jump_streams. */
void rlx_fork_streams(rlx_stream *copy, const rlx_stream *s, uint64_t streams, bool negative);
/* The same, to the child of s that has these 1 to RANLUXPP_MOST_KEYS keys. */
void rlx_fork_keyed(rlx_stream *copy, const rlx_stream *s, const uint64_t *keys, size_t count);
/* Moves as n 64-bit draws would, which leave a pending half alone. */
void rlx_skip(rlx_stream *s, const uint64_t *n, size_t limbs);

/* These three concern only speed. The first tells whether s has gone far enough to repay setting up
 * the LCG engine. The second has a new stream go straight to that engine. The third lets the next
 * refill be a large one, if so many words are about to be drawn. */
bool rlx_is_long(const rlx_stream *s);
void rlx_expect_long(rlx_stream *s);
void rlx_expect_words(rlx_stream *s, size_t words);

/* The high half that the next 32-bit draw would return without taking a word, or RLX_NO_HALF. */
int64_t rlx_pending(const rlx_stream *s);

/* Puts a word in the buffer if there is none, and returns its address. */
const uint64_t *rlx_refill(rlx_stream *s);

/* These take an rlx_stream, typed as NumPy's callbacks are. */
uint64_t rlx_next_uint64(void *stream);
uint32_t rlx_next_uint32(void *stream);
double rlx_next_double(void *stream);

/* A view of the next words or halves, from index `next` to `end`. */
typedef struct {
    const uint64_t *words;
    size_t next, end;
    bool halves;
    uint64_t pending; /* holds a half whose word has left the buffer */
} rlx_window;

/* The window is never empty. Nothing else may use s until it is closed. */
void rlx_open(rlx_stream *s, rlx_window *window, bool halves);
/* Moves s to the window's `next`. */
void rlx_close(rlx_stream *s, const rlx_window *window);

/* Bulk */

/* Writes the values of the next `words` words, and leaves a pending half alone. */
void rlx_fill(rlx_stream *s, rlx_format format, void *out, size_t words);
/* Writes what `count` single draws would give. out is aligned for them. */
void rlx_fill_values(rlx_stream *s, rlx_format format, void *out, size_t count);
/* For each of `count` offsets (as for rlx_fork), the values of `words` words. */
void rlx_take(const rlx_point *origin, const uint64_t *offsets, size_t limbs, size_t count,
              rlx_format format, void *out, size_t words);

#endif
