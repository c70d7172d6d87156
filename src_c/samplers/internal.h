/* What the samplers' files share. */
#ifndef RLX_SAMPLERS_INTERNAL_H
#define RLX_SAMPLERS_INTERNAL_H

#include <math.h>
#include <string.h>

#include "../kernels/limbs.h"
#include "../stream/isa.h"
#include "samplers.h"

/* The distributions that the code names. Those of the ziggurats come first, by rlx_shape. */
enum {
    RLX_STANDARD_GAMMA = RLX_SHAPES,
    RLX_STANDARD_GAMMA32,
    RLX_UNIFORM,
    RLX_BETA,
    RLX_TRIANGULAR,
    RLX_BINOMIAL,
    RLX_GEOMETRIC,
    RLX_HYPERGEOMETRIC,
    RLX_LOGSERIES,
    RLX_POISSON,
    RLX_ZIPF,
};

/* Where the address of a store depends on data, this many inputs are loaded before their stores.
 * Virtual machines often keep a load from passing an earlier store whose address is unknown. */
enum { RLX_AHEAD = 6 };

/* What a batch of elements draw in turn, and for gammas their shapes and constants. */
enum { RLX_TURNS = 256, RLX_MOST_TURNS = 3 };
typedef struct {
    double x[RLX_MOST_TURNS][RLX_TURNS], shape[RLX_MOST_TURNS][RLX_TURNS];
    double d[RLX_MOST_TURNS][RLX_TURNS], c[RLX_MOST_TURNS][RLX_TURNS];
} rlx_turns;

/* The kernels that each instruction set has its own copy of: see lanes.h. */
struct rlx_sampler_kernels {
    rlx_kernel *ziggurat[RLX_SHAPES], *gamma, *beta, *poisson_small, *integers;
    rlx_kernel *first_ziggurat[RLX_SHAPES], *first_gamma, *first_beta, *first_integers;
    /* values <- a + b values; without a, the product alone. With `between`, b is a + the factor. */
    void (*stretch)(double *values, size_t count, const rlx_column *a, rlx_column b, bool between,
                    bool fused);
    /* Makes whole lanes of elements from `first` on, and stops at one that needs more
     * words than usual. Returns how many. */
    size_t (*in_turn)(const rlx_numpy *numpy, const char *recipe, const uint64_t *words,
                      rlx_turns *turns, size_t first, size_t count);
    rlx_loop *binomial, *poisson, *negative_binomial;
};

/* A distribution's rlx_loop. Pasted names escape private_names.h. */
#define RLX_LOOP(name) ranluxpp_private_loop_##name

typedef void rlx_chooser(rlx_plan *plan, const rlx_column *p, size_t count);
rlx_chooser rlx_choose_ziggurat, rlx_choose_normal, rlx_choose_lognormal, rlx_choose_exponential,
    rlx_choose_random, rlx_choose_uniform, rlx_choose_standard_gamma, rlx_choose_gamma,
    rlx_choose_chisquare, rlx_choose_beta, rlx_choose_poisson, rlx_choose_binomial,
    rlx_choose_geometric, rlx_choose_integers, rlx_choose_booleans;

/* Named after rlx_signature.types; a bounded integer has low, high and 1 if high is left out. */
extern const rlx_signature rlx_d, rlx_dd, rlx_ddd, rlx_interval, rlx_f, rlx_ff, rlx_dddd, rlx_qd,
    rlx_qdd, rlx_qqqq, rlx_binomial, rlx_fill_d, rlx_fill_f, rlx_bounded64, rlx_bounded32,
    rlx_bounded16, rlx_bounded8;

static inline void rlx_call(const rlx_numpy *numpy, size_t index, rlx_bitgen *g,
                            const rlx_column *p, void *out, size_t count) {
    rlx_distribution_at(index)->signature->call(numpy->function[index], g, p, out, count);
}

/* Parameter k of element i, from the columns p. */
#define REAL(k) p[k].at[i * p[k].step].real
#define WHOLE(k) p[k].at[i * p[k].step].whole

/* Gives the next variate its words. */
RLX_INLINE void rlx_deal(rlx_dealer *dealer) {
    const uint64_t *word = dealer->word++;
    uint64_t *side = dealer->side;
    dealer->head.pending = RLX_NO_HALF;
    dealer->blocks = side != NULL;
    if (side) { /* the spare word may be the last of the block before, which is used up */
        dealer->frugal += dealer->head.end - dealer->head.next == RLX_WORDS;
        side[-1] = *word;
        dealer->head.next = side - 1;
        dealer->head.end = dealer->side = side + RLX_WORDS;
    } else {
        dealer->head.next = word;
        dealer->head.end = word + 1;
    }
}

/* NumPy's version of one of the kernel's values. */
static inline void rlx_call_rare(const rlx_plan *plan, rlx_bitgen *g, void *out) {
    const rlx_column fixed[] = {{&plan->fixed[0], 0}, {&plan->fixed[1], 0}, {&plan->fixed[2], 0}};
    rlx_call(plan->numpy, plan->rare, g, fixed, out, 1);
}

/* Copies a batch of each column, from element `first` on. Constants are copied only for the first
 * batch. Returns whether anything was. */
bool rlx_spread(rlx_value (*to)[RLX_TURNS], const rlx_column *p, size_t columns, size_t first,
                size_t count);

static inline rlx_column rlx_column_from(rlx_column column, size_t i) {
    return (rlx_column){column.step ? column.at + i : column.at, column.step};
}

RLX_INLINE void rlx_store(void *out, size_t i, size_t size, uint64_t value) {
    if (size == 1)
        ((uint8_t *)out)[i] = (uint8_t)value;
    else if (size == 2)
        ((uint16_t *)out)[i] = (uint16_t)value;
    else if (size == 4)
        ((uint32_t *)out)[i] = (uint32_t)value;
    else
        ((uint64_t *)out)[i] = value;
}

/* A bit generator for questioning NumPy: it gives the scripted numbers, and then arbitrary ones,
 * so that any rejection loop ends. */
typedef struct {
    rlx_bitgen bitgen;
    const uint64_t *words; /* a 32-bit draw takes one too */
    const double *doubles; /* if set, these are the scripted doubles */
    size_t count, used;
} rlx_script;

rlx_bitgen *rlx_script_start(rlx_script *script, const uint64_t *words, const double *doubles,
                             size_t count);

void rlx_use_ziggurat(rlx_plan *plan, rlx_shape shape);
/* Sets plan->search's guide and the kernel, once the other fields are set. */
void rlx_guide(rlx_plan *plan, size_t edge_count, size_t count);

#endif
