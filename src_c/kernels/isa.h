/* What an instruction-set level provides. Every level gives the same bits. */
#ifndef RLX_ISA_H
#define RLX_ISA_H

#include "blocks.h"

enum {
    RLX_BLOCK_BYTES = 8 * RLX_WORDS,
    RLX_TABLE_BLOCKS = 256, /* the block kernel's table holds A^1 ... A^256 */
    RLX_FRACTION_LIMBS = 3 * RLX_WORDS,
    RLX_MAX_LANES = 8,
    RLX_ALIGNMENT = 64,
};

/* What a stream has left beside a buffer of so many blocks */
#define RLX_WORKSPACE_BYTES(blocks)                                                                \
    ((RLX_STORAGE_BLOCKS - (blocks)) * RLX_BLOCK_BYTES - RLX_ALIGNMENT)

/* Outputs may alias inputs. */
typedef struct {
    /* a b mod m, in [0, m), for any a and b */
    void (*mulmod)(rlx_u576 *out, const rlx_u576 *a, const rlx_u576 *b);
    /* Y = floor(x 2^576 / m), for x < m */
    void (*to_block)(rlx_u576 *y, const rlx_u576 *x);
    /* The inverse of to_block; returns the carry that goes with the digits Y. */
    unsigned (*from_block)(rlx_u576 *x, const rlx_u576 *y);
    /* floor(x 2^1728 / m), for x < m */
    void (*expand)(uint64_t fraction[RLX_FRACTION_LIMBS], const rlx_u576 *x);
} rlx_arithmetic;

/* Writes Y(A^k x) for first < k <= first + count, both multiples of the kernel's lanes and count
 * not 0, as words or doubles. Returns false if a block may be too small, and all must be
 * recomputed. */
typedef bool rlx_block_maker(const void *table, const void *workspace, size_t first, size_t count,
                             bool doubles, void *out);

/* Blocks from the table of A^k and the fraction x / m. Table and workspace are aligned. */
typedef struct {
    unsigned lanes;
    unsigned buffer_blocks; /* the most that leave room for its workspace */
    size_t table_bytes;
    /* powers[k] is A^(k + 1) */
    void (*build_table)(void *table, const rlx_u576 powers[RLX_TABLE_BLOCKS]);
    void (*prepare)(void *workspace, const uint64_t fraction[RLX_FRACTION_LIMBS]);
    rlx_block_maker *blocks;
} rlx_lcg_kernel;

/* Blocks by subtract-with-borrow. */
typedef struct {
    unsigned lanes;
    /* Lane l starts from digits[l] and carry[l], and writes `count` blocks, each p >= 24 steps
     * on, from block l * count of out. */
    void (*blocks)(const rlx_u576 *digits, const uint32_t *carry, uint32_t p, size_t count,
                   void *out);
} rlx_swb_kernel;

/* Turns `words` words into values. in may be out; neither need be aligned. */
typedef void rlx_converter(rlx_format format, void *out, const void *in, size_t words);

struct rlx_isa {
    const char *name;
    const rlx_arithmetic *arithmetic;
    const rlx_lcg_kernel *lcg;
    const rlx_swb_kernel *swb;
    rlx_converter *convert;
    /* For the features that have kernels of their own. The first is with FMA and POPCNT. */
    bool avx2, avx512;
    uint32_t swb_faster_up_to; /* the largest p for which RLX_AUTO picks the skipper */
};

static inline void *rlx_align(void *address) {
    return (char *)address + (RLX_ALIGNMENT - (uintptr_t)address % RLX_ALIGNMENT) % RLX_ALIGNMENT;
}

#endif
