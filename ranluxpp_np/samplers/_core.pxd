# The C samplers' interface.

from cpython.exc cimport PyErr_CheckSignals
from libc.stddef cimport ptrdiff_t
from libc.stdint cimport int64_t, uint64_t

from ranluxpp_np._core cimport rlx_isa, rlx_multiplier, rlx_stream


cdef extern from "samplers/samplers.h" nogil:
    enum:
        RLX_MAX_PARAMETERS

    ctypedef union rlx_value:
        double real
        int64_t whole
        float single

    ctypedef struct rlx_column:
        const rlx_value *at
        size_t step

    ctypedef void (*rlx_function)() noexcept nogil

    ctypedef struct rlx_distribution:
        const char *types
        size_t size
        const rlx_value (*sets)[RLX_MAX_PARAMETERS]

    ctypedef struct rlx_numpy:
        rlx_function *function

    ctypedef struct rlx_plan:
        size_t size, room
        bint ours

    const rlx_distribution rlx_catalogue[]
    bint rlx_in_domains(size_t index, const rlx_column *p, size_t count)
    void rlx_plan_for(rlx_plan *plan, const rlx_numpy *numpy, const rlx_isa *isa, size_t index,
                      bint ours, const rlx_column *p, size_t count)
    size_t rlx_sample(const rlx_plan *plan, rlx_stream *s, const rlx_column *p, void *out,
                      size_t count, size_t enough)


cdef extern from "samplers/vectors/vectors.h" nogil:
    ctypedef enum rlx_vector_kind:
        RLX_DIRICHLET
        RLX_MULTINOMIAL
        RLX_MARGINALS
        RLX_COUNTED
        RLX_NORMALS
        RLX_PERMUTATION
        RLX_PICK

    ctypedef struct rlx_vectors:
        rlx_vector_kind kind
        const rlx_value *rows
        size_t width
        const double *factor
        bint plain

    void rlx_plan_vectors(rlx_plan *plan, const rlx_numpy *numpy, const rlx_isa *isa,
                          rlx_vectors vectors, size_t entries)
    bint rlx_takes_row(rlx_vector_kind kind, const double *row, size_t width)
    void rlx_plan_room(rlx_plan *plan, int64_t trials, uint64_t in_turn)


cdef extern from "samplers/picks/picks.h" nogil:
    ctypedef struct rlx_items:
        char *at
        size_t size
        ptrdiff_t stride
        size_t rows
        ptrdiff_t apart

    ctypedef bint flag "bool"

    ctypedef struct rlx_subset:
        uint64_t population
        double *weights
        bint mix
        size_t round
        flag (*stops)(void *) noexcept nogil
        void *context

    void rlx_shuffle(rlx_stream *s, rlx_items items, size_t top, size_t stop)
    bint rlx_draw_subset(rlx_stream *s, const rlx_subset *subset, int64_t *out, size_t count)
    bint rlx_edges(double *edges, const double *weights, size_t count, double epsilon)
    void rlx_plan_picks(rlx_plan *plan, const double *edges, size_t edge_count, size_t count)


cdef extern from "trials/trials.h" nogil:
    ctypedef enum rlx_way:
        RLX_UNTRIED
        RLX_BY_METHOD
        RLX_BY_FUNCTION
        RLX_BY_OURS

    ctypedef struct rlx_verdict:
        const char *reason
        rlx_way way

    ctypedef struct rlx_registry:
        rlx_numpy numpy
        rlx_verdict *verdict

    const size_t rlx_trial_size
    void rlx_learn(rlx_registry *registry)
    const char *rlx_trial(rlx_registry *registry, const rlx_multiplier *multiplier, size_t index,
                          void *room)
    void rlx_settle(rlx_registry *registry, size_t index, rlx_way way, const char *reason)
    void rlx_forget(rlx_registry *registry)


cdef inline flag must_stop(void *errors) noexcept nogil:
    """Add what a signal's handler raises to a list. Return whether it has any error."""
    with gil:
        try:
            PyErr_CheckSignals()
        except BaseException as error:
            (<list>errors).append(error)
        return len(<list>errors) > 0
