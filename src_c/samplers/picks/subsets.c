/* The three ways in which NumPy chooses without replacement. */
#include <stdlib.h>

#include "../integers/integers.h"
#include "picks.h"

enum { BATCH = 256 };

/* Integers up to first, first + step and so on. They are drawn before any is used as an address. */
static void draw_ramp(rlx_stream *stream, uint64_t first, int step, uint64_t *out, size_t count) {
    rlx_bitgen g = rlx_bitgen_of(stream);
    const rlx_source source = source_of(NULL, &g, NULL);
    for (size_t i = 0; i < count; i++, first += (uint64_t)step)
        out[i] = first;
    each_up_to(&source, out, count);
}

/* Whether the last batch of steps ended a round, and the caller has had enough. */
static bool stops(const rlx_subset *subset, size_t done) {
    return subset->stops && done > 0 && done % subset->round < BATCH &&
           subset->stops(subset->context);
}

/* Fisher and Yates's swaps for items top, top - 1, ... stop + 1, by Lemire's method. */
static void swap_down(rlx_stream *s, const rlx_subset *subset, int64_t *items, size_t top,
                      size_t stop) {
    uint64_t partner[BATCH];
    for (size_t done = 0; top > stop && !stops(subset, done); done += BATCH) {
        const size_t count = rlx_smaller(top - stop, BATCH);
        draw_ramp(s, top, -1, partner, count);
        for (size_t i = 0; i < count; i++, top--) {
            const int64_t item = items[partner[i]];
            items[partner[i]] = items[top];
            items[top] = item;
        }
    }
}

static bool by_shuffling(rlx_stream *s, const rlx_subset *subset, int64_t *out, size_t count) {
    const size_t all = (size_t)subset->population;
    int64_t *items = all == subset->population ? calloc(all, sizeof *items) : NULL;
    if (!items)
        return false;
    for (size_t i = 0; i < all; i++)
        items[i] = (int64_t)i;
    swap_down(s, subset, items, all - 1, all > count ? all - count - 1 : 0);
    memcpy(out, items + all - count, count * sizeof *out);
    free(items);
    return true;
}

/* Returns whether it was new. */
RLX_INLINE bool insert(uint64_t *set, size_t mask, uint64_t item) {
    size_t place = (size_t)item & mask;
    for (; set[place] != 0; place = (place + 1) & mask)
        if (set[place] == item + 1)
            return false;
    set[place] = item + 1;
    return true;
}

static bool by_floyd(rlx_stream *s, const rlx_subset *subset, uint64_t *out, size_t count) {
    size_t places = 4, done = 0;
    while (places / 2 <= count)
        places *= 2;
    uint64_t few[BATCH], *many = places > BATCH ? calloc(places, sizeof *many) : NULL;
    if (places > BATCH && !many)
        return false;
    uint64_t *set = many ? many : memset(few, 0, places * sizeof *few);
    while (done < count && !stops(subset, done)) {
        const uint64_t top = subset->population - count;
        const size_t end = rlx_smaller(count, done + BATCH);
        draw_ramp(s, top + done, 1, out + done, end - done);
        for (; done < end; done++)
            if (!insert(set, places - 1, out[done]))
                insert(set, places - 1, out[done] = top + done);
    }
    free(many);
    if (subset->mix && done == count && count > 1)
        swap_down(s, subset, (int64_t *)out, count - 1, 0);
    return true;
}

/* Picks as many as are missing, and drops the repeats, until there are enough. */
static bool by_weights(rlx_stream *s, const rlx_subset *subset, int64_t *out, size_t count) {
    const size_t all = (size_t)subset->population;
    double *weights = subset->weights;
    size_t possible = 0;
    for (size_t i = 0; i < all; i++)
        possible += weights[i] > 0;
    double *edges = possible >= count ? malloc(all * sizeof *edges) : NULL;
    if (!edges)
        return false;
    for (size_t done = 0; done < count && !(subset->stops && subset->stops(subset->context));) {
        rlx_plan plan;
        rlx_edges(edges, weights, all, 0);
        rlx_plan_picks(&plan, edges, all, count - done);
        rlx_sample(&plan, s, NULL, out + done, count - done, count - done);
        for (size_t i = done; i < count; i++) {
            const int64_t item = out[done] = out[i];
            done += weights[item] > 0;
            weights[item] = 0;
        }
    }
    free(edges);
    return true;
}

bool rlx_draw_subset(rlx_stream *s, const rlx_subset *subset, int64_t *out, size_t count) {
    if (count > subset->population)
        return false;
    if (subset->weights)
        return by_weights(s, subset, out, count);
    if (subset->population > 10000 && count > subset->population / (subset->mix ? 50 : 20))
        return by_shuffling(s, subset, out, count);
    return by_floyd(s, subset, (uint64_t *)out, count);
}
