/* Poisson counts, each with its own mean. Part of lanes.h. Below a mean of 10, a count is the
 * number of running sums of -log u that are below the mean. poisson.h has the method from 10 on. */

/* Running sums of -log u over some of the stream's buffer, as it was after this many refills. */
typedef struct {
    const uint64_t *first;
    size_t count;
    uint32_t refills, sums[RLX_STORAGE_BLOCKS * RLX_WORDS + 24];
} log_table;

#ifdef LOG_SUM_UNIT
enum { HAS_SUMS = true };
/* Sixteen terms that add up to about the mean are within 2.6e-4 in all, and the slack is twice
 * that. */
#define SUMS_SLACK ((int32_t)(5.2e-4 * LOG_SUM_UNIT))

/* For a count that starts at the stream's next word, which is set, with `left` more to come. */
OP const uint32_t *sums_at(const rlx_source *s, log_table *table, const uint64_t **start,
                           size_t left) {
    const size_t at_hand = peek_all(s, start);
    const uint64_t *next = *start;
    if (table->refills != s->stream->refills || (size_t)(next - table->first) >= table->count) {
        table->first = next, table->refills = s->stream->refills;
        table->count = rlx_smaller(at_hand, 8 * left + 16);
        log_sums(next, table->count, table->sums);
        for (size_t i = 1; i <= 16; i++) /* these end any count */
            table->sums[table->count + i] =
                table->sums[table->count] + (uint32_t)(11 * LOG_SUM_UNIT);
    }
    return table->sums + (next - table->first);
}

/* Sets the count for a mean below 10, and returns whether it is sure. */
OP bool by_sums(const log_table *table, const uint32_t *sums, double mean, size_t *k) {
    const int32_t limit = (int32_t)(mean * LOG_SUM_UNIT);
    *k = sums_below(sums, limit - SUMS_SLACK);
    return *k < 16 && sums + *k < table->sums + table->count &&
           (int32_t)(sums[*k + 1] - sums[0]) > limit + SUMS_SLACK;
}

/* For a dealer that has the first side blocks: each count, or -1 if it is not sure or needs more.
 * No element waits for another, so there is no branch. */
OP void dealt_sums(const rlx_dealer *dealer, const rlx_value *mean, int64_t *out, size_t count) {
    enum { PART = 32 };
    uint32_t own[PART + 8], side[RLX_WORDS * PART + 24];
    for (size_t first = 0; first < count; first += PART) {
        const size_t here = rlx_smaller(count - first, PART);
        log_sums(dealer->word + first, here, own);
        log_sums(dealer->side + RLX_WORDS * first, RLX_WORDS * here, side);
        for (size_t i = 1; i <= 16; i++)
            side[RLX_WORDS * here + i] = side[RLX_WORDS * here];
        for (size_t i = 0; i < here; i++) {
            const uint32_t *sums = side + RLX_WORDS * i;
            const int32_t limit = (int32_t)(lesser(mean[first + i].real, 10) * LOG_SUM_UNIT) -
                                  (int32_t)(own[i + 1] - own[i]);
            const size_t k = rlx_smaller(
                sums_below(sums, limit - SUMS_SLACK) + (limit > SUMS_SLACK), RLX_WORDS + 1);
            const bool sure = (k <= RLX_WORDS) &
                              ((int32_t)(sums[k] - sums[0]) > limit + SUMS_SLACK) &
                              (mean[first + i].real < 10);
            out[first + i] = (int64_t)k | ((int64_t)sure - 1);
        }
    }
}
#else
#define dealt_sums(dealer, mean, out, count) memset(out, -1, (count) * sizeof *(out))
enum { HAS_SUMS = false };
#define sums_at(s, table, start, left) ((void)(left), NULL)
#define by_sums(table, sums, mean, k) ((void)(table), (void)(sums), *(k) = 0)
#endif

/* Makes counts for as long as the means are below 10 and the sums serve. Returns how many. */
OP size_t small_means(const rlx_source *s, log_table *table, const rlx_value *mean, int64_t *out,
                      size_t count, size_t left) {
    if (!HAS_SUMS || !s->stream)
        return 0;
    const uint64_t *next = NULL;
    const uint32_t *first = sums_at(s, table, &next, left), *sums = first;
    size_t i = 0;
    for (size_t k; i < count && mean[i].real < 10; i++) {
        if (!by_sums(table, sums, mean[i].real, &k) && mean[i].real > 0)
            break;
        out[i] = (int64_t)k;
        sums += k + (mean[i].whole != 0);
    }
    take_up_to(s, next + (sums - first));
    return i;
}

/* Whether an attempt passes the quick test can be seen from its words. `limit` is of v, in 30 bits.
 */
OP bool is_quick(uint64_t u, uint64_t v, int32_t limit) {
    const uint64_t edge = (uint64_t)(0.0700001 * 0x1p64);
    return ((int32_t)(v >> 34) < limit) & (u - edge < 0 - 2 * edge);
}

RLX_NOINLINE TARGET int64_t one_count(const rlx_source *s, double mean, double b) {
    const int64_t k = mean >= 10 && mean <= POISSON_MOST ? by_rejection(s, mean, b) : -1;
    return k < 0 ? rlx_draw_poisson(s, mean) : k;
}

