/* Below a Poisson mean of 10, NumPy counts uniforms until their product is down to exp(-mean). Part
 * of lanes.h. */

/* One mean for all */

typedef struct {
    reals floor, product; /* the same in each lane */
    truths going;
} product_chain;

/* Takes in `count` uniforms, and notes the index of each that ends a value. */
OP size_t multiply_on(product_chain *chain, const double *uniform, size_t first, size_t count,
                      int64_t *out, size_t made) {
    unsigned going[RLX_AHEAD];
    RLX_UNROLL
    for (size_t i = 0; i < count; i++) {
        const reals u = splat(uniform[first + i]);
        chain->product = choose(chain->going, multiply(chain->product, u), u);
        chain->going = less(chain->floor, chain->product);
        going[i] = bits_of(chain->going);
    }
    RLX_UNROLL
    for (size_t i = 0; i < count; i++) {
        out[made] = (int64_t)(first + i);
        made += going[i] == 0;
    }
    return made;
}

/* With no branch on the product. */
OP size_t count_straight(const rlx_plan *plan, rlx_window *window, int64_t *out, size_t wanted) {
    double uniform[RLX_STORAGE_BLOCKS * RLX_WORDS];
    const size_t available = window->end - window->next;
    size_t made = 0, i = 0, ready = 0;
    product_chain chain = {splat(plan->poisson_floor), splat(0), less(splat(0), splat(0))};
    while (i < available && made < wanted) {
        const size_t end = i + rlx_smaller(available - i, wanted - made);
        if (end > ready) { /* a short array needs only the start of the window */
            const size_t count = rlx_smaller(available - ready, 8 * (end - i) + 8);
            plan->isa->convert(RLX_FLOAT64, uniform + ready, window->words + window->next + ready,
                               count);
            ready += count;
        }
        for (; i + RLX_AHEAD <= end; i += RLX_AHEAD)
            made = multiply_on(&chain, uniform, i, RLX_AHEAD, out, made);
        for (; i < end; i++)
            made = multiply_on(&chain, uniform, i, 1, out, made);
    }
    int64_t before = -1;
    for (size_t k = 0; k < made; k++) {
        const int64_t last = out[k];
        out[k] = last - before - 1;
        before = last;
    }
    window->next += (size_t)(before + 1);
    return made;
}

/* Scalar C cannot choose between doubles quickly, and does better with one branch for each value.
 */
OP size_t count_branching(const rlx_plan *plan, rlx_window *window, int64_t *out, size_t wanted) {
    const uint64_t *words = window->words;
    const double floor = plan->poisson_floor;
    size_t made = 0, start = window->next;
    double product = 1;
    for (size_t i = start, end = window->end; i < end; i++) {
        product *= rlx_to_double(words[i]);
        if (product <= floor) {
            out[made] = (int64_t)(i - start);
            start = i + 1;
            product = 1;
            if (++made == wanted)
                break;
        }
    }
    window->next = start;
    return made;
}

TARGET static size_t poisson_small(const rlx_plan *plan, rlx_window *window, void *out,
                                   size_t wanted) {
    return LANES > 1 && wanted > RLX_AHEAD ? count_straight(plan, window, out, wanted)
                                           : count_branching(plan, window, out, wanted);
}

/* Each with its own mean */

/* Running sums of -log u over some of the stream's buffer, as it was after this many refills. */
typedef struct {
    const uint64_t *first;
    size_t count;
    uint32_t refills, sums[RLX_STORAGE_BLOCKS * RLX_WORDS + 24];
} log_table;

#ifdef LOG_SUM_UNIT
enum { HAS_SUMS = true };

/* For a count that starts at `next`, which is in the stream's buffer, with `left` more to come. */
OP const uint32_t *sums_at(const rlx_source *s, log_table *table, const uint64_t *next,
                           size_t left) {
    if (table->refills != s->stream->refills || (size_t)(next - table->first) >= table->count) {
        table->first = next, table->refills = s->stream->refills;
        table->count = rlx_smaller((size_t)(s->head->end - next), 8 * left + 16);
        log_sums(next, table->count, table->sums);
        for (size_t i = 1; i <= 16; i++) /* these end any count */
            table->sums[table->count + i] =
                table->sums[table->count] + (uint32_t)(11 * LOG_SUM_UNIT);
    }
    return table->sums + (next - table->first);
}

