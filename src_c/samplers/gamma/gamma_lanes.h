/* The kernels for gamma and beta with shapes above 1. gamma.h has the method. */
#include "gamma.h"

OP truths lanes_accept(reals d, reals c, reals x, reals u, bool fused, reals *value) {
    const reals one = splat(1), v = add_product(one, c, x, fused), c2 = multiply(c, c);
    *value = multiply(d, multiply(multiply(v, v), v));
    const reals x2 = multiply(x, x), k = multiply(c2, splat(0.075 / 9)); /* c^2 d is 1/9 */
    const reals half_h = multiply(multiply(multiply(x2, x2), k), add(v, splat(4))); /* times v */
    return both(
        less(multiply(add(half_h, splat(GAMMA_SLACK)), add(one, u)), multiply(subtract(one, u), v)),
        less(splat(GAMMA_LEAST), v));
}

/* A first attempt in each lane, from pairs of words that stand `stride` apart. */
OP truths gamma_attempts(const rlx_ziggurat *z, reals d, reals c, const uint64_t *source,
                         size_t stride, bool fused, reals *value) {
    const void *pairs[LANES];
    RLX_UNROLL
    for (size_t lane = 0; lane < LANES; lane++)
        pairs[lane] = source + lane * stride;
    words first, second;
    reals x;
    load_pairs(pairs, &first, &second);
    const truths taken = candidates(rlx_layout_of(RLX_NORMAL), z, first, source, 64, 0, stride, &x);
    return both(taken, lanes_accept(d, c, x, uniform_of(second), fused, value));
}

/* A beta is a / (a + b), for two gammas in turn. With `firsts`, only whole lanes are made. */
OP size_t gamma_family(bool beta, bool firsts, bool fused, const rlx_plan *plan, rlx_window *window,
                       double *out, size_t wanted) {
    const rlx_ziggurat *z = &plan->numpy->ziggurat[RLX_NORMAL];
    const rlx_gamma first = gammas_in(plan)[0], second = gammas_in(plan)[beta];
    const uint64_t *source = window->words;
    const size_t end = window->end, stride = beta ? 4 : 2;
    size_t next = window->next, made = 0;
    for (;;) {
        for (size_t groups = rlx_smaller((end - next) / stride, wanted - made) / LANES; groups;
             groups--) {
            reals a, b;
            truths good =
                gamma_attempts(z, splat(first.d), splat(first.c), source + next, stride, fused, &a);
            if (beta) {
                good = both(good, gamma_attempts(z, splat(second.d), splat(second.c),
                                                 source + next + 2, stride, fused, &b));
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
        const uint64_t *at = source + next;
        double a, b;
        if (firsts || made == wanted || !one_gamma(z, first, &at, source + end, fused, &a))
            break;
        if (beta) {
            if (!one_gamma(z, second, &at, source + end, fused, &b))
                break;
            a /= a + b;
        }
        next = (size_t)(at - source);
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
