#include "engine.h"

#include <string.h>

static size_t smaller(size_t a, size_t b) { return a < b ? a : b; }

static size_t run_lcg(rlx_stream *s, unsigned char *out, size_t limit) {
    const rlx_multiplier *multiplier = s->multiplier;
    const rlx_isa *isa = multiplier->isa;
    void *workspace = rlx_align(s->storage + RLX_BUFFER_BLOCKS * RLX_WORDS);

    size_t first = s->made;
    if (first >= RLX_TABLE_BLOCKS) {
        rlx_step(multiplier, &s->base, RLX_TABLE_BLOCKS);
        s->expanded = false;
        first = 0;
    }
    if (!s->expanded) {
        uint64_t fraction[RLX_FRACTION_LIMBS];
        isa->arithmetic->expand(fraction, &s->base);
        isa->lcg->prepare(workspace, fraction);
        s->expanded = true;
    }

    const size_t count = smaller(limit, RLX_TABLE_BLOCKS - first) & ~(size_t)(isa->lcg->lanes - 1);
    if (!isa->lcg->blocks(multiplier->table, workspace, first, count, out)) {
        for (size_t k = 0; k < count; k++) { /* rare: see lcg_blocks.h */
            rlx_u576 x = s->base;
            rlx_step(multiplier, &x, first + k + 1);
            isa->arithmetic->to_block(&x, &x);
            memcpy(out + k * RLX_BLOCK_BYTES, &x, sizeof x);
        }
    }
    s->made = (uint32_t)(first + count);
    return count;
}

/* Each lane takes the next stretch of the one stream, placed by a jump. */
static size_t run_swb(rlx_stream *s, void *out, size_t limit) {
    const rlx_multiplier *multiplier = s->multiplier;
    const rlx_isa *isa = multiplier->isa;
    const size_t lanes = isa->swb->lanes, stretch = smaller(limit / lanes, RLX_TABLE_BLOCKS);
    rlx_u576 digits[RLX_MAX_LANES], unused;
    uint32_t carry[RLX_MAX_LANES];
    for (size_t lane = 0; lane < lanes; lane++) {
        isa->arithmetic->to_block(&digits[lane], &s->base);
        carry[lane] = isa->arithmetic->from_block(&unused, &digits[lane]);
        rlx_step(multiplier, &s->base, stretch);
    }
    isa->swb->blocks(digits, carry, multiplier->p, stretch, out);
    return lanes * stretch;
}

size_t rlx_engine_run(rlx_stream *s, void *out, size_t limit) {
    return s->use_swb ? run_swb(s, out, limit) : run_lcg(s, out, limit);
}
