from libc.stdint cimport int64_t


cdef int64_t population_of(a) except -1

# These return None for a call that is NumPy's to answer, having drawn nothing.
cdef object random_bytes(bits, length)
cdef object choice(bits, a, int64_t population, size, p)
cdef object subset(bits, a, int64_t population, size, p, bint mix)
