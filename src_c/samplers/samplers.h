/* NumPy's distributions, with NumPy's numbers. A kernel makes the common cases from a window of
 * words; every rare case or near-tie goes to NumPy's own function. See docs/design.md. */
#ifndef RLX_SAMPLERS_H
#define RLX_SAMPLERS_H

#include "../stream/stream.h"
#include "row_numbers.h"

enum {
    RLX_MAX_PARAMETERS = 3,
    RLX_CACHE_DOUBLES = 40, /* for a set-up that NumPy's function keeps, with room to grow */
    RLX_LAYERS = 256,
    RLX_SETUP_VALUES = 2304,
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
    double cache[RLX_CACHE_DOUBLES]; /* at first zeros */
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
    float single; /* a result; as a parameter, it is widened before a sampler sees it */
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

/* Sets a kernel, if there is one for these parameters and it pays for `count` values. */
typedef void rlx_chooser(rlx_plan *plan, const rlx_column *p, size_t count);
typedef bool rlx_check(const rlx_column *p, size_t count);
typedef bool rlx_word_check(const rlx_column *p, const uint64_t *words, size_t count);

/* The build makes these from the rows of each family. generate/row.py explains the fields. */
typedef struct {
    const char *name;
    const char *types; /* NumPy's letters for the result, and then for each parameter */
    size_t size;       /* of a result */
    rlx_caller *call, *call_scalar;
    rlx_check *takes;
    rlx_chooser *choose;
    rlx_loop *loop;
    rlx_function scalar;
    rlx_word_check *never_ends;
    unsigned needs;
    size_t in_line;
    bool multiply_add;
    const rlx_value (*sets)[RLX_MAX_PARAMETERS]; /* the usual ones, and then the edges */
    size_t usual, edges;
} rlx_distribution;

extern const rlx_distribution rlx_catalogue[RLX_DISTRIBUTIONS];

/* Whether every NumPy takes these parameters. */
static inline bool rlx_in_domains(size_t index, const rlx_column *p, size_t count) {
    return !rlx_catalogue[index].takes || rlx_catalogue[index].takes(p, count);
}

/* What is known of the NumPy that is running */

/* A fraction u below `inner` gives u edge at once. */
typedef struct {
    double inner, edge;
} rlx_layer;

typedef struct {
    rlx_layer layer[RLX_LAYERS];
    double rise[RLX_LAYERS]; /* of the density across a layer, relative to its foot */
} rlx_ziggurat;

typedef enum { RLX_NORMAL, RLX_EXPONENTIAL, RLX_NORMAL32, RLX_EXPONENTIAL32, RLX_SHAPES } rlx_shape;

typedef struct {
    rlx_ziggurat ziggurat[RLX_SHAPES];
    rlx_function function[RLX_DISTRIBUTIONS];
    bool fused;                                                        /* a + b c rounds once */
    double log_factorial[RLX_FACTORIALS], log_mantissa[RLX_MANTISSAS]; /* ours */
} rlx_numpy;

/* The same, for the scalar forms, whose arguments are only those of NumPy's functions. */
extern _Atomic(const rlx_numpy *) rlx_running;

/* Plans */

/* Makes up to `wanted` values and returns how many; it may spoil the rest of out. If it stops short
 * with units left in the window, the next value is NumPy's to make from there. */
typedef size_t rlx_kernel(const rlx_plan *plan, rlx_window *window, void *out, size_t wanted);

/* How to draw one array. It may point into itself, so it must not be copied. */
struct rlx_plan {
    const rlx_numpy *numpy;
    const rlx_isa *isa;
    size_t index;       /* of the distribution */
    size_t size;        /* of a value */
    size_t work;        /* for a vector, roughly its arithmetic operations; otherwise 0 */
    size_t room;        /* values that the third parameter points at, for the loop to work in */
    bool ours;          /* the trial allows our code */
    rlx_kernel *kernel; /* or NULL */
    rlx_loop *loop;     /* serves without one; if it is NULL too, NumPy's function does */
    bool halves;        /* the kernel's unit is 32 bits */
    bool packed;        /* values share a half, so one array cannot be drawn as two */
    bool idle;          /* the kernel draws nothing */
    size_t rare;        /* the distribution that the kernel makes, and its parameters */
    rlx_value fixed[RLX_MAX_PARAMETERS];
    /* For the indexed generator, or NULL: makes each value from a record of `first_words` words,
     * and stops at the first that needs more. Of just two, the second may be a few units too small,
     * modulo 2^64. */
    rlx_kernel *firsts;
    size_t first_words;
    /* Turns the kernel's values into the distribution's, or NULL. */
    void (*finish)(const rlx_plan *plan, const rlx_column *p, double *values, size_t count);
    rlx_value setup[RLX_SETUP_VALUES]; /* each family lays out its own */
};

/* For about `count` values. Only the steps of p, and its constants, are read. Unless `ours`, which
 * is for the registry of trials to allow, NumPy's function makes every value. */
void rlx_plan_for(rlx_plan *plan, const rlx_numpy *numpy, const rlx_isa *isa, size_t index,
                  bool ours, const rlx_column *p, size_t count);

/* Draws the first `enough` of `count` values, or a few more, and returns how many. */
size_t rlx_sample(const rlx_plan *plan, rlx_stream *s, const rlx_column *p, void *out, size_t count,
                  size_t enough);

#endif
