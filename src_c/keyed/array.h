/* An array of keyed generators. Each keeps the hash of its keys and how far it has drawn, and its
 * words are computed afresh from those. A call only reads the old cursors, so it can be dropped. */
#ifndef RLX_KEYED_ARRAY_H
#define RLX_KEYED_ARRAY_H

#include "../indexed/indexed.h"
#include "../stream/keyed.h"

typedef struct {
    uint64_t words;  /* drawn so far */
    int64_t pending; /* as in a head */
} rlx_cursor;

/* One call. Threads may share it, if each has elements of its own. */
typedef struct {
    const rlx_multiplier *multiplier;
    const uint64_t *hashes; /* word k of element i is at k * elements + i */
    size_t elements;
    uint64_t each;            /* variates that an element makes */
    const rlx_cursor *before; /* NULL if nothing has been drawn */
    rlx_cursor *after;
} rlx_keyed_call;

/* Takes `count` hashes, whose words are `stride` apart, through one round with these four keys.
 * Unless `start` is NULL, each hash is first set to that. */
void rlx_hash_keys(const rlx_isa *isa, uint64_t *hashes, size_t stride, const uint64_t *start,
                   const uint64_t *const keys[RLX_HASH_WORDS], size_t count);

/* These work as the indexer's functions do, in room of this size from malloc. One thread must draw
 * all of an element's variates, and in turn. */
extern const size_t rlx_keyed_size;
void rlx_keyed_start(void *room, const rlx_keyed_call *call, const rlx_plan *plan, uint64_t first,
                     bool (*stops)(void *context), void *context);
rlx_outcome rlx_keyed_draw(void *room, const rlx_column *p, void *out, size_t count);

/* Compares the kernels here with single keyed streams, which the check at import has tried. */
bool rlx_keyed_arrays_are_sound(void *room, const rlx_multiplier *multiplier);

#endif
