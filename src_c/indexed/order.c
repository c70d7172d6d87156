/* Puts crowded offsets in the order in which the indexer reads them fastest. */
#include "indexed.h"

size_t rlx_spans_to_order(const int64_t *offsets, size_t count, int64_t *least) {
    int64_t low = INT64_MAX, high = INT64_MIN;
    bool ordered = true;
    for (size_t i = 0; i < count; i++) {
        const int64_t start = offsets[i] & -RLX_SPAN;
        ordered &= start >= high;
        low = start < low ? start : low;
        high = start > high ? start : high;
    }
    const uint64_t spans = ((uint64_t)high - (uint64_t)low) / RLX_SPAN + 1;
    *least = low;
    return ordered || spans > count / RLX_CROWD ? 0 : (size_t)spans;
}

void rlx_order(const int64_t *offsets, size_t count, int64_t least, size_t spans, size_t *starts,
               ptrdiff_t *order, int64_t *sorted) {
    for (size_t i = 0; i < count; i++)
        starts[(uint64_t)(offsets[i] - least) / RLX_SPAN]++;
    for (size_t span = 0, total = 0; span < spans; span++) {
        total += starts[span];
        starts[span] = total - starts[span];
    }
    for (size_t i = 0; i < count; i++)
        order[starts[(uint64_t)(offsets[i] - least) / RLX_SPAN]++] = (ptrdiff_t)i;
    for (size_t i = 0; i < count; i++)
        sorted[i] = offsets[order[i]];
}
