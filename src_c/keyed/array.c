/* Draws each element's variates, as one call on its own generator would. */
#include "../samplers/internal/plans.h"
#include "../stream/relay.h"
#include "element.h"

enum {
    FEW = 8,         /* values, which would not repay a kernel */
    PIECE = 1 << 12, /* values whose parameters are checked at a time */
    MOST_WORDS = RLX_WORDS * RLX_MOST_SIDE_BLOCKS,
    MOST_FIRST_WORDS = 4,
};

typedef struct {
    const rlx_keyed_call *call;
    const rlx_plan *plan;
    size_t i;        /* the element */
    uint64_t drawn;  /* of its variates */
    size_t done;     /* of the variates that the caller asked for */
    size_t piece;    /* the most variates to draw at a time */
    uint64_t likely; /* words that the last such draw took */
    bool ours;       /* our samplers take the present parameters */
    uint32_t half;   /* what narrow integers have left of one, and its bits */
    unsigned bits;
    /* The block that each of some elements stands in before the call */
    size_t ready_from, ready;
    uint64_t blocks[RLX_WORDS][RLX_BATCH];
    rlx_bitgen bitgen;
    rlx_stream relay;
    element e;
} drawer;

const size_t rlx_keyed_size = sizeof(drawer);

void rlx_keyed_start(void *room, const rlx_keyed_call *call, const rlx_plan *plan, uint64_t first,
                     bool (*stops)(void *context), void *context) {
    drawer *d = room;
    d->call = call, d->plan = plan;
    d->i = (size_t)(first / call->each), d->drawn = first % call->each;
    d->piece = PIECE, d->likely = d->ready_from = d->ready = 0;
    d->bitgen = bitgen_of_element(&d->e);
    d->e.call = call, d->e.work = 0, d->e.stops = stops, d->e.context = context;
    start_fractions(&d->e.known, call->multiplier);
    if (plan->numpy) /* each extension module has its own copy of the scalar forms */
        rlx_running = plan->numpy;
}

RLX_INLINE rlx_cursor cursor_before(const rlx_keyed_call *call, size_t i) {
    return call->before ? call->before[i] : (rlx_cursor){0, RLX_NO_HALF};
}

/* One variate of each of `count` elements, by the plan's kernel for first words. */
static void by_firsts(drawer *d, const rlx_column *p, char *out, size_t count) {
    const rlx_keyed_call call = *d->call;
    const rlx_plan *plan = d->plan;
    const size_t width = plan->first_words, first = d->i;
    const bool halves = plan->halves;
    uint64_t n[RLX_BATCH], apart[MOST_FIRST_WORDS][RLX_BATCH], joined[MOST_FIRST_WORDS * RLX_BATCH];
    uint64_t *words = width > 1 ? joined : apart[0];
    for (size_t k = 0; k < width; k++) {
        for (size_t j = 0; j < count; j++)
            n[j] = cursor_before(&call, first + j).words + k;
        batch_at(&d->e.known, &call, first, count, n, 1, apart + k);
        for (size_t j = 0; width > 1 && j < count; j++)
            joined[width * j + k] = apart[k][j];
    }
    for (size_t j = 0; j < count; j++) {
        rlx_cursor at = cursor_before(&call, first + j);
        if (halves && at.pending != RLX_NO_HALF)
            words[j] = (uint64_t)at.pending, at.pending = RLX_NO_HALF;
        else
            at.words += width, at.pending = halves ? (int64_t)(words[j] >> 32) : at.pending;
        call.after[first + j] = at;
    }

    for (size_t j = 0; j < count; j++) {
        rlx_window window = {.words = words, .next = width * j, .end = width * count};
        if ((j += plan->firsts(plan, &window, out + j * plan->size, count - j)) == count)
            break;
        open_element(&d->e, first + j, cursor_before(&call, first + j), 0, MOST_WORDS);
        rlx_call_rare(plan, &d->bitgen, out + j * plan->size);
        call.after[first + j] = cursor_of_element(&d->e);
    }
    if (plan->finish)
        plan->finish(plan, p, (double *)out, count);
    d->i += count;
    add_work(&d->e, 4 * count);
}

