/* Binomials, each with its own parameters. binomial.h has the slacks. */
#include "binomial.h"

typedef struct {
    double trials[RLX_TURNS], chance[RLX_TURNS], uniform[RLX_TURNS];
    int64_t least[RLX_TURNS], most[RLX_TURNS];
} inversions;

enum { CHAINS = 2 }; /* of vectors side by side, since each step waits for the last */

/* Finds bounds on each result, in whole vectors. Each number of trials is below 2^bits. */
OP void invert(inversions *batch, size_t count, int bits, double slack) {
    for (size_t first = 0; first < count; first += CHAINS * LANES) {
        reals odds[CHAINS], scale[CHAINS], term[CHAINS], rest[CHAINS], other[CHAINS];
        words n[CHAINS], surely[CHAINS], maybe[CHAINS];
        RLX_UNROLL
        for (int c = 0; c < CHAINS; c++) {
            const reals chance = load(batch->chance + first + c * LANES);
            const reals trials = load(batch->trials + first + c * LANES);
            n[c] = as_words(add(trials, splat(0x1p52)));
            other[c] = subtract(splat(1), chance);
            odds[c] = divide(chance, other[c]);
            scale[c] = multiply(add(trials, splat(1)), odds[c]);
            rest[c] = load(batch->uniform + first + c * LANES);
            term[c] = splat(1);
            surely[c] = maybe[c] = splat_word(0);
        }
        for (int bit = bits - 1; bit >= 0; bit--) {
            RLX_UNROLL
            for (int c = 0; c < CHAINS; c++)
                term[c] = multiply(multiply(term[c], term[c]),
                                   choose(has_bit(n[c], bit), other[c], splat(1)));
        }
        for (int k = 1; k < MOST_EDGES / 2; k++) {
            const reals inverse = splat(1.0 / k);
            unsigned going = 0;
            RLX_UNROLL
            for (int c = 0; c < CHAINS; c++) {
                rest[c] = subtract(rest[c], term[c]);
                term[c] = multiply(term[c], subtract(multiply(scale[c], inverse), odds[c]));
                const truths open = less(splat(-slack), rest[c]);
                surely[c] = count_if(surely[c], less(splat(slack), rest[c]));
                maybe[c] = count_if(maybe[c], open);
                going |= bits_of(open);
            }
            if (!going)
                break;
        }
        RLX_UNROLL
        for (int c = 0; c < CHAINS; c++) {
            store_words(batch->least + first + c * LANES, 8, surely[c]);
            store_words(batch->most + first + c * LANES, 8, maybe[c]);
        }
    }
}

enum { BTPE_FIELDS = sizeof(rlx_btpe) / sizeof(double) };

typedef union {
    rlx_btpe c;
    double field[BTPE_FIELDS];
} btpe_fields;

/* Each field has a row, so that the loop is vectorised. */
OP void set_up_btpes(bool fused, const inversions *batch, double (*rows)[RLX_TURNS], size_t count) {
    for (size_t i = 0; i < count; i++) {
        const btpe_fields each = {btpe_for(fused, batch->trials[i], batch->chance[i])};
        RLX_UNROLL
        for (size_t k = 0; k < BTPE_FIELDS; k++)
            rows[k][i] = each.field[k];
    }
}

/* An inversion takes one word whatever its result, so it can wait for the rest of its batch. The
 * other elements are made at once, and count as having no trials. */
