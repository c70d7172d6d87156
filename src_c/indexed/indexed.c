/* Goes through an array's variates in batches. */
#include "variate.h"

enum { FIRST_BATCH = 16, MOST_FIRST_WORDS = 4 };

void rlx_indexer_start(rlx_indexer *indexer, const rlx_rows *rows, uint64_t first,
                       bool (*stops)(void *context), void *context) {
    indexer->rows = rows;
    indexer->row = first / rows->length;
    indexer->column = first % rows->length;
    indexer->placed = false;
    indexer->spanned = 0;
    rlx_reader_start(&indexer->reader, &rows->origin);
    indexer->sides.multiplier = rows->origin.multiplier;
    indexer->seen = indexer->needy = indexer->work = 0;
    indexer->bitgen = (rlx_bitgen){indexer,        variate_word, variate_half,
                                   variate_double, variate_word, &indexer->dealer};
    memset(&indexer->dealer, 0, sizeof indexer->dealer);
    indexer->stops = stops;
    indexer->context = context;
}

/* Returns how many variates were made one by one. */
static size_t with_kernel(rlx_indexer *indexer, char *out, size_t count) {
    const rlx_plan *plan = indexer->rows->plan;
    const bool dense = indexer->sides.mode == RLX_DENSE;
    const size_t size = plan->size, width = plan->first_words;
    const bool rough = indexer->sides.mode == RLX_SPARSE && width == 2;
    rlx_kernel *const firsts = width == 1 || dense || rough ? plan->firsts : NULL;
    const rlx_column fixed[] = {{&plan->fixed[0], 0}, {&plan->fixed[1], 0}, {&plan->fixed[2], 0}};

    uint64_t joined[MOST_FIRST_WORDS * RLX_BATCH];
    if (rough)
        pair_roughly(&indexer->sides, joined, indexer->words, count);
    for (size_t i = 0; dense && width > 1 && i < count; i++) {
        const uint64_t *side = in_batch(&indexer->sides, i)->limb;
        joined[width * i] = indexer->words[i];
        joined[width * i + 1] = side[0];
        if (width > 2)
            memcpy(&joined[width * i + 2], side + 1, 16);
    }

    size_t slow = 0;
    for (size_t i = 0; i < count; i++, slow++) {
        if (firsts) {
            rlx_window window = {.words = width > 1 ? joined : indexer->words,
                                 .next = width * i,
                                 .end = width * count};
            if ((i += firsts(plan, &window, out + i * size, count - i)) == count)
                break;
        }
        if (!by_kernel(indexer, i, out + i * size))
            by_numpy(indexer, plan->rare, fixed, i, out + i * size, 1);
    }
    return slow;
}

static void draw_batch(rlx_indexer *indexer, const uint64_t *words, const rlx_column *p, char *out,
                       size_t count) {
    const rlx_plan *plan = indexer->rows->plan;
    size_t slow = count;
    indexer->words = words;
    if (plan->firsts) {
        slow = with_kernel(indexer, out, count);
        if (plan->finish)
            plan->finish(plan, p, (double *)out, count);
    } else {
        by_numpy(indexer, plan->index, p, 0, out, count);
    }
    indexer->seen += count;
    add_work(indexer, count * (1 + plan->work / 4) + VARIATE_WORK * slow);
}

static void seek_row(rlx_indexer *indexer) {
    const rlx_rows *rows = indexer->rows;
    add_work(indexer, BLOCK_WORK * rows->limbs);
    rlx_reader_seek(&indexer->reader, rows->offsets + indexer->row * rows->limbs, rows->limbs);
}

/* Rows of one word each. */
static size_t draw_scattered(rlx_indexer *indexer, const rlx_column *p, char *out, size_t left) {
    rlx_sides *sides = &indexer->sides;
    const size_t count = rlx_smaller(left, RLX_BATCH);
    uint64_t words[RLX_BATCH];
    for (size_t i = 0; i < count; i++, indexer->row++) {
        rlx_u576 block;
        seek_row(indexer);
        sides->position[i] = (unsigned char)indexer->reader.at.position;
        sides->multiplier->isa->arithmetic->to_block(&block, &indexer->reader.at.x);
        *in_batch(sides, i) = indexer->reader.at.x;
        words[i] = block.limb[sides->position[i]];
    }
    sides->mode = RLX_SCATTERED;
    sides->held = SIZE_MAX;
    draw_batch(indexer, words, p, out, count);
    return count;
}

/* Whether more than one in so many variates will need a side block. */
static bool is_needy(rlx_indexer *indexer, size_t one_in) {
    const rlx_plan *plan = indexer->rows->plan;
    const bool needy =
        (plan->firsts && plan->first_words > 1) || one_in * indexer->needy > indexer->seen;
    if (indexer->seen >= RLX_BATCH)
        indexer->seen /= 2, indexer->needy /= 2;
    return needy;
}

