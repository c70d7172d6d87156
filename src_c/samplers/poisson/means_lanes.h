/* Poisson counts, each with its own mean. sums_lanes.h has the method below a mean
 * of 10, and poisson.h from there on. */

/* A batch. The counts of attempts that pass the quick test wait for its end. */
typedef struct {
    double mean[RLX_TURNS], b[RLX_TURNS];
    double first[RLX_TURNS];  /* the uniform of such an attempt; otherwise negative */
    int32_t quick[RLX_TURNS]; /* the quick test's limit on v, in 30 bits; 0 for other means */
    int32_t reach[RLX_TURNS]; /* a mean below 10 in the sums' units, or 0 */
} means;

/* Whether an attempt passes the quick test can be seen from its words. */
OP bool is_quick(uint64_t u, uint64_t v, int32_t limit) {
    const uint64_t edge = (uint64_t)(0.0700001 * 0x1p64);
    return ((int32_t)(v >> 34) < limit) & (u - edge < 0 - 2 * edge);
}

/* The word's uniform, or something negative. */
OP double first_if(bool quick, uint64_t word) {
    return (double)((int64_t)(word >> 11) | ((int64_t)quick - 1)) * 0x1p-53;
}

OP int64_t any_count(const rlx_source *s, double mean, double b) {
    const int64_t k = mean >= 10 && mean <= POISSON_MOST ? by_rejection(s, mean, b) : -1;
    return k < 0 ? rlx_draw_poisson(s, mean) : k;
}

/* These make counts from number i on for as long as that is easy, and return where they stop. */

OP size_t large_run(const rlx_source *s, means *m, size_t i, size_t count) {
    const uint64_t *w = s->head->next, *end = s->head->end;
    for (; i < count && end - w >= 2 && is_quick(w[0], w[1], m->quick[i]); w += 2)
        m->first[i++] = rlx_to_double(w[0]);
    take_up_to(s, w);
    return i;
}

/* An image has both kinds of mean in any order, so there is no branch on the kind. */
OP size_t any_run(bool mixed, const rlx_source *s, log_table *table, means *m, int64_t *out,
                  size_t i, size_t count, size_t left) {
    const uint64_t *w;
    const uint32_t *sums = sums_at(s, table, &w, left - i), *end = table->sums + table->count;
    for (; i < count && end - sums >= 2; i++) {
        size_t k;
        const bool quick = mixed && is_quick(w[0], w[1], m->quick[i]);
        const bool small = sign_of(m->mean[i] - 10), drawn = (rlx_value){m->mean[i]}.whole != 0;
        const bool sure = (by_sums(sums, m->reach[i], &k) | !drawn) & small & (sums + k < end);
        unsigned easy = sure | quick;
        RLX_OPAQUE(r, easy); /* or GCC branches on each */
        if (!easy)
            break;
        out[i] = (int64_t)k;
        if (mixed)
            m->first[i] = first_if(quick, w[0]);
        k += (size_t)drawn + quick;
        w += k, sums += k;
    }
    take_up_to(s, w);
    return i;
}

OP void from_stream(const rlx_source *s, log_table *table, means *m, size_t large, int64_t *out,
                    size_t count, size_t left) {
    for (size_t i = 0; i < count; i++) {
        i = !HAS_SUMS || large == count ? large_run(s, m, i, count)
            : large                     ? any_run(true, s, table, m, out, i, count, left)
                                        : any_run(false, s, table, m, out, i, count, left);
        if (i < count)
            out[i] = any_count(s, m->mean[i], m->b[i]);
    }
}

/* For a dealer that has the first side blocks: each small count, or -1 if it is not sure or needs
 * more. No element waits for another, so there is no branch. */