/* Within one call of NumPy's, integers of under 32 bits share a half, whatever their ranges. */
static void narrow_integers(drawer *d, const rlx_column *p, void *out, size_t count) {
    const size_t size = d->plan->size;
    const unsigned bits = d->plan->index == RLX_ROW_BOUNDED_BOOL_FILL ? 1 : 8 * (unsigned)size;
    const uint32_t top = (UINT32_C(1) << bits) - 1;
    for (size_t i = 0; i < count; i++) {
        const uint32_t span = (uint32_t)((uint64_t)WHOLE(1) - WHOLE(2) - WHOLE(0)) & top;
        uint32_t product = 0;
        while (span > 0) { /* Lemire's method */
            if (d->bits == 0)
                d->half = next_half_of(&d->e), d->bits = 32;
            product = (d->half & top) * (span + 1);
            d->half >>= bits, d->bits -= bits;
            if ((product & top) > span || (product & top) >= (top - span) % (span + 1))
                break;
        }
        rlx_store(out, i, size, (uint64_t)WHOLE(0) + (product >> bits));
    }
}

/* The next variates of the element that is open */
RLX_INLINE void sample(drawer *d, const rlx_column *p, char *out, size_t count) {
    const rlx_plan *plan = d->plan;
    const rlx_distribution *row = &rlx_catalogue[plan->index];
    if (plan->size < 4 && d->call->each > 1) {
        narrow_integers(d, p, out, count);
    } else if (!plan->numpy || plan->work || (d->ours && count >= FEW)) {
        rlx_start_relay(&d->relay, &d->e.head);
        rlx_sample(plan, &d->relay, p, out, count, count);
        rlx_end_relay(&d->relay);
    } else if (d->ours && row->scalar) {
        row->call_scalar(row->scalar, &d->bitgen, p, out, count);
    } else {
        if (row->never_ends && row->never_ends(p, refill((ranluxpp_rng *)&d->e), count))
            longjmp(d->e.escape, RLX_ENDLESS);
        rlx_call(plan->numpy, plan->index, &d->bitgen, p, out, count);
    }
}

RLX_NOINLINE void make_blocks(drawer *d, size_t count) {
    uint64_t n[RLX_BATCH];
    d->ready_from = d->i, d->ready = count;
    for (size_t j = 0; j < d->ready; j++)
        n[j] = cursor_before(d->call, d->i + j).words / RLX_WORDS * RLX_WORDS;
    batch_at(&d->e.known, d->call, d->i, d->ready, n, RLX_WORDS, d->blocks);
}

/* One variate of each of `count` elements, by the row's scalar form. */
static void by_scalars(drawer *d, const rlx_column *p, char *out, size_t count) {
    const rlx_keyed_call call = *d->call;
    const rlx_distribution *row = &rlx_catalogue[d->plan->index];
    const size_t first = d->i, size = d->plan->size;
    rlx_column here[RLX_MAX_PARAMETERS] = {p[0], p[1], p[2]};
    make_blocks(d, count);
    for (size_t j = 0; j < count; j++) {
        open_element(&d->e, first + j, cursor_before(&call, first + j), 0, MOST_WORDS);
        give_block(&d->e, d->blocks, j);
        row->call_scalar(row->scalar, &d->bitgen, here, out + j * size, 1);
        call.after[first + j] = cursor_of_element(&d->e);
        for (int k = 0; k < RLX_MAX_PARAMETERS; k++)
            here[k].at += here[k].step;
    }
    d->i += count;
    add_work(&d->e, 16 * count);
}

/* Returns how many variates of one element it has made. */
RLX_INLINE size_t by_element(drawer *d, const rlx_column *p, char *out, size_t left) {
    const rlx_keyed_call *call = d->call;
    const rlx_plan *plan = d->plan;
    const size_t most = d->ours ? left : 1; /* so that each word is checked for a hang */
    const size_t count = call->each - d->drawn < most ? (size_t)(call->each - d->drawn) : most;
    if (d->drawn == 0) {
        d->bits = 0;
        if (plan->room)
            memset((void *)p[2].at, 0, plan->room * sizeof *p[2].at), add_work(&d->e, plan->room);
    }
    const rlx_cursor at = d->drawn ? call->after[d->i] : cursor_before(call, d->i);
    /* A vector may need any number of words. */
    open_element(&d->e, d->i, at, count > 1 || plan->work ? d->likely : 0,
                 plan->work ? UINT64_MAX - at.words : MOST_WORDS);
    if (d->drawn == 0 && d->e.blocks == 1) {
        if (d->i - d->ready_from >= d->ready)
            make_blocks(d, rlx_smaller(call->elements - d->i, RLX_BATCH));
        give_block(&d->e, d->blocks, d->i - d->ready_from);
    }
    sample(d, p, out, count);
    call->after[d->i] = cursor_of_element(&d->e);
    d->likely = call->after[d->i].words - at.words;
    add_work(&d->e, count * (4 + plan->work));
    if ((d->drawn += count) == call->each)
        d->i++, d->drawn = 0;
    return count;
}

