/* The kernel for one Poisson mean below 10, at which NumPy counts uniforms until their product is
 * down to exp(-mean). */
#include "poisson.h"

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
    product_chain chain = {splat(plan->setup[0].real), splat(0), less(splat(0), splat(0))};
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

/* Scalar C cannot choose between doubles quickly, and does better with a branch for each value. */
OP size_t count_branching(const rlx_plan *plan, rlx_window *window, int64_t *out, size_t wanted) {
    const uint64_t *words = window->words;
    const double floor = plan->setup[0].real;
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

KERNEL(small_poissons, LANES > 1 && wanted > RLX_AHEAD ? count_straight(plan, window, out, wanted)
                                                       : count_branching(plan, window, out, wanted))
