from libc.stdint cimport uint64_t


cpdef int check_count(size_t count) except -1
cpdef uint64_t number_of(key) except? 0
