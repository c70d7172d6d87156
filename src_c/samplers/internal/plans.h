/* What the families' plans are made with. */
#ifndef RLX_PLANS_H
#define RLX_PLANS_H

#include <math.h>
#include <string.h>

#include "../../kernels/kernels.h"
#include "../samplers.h"
#include "row_forms.h"

/* Where the address of a store depends on data, this many inputs are loaded before their stores.
 * Virtual machines often keep a load from passing an earlier store whose address is unknown. */
enum { RLX_AHEAD = 6 };

enum { RLX_TURNS = 256 }; /* elements in a batch of a loop */

/* Defines a function that shows a field of untyped room as a type. */
#define RLX_VIEW(name, type, owner, field)                                                         \
    RLX_INLINE type *name(const owner *of) {                                                       \
        _Static_assert(sizeof(type) <= sizeof of->field, "there is too little room");              \
        return (type *)of->field;                                                                  \
    }

/* Each file of levels/ compiles a copy of the functions that use lanes. The first of these names
 * the copies in a declaration, and the second picks one. The third is for a function that only AVX2
 * has, and is otherwise NULL. Pasted names escape private_names.h. */
#define RLX_LEVELS(name) ranluxpp_private_##name##_portable, ranluxpp_private_##name##_avx2
#ifdef RLX_X86_64
#define RLX_AT(isa, name)                                                                          \
    ((isa)->avx2 ? ranluxpp_private_##name##_avx2 : ranluxpp_private_##name##_portable)
#define RLX_IF_AVX2(isa, name) ((isa)->avx2 ? ranluxpp_private_##name##_avx2 : NULL)
#else
#define RLX_AT(isa, name) ((void)(isa), ranluxpp_private_##name##_portable)
#define RLX_IF_AVX2(isa, name) ((void)(isa), NULL)
#endif

/* values <- a + b values; without a, the product alone. With `between`, b is a + the factor. */
typedef void rlx_stretch(double *values, size_t count, const rlx_column *a, rlx_column b,
                         bool between, bool fused);
rlx_stretch RLX_LEVELS(stretch);

/* Defines a plan's `finish` that does so, from a, b and `between`. The build writes those three as
 * RLX_LINE_name, for a row whose formula has that form. */
#define RLX_DEFINE_STRETCH(name, ...)                                                              \
    static void name(const rlx_plan *plan, const rlx_column *p, double *values, size_t count) {    \
        (void)p;                                                                                   \
        RLX_AT(plan->isa, stretch)(values, count, __VA_ARGS__, plan->numpy->fused);                \
    }

/* A plan for values of this size, without a kernel or a loop. */
void rlx_start_plan(rlx_plan *plan, const rlx_numpy *numpy, const rlx_isa *isa, size_t size);

static inline void rlx_call(const rlx_numpy *numpy, size_t index, rlx_bitgen *g,
                            const rlx_column *p, void *out, size_t count) {
    rlx_catalogue[index].call(numpy->function[index], g, p, out, count);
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

#endif
