/* The samplers' kernels, as a template. The including file defines LANES, TARGET, SAMPLER_KERNELS
 * (the result's name), and these types and operations:
 *
 *   words    LANES 64-bit words   load_units(window's words, index, halves), splat_word, as_reals,
 *                                 load_pairs(addresses, &first, &second),
 *                                 load_apart(first, stride), store_words(to, size of each, words),
 *                                 multiply_halves (the low ones), add_high_half(a, b),
 *                                 lesser_low_half, count_if(words, truths)
 *   reals    LANES doubles        splat, load, store, store_floats, first_lane, as_words, add,
 *                                 subtract, multiply, divide, multiply_add (fused),
 *                                 fraction(words, low, bits), with_sign(reals, words, bit)
 *   truths   LANES comparisons    less, both, choose(truths, a, b), bits_of,
 *                                 has_bit(words, bit), which only `choose` may read
 *
 * It may also define what log_sums_avx2.h does. */

#define OP RLX_INLINE TARGET

#define KERNEL(name, result)                                                                       \
    TARGET static size_t name(const rlx_plan *plan, rlx_window *window, void *out,                 \
                              size_t wanted) {                                                     \
        return result;                                                                             \
    }

enum { ALL_LANES = (1 << LANES) - 1 };

/* How many lanes come before the first false one, for up to four lanes of which one is false. */
OP size_t leading_lanes(unsigned bits) {
    static const unsigned char count[] = {0, 1, 0, 2, 0, 1, 0, 3, 0, 1, 0, 2, 0, 1, 0};
    return LANES == 1 ? 0 : count[bits];
}

/* a + b c, rounded as NumPy's build does it. */
OP reals add_product(reals a, reals b, reals c, bool fused) {
    return fused ? multiply_add(b, c, a) : add(a, multiply(b, c));
}

OP reals uniform_of(words w) { return fraction(w, 11, 53); }

#include "stretch_lanes.h"
#include "sums_lanes.h"
#include "ziggurat_lanes.h"

#include "binomial_lanes.h"
#include "gamma_lanes.h"
#include "in_turn_lanes.h"
#include "integers_lanes.h"
#include "means_lanes.h"
#include "negative_binomial_lanes.h"
#include "poisson_lanes.h"

const struct rlx_sampler_kernels SAMPLER_KERNELS = {
    .ziggurat = {normals, exponentials, normals32, exponentials32},
    .gamma = gammas,
    .beta = betas,
    .poisson_small = poisson_small,
    .integers = integers,
    .first_ziggurat = {first_normals, first_exponentials, first_normals32, first_exponentials32},
    .first_gamma = first_gammas,
    .first_beta = first_betas,
    .first_integers = first_integers,
    .stretch = stretch,
    .binomial = binomials,
    .in_turn = in_turn,
    .poisson = poissons,
    .negative_binomial = negative_binomials,
};