OP void dealt_sums(const rlx_dealer *dealer, const means *m, int64_t *out, size_t count) {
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
            const int32_t limit = m->reach[first + i] - (int32_t)(own[i + 1] - own[i]);
            const size_t k = rlx_smaller(
                sums_below(sums, limit - SUMS_SLACK) + (limit > SUMS_SLACK), RLX_WORDS + 1);
            const bool sure = (k <= RLX_WORDS) &
                              ((int32_t)(sums[k] - sums[0]) > limit + SUMS_SLACK) &
                              sign_of(m->mean[first + i] - 10);
            out[first + i] = (int64_t)k | ((int64_t)sure - 1);
        }
    }
}

OP void from_dealer(const rlx_source *s, means *m, size_t large, int64_t *out, size_t count) {
    rlx_dealer *dealer = s->g->dealer;
    const uint64_t *word = dealer->word;
    uint64_t *side = dealer->side;
    size_t list[RLX_TURNS], listed = 0, frugal = 0;
    if (HAS_SUMS && side && large < count)
        dealt_sums(dealer, m, out, count);
    else
        memset(out, -1, count * sizeof *out);
    for (size_t i = 0; i < count; i++) {
        const bool quick = side && is_quick(word[i], side[RLX_WORDS * i], m->quick[i]);
        m->first[i] = first_if(quick, word[i]);
        list[listed] = i;
        listed += !quick & (out[i] < 0);
        frugal += out[i] == 0;
    }
    dealer->frugal += frugal;
    for (size_t j = 0; j < listed; j++) {
        const size_t i = list[j];
        dealer->word = word + i, dealer->side = side ? side + RLX_WORDS * i : NULL;
        rlx_deal(dealer);
        out[i] = any_count(s, m->mean[i], m->b[i]);
    }
    dealer->word = word + count, dealer->side = side ? side + RLX_WORDS * count : NULL;
}

OP void finish_quick(const rlx_source *s, const means *m, int64_t *out, size_t count) {
    double clear[RLX_TURNS];
    uint64_t doubts = 0;
    for (size_t i = 0; i < count; i++) {
        const candidate t = candidate_of(m->mean[i], m->b[i], m->first[i]);
        const int64_t k = (rlx_value){t.k + 0x1p52}.whole - (rlx_value){0x1p52}.whole;
        out[i] = k ^ ((k ^ out[i]) & -(int64_t)sign_of(m->first[i]));
        doubts |= sign_of(clear[i] = by_sign(m->first[i], t.clear, 0));
    }
    for (size_t i = 0; doubts && i < count; i++) {
        rlx_script script;
        const double pair[] = {m->first[i], 0};
        if (sign_of(clear[i]))
            out[i] = NUMPYS(s, POISSON, int64_t, double)(rlx_script_start(&script, NULL, pair, 2),
                                                         m->mean[i]);
    }
}

TARGET void OWN(poissons)(const rlx_plan *plan, rlx_bitgen *g, const rlx_column *p, void *result,
                          size_t count) {
    rlx_memo memo = {0};
    const rlx_source s = source_of(plan->numpy, g, &memo);
    rlx_value given[1][RLX_TURNS];
    means m;
    log_table table;
    empty_table(&s, &table);
    for (size_t first = 0; first < count; first += RLX_TURNS) {
        const size_t here = rlx_smaller(count - first, RLX_TURNS);
        int64_t *out = (int64_t *)result + first;
        size_t large = 0;
        rlx_spread(given, p, 1, first, here);
        for (size_t i = 0; i < here; i++) {
            const double mean = m.mean[i] = given[0][i].real;
            large += sign_of(mean - 10) ^ 1;
            m.reach[i] = reach_of(mean), m.first[i] = -1, m.b[i] = 0, out[i] = m.quick[i] = 0;
        }
        for (size_t i = 0; large && i < here; i++) {
            const double within = lesser(m.mean[i] - 10, POISSON_MOST - m.mean[i]);
            m.b[i] = spread_of(m.mean[i]);
            m.quick[i] = (int32_t)by_sign(within, quick_limit(m.b[i]) * 0x1p30 - 1, 0);
        }
        if (s.stream)
            from_stream(&s, &table, &m, large, out, here, count - first);
        else
            from_dealer(&s, &m, large, out, here);
        if (large)
            finish_quick(&s, &m, out, here);
    }
}
