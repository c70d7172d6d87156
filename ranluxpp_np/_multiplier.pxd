from ranluxpp_np._core cimport rlx_multiplier


cdef class Multiplier:
    cdef const rlx_multiplier *tables
    cdef readonly object p, primitive, isa, order

    cdef object wrap_offset(self, words)
    cpdef object jump(self, x, blocks)
