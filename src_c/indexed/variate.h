/* One variate: by the plan's kernel, or by NumPy from a bit generator that has its words. */
#ifndef RLX_VARIATE_H
#define RLX_VARIATE_H

#include "../samplers/internal/plans.h"
#include "sides.h"

/* Work is counted in about 5 ns. */
enum { WORK_BETWEEN_ASKING = 1 << 22, VARIATE_WORK = 8, BLOCK_WORK = 32 };

static inline void add_work(rlx_indexer *indexer, size_t work) {
    if ((indexer->work += work) < WORK_BETWEEN_ASKING)
        return;
    indexer->work = 0;
    if (indexer->stops(indexer->context))
        longjmp(indexer->escape, RLX_STOPPED);
}

/* Returns the next side block's first word. NumPy's samplers hold no resources, so a long jump may
 * leave them. */
RLX_NOINLINE uint64_t from_next_block(rlx_indexer *indexer) {
    rlx_dealer *dealer = &indexer->dealer;
    const rlx_u576 *block = &indexer->later;
    if (dealer->blocks++ == 0) {
        block = first_side(&indexer->sides, (size_t)(dealer->word - 1 - indexer->words));
        indexer->needy++;
    } else {
        /* A vector may need any number of blocks. One value that needs this many never ends. */
        if (dealer->blocks > RLX_MOST_SIDE_BLOCKS && !indexer->rows->plan->work)
            longjmp(indexer->escape, RLX_ENDLESS);
        add_work(indexer, BLOCK_WORK);
        next_side(indexer->rows->origin.multiplier, &indexer->later,
                  (const rlx_u576 *)dealer->head.end - 1);
    }
    dealer->head.next = block->limb + 1;
    dealer->head.end = block->limb + RLX_WORDS;
    return block->limb[0];
}

RLX_NOINLINE double double_from_next_block(rlx_indexer *indexer) {
    return rlx_to_double(from_next_block(indexer));
}

static uint64_t variate_word(void *state) {
    rlx_dealer *dealer = &((rlx_indexer *)state)->dealer;
    return dealer->head.next != dealer->head.end ? *dealer->head.next++ : from_next_block(state);
}

static double variate_double(void *state) {
    rlx_dealer *dealer = &((rlx_indexer *)state)->dealer;
    return dealer->head.next != dealer->head.end ? rlx_to_double(*dealer->head.next++)
                                                 : double_from_next_block(state);
}

static uint32_t variate_half(void *state) {
    rlx_dealer *dealer = &((rlx_indexer *)state)->dealer;
    const int64_t pending = dealer->head.pending;
    dealer->head.pending = RLX_NO_HALF;
    if (pending != RLX_NO_HALF)
        return (uint32_t)pending;
    const uint64_t word = variate_word(state);
    dealer->head.pending = (int64_t)(word >> 32);
    return (uint32_t)word;
}

/* Makes `count` variates of the batch from `first` on, with the plan's loop or NumPy's function
 * of this index. */
static inline void by_numpy(rlx_indexer *indexer, size_t index, const rlx_column *p, size_t first,
                            void *out, size_t count) {
    const uint64_t *words = indexer->words + first;
    const rlx_plan *plan = indexer->rows->plan;
    rlx_word_check *never_ends = plan->work ? NULL : rlx_catalogue[index].never_ends;
    if (never_ends && never_ends(p, words, count))
        longjmp(indexer->escape, RLX_ENDLESS);

    rlx_dealer *dealer = &indexer->dealer;
    const bool dense = indexer->sides.mode == RLX_DENSE;
    dealer->word = words;
    dealer->side = dense ? indexer->sides.spare_and_batch + 1 + RLX_WORDS * first : NULL;
    dealer->head.next = dealer->head.end = words;
    dealer->frugal = 0;
    if (plan->work ||
        (plan->loop && index == plan->index && count > 1 && rlx_in_domains(index, p, count)))
        plan->loop(plan, &indexer->bitgen, p, out, count);
    else
        rlx_call(plan->numpy, index, &indexer->bitgen, p, out, count);
    indexer->needy += dense ? count - dealer->frugal : 0;
}

RLX_INLINE bool kernel_makes(rlx_indexer *indexer, const uint64_t *words, size_t count, void *out) {
    const rlx_plan *plan = indexer->rows->plan;
    rlx_window window = {.words = words, .end = count << plan->halves};
    if (!plan->kernel(plan, &window, out, 1))
        return false;
    indexer->needy += window.next > (size_t)1 << plan->halves;
    return true;
}

/* Returns whether the kernel could make variate i from its word and first side block. */
static inline bool by_kernel(rlx_indexer *indexer, size_t i, void *out) {
    const rlx_plan *plan = indexer->rows->plan;
    if (plan->halves && kernel_makes(indexer, indexer->words + i, 1, out))
        return true;
    const rlx_u576 *side = first_side(&indexer->sides, i);
    uint64_t own[1 + RLX_WORDS], *words = own;
    if (indexer->sides.mode == RLX_DENSE)
        words = indexer->sides.spare_and_batch + RLX_WORDS * i; /* as a dealer does */
    else
        memcpy(own + 1, side, sizeof *side);
    words[0] = indexer->words[i];
    return kernel_makes(indexer, words, 1 + RLX_WORDS, out);
}

#endif