/* Sets the count for a mean below 10, and returns whether it is sure. Sixteen terms that add up to
 * about the mean are within 2.6e-4 in all, and the slack is twice that. */
OP bool by_sums(const log_table *table, const uint32_t *sums, double mean, size_t *k) {
    const int32_t limit = (int32_t)(mean * LOG_SUM_UNIT), slack = (int32_t)(5.2e-4 * LOG_SUM_UNIT);
    *k = sums_below(sums, limit - slack);
    return *k < 16 && sums + *k < table->sums + table->count &&
           (int32_t)(sums[*k + 1] - sums[0]) > limit + slack;
}
#else
enum { HAS_SUMS = false };
#define sums_at(s, table, next, left) ((void)(left), NULL)
#define by_sums(table, sums, mean, k) ((void)(table), (void)(sums), *(k) = 0)
#endif

/* Makes counts for as long as the means are below 10 and the sums serve. Returns how many. */
OP size_t small_means(const rlx_source *s, log_table *table, const rlx_value *mean, int64_t *out,
                      size_t count, size_t left) {
    const uint64_t *next = HAS_SUMS && s->stream ? peek(s, 1) : NULL;
    if (!next)
        return 0;
    const uint32_t *first = sums_at(s, table, next, left), *sums = first;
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

/* Whether an attempt passes the quick test can be seen from its words. Its count can then wait for
 * the rest of the batch, in which the other elements have a uniform of -1. */
OP void poisson_batch(const rlx_source *s, log_table *table, const rlx_value *mean, int64_t *out,
                      size_t count, size_t left) {
    const uint64_t edge = (uint64_t)(0.0700001 * 0x1p64);
    double b[RLX_TURNS], first[RLX_TURNS], clear[RLX_TURNS];
    int32_t limit[RLX_TURNS]; /* of v, in 30 bits */
    uint64_t large = 0;
    for (size_t i = 0; i < count; i++)
        large |= sign_of(mean[i].real - 10) ^ 1, first[i] = -1;
    for (size_t i = 0; large && i < count; i++) {
        b[i] = spread_of(mean[i].real);
        const double within = lesser(mean[i].real - 10, POISSON_MOST - mean[i].real);
        limit[i] = (int32_t)by_sign(within, quick_limit(b[i]) * 0x1p30 - 1, 0);
    }
    for (size_t i = 0; i < count;) {
        if (!s->stream)
            rlx_deal(s->g->dealer);
        if (mean[i].real < 10) {
            const size_t made = small_means(s, table, mean + i, out + i, count - i, left - i);
            if (made == 0)
                out[i] = rlx_draw_poisson(s, mean[i].real);
            i += made + (made == 0);
            continue;
        }
        const uint64_t *w = s->head->next, *end = s->head->end;
        const size_t before = i, stop = s->stream ? count : i + 1;
        for (; i < stop && end - w >= 2 && (int32_t)(w[1] >> 34) < limit[i] &&
               w[0] - edge < 0 - 2 * edge;
             w += 2)
            first[i++] = rlx_to_double(w[0]);
        take_up_to(s, w);
        if (i == before || (i < stop && mean[i].real >= 10)) {
            const int64_t k =
                mean[i].real <= POISSON_MOST ? by_rejection(s, mean[i].real, b[i]) : -1;
            out[i] = k < 0 ? rlx_draw_poisson(s, mean[i].real) : k;
            i++;
        }
    }
    uint64_t doubts = 0;
    for (size_t i = 0; large && i < count; i++) {
        const candidate t = candidate_of(mean[i].real, b[i], first[i]);
        const int64_t k = (rlx_value){t.k + 0x1p52}.whole - (rlx_value){0x1p52}.whole;
        out[i] = sign_of(first[i]) ? out[i] : k;
        doubts |= sign_of(clear[i] = by_sign(first[i], t.clear, 0));
    }
    for (size_t i = 0; doubts && i < count; i++) {
        rlx_script script;
        const double pair[] = {first[i], 0};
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
        const bool large = mean.real >= 10 && mean.real <= POISSON_MOST;
        const int64_t k = large ? by_rejection(&s, mean.real, spread_of(mean.real)) : -1;
        out[i] = k < 0 ? rlx_draw_poisson(&s, mean.real) : k;
    }
}
