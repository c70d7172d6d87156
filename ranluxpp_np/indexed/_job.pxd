from libc.stdint cimport uint64_t

from ranluxpp_np cimport _numpy as cnp
from ranluxpp_np.indexed._places cimport Places
from ranluxpp_np.samplers._columns cimport Parameters
from ranluxpp_np.samplers._core cimport rlx_plan, rlx_value


cdef class RowNumbers:
    cdef tuple own, shape
    cdef readonly int ndim
    cdef int axes  # those longer than 1, the last first
    cdef uint64_t length[64]
    cdef uint64_t step[64]

    cdef void write(self, uint64_t first, rlx_value *out, size_t count) noexcept nogil


cdef class Job:
    cdef str function
    cdef const char *types
    cdef Places places
    cdef rlx_plan plan
    cdef Parameters parameters
    cdef list arrays  # that a walk goes through
    cdef RowNumbers numbers  # in place of the second parameter
    cdef tuple tables  # that the plan points into
    cdef readonly list errors  # any here makes the threads that are drawing return soon

    cdef int begin(self, str function, const char *types, Places places) except -1
    cdef int set_parameters(self, parameters) except -1
    cdef int set_plan(self, size_t index, bint fast) except -1
    cdef size_t room(self, cnp.ndarray out, uint64_t first) except? 0
    cpdef draw(self, uint64_t first, cnp.ndarray out)
