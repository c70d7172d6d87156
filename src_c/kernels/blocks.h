/* What the kernels make: blocks of words, and values from those. */
#ifndef RLX_BLOCKS_H
#define RLX_BLOCKS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "private_names.h"

enum {
    RLX_WORDS = 9,           /* 64-bit words in a block, and limbs in a state */
    RLX_BUFFER_BLOCKS = 32,  /* the most that the LCG engine makes for single draws */
    RLX_STORAGE_BLOCKS = 88, /* the buffer and the engine's workspace together */
};

/* Lowest limb first. A state is in [1, m - 1]. */
typedef struct {
    uint64_t limb[RLX_WORDS];
} rlx_u576;

/* A word gives one 64-bit value, or two 32-bit values with the low half first. */
typedef enum { RLX_UINT64, RLX_FLOAT64, RLX_UINT32, RLX_FLOAT32 } rlx_format;

static inline double rlx_to_double(uint64_t word) {
    return (double)(int64_t)(word >> 11) * 0x1p-53;
}

static inline float rlx_to_float(uint32_t half) { return (float)(int32_t)(half >> 8) * 0x1p-24f; }

#endif