static void place_row(rlx_indexer *indexer) {
    start_row(&indexer->sides, &indexer->reader.at.x, indexer->reader.at.position);
    rlx_start(&indexer->stream, &indexer->reader.at);
    indexer->placed = true;
}

/* How many of the next offsets are among `words` words from `start`. */
static size_t run_within(const uint64_t *offsets, size_t most, uint64_t start, uint64_t words) {
    size_t count = 0;
    while (count < most && offsets[count] - start < words)
        count++;
    return count;
}

/* Rows of one word each, where they crowd into a span. Returns 0 where they do not. */
static size_t draw_gathered(rlx_indexer *indexer, const rlx_column *p, char *out, size_t left) {
    const uint64_t *offsets = indexer->rows->offsets + indexer->row;
    const uint64_t start = offsets[0] / RLX_SPAN * RLX_SPAN, ahead = start - indexer->spanned;
    const size_t count = run_within(offsets, rlx_smaller(left, RLX_BATCH), start, RLX_SPAN);
    const bool follows = indexer->placed && ahead == RLX_SPAN && start != UINT64_C(1) << 63;
    if (!indexer->placed || ahead != 0) {
        if (!follows || count < RLX_CROWD / 3) { /* starting a stream costs a few spans */
            const size_t enough = 4 * RLX_CROWD;
            if (run_within(offsets, rlx_smaller(left, enough), start, 4 * RLX_SPAN) < enough)
                return 0;
            rlx_reader_seek(&indexer->reader, &start, 1), place_row(indexer);
            indexer->first_span = start;
        }
        rlx_fill(&indexer->stream, RLX_UINT64, indexer->span, RLX_SPAN);
        indexer->spanned = start;
        add_work(indexer, RLX_SPAN);
    }

    rlx_sides *sides = &indexer->sides;
    uint64_t words[RLX_BATCH];
    for (size_t i = 0; i < count; i++)
        words[i] = indexer->span[sides->position[i] = (unsigned char)(offsets[i] - start)];
    start_batch(sides, start - indexer->first_span, count, false);
    sides->mode = RLX_GATHERED;
    if (is_needy(indexer, 2)) {
        for (size_t i = 0; i < count; i++)
            *in_batch(sides, i) = *first_side(sides, i);
        sides->mode = RLX_DENSE;
    }
    draw_batch(indexer, words, p, out, count);
    indexer->row += count;
    return count;
}

static size_t draw_along_row(rlx_indexer *indexer, const rlx_column *p, char *out, size_t left) {
    const rlx_rows *rows = indexer->rows;
    if (!indexer->placed) {
        seek_row(indexer), place_row(indexer);
        if (indexer->column > 0)
            rlx_fork(&indexer->stream, &indexer->stream, &indexer->column, 1);
    }

    const bool rough = rows->plan->first_words == 2;
    const bool dense = !rough && is_needy(indexer, 3); /* one side block costs three in bulk */
    rlx_window window;
    if (left > rows->length - indexer->column)
        left = (size_t)(rows->length - indexer->column);
    rlx_expect_words(&indexer->stream, left);
    rlx_open(&indexer->stream, &window, false);
    size_t count = rlx_smaller(left, dense || rough  ? RLX_BATCH
                                     : indexer->seen ? SIZE_MAX
                                                     : FIRST_BATCH);
    count = rlx_smaller(count, window.end - window.next);
    start_batch(&indexer->sides, indexer->column, count, dense);
    draw_batch(indexer, window.words + window.next, p, out, count);
    window.next += count;
    rlx_close(&indexer->stream, &window);

    if ((indexer->column += count) == rows->length) {
        indexer->row++;
        indexer->column = 0;
        indexer->placed = false;
    }
    return count;
}

RLX_NOINLINE void draw(rlx_indexer *indexer, const rlx_column *p, char *out, size_t count) {
    for (size_t done = 0; done < count;) {
        rlx_column here[RLX_MAX_PARAMETERS];
        for (int k = 0; k < RLX_MAX_PARAMETERS; k++)
            here[k] = rlx_column_from(p[k], done);
        const rlx_rows *rows = indexer->rows;
        char *to = out + done * rows->plan->size;
        const size_t left =
            rlx_smaller(count - done, 1 + WORK_BETWEEN_ASKING / (1 + rows->plan->work));
        size_t made = rows->length > 1   ? draw_along_row(indexer, here, to, left)
                      : rows->limbs == 1 ? draw_gathered(indexer, here, to, left)
                                         : 0;
        done += made ? made : draw_scattered(indexer, here, to, left);
    }
}

rlx_outcome rlx_indexer_draw(rlx_indexer *indexer, const rlx_column *p, void *out, size_t count) {
    switch (setjmp(indexer->escape)) {
    case RLX_DONE:
        draw(indexer, p, out, count);
        return RLX_DONE;
    case RLX_STOPPED:
        return RLX_STOPPED;
    default:
        return RLX_ENDLESS;
    }
}
