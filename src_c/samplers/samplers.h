/* NumPy's distributions, with NumPy's numbers. A kernel makes the common cases from a window of
 * words; every rare case or near-tie goes to NumPy's own function. See docs/algorithm.md. */
#ifndef RLX_SAMPLERS_H
#define RLX_SAMPLERS_H

#include "../stream/stream.h"

enum {
    RLX_MAX_PARAMETERS = 3,
    RLX_MAX_DISTRIBUTIONS = 64,
    RLX_CACHE_DOUBLES = 40, /* NumPy's binomial_t, with room to grow */
    RLX_LAYERS = 256,
    RLX_GUIDE_BITS = 12,
    RLX_BINOMIAL_EDGES = 2 * 88, /* NumPy's inversion stops by 30 + 10 sqrt(31) */
    RLX_POISSON_WEIGHTS = 2048,
    RLX_FACTORIALS = 2048,
    RLX_MANTISSAS = 1 << 10,
};

/* For the indexed generator: gives each call of NumPy's function words of its own. */
typedef struct {
    ranluxpp_head_ head;             /* what is at hand for this call */
    size_t blocks;                   /* side blocks so far, with one that is at hand */
    const uint64_t *word;            /* the next call's own */
    uint64_t *side;                  /* and its first side block, after a spare word; or NULL */
    size_t frugal;                   /* calls that left such a block unused */
    double cache[RLX_CACHE_DOUBLES]; /* the binomial's, at first zeros */
} rlx_dealer;

/* NumPy's bitgen_t, and one field more. */
typedef struct {
    void *state;
    uint64_t (*next_uint64)(void *state);
    uint32_t (*next_uint32)(void *state);
    double (*next_double)(void *state);
    uint64_t (*next_raw)(void *state);
    rlx_dealer *dealer; /* or NULL */
} rlx_bitgen;

static inline rlx_bitgen rlx_bitgen_of(rlx_stream *s) {
    return (rlx_bitgen){s,   rlx_next_uint64, rlx_next_uint32, rlx_next_double, rlx_next_uint64,
                        NULL};
}

typedef union {
    double real;
    int64_t whole;
    float single; /* only as a result */
} rlx_value;

/* A parameter, whose value for element i is at[i * step]. step is 0 or 1. */
typedef struct {
    const rlx_value *at;
    size_t step;
} rlx_column;

/* Distributions */

typedef struct rlx_plan rlx_plan;
typedef void (*rlx_function)(void);
typedef void rlx_caller(rlx_function f, rlx_bitgen *g, const rlx_column *p, void *out,
                        size_t count);

/* Makes values one at a time, with NumPy's functions only for what is rare. */
typedef void rlx_loop(const rlx_plan *plan, rlx_bitgen *g, const rlx_column *p, void *out,
                      size_t count);

typedef struct {
    const char *types; /* NumPy's letters for the result, and then for each parameter */
    size_t size;       /* of a result */
    rlx_caller *call;
} rlx_signature;

/* Values that every NumPy takes. Others are left to it, to word the error or to deal with NaN. */
typedef enum {
    RLX_CHECKED, /* by the caller */
    RLX_FINITE,
    RLX_NOT_NEGATIVE,
    RLX_NOT_NEGATIVE_FLOAT,
    RLX_POSITIVE,
    RLX_PROBABILITY,
    RLX_POISSON_MEAN,
    RLX_COUNT,
    RLX_ABOVE_ONE,
    RLX_CHANCE_OF_SUCCESS, /* not 0 */
    RLX_BELOW_ONE,
    RLX_BALLS,
    /* These also depend on the parameters before. */
    RLX_UPPER_END,
    RLX_CHANCE_OF_FEW_FAILURES, /* the negative binomial's */
    RLX_RIGHT_CORNER,
    RLX_SAMPLE,
    RLX_LEFT_OUT, /* 1 if the high bound is. Only arrays of bounds are checked, as signed. */
} rlx_domain;

/* The C library's functions that must give NumPy's results to the last bit. A use that has a
 * margin, or that NumPy's own function confirms, does not count. */
