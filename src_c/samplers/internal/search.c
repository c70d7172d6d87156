#include "search.h"

RLX_INLINE size_t search_all(const rlx_search *search, unsigned paired, rlx_window *window,
                             int64_t *out, size_t wanted) {
    const uint64_t *words = window->words + window->next;
    const size_t count = rlx_smaller(window->end - window->next, wanted);
    const unsigned shift = 64 - search->bits;
    const int64_t base = search->base, step = search->step;
    size_t i = 0;
    for (; i < count; i++) {
        const uint32_t *cell = &search->guide[words[i] >> shift];
        size_t j = cell[0];
        if (cell[1] != j)
            j += rank_among((const rlx_value *)search->edge + j, cell[1] - j,
                            (rlx_value){rlx_to_double(words[i])});
        if (j & paired)
            break;
        out[i] = paired ? base + step * (int64_t)(j / 2) : (int64_t)j;
    }
    window->next += i;
    return i;
}

static size_t search_plain(const rlx_plan *plan, rlx_window *window, void *out, size_t wanted) {
    return search_all(search_in(plan), 0, window, out, wanted);
}

static size_t search_paired(const rlx_plan *plan, rlx_window *window, void *out, size_t wanted) {
    return search_all(search_in(plan), 1, window, out, wanted);
}

void rlx_guide(rlx_plan *plan, size_t edge_count, size_t count) {
    rlx_search *search = search_in(plan);
    search->bits = 1;
    while (search->bits < RLX_GUIDE_BITS && count >> search->bits > 1)
        search->bits++;
    const size_t cells = (size_t)1 << search->bits;
    size_t cell = 0;
    for (size_t j = 0; j < edge_count; j++) { /* the cells that start below edge j */
        const double place = search->edge[j] * (double)cells;
        for (; cell < cells && (double)(int)cell < place; cell++)
            search->guide[cell] = (uint32_t)j;
    }
    for (; cell <= cells; cell++)
        search->guide[cell] = (uint32_t)edge_count;
    plan->kernel = plan->firsts = search->paired ? search_paired : search_plain;
}
