/* The kernels for the Poisson distribution. Part of lanes.h; poisson.c sets their constants. */

/* Counts the uniforms until their product is down to exp(-mean), with no branch on the product. */
TARGET static size_t poisson_small(const rlx_plan *plan, rlx_window *window, void *result,
                                   size_t wanted) {
    double uniform[RLX_STORAGE_BLOCKS * RLX_WORDS];
    const double floor = plan->poisson_floor;
    const size_t available = window->end - window->next;
    int64_t *out = result;
    size_t made = 0, i = 0, ready = 0;
    double product = 0;
    while (i < available && made < wanted) {
        const size_t end = i + rlx_smaller(available - i, wanted - made);
        if (end > ready) { /* a short array needs only the start of the window */
            const size_t count = rlx_smaller(available - ready, 8 * (end - i) + 8);
            plan->isa->convert(RLX_FLOAT64, uniform + ready, window->words + window->next + ready,
                               count);
            ready += count;
        }
        for (; i < end; i++) {
            product = run_on(product, floor, uniform[i]);
            out[made] = (int64_t)i;
            made += product <= floor;
        }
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

/* Relative. With a table the mean is below 3e4, and NumPy's test is within 1e-9 of the exact one.
 */
#define POISSON_SLACK 1e-7

/* One attempt in each lane. Sets the candidates, and returns the lanes that are decided. */
OP unsigned poisson_attempts(const rlx_poisson *c, const uint64_t *source, size_t stride,
                             double *candidate, unsigned *accepted) {
    const void *addresses[LANES];
    RLX_UNROLL
    for (size_t lane = 0; lane < LANES; lane++)
        addresses[lane] = source + lane * stride;
    words first, second, weight, unused;
    load_pairs(addresses, &first, &second);
    const reals half = splat(0.5), u = subtract(uniform_of(first), half), v = uniform_of(second);
    const reals us = subtract(half, magnitude(u)), r = divide(splat(1), us);
    const reals ar = multiply(splat(c->a), r), b = splat(c->b);
    const reals y = add(multiply(add(add(ar, ar), b), u), splat(c->mean + 0.43));
    const reals k = round_down(y), index = subtract(k, splat((double)c->first));
    const truths known = both(less(splat(-1), index), less(index, splat((double)(int)c->count)));
    const truths clear =
        less(magnitude(subtract(subtract(y, k), half)),
             subtract(splat(0.5 - 1e-9 - c->mean * 1e-14), multiply(magnitude(y), splat(1e-14))));

    int32_t place[LANES];
    store_whole(place, choose(known, index, splat((double)(int)c->count)));
    RLX_UNROLL
    for (size_t lane = 0; lane < LANES; lane++)
        addresses[lane] = &c->weight[place[lane]];
    load_pairs(addresses, &weight, &unused);
    const reals limit = multiply(as_reals(weight), add(multiply(ar, r), b));
    const reals above = multiply(v, splat(1 + POISSON_SLACK)),
                below = multiply(v, splat(1 - POISSON_SLACK));

    const truths outer = less(us, splat(0.07));
    const truths dropped = either(less(k, splat(0)), both(less(us, splat(0.013)), less(us, v)));
    const truths good =
        either(unless(less(above, splat(c->quick)), outer), unless(less(above, limit), dropped));
    const truths bad = either(dropped, both(both(known, less(limit, below)),
                                            either(outer, less(splat(c->quick), below))));
    store(candidate, choose(good, k, splat(0)));
    *accepted = bits_of(good);
    return bits_of(both(clear, either(good, bad)));
}

TARGET static size_t poisson_large(const rlx_plan *plan, rlx_window *window, void *result,
                                   size_t wanted) {
    const rlx_poisson *c = &plan->poisson;
    const uint64_t *source = window->words;
    const size_t end = window->end;
    int64_t *restrict out = result;
    size_t next = window->next, made = 0;
    double candidate[LANES];
    unsigned accepted;
    while (made < wanted && next + 2 <= end) {
        const bool whole = made + LANES <= wanted && next + 2 * LANES <= end;
        const unsigned decided =
            poisson_attempts(c, source + next, whole ? 2 : 0, candidate, &accepted);
        if (whole && decided == ALL_LANES) {
            RLX_UNROLL
            for (size_t lane = 0; lane < LANES; lane++) {
                out[made] = (int64_t)candidate[lane];
                made += accepted >> lane & 1;
            }
            next += 2 * LANES;
            continue;
        }
        const size_t lanes = whole ? leading_lanes(decided) : decided & 1;
        for (size_t lane = 0; lane < lanes; lane++) {
            out[made] = (int64_t)candidate[lane];
            made += accepted >> lane & 1;
        }
        next += 2 * lanes;
        if (decided != ALL_LANES)
            break;
    }
    window->next = next;
    return made;
}
