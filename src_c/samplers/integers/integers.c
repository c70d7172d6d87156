/* Bounded integers and booleans. integers_lanes.h has the main kernel. */
#include "integers.h"
#include "../internal/forms.h"

/* Narrow values share a half, but only within one call. So NumPy's method makes one call for all,
 * if they have one range. */
#define BOUNDED(name, type)                                                                        \
    void RLX_CALL(name)(rlx_function f, rlx_bitgen * g, const rlx_column *p, void *out,            \
                        size_t count) {                                                            \
        const size_t step = g->dealer || p[0].step || p[1].step ? 1 : count;                       \
        for (size_t i = 0; i < count; i += step) {                                                 \
            if (g->dealer)                                                                         \
                rlx_deal(g->dealer);                                                               \
            ((void (*)(rlx_bitgen *, type, type, intptr_t, bool, type *))f)(                       \
                g, (type)WHOLE(0), (type)((uint64_t)WHOLE(1) - WHOLE(2) - WHOLE(0)),               \
                (intptr_t)step, false, (type *)out + i);                                           \
        }                                                                                          \
    }

BOUNDED(bounded64, uint64_t)
BOUNDED(bounded32, uint32_t)
BOUNDED(bounded16, uint16_t)
BOUNDED(bounded8, uint8_t)

/* Only arrays of bounds are checked, as signed. The caller knows the type of one pair. */
bool RLX_TAKES(bounds)(const rlx_column *p, size_t count) {
    const bool open = p[2].at->whole;
    const rlx_value *low = p[0].at, *high = p[1].at;
    bool empty = false;
    for (size_t n = p[0].step || p[1].step ? count : 0; n--; low += p[0].step, high += p[1].step)
        empty |= open ? low->whole >= high->whole : low->whole > high->whole;
    return !empty;
}

/* NumPy draws nothing for a range of one value. */
static size_t constants(const rlx_plan *plan, rlx_window *window, void *out, size_t wanted) {
    (void)window;
    for (size_t i = 0; i < wanted; i++)
        rlx_store(out, i, plan->size, range_in(plan)->low);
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

void RLX_CHOOSE(integers)(rlx_plan *plan, const rlx_column *p, size_t count) {
    (void)count;
    if (p[0].step || p[1].step)
        return;
    for (int k = 0; k < RLX_MAX_PARAMETERS; k++)
        plan->fixed[k] = *p[k].at;
    const uint64_t span = (uint64_t)p[1].at->whole - p[2].at->whole - p[0].at->whole;
    plan->halves = span <= UINT32_MAX;
    plan->idle = span == 0;
    plan->packed = plan->size < 4 && span > 0;
    const uint64_t top = UINT64_MAX >> (plan->size == 8 ? 32 * plan->halves : 64 - 8 * plan->size);
    *range_in(plan) =
        (rlx_range){(uint64_t)p[0].at->whole, span, span == top ? 0 : (top - span) % (span + 1)};
    plan->kernel = span ? RLX_AT(plan->isa, integers) : constants;
    plan->firsts = span ? RLX_AT(plan->isa, first_integers) : constants;
}

void RLX_CHOOSE(booleans)(rlx_plan *plan, const rlx_column *p, size_t count) {
    RLX_CHOOSE(integers)(plan, p, count);
    if (plan->packed) {
        plan->kernel = booleans;
        plan->firsts = first_booleans;
    }
}

/* Of 32 or 64 bits. */
void RLX_LOOP(integers)(const rlx_plan *plan, rlx_bitgen *g, const rlx_column *p, void *out,
                        size_t count) {
    const rlx_source s = source_of(plan->numpy, g, NULL);
    rlx_value bounds[2][RLX_TURNS];
    uint64_t values[RLX_TURNS];
    for (size_t first = 0; first < count; first += RLX_TURNS) {
        const size_t here = rlx_smaller(count - first, RLX_TURNS), step = s.stream ? here : 1;
        const uint64_t open = (uint64_t)p[2].at->whole;
        rlx_spread(bounds, p, 2, first, here);
        for (size_t i = 0; i < here; i++)
            values[i] = (uint64_t)bounds[1][i].whole - open - (uint64_t)bounds[0][i].whole;
        for (size_t i = 0; i < here; i += step) {
            if (!s.stream)
                rlx_deal(g->dealer);
            each_up_to(&s, values + i, step);
        }
        const size_t size = plan->size == 8 ? 8 : 4;
        for (size_t i = 0; i < here; i++)
            rlx_store(out, first + i, size, (uint64_t)bounds[0][i].whole + values[i]);
    }
}

RLX_INLINE uint64_t draw_integer(const rlx_source *s, int64_t low, int64_t high, int64_t is_open) {
    cursor c = cursor_of(s);
    const uint64_t found = up_to(s, &c, (uint64_t)high - (uint64_t)is_open - (uint64_t)low);
    return put_back(s, c), (uint64_t)low + found;
}

RLX_DEFINE_SCALAR(bounded_uint64_fill, draw_integer)
