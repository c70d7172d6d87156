/* The negative binomial: a Poisson count whose mean is a gamma. */

/* Each value waits for the last, so the place in the stream stays in a register, and the sums are
 * read before the mean is known to be small. */
OP void after_gammas(const rlx_source *s, const rlx_column *p, int64_t *out, size_t count) {
    const rlx_ziggurat *z = &s->numpy->ziggurat[RLX_NORMAL];
    const bool fused = s->numpy->fused;
    const uint64_t *w;
    log_table table;
    empty_table(s, &table);
    sums_at(s, &table, &w, count);
    rlx_gamma g = {0};
    double shape = 0, odds = 0;
    bool usual = false;
    for (size_t i = 0, varies = p[0].step | p[1].step; i < count; i++) {
        if (i == 0 || varies) {
            shape = REAL(0), g = gamma_constants(shape), odds = (1 - REAL(1)) / REAL(1);
            usual = shape > 1 && shape <= GAMMA_MOST;
        }
        double v, mean, early; /* the mean but for its rounding */
        if (usual && gamma_root(z, g, &w, table.first + table.count, fused, &v)) {
            mean = odds * (g.d * (v * v * v)), early = (odds * g.d * v) * (v * v);
        } else {
            take_up_to(s, w);
            mean = early = odds * next_gamma(s, 0, shape);
            sums_at(s, &table, &w, count - i);
        }
        /* Its last bits then count the sums' units. */
        const rlx_value shifted = {early + 0x1p52 / LOG_SUM_UNIT};
        const size_t at = (size_t)(w - table.first);
        size_t k;
        const bool sure = by_sums(table.sums + at, (int32_t)(shifted.whole & 0xffffff), &k);
        if (early < 9.999 && mean > 0 && sure && at + k < table.count) {
            out[i] = (int64_t)k;
            w += k + 1;
        } else {
            take_up_to(s, w);
            out[i] = any_count(s, mean, spread_of(mean));
            sums_at(s, &table, &w, count - i);
        }
    }
    take_up_to(s, w);
}

TARGET void OWN(negative_binomials)(const rlx_plan *plan, rlx_bitgen *g, const rlx_column *p,
                                    void *out, size_t count) {
    rlx_memo memo = {0};
    const rlx_source s = source_of(plan->numpy, g, &memo);
    if (HAS_SUMS && s.stream) {
        after_gammas(&s, p, out, count);
        return;
    }
    for (size_t i = 0; i < count; i++) {
        if (!s.stream)
            rlx_deal(g->dealer);
        ((int64_t *)out)[i] = draw_negative_binomial(&s, REAL(0), REAL(1));
    }
}
