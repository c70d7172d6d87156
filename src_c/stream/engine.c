/* The two engines: the table-driven LCG with its exact fallback, and the skipper. */
#include <math.h>

#include "../kernels/limbs.h"
#include "engine.h"

/* A block kernel saves an instruction by not clearing the sign that a zero then gets. */
static bool rounds_down(void) {
    const volatile double one = 1;
    return signbit(one - one);
}

static size_t run_lcg(rlx_stream *s, rlx_format format, unsigned char *out, size_t limit) {
    const rlx_multiplier *multiplier = s->multiplier;
    const rlx_isa *isa = multiplier->isa;
    void *workspace = rlx_align(s->storage + isa->lcg->buffer_blocks * RLX_WORDS);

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

    const size_t count =
        rlx_smaller(limit, RLX_TABLE_BLOCKS - first) & ~(size_t)(isa->lcg->lanes - 1);
    const bool doubles = format == RLX_FLOAT64 && !rounds_down();
    if (!isa->lcg->blocks(multiplier->table, workspace, first, count, doubles, out)) {
        for (size_t k = 0; k < count; k++) { /* rare: see lcg_blocks.h */
            rlx_u576 x = s->base;
            rlx_step(multiplier, &x, first + k + 1);
            isa->arithmetic->to_block(&x, &x);
            isa->convert(format, out + k * RLX_BLOCK_BYTES, &x, RLX_WORDS);
        }
    } else if (format != RLX_UINT64 && !doubles) {
        isa->convert(format, out, out, count * RLX_WORDS);
    }
    s->made = (uint32_t)(first + count);
    return count;
}

/* Each lane takes the next stretch of the one stream, placed by a jump. */
static size_t run_swb(rlx_stream *s, rlx_format format, void *out, size_t limit) {
    const rlx_multiplier *multiplier = s->multiplier;
    const rlx_isa *isa = multiplier->isa;
    const size_t lanes = isa->swb->lanes, stretch = rlx_smaller(limit / lanes, RLX_TABLE_BLOCKS);
    rlx_u576 digits[RLX_MAX_LANES], unused;
    uint32_t carry[RLX_MAX_LANES];
    for (size_t lane = 0; lane < lanes; lane++) {
        isa->arithmetic->to_block(&digits[lane], &s->base);
        carry[lane] = isa->arithmetic->from_block(&unused, &digits[lane]);
        rlx_step(multiplier, &s->base, stretch);
    }
    isa->swb->blocks(digits, carry, multiplier->p, stretch, out);
    isa->convert(format, out, out, lanes * stretch * RLX_WORDS);
    return lanes * stretch;
}

size_t rlx_engine_run(rlx_stream *s, rlx_format format, void *out, size_t limit) {
    s->singles = -1;
    return s->use_swb ? run_swb(s, format, out, limit) : run_lcg(s, format, out, limit);
}