OP void binomial_batch(const rlx_source *s, const rlx_isa *isa, const rlx_value *n,
                       const rlx_value *p, int64_t all_trials, int64_t *out, size_t count) {
    inversions batch;
    uint64_t large[RLX_TURNS], draws[RLX_TURNS], word[RLX_TURNS], any_large = 0;
    for (size_t i = 0; i < count; i++) {
        batch.trials[i] = (int32_t)n[i].whole;
        batch.chance[i] = lesser(p[i].real, 1 - p[i].real);
        any_large |= large[i] = sign_of(30 - batch.trials[i] * batch.chance[i]);
        draws[i] = (uint64_t)(-n[i].whole & -p[i].whole) >> 63;
        out[i] = 0;
    }
    double rows[BTPE_FIELDS][RLX_TURNS];
    if (any_large)
        set_up_btpes(s->numpy->fused, &batch, rows, count);

    for (size_t i = 0; i < count;) {
        if (!s->stream)
            rlx_deal(s->g->dealer);
        const uint64_t *next = s->head->next, *end = s->head->end;
        const size_t stop = s->stream ? count : i + 1;
        for (; i < stop && next < end && !large[i] && needs_one_word(*next); next += draws[i++])
            word[i] = *next & (0 - draws[i]);
        take_up_to(s, next);
        if (i == stop)
            continue;
        int64_t k = -1;
        if (large[i]) {
            btpe_fields each;
            RLX_UNROLL
            for (size_t field = 0; field < BTPE_FIELDS; field++)
                each.field[field] = rows[field][i];
            k = btpe(s, &each.c);
        }
        if (k < 0) /* it will be mirrored again */
            k = mirrored(rlx_draw_binomial(s, n[i].whole, p[i].real), n[i].whole, p[i].real);
        word[i] = 0, batch.trials[i] = 0;
        out[i++] = k;
    }

    size_t place[RLX_TURNS], kept = 0; /* among large means, the inversions close ranks */
    for (size_t i = 0; any_large && i < count; i++) {
        const double trials = batch.trials[kept] = batch.trials[i];
        batch.chance[kept] = batch.chance[i], word[kept] = word[i], place[kept] = i;
        kept += trials > 0;
    }
    kept = any_large ? kept : count;
    isa->convert(RLX_FLOAT64, batch.uniform, word, kept);
    for (size_t j = kept; j % (CHAINS * LANES); j++)
        batch.trials[j] = batch.chance[j] = batch.uniform[j] = 0;
    int bits = 0;
    while (all_trials >> bits)
        bits++;
    invert(&batch, kept, bits, inversion_slack((double)all_trials));
    int64_t doubts = 0;
    for (size_t j = 0; j < kept; j++) {
        out[any_large ? place[j] : j] += batch.least[j];
        doubts |= batch.most[j] - batch.least[j];
    }
    for (size_t i = 0; i < count; i++)
        out[i] = mirrored(out[i], n[i].whole, p[i].real);
    for (size_t j = 0; doubts && j < kept; j++) {
        rlx_script script;
        const size_t i = any_large ? place[j] : j;
        if (batch.most[j] != batch.least[j] && batch.trials[j] > 0)
            out[i] = numpys_binomial(s, rlx_script_start(&script, NULL, &batch.uniform[j], 1),
                                     n[i].whole, p[i].real);
    }
}

TARGET void OWN(binomials)(const rlx_plan *plan, rlx_bitgen *g, const rlx_column *p, void *result,
                           size_t count) {
    rlx_memo memo = {0};
    const rlx_source s = source_of(plan->numpy, g, &memo);
    rlx_value given[2][RLX_TURNS];
    for (size_t first = 0; first < count; first += RLX_TURNS) {
        const size_t here = rlx_smaller(count - first, RLX_TURNS);
        int64_t *out = (int64_t *)result + first, all_trials = 0;
        rlx_spread(given, p, 2, first, here);
        for (size_t i = 0; i < here; i++)
            all_trials |= given[0][i].whole;
        if ((uint64_t)all_trials < (uint64_t)MOST_TRIALS) {
            binomial_batch(&s, plan->isa, given[0], given[1], all_trials, out, here);
            continue;
        }
        for (size_t i = 0; i < here; i++) {
            if (g->dealer)
                rlx_deal(g->dealer);
            out[i] = rlx_draw_binomial(&s, given[0][i].whole, given[1][i].real);
        }
    }
}