enum { RLX_LOG = 1, RLX_EXP = 2, RLX_EXPM1 = 4, RLX_LOG1P = 8, RLX_POW = 16 };
enum { RLX_MATHS_FUNCTIONS = 5 };

typedef struct {
    const char *name; /* of NumPy's function, after "random_" */
    const rlx_signature *signature;
    /* Sets a kernel, if there is one for these parameters and it pays for `count` values. */
    void (*choose)(rlx_plan *plan, const rlx_column *p, size_t count);
    rlx_loop *loop; /* for the other parameters, or NULL */
    unsigned maths; /* what the kernels and the loop need */
    rlx_domain domains[RLX_MAX_PARAMETERS];
} rlx_distribution;

/* NULL past the last. */
const rlx_distribution *rlx_distribution_at(size_t index);
size_t rlx_index_of(const char *name); /* which must exist */
bool rlx_in_domains(size_t index, const rlx_column *p, size_t count);

/* What is known of the NumPy that is running */

/* A fraction u below `inner` gives u edge at once. */
typedef struct {
    double inner, edge;
} rlx_layer;

typedef struct {
    rlx_layer layer[RLX_LAYERS];
    double rise[RLX_LAYERS]; /* of the density across a layer, relative to its foot */
    bool sound;
} rlx_ziggurat;

typedef enum { RLX_NORMAL, RLX_EXPONENTIAL, RLX_NORMAL32, RLX_EXPONENTIAL32, RLX_SHAPES } rlx_shape;

typedef struct {
    rlx_ziggurat ziggurat[RLX_SHAPES];
    rlx_function function[RLX_MAX_DISTRIBUTIONS]; /* by index; the caller sets these */
    bool fused;                                   /* a + b c rounds once */
    double log_factorial[RLX_FACTORIALS], log_mantissa[RLX_MANTISSAS]; /* ours */
    atomic_uint same_maths, other_maths; /* the functions that have been probed */
} rlx_numpy;

void rlx_learn(rlx_numpy *numpy);
/* Probes each layer's limits on this level. Plans use only the ziggurats that pass. */
void rlx_verify(rlx_numpy *numpy, const rlx_isa *isa);
/* The name of a function that a distribution needs and that is not NumPy's, or NULL. With one,
 * plans leave every value to NumPy. Each function is probed when it is first needed. */
const char *rlx_foreign_maths(const rlx_numpy *numpy, size_t index);

/* Plans */

/* Makes up to `wanted` values and returns how many; it may spoil the rest of out. If it stops short
 * with units left in the window, the next value is NumPy's to make from there. */
typedef size_t rlx_kernel(const rlx_plan *plan, rlx_window *window, void *out, size_t wanted);

typedef struct {
    double d, c; /* as Marsaglia and Tsang name them */
} rlx_gamma;

typedef struct {
    double mean, log_mean, a, b, alpha, quick; /* as Hoermann names them; `quick` is his v_r */
    double slack;                              /* relative */
    int64_t first;
    size_t count;
    double weight[RLX_POISSON_WEIGHTS]; /* alpha P(first + i) */
} rlx_poisson;

typedef struct {
    double n, chance, mode, precision, height, slack; /* precision is 1 / variance */
    double end[4];                                    /* of each part of the hat */
    double length[2];                                 /* of each tail */
} rlx_btpe;

/* The value is base + step j, with j the number of edges up to a uniform. If they are `paired`,
 * each pair counts once and holds a doubtful zone. */
typedef struct {
    const double *edge;
    int64_t base, step;
    unsigned paired, bits;
    uint32_t guide[(1 << RLX_GUIDE_BITS) + 1]; /* j at the start of each of 2^bits cells */
    double own[RLX_BINOMIAL_EDGES];
} rlx_search;

typedef struct {
    uint64_t low, span; /* the values are low to low + span */
    uint64_t threshold; /* Lemire's: a product whose low half is below it is rejected */
} rlx_range;

