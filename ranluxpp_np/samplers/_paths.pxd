from ranluxpp_np._core cimport atomic_int, rlx_isa
from ranluxpp_np._ranluxpp cimport RanluxPP
from ranluxpp_np.samplers._core cimport rlx_numpy


cdef enum Status:
    UNTRIED
    ON_TRIAL
    ACTIVE
    OFF


cdef class Path:
    cdef readonly str name
    cdef atomic_int status  # the other fields are set before it becomes ACTIVE or OFF
    cdef void *candidate  # the bit generator that may take the path while it is on trial
    cdef int had_kernel  # whether the trial's first array had one; -1 before that
    cdef object reason

    # For one of NumPy's C functions
    cdef const rlx_numpy *numpy
    cdef size_t index
    cdef const char *types

    cdef int settle(self, bits) except -1
    cdef object trial(self)


cdef Path named(str name)
cdef const rlx_numpy *running(const rlx_isa *isa) except NULL
cpdef list function_names()
cdef int epoch() noexcept


cdef inline bint takes(Path path, bits) except -1:
    """Whether this bit generator can draw by this path."""
    if not isinstance(bits, RanluxPP) or (<RanluxPP>bits)._bitgen.state == NULL:
        return False
    return path.status == ACTIVE or path.settle(bits)