/* What a batch needs for its means from 10 on. */
typedef struct {
    double b[RLX_TURNS];
    int32_t limit[RLX_TURNS];
    double first[RLX_TURNS]; /* the uniform of an attempt that is quick, or -1 */
} large_means;

OP void from_stream(const rlx_source *s, log_table *table, const rlx_value *mean, large_means *l,
                    int64_t *out, size_t count, size_t left) {
    for (size_t i = 0; i < count;) {
        const size_t before = i;
        if (mean[i].real < 10) {
            i += small_means(s, table, mean + i, out + i, count - i, left - i);
            if (i == before)
                out[i] = rlx_draw_poisson(s, mean[i].real), i++;
            continue;
        }
        const uint64_t *w = s->head->next, *end = s->head->end;
        for (; i < count && end - w >= 2 && is_quick(w[0], w[1], l->limit[i]); w += 2)
            l->first[i++] = rlx_to_double(w[0]);
        take_up_to(s, w);
        if (i < count && mean[i].real >= 10)
            out[i] = one_count(s, mean[i].real, l->b[i]), i++;
    }
}

OP void from_dealer(const rlx_source *s, const rlx_value *mean, large_means *l, int64_t *out,
                    size_t count) {
    rlx_dealer *dealer = s->g->dealer;
    const uint64_t *word = dealer->word;
    uint64_t *side = dealer->side;
    size_t list[RLX_TURNS], listed = 0;
    if (side)
        dealt_sums(dealer, mean, out, count);
    for (size_t i = 0; i < count; i++) {
        const bool quick = side && is_quick(word[i], side[RLX_WORDS * i], l->limit[i]);
        l->first[i] = (const double[]){-1, rlx_to_double(word[i])}[quick];
        list[listed] = i;
        listed += !side || (!quick & (out[i] < 0));
        dealer->frugal += side && out[i] == 0;
    }
    for (size_t j = 0; j < listed; j++) {
        const size_t i = list[j];
        dealer->word = word + i, dealer->side = side ? side + RLX_WORDS * i : NULL;
        rlx_deal(dealer);
        out[i] = one_count(s, mean[i].real, l->b[i]);
    }
    dealer->word = word + count, dealer->side = side ? side + RLX_WORDS * count : NULL;
}

/* The counts of quick attempts wait for the rest of the batch. */
OP void poisson_batch(const rlx_source *s, log_table *table, const rlx_value *mean, int64_t *out,
                      size_t count, size_t left) {
    large_means l;
    double clear[RLX_TURNS];
    uint64_t large = 0;
    for (size_t i = 0; i < count; i++)
        large |= sign_of(mean[i].real - 10) ^ 1, l.first[i] = -1, l.b[i] = l.limit[i] = 0;
    for (size_t i = 0; large && i < count; i++) {
        l.b[i] = spread_of(mean[i].real);
        const double within = lesser(mean[i].real - 10, POISSON_MOST - mean[i].real);
        l.limit[i] = (int32_t)by_sign(within, quick_limit(l.b[i]) * 0x1p30 - 1, 0);
    }
    if (s->stream)
        from_stream(s, table, mean, &l, out, count, left);
    else
        from_dealer(s, mean, &l, out, count);
    uint64_t doubts = 0;
    for (size_t i = 0; large && i < count; i++) {
        const candidate t = candidate_of(mean[i].real, l.b[i], l.first[i]);
        const int64_t k = (rlx_value){t.k + 0x1p52}.whole - (rlx_value){0x1p52}.whole;
        out[i] = sign_of(l.first[i]) ? out[i] : k;
        doubts |= sign_of(clear[i] = by_sign(l.first[i], t.clear, 0));
    }
    for (size_t i = 0; doubts && i < count; i++) {
        rlx_script script;
        const double pair[] = {l.first[i], 0};
        if (sign_of(clear[i]))
            out[i] = NUMPYS(s, RLX_POISSON, int64_t,
                            double)(rlx_script_start(&script, NULL, pair, 2), mean[i].real);
    }
}

TARGET static void poissons(const rlx_plan *plan, rlx_bitgen *g, const rlx_column *p, void *out,
                            size_t count) {
    rlx_memo memo = {0};
    const rlx_source s = source_of(plan->numpy, g, &memo);
    rlx_value mean[1][RLX_TURNS];
    log_table table;
    table.first = s.head->next, table.count = table.refills = 0;
    for (size_t first = 0; first < count; first += RLX_TURNS) {
        const size_t here = rlx_smaller(count - first, RLX_TURNS);
        rlx_spread(mean, p, 1, first, here);
        poisson_batch(&s, &table, mean[0], (int64_t *)out + first, here, count - first);
    }
}

/* Each mean is a gamma. */
TARGET static void negative_binomials(const rlx_plan *plan, rlx_bitgen *g, const rlx_column *p,
                                      void *result, size_t count) {
    rlx_memo memo = {0};
    const rlx_source s = source_of(plan->numpy, g, &memo);
    int64_t *out = result;
    log_table table;
    table.first = s.head->next, table.count = table.refills = 0;
    for (size_t i = 0; i < count; i++) {
        if (!s.stream)
            rlx_deal(g->dealer);
        const rlx_value mean = {(1 - REAL(1)) / REAL(1) * next_gamma(&s, 0, REAL(0))};
        if (mean.real < 10 && small_means(&s, &table, &mean, out + i, 1, count - i))
            continue;
        out[i] = one_count(&s, mean.real, spread_of(mean.real));
    }
}
