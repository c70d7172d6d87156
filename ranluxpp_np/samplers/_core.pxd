# The C samplers' interface.

from libc.stddef cimport ptrdiff_t
from libc.stdint cimport int64_t

from ranluxpp_np._core cimport rlx_isa, rlx_stream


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

    ctypedef struct rlx_signature:
        const char *types
        size_t size

    ctypedef struct rlx_distribution:
        const char *name
        const rlx_signature *signature
        void *choose

    ctypedef struct rlx_numpy:
        rlx_function *function

    ctypedef struct rlx_plan:
        size_t size
        void *kernel

    const rlx_distribution *rlx_distribution_at(size_t index)
    bint rlx_in_domains(size_t index, const rlx_column *p, size_t count)
    void rlx_learn(rlx_numpy *numpy)
    void rlx_verify(rlx_numpy *numpy, const rlx_isa *isa)
    void rlx_plan_for(rlx_plan *plan, const rlx_numpy *numpy, const rlx_isa *isa, size_t index,
                      const rlx_column *p, size_t count)
    void rlx_plan_search(rlx_plan *plan, const double *edges, size_t edge_count, size_t count)
    size_t rlx_sample(const rlx_plan *plan, rlx_stream *s, const rlx_column *p, void *out,
                      size_t count, size_t enough)
    void rlx_shuffle(rlx_stream *s, char *items, size_t size, ptrdiff_t stride, size_t top,
                     size_t stop)
