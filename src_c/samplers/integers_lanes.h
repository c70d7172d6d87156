/* Bounded integers by D. Lemire's method, as NumPy cuts them from words and halves. Part of
 * lanes.h, so that the compiler vectorises these plain loops for each instruction set. */

/* Returns the high half of piece * range, and whether the low half is rejected. */
OP uint64_t lemire(int bits, uint64_t piece, uint64_t range, uint64_t threshold, bool *rejected) {
    uint64_t high = 0;
    if (bits == 64) {
        *rejected = rlx_multiply_add(piece, range, 0, &high) < threshold;
    } else if (bits == 32) {
        high = (uint64_t)(uint32_t)piece * (uint32_t)range >> 32;
        *rejected = (uint32_t)piece * (uint32_t)range < (uint32_t)threshold;
    } else if (bits == 16) {
        high = (uint32_t)(uint16_t)piece * (uint16_t)range >> 16;
        *rejected = (uint16_t)((uint32_t)piece * (uint16_t)range) < (uint16_t)threshold;
    } else {
        high = (uint16_t)((uint8_t)piece * (uint8_t)range) >> 8;
        *rejected = (uint8_t)((uint8_t)piece * (uint8_t)range) < (uint8_t)threshold;
    }
    return high;
}

OP size_t bounded(int bits, size_t size, const rlx_plan *plan, rlx_window *window,
                  void *restrict out, size_t wanted) {
    const uint64_t *restrict source = window->words;
    const uint64_t low = plan->range.low, range = plan->range.span + 1;
    const uint64_t threshold = plan->range.threshold, top = UINT64_MAX >> (64 - bits);
    const size_t per_unit = bits < 32 ? 32 / bits : 1, end = window->end * per_unit;
    /* A batch is first made as if nothing were rejected, where that is true of most. */
    const bool hopeful = bits < 64 && threshold <= top >> 7;
    const size_t batch = hopeful && threshold > top >> 12 ? 32 : end;
    size_t next = window->next * per_unit, made = 0;
    while (next < end && made < wanted) {
        const size_t count = rlx_smaller(rlx_smaller(end - next, wanted - made), batch);
        bool rejected;
        unsigned spoilt = !hopeful;
        if (plan->range.span == top) {
            spoilt = 0;
            for (size_t i = 0; i < count; i++)
                rlx_store(out, made + i, size, low + rlx_piece(source, next + i, bits));
        } else if (hopeful) {
            for (size_t i = 0; i < count; i++) {
                const uint64_t piece = rlx_piece(source, next + i, bits);
                rlx_store(out, made + i, size,
                          low + lemire(bits, piece, range, threshold, &rejected));
                spoilt |= rejected;
            }
        }
        if (spoilt) {
            for (size_t i = 0; i < count; i++) {
                const uint64_t piece = rlx_piece(source, next + i, bits);
                rlx_store(out, made, size, low + lemire(bits, piece, range, threshold, &rejected));
                made += !rejected;
            }
        } else {
            made += count;
        }
        next += count;
    }
    window->next = (next + per_unit - 1) / per_unit; /* NumPy drops the rest of its last half */
    return made;
}

TARGET static size_t integers(const rlx_plan *plan, rlx_window *window, void *out, size_t wanted) {
    switch (plan->size) {
    case 1:
        return bounded(8, 1, plan, window, out, wanted);
    case 2:
        return bounded(16, 2, plan, window, out, wanted);
    case 4:
        return bounded(32, 4, plan, window, out, wanted);
    default:
        return plan->halves ? bounded(32, 8, plan, window, out, wanted)
                            : bounded(64, 8, plan, window, out, wanted);
    }
}