RLX_INLINE void columns_from(rlx_column *here, const rlx_column *p, size_t first) {
    for (int k = 0; k < RLX_MAX_PARAMETERS; k++)
        here[k] = rlx_column_from(p[k], first);
}

RLX_NOINLINE void draw(drawer *d, const rlx_column *p, char *out, size_t count) {
    const rlx_plan *plan = d->plan;
    rlx_column here[RLX_MAX_PARAMETERS];
    while (d->done < count) {
        const size_t most = rlx_smaller(d->piece, 1 + WORDS_BETWEEN_ASKING / (1 + plan->work));
        const size_t end = d->done + rlx_smaller(count - d->done, most);
        columns_from(here, p, d->done);
        d->ours = !plan->numpy || plan->work ||
                  (plan->ours && rlx_in_domains(plan->index, here, end - d->done));
        const bool singly = d->ours && d->call->each == 1 && !plan->idle;
        for (size_t made; d->done < end; d->done += made) {
            char *to = out + d->done * plan->size;
            columns_from(here, p, d->done);
            made = rlx_smaller(end - d->done, RLX_BATCH);
            if (singly && plan->firsts)
                by_firsts(d, here, to, made);
            else if (singly && plan->ours && rlx_catalogue[plan->index].scalar)
                by_scalars(d, here, to, made);
            else
                made = by_element(d, here, to, end - d->done);
        }
    }
}

rlx_outcome rlx_keyed_draw(void *room, const rlx_column *p, void *out, size_t count) {
    drawer *d = room;
    d->done = 0;
    switch (setjmp(d->e.escape)) {
    case RLX_DONE:
        break;
    case RLX_STOPPED:
        return RLX_STOPPED;
    default: /* several slow values may have passed the limit together, so try them singly */
        if (d->piece == 1)
            return RLX_ENDLESS;
        d->piece = 1;
    }
    draw(d, p, out, count);
    return RLX_DONE;
}

bool rlx_keyed_arrays_are_sound(void *room, const rlx_multiplier *multiplier) {
    enum { COUNT = 21 }; /* whole vectors of each width, and a rest */
    drawer *d = room;
    const rlx_point parent = {multiplier, RLX_AUTO, rlx_default_powers.consecutive[2],
                              .position = 0};
    const uint64_t *any = rlx_default_powers.consecutive[3].limb;
    uint64_t keys[COUNT + RLX_HASH_WORDS], hashes[RLX_HASH_WORDS * COUNT], h[RLX_HASH_WORDS];
    for (size_t i = 0; i < COUNT + RLX_HASH_WORDS; i++)
        keys[i] = any[i % RLX_WORDS] * i;
    rlx_hash_parent(h, &parent, RLX_HASH_WORDS);
    rlx_hash_keys(multiplier->isa, hashes, COUNT, h,
                  (const uint64_t *[]){keys, keys + 1, keys + 2, keys + 3}, COUNT);

    const rlx_keyed_call call = {multiplier, hashes, COUNT, 1, NULL, NULL};
    uint64_t n[COUNT], words[1][RLX_BATCH];
    start_fractions(&d->e.known, multiplier);
    for (size_t i = 0; i < COUNT; i++) /* the first lanes are alike, and the next are not */
        n[i] = i < RLX_MAX_LANES ? 0 : i / 4 * RLX_WORDS;
    batch_at(&d->e.known, &call, 0, COUNT, n, RLX_WORDS, d->blocks);
    for (size_t i = 0; i < COUNT; i++)
        n[i] += i < RLX_MAX_LANES ? 0 : i % RLX_WORDS;
    batch_at(&d->e.known, &call, 0, COUNT, n, 1, words);

    bool sound = true;
    for (size_t i = 0; i < COUNT; i++) {
        rlx_point child = parent;
        rlx_key(&child, keys + i, RLX_HASH_WORDS);
        jump_blocks(multiplier, &child.x, n[i] / RLX_WORDS);
        multiplier->isa->arithmetic->to_block(&child.x, &child.x);
        sound &= words[0][i] == child.x.limb[n[i] % RLX_WORDS];
        for (int k = 0; k < RLX_WORDS; k++)
            sound &= d->blocks[k][i] == child.x.limb[k];
    }
    return sound;
}
