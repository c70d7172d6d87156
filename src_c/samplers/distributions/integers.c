/* Plans for bounded integers and booleans. integers_lanes.h has the main kernel. */
#include "../internal.h"

/* NumPy draws nothing for a range of one value. */
static size_t constants(const rlx_plan *plan, rlx_window *window, void *out, size_t wanted) {
    (void)window;
    for (size_t i = 0; i < wanted; i++)
        rlx_store(out, i, plan->size, plan->range.low);
    return wanted;
}

static size_t booleans(const rlx_plan *plan, rlx_window *window, void *result, size_t wanted) {
    static const unsigned char bit_of_byte[8] = {1, 2, 4, 8, 16, 32, 64, 128};
    const uint64_t ones = UINT64_MAX / 255, *words = window->words;
    const size_t count = rlx_smaller(32 * (window->end - window->next), wanted);
    const size_t first = 4 * window->next;
    unsigned char *out = result;
    uint64_t select;
    (void)plan;
    memcpy(&select, bit_of_byte, 8);
    for (size_t i = 0; i < count / 8; i++) {
        const uint64_t spread =
            ((rlx_piece(words, first + i, 8) * ones & select) + 127 * ones) >> 7 & ones;
        memcpy(out + 8 * i, &spread, 8);
    }
    for (size_t i = count / 8 * 8; i < count; i++)
        out[i] = rlx_piece(words, first + i / 8, 8) >> i % 8 & 1;
    window->next += (count + 31) / 32;
    return count;
}

static size_t first_booleans(const rlx_plan *plan, rlx_window *window, void *out, size_t wanted) {
    const uint64_t *words = window->words + window->next;
    (void)plan;
    for (size_t i = 0; i < wanted; i++)
        ((unsigned char *)out)[i] = words[i] & 1;
    return wanted;
}

void rlx_choose_integers(rlx_plan *plan, const rlx_column *p, size_t count) {
    (void)count;
    if (p[0].step || p[1].step)
        return;
    for (int k = 0; k < RLX_MAX_PARAMETERS; k++)
        plan->fixed[k] = *p[k].at;
    const uint64_t span = (uint64_t)p[1].at->whole - p[2].at->whole - p[0].at->whole;
    plan->halves = span <= UINT32_MAX;
    plan->packed = plan->size < 4 && span > 0;
    const uint64_t top = UINT64_MAX >> (plan->size == 8 ? 32 * plan->halves : 64 - 8 * plan->size);
    plan->range =
        (rlx_range){(uint64_t)p[0].at->whole, span, span == top ? 0 : (top - span) % (span + 1)};
    plan->kernel = span ? plan->isa->samplers->integers : constants;
    plan->firsts = span ? plan->isa->samplers->first_integers : constants;
}

void rlx_choose_booleans(rlx_plan *plan, const rlx_column *p, size_t count) {
    rlx_choose_integers(plan, p, count);
    if (plan->packed) {
        plan->kernel = booleans;
        plan->firsts = first_booleans;
    }
}
