from ranluxpp_np cimport _numpy as cnp
from ranluxpp_np._core cimport rlx_format, rlx_point, rlx_stream
from ranluxpp_np._multiplier cimport Multiplier


cdef enum:
    ROUND_WORDS = 1 << 22  # for one core: some tens of milliseconds
    RELEASE_WORDS = 1 << 8  # the least that pays for releasing the GIL


cdef inline size_t round_words(rlx_stream *s, Multiplier multiplier) except 0:
    """Return how many words to draw between checks for Ctrl-C. The skipper's time grows with p."""
    return ROUND_WORDS // (1 + <size_t>multiplier.p // 128) if s.use_swb else ROUND_WORDS


cdef int output_format(out) except -1
cpdef int thread_count(threads) except -1
cdef cnp.ndarray offset_limbs(Multiplier multiplier, offsets)
cdef int fill(rlx_stream *s, Multiplier multiplier, rlx_format format, char *out, size_t count,
              int threads) except -1
cdef cnp.ndarray take(const rlx_point *origin, Multiplier multiplier, offsets, length, dtype)
