/* The kernels for gamma and beta with shapes above 1. Part of lanes.h.
 *
 * Marsaglia and Tsang take a normal x and a uniform u, and with y = c x accept d (1 + y)^3 if
 * -log u > h = 3 d times the integral of t^3 / (1 + t) from 0 to y. With q = 3 d y^4 / 4, the
 * convexity of 1 / (1 + t) gives
 *
 *   q / (1 + 4 y / 5) <= h <= q (1 + y / 5) / (1 + y)
 *   2 (1 - u) / (1 + u) <= -log u <= (1 - u) (1 + u) / (2 u)
 *
 * These decide all but about 2 cases in 1000. NumPy's own test is off by about 1e-15 d. */

#define GAMMA_SLACK 1e-5
#define GAMMA_LEAST 1e-3 /* of 1 + y: nearer to 0, its rounding would count */

OP truths gamma_accepts(rlx_gamma g, reals x, reals u, bool fused, reals *value) {
    const reals one = splat(1), v = add_product(one, splat(g.c), x, fused);
    *value = multiply(splat(g.d), multiply(multiply(v, v), v));
    const reals x2 = multiply(x, x), k = splat(0.75 * g.d * (g.c * g.c) * (g.c * g.c) / 10);
    const reals half_h = multiply(multiply(multiply(x2, x2), k), add(v, splat(4))); /* times v */
    return both(
        less(multiply(add(half_h, splat(GAMMA_SLACK)), add(one, u)), multiply(subtract(one, u), v)),
        less(splat(GAMMA_LEAST), v));
}

OP bool gamma_rejects(rlx_gamma g, double x, double u) {
    const double y = g.c * x, q = 0.75 * g.d * (y * y) * (y * y);
    const bool squeezed = u < 1 - 0.0331 * (x * x) * (x * x) + GAMMA_SLACK; /* NumPy's first test */
    return !squeezed && 1 + y > GAMMA_LEAST &&
           (1 - u) * (1 + u) * (1 + 0.8 * y) + GAMMA_SLACK < 2 * u * q;
}

/* A first attempt in each lane, from pairs of words that stand `stride` apart. */
OP truths gamma_attempts(const rlx_ziggurat *z, rlx_gamma g, const uint64_t *source, size_t stride,
                         bool fused, reals *value) {
    const void *pairs[LANES];
    RLX_UNROLL
    for (size_t lane = 0; lane < LANES; lane++)
        pairs[lane] = source + lane * stride;
    words first, second;
    reals x;
    load_pairs(pairs, &first, &second);
    const truths taken = candidates(rlx_layout_of(RLX_NORMAL), z, first, source, 64, 0, stride, &x);
    return both(taken, gamma_accepts(g, x, uniform_of(second), fused, value));
}

/* One value through all its attempts. If that fails, *next is where NumPy can start. */
OP bool one_gamma(const rlx_ziggurat *z, rlx_gamma g, const uint64_t *source, size_t *next,
                  size_t end, bool fused, double *out) {
    const rlx_layout layout = rlx_layout_of(RLX_NORMAL);
    while (*next + 2 <= end) {
        const uint64_t *at = source + *next;
        size_t used = 2;
        double x;
        if (!rlx_candidate(layout, z, at[0], &x)) {
            const rlx_verdict verdict = rlx_wedge(layout, z, at[0], x, at[1]);
            if (!verdict.sure || *next + 3 > end)
                return false;
            if (!verdict.accepted) {
                *next += 2;
                continue;
            }
            used = 3;
        }
        reals value;
        const double u = rlx_to_double(at[used - 1]);
        const bool accepted = bits_of(gamma_accepts(g, splat(x), splat(u), fused, &value)) != 0;
        if (!accepted && !gamma_rejects(g, x, u))
            return false;
        *next += used;
        if (accepted) {
            *out = first_lane(value);
            return true;
        }
    }
    return false;
}

/* A beta is a / (a + b), for two gammas in turn. With `firsts`, only whole lanes are made. */
OP size_t gamma_family(bool beta, bool firsts, bool fused, const rlx_plan *plan, rlx_window *window,
                       double *out, size_t wanted) {
    const rlx_ziggurat *z = &plan->numpy->ziggurat[RLX_NORMAL];
    const rlx_gamma first = plan->gamma[0], second = plan->gamma[beta];
    const uint64_t *source = window->words;
    const size_t end = window->end, stride = beta ? 4 : 2;
    size_t next = window->next, made = 0;
    for (;;) {
        for (size_t groups = rlx_smaller((end - next) / stride, wanted - made) / LANES; groups;
             groups--) {
            reals a, b;
            truths good = gamma_attempts(z, first, source + next, stride, fused, &a);
            if (beta) {
                good = both(good, gamma_attempts(z, second, source + next + 2, stride, fused, &b));
                a = divide(a, add(a, b));
            }
            store(out + made, a);
            const unsigned taken = bits_of(good);
            if (taken != ALL_LANES) {
                next += stride * leading_lanes(taken), made += leading_lanes(taken);
                break;
            }
            next += stride * LANES, made += LANES;
        }
        const size_t start = next;
        double a, b;
        if (firsts || made == wanted || !one_gamma(z, first, source, &next, end, fused, &a))
            break;
        if (beta) {
            if (!one_gamma(z, second, source, &next, end, fused, &b)) {
                next = start;
                break;
            }
            a /= a + b;
        }
        out[made++] = a;
    }
    window->next = next;
    return made;
}

#define GAMMA(name, beta, firsts)                                                                  \
    KERNEL(name, plan->numpy->fused                                                                \
                     ? gamma_family(beta, firsts, true, plan, window, out, wanted)                 \
                     : gamma_family(beta, firsts, false, plan, window, out, wanted))

GAMMA(gammas, false, false)
GAMMA(betas, true, false)
GAMMA(first_gammas, false, true)
GAMMA(first_betas, true, true)
