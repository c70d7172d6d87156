/* Goes through an array's variates in batches. */
#include "variate.h"

enum { FIRST_BATCH = 16, MOST_FIRST_WORDS = 4 };

void rlx_indexer_start(rlx_indexer *indexer, const rlx_rows *rows, uint64_t first,
                       bool (*stops)(void *context), void *context) {
    indexer->rows = rows;
    indexer->row = first / rows->length;
    indexer->column = first % rows->length;
    indexer->placed = false;
    rlx_reader_start(&indexer->reader, rows->multiplier, &rows->x, rows->position);
    indexer->sides.multiplier = rows->multiplier;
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
    rlx_kernel *const firsts = width == 1 || dense ? plan->firsts : NULL;
    const rlx_column fixed[] = {{&plan->fixed[0], 0}, {&plan->fixed[1], 0}, {&plan->fixed[2], 0}};

    uint64_t joined[MOST_FIRST_WORDS * RLX_BATCH];
    for (size_t i = 0; firsts && width > 1 && i < count; i++) {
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
    /* A kernel asks for the side block at once, so it serves where that is needed or at hand. */
    if (plan->kernel && (plan->firsts || indexer->sides.mode == RLX_DENSE)) {
        slow = with_kernel(indexer, out, count);
        if (plan->finish)
            plan->finish(plan, p, (double *)out, count);
    } else {
        by_numpy(indexer, plan->index, p, 0, out, count);
    }
    indexer->seen += count;
    add_work(indexer, count + VARIATE_WORK * slow);
}

static unsigned seek_row(rlx_indexer *indexer) {
    const rlx_rows *rows = indexer->rows;
    add_work(indexer, BLOCK_WORK * rows->limbs);
    return rlx_reader_seek(&indexer->reader, rows->offsets + indexer->row * rows->limbs,
                           rows->limbs);
}

/* Rows of one word each. */
static size_t draw_scattered(rlx_indexer *indexer, const rlx_column *p, char *out, size_t left) {
    rlx_sides *sides = &indexer->sides;
    const size_t count = rlx_smaller(left, RLX_BATCH);
    uint64_t words[RLX_BATCH];
    for (size_t i = 0; i < count; i++, indexer->row++) {
        rlx_u576 block;
        sides->position[i] = (unsigned char)seek_row(indexer);
        sides->multiplier->isa->arithmetic->to_block(&block, &indexer->reader.x);
        *in_batch(sides, i) = indexer->reader.x;
        words[i] = block.limb[sides->position[i]];
    }
    sides->mode = RLX_SCATTERED;
    sides->held = SIZE_MAX;
    draw_batch(indexer, words, p, out, count);
    return count;
}

static size_t draw_along_row(rlx_indexer *indexer, const rlx_column *p, char *out, size_t left) {
    const rlx_rows *rows = indexer->rows;
    if (!indexer->placed) {
        const unsigned position = seek_row(indexer);
        start_row(&indexer->sides, &indexer->reader.x, position);
        rlx_start(&indexer->stream, rows->multiplier, RLX_AUTO, &indexer->reader.x, position);
        if (indexer->column > 0)
            rlx_fork(&indexer->stream, &indexer->stream, &indexer->column, 1);
        indexer->placed = true;
    }

    /* A side block by itself costs about three from the block kernel. */
    const bool dense =
        (rows->plan->firsts && rows->plan->first_words > 1) || 3 * indexer->needy > indexer->seen;
    if (indexer->seen >= RLX_BATCH)
        indexer->seen /= 2, indexer->needy /= 2;

    rlx_window window;
    rlx_open(&indexer->stream, &window, false);
    size_t count = rlx_smaller(left, dense ? RLX_BATCH : indexer->seen ? SIZE_MAX : FIRST_BATCH);
    count = rlx_smaller(count, window.end - window.next);
    if (count > rows->length - indexer->column)
        count = (size_t)(rows->length - indexer->column);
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
        char *to = out + done * indexer->rows->plan->size;
        done += (indexer->rows->length == 1 ? draw_scattered : draw_along_row)(indexer, here, to,
                                                                               count - done);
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