/* What a variate is, and what its row holds. */
typedef enum {
    RLX_DIRICHLET,   /* alpha */
    RLX_MULTINOMIAL, /* probabilities */
    RLX_MARGINALS,   /* the multivariate hypergeometric: the number of each colour */
    RLX_COUNTED,     /* the same by NumPy's other method: their running sums */
    RLX_NORMALS,     /* the mean */
    RLX_PERMUTATION, /* nothing */
    RLX_PICK,        /* one entry: the running sums of the probabilities */
} rlx_vector_kind;

typedef struct {
    rlx_vector_kind kind;
    const rlx_value *rows;
    size_t width;         /* of a row */
    const double *factor; /* of the normals' covariance, transposed */
    bool plain;           /* NumPy's functions make each entry */
} rlx_vectors;

/* How to draw one array. It may point into itself, so it must not be copied. */
struct rlx_plan {
    const rlx_numpy *numpy;
    const rlx_isa *isa;
    size_t index;       /* of the distribution */
    size_t size;        /* of a value */
    size_t work;        /* for a vector, roughly its arithmetic operations; otherwise 0 */
    rlx_kernel *kernel; /* or NULL */
    rlx_loop *loop;     /* serves without one; if it is NULL too, NumPy's function does */
    bool halves;        /* the kernel's unit is 32 bits */
    bool packed;        /* values share a half, so one array cannot be drawn as two */
    size_t rare;        /* the distribution that the kernel makes, and its parameters */
    rlx_value fixed[RLX_MAX_PARAMETERS];
    /* For the indexed generator, or NULL: makes each value from a record of `first_words` words,
     * and stops at the first that needs more. */
    rlx_kernel *firsts;
    size_t first_words;
    /* Turns the kernel's values into the distribution's, or NULL. */
    void (*finish)(const rlx_plan *plan, const rlx_column *p, double *values, size_t count);
    union {
        rlx_gamma gamma[2];
        double poisson_floor;
        rlx_poisson poisson;
        rlx_search search;
        rlx_btpe btpe;
        double geometric_scale;
        rlx_range range;
        rlx_vectors vectors;
    };
};

/* For about `count` values. Only the steps of p, and its constants, are read. */
void rlx_plan_for(rlx_plan *plan, const rlx_numpy *numpy, const rlx_isa *isa, size_t index,
                  const rlx_column *p, size_t count);
/* For the number of edges up to a uniform, as int64. The edges are sorted, and below 2^32 many. */
void rlx_plan_search(rlx_plan *plan, const double *edges, size_t edge_count, size_t count);

/* For variates of `entries` values of 8 bytes. The first parameter is a number of trials, the
 * second the number of a row, and the third points at the room that rlx_room_for asks for. */
void rlx_plan_vectors(rlx_plan *plan, const rlx_numpy *numpy, const rlx_isa *isa,
                      rlx_vectors vectors, size_t entries);
/* How many values, for that many trials. */
uint64_t rlx_room_for(rlx_vectors vectors, int64_t trials);
/* Whether the tables that loops need have passed their probes. */
bool rlx_loops_are_sound(const rlx_numpy *numpy);

/* Draws the first `enough` of `count` values, or a few more, and returns how many. */
size_t rlx_sample(const rlx_plan *plan, rlx_stream *s, const rlx_column *p, void *out, size_t count,
                  size_t enough);

/* Several rows of items, each `apart` bytes after the last. */
typedef struct {
    char *at;
    size_t size;
    ptrdiff_t stride;
    size_t rows;
    ptrdiff_t apart;
} rlx_items;

/* Fisher and Yates's swaps for items top, top - 1, ... stop + 1, with top < 2^32. Every row gets
 * the same. */
void rlx_shuffle(rlx_stream *s, rlx_items items, size_t top, size_t stop);
/* The same as `choice` does them, with partners by Lemire's method. */
void rlx_swap_down(rlx_stream *s, int64_t *items, size_t top, size_t stop);
/* Floyd's sampling: out[i] is up to top + i, and not yet in the set. That has mask + 1 places, a
 * power of two, which are at first zeros and never all used. */
void rlx_floyd(rlx_stream *s, uint64_t *set, size_t mask, uint64_t top, uint64_t *out,
               size_t count);

#endif
