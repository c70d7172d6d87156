/* Macros that define what a row names. They have the row's parameters, by name, from row_forms.h.
 */
#ifndef RLX_FORMS_H
#define RLX_FORMS_H

#include "source.h"

/* What RLX_EACH_name may do with each parameter */
#define RLX_DECLARE(k, type, field, name) , type name
#define RLX_PASS(k, type, field, name) , name
#define RLX_IGNORE(k, type, field, name) (void)name;
#define RLX_READ(k, type, field, name) , (type)p[k].at[i * p[k].step].field

/* `statement` calls NumPy's function f for out[i]. */
#define RLX_DEFINE_CALLER(name, type, statement)                                                   \
    void RLX_CALL(name)(rlx_function f, rlx_bitgen * g, const rlx_column *p, void *result,         \
                        size_t count) {                                                            \
        type *out = result;                                                                        \
        (void)p;                                                                                   \
        if (g->dealer)                                                                             \
            for (size_t i = 0; i < count; i++)                                                     \
                rlx_deal(g->dealer), statement;                                                    \
        else                                                                                       \
            for (size_t i = 0; i < count; i++)                                                     \
                statement;                                                                         \
    }

/* In the next two, `draw` makes one value from a source and the parameters. */

/* The bit generator may be NumPy's own, which has no field for a dealer. */
#define RLX_DEFINE_SCALAR(name, draw)                                                              \
    RLX_RESULT_##name RLX_SCALAR(name)(rlx_bitgen * g RLX_EACH_##name(RLX_DECLARE)) {              \
        static _Thread_local rlx_memo memo;                                                        \
        rlx_stream *stream = g->state;                                                             \
        const rlx_source source = {&stream->head, stream, g, rlx_running, &memo};                  \
        return draw(&source RLX_EACH_##name(RLX_PASS));                                            \
    }

#define RLX_DEFINE_LOOP(name, draw)                                                                \
    void RLX_LOOP(name)(const rlx_plan *plan, rlx_bitgen *g, const rlx_column *columns, void *out, \
                        size_t count) {                                                            \
        rlx_memo memo = {0};                                                                       \
        const rlx_source source = source_of(plan->numpy, g, &memo);                                \
        const rlx_column p[] = {columns[0], columns[1], columns[2]};                               \
        rlx_dealer *const dealer = g->dealer;                                                      \
        (void)p;                                                                                   \
        for (size_t i = 0; i < count; i++) {                                                       \
            if (dealer)                                                                            \
                rlx_deal(dealer);                                                                  \
            ((RLX_RESULT_##name *)out)[i] = draw(&source RLX_EACH_##name(RLX_READ));               \
        }                                                                                          \
    }

/* The scalar form of a row that has a formula, whose x comes from `next`. */
#define RLX_DEFINE_FROM(name, next)                                                                \
    RLX_INLINE double draw_##name(const rlx_source *s RLX_EACH_##name(RLX_DECLARE)) {              \
        const double x = next(s);                                                                  \
        const bool fused = s->numpy->fused;                                                        \
        return (void)fused, RLX_FORMULA_##name;                                                    \
    }                                                                                              \
    RLX_DEFINE_SCALAR(name, draw_##name)

/* For a loop that each level has its own copy of. */
#define RLX_DEFINE_LOOP_BY_LEVEL(name, copies)                                                     \
    void RLX_LOOP(name)(const rlx_plan *plan, rlx_bitgen *g, const rlx_column *p, void *out,       \
                        size_t count) {                                                            \
        RLX_AT(plan->isa, copies)(plan, g, p, out, count);                                         \
    }

#endif
