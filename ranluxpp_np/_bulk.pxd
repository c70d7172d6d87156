from ranluxpp_np cimport _numpy as cnp
from ranluxpp_np._core cimport rlx_format, rlx_stream
from ranluxpp_np._multiplier cimport Multiplier


cdef int output_format(out) except -1
cdef int thread_count(threads) except -1
cdef int fill(rlx_stream *s, Multiplier multiplier, rlx_format format, char *out, size_t count,
              int threads) except -1
cdef cnp.ndarray take(rlx_stream *s, Multiplier multiplier, offsets, length, dtype)
