from libc.stdint cimport uint64_t

from ranluxpp_np cimport _numpy as cnp
from ranluxpp_np._core cimport rlx_point
from ranluxpp_np._multiplier cimport Multiplier
from ranluxpp_np._ranluxpp cimport RanluxPP
from ranluxpp_np.samplers._core cimport rlx_column, rlx_plan


cdef extern from "indexed/indexed.h" nogil:
    ctypedef enum rlx_outcome:
        RLX_DONE
        RLX_STOPPED
        RLX_ENDLESS

    ctypedef struct rlx_rows:
        const rlx_plan *plan
        rlx_point origin
        const uint64_t *offsets
        size_t limbs
        uint64_t length


cdef class Places:
    cdef readonly object offsets  # of the rows' starts
    cdef rlx_rows rows
    cdef uint64_t count
    cdef readonly uint64_t in_turn  # variates that continue one stream; 0 if each has its own words
    cdef Multiplier multiplier
    cdef cnp.ndarray limbs
    cdef RanluxPP owner
    cdef rlx_point end

    cdef int stand_at(self, RanluxPP bits) except -1
    cdef int take_next(self, RanluxPP bits, uint64_t count) except -1

    # What one thread draws with: the first makes it, for PyMem_Free to free.
    cdef void *drawer(self, const rlx_plan *plan, uint64_t first, list errors) except NULL
    cdef rlx_outcome draw(self, void *drawer, const rlx_column *p, void *out,
                          size_t count) noexcept nogil
