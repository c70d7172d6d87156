from libc.stdint cimport int64_t

from ranluxpp_np cimport _numpy as cnp
from ranluxpp_np._ranluxpp cimport RanluxPP
from ranluxpp_np.samplers._columns cimport Parameters, Walk
from ranluxpp_np.samplers._core cimport rlx_plan, rlx_value
from ranluxpp_np.samplers._paths cimport Path


cdef int float_type(dtype) noexcept
cdef cnp.ndarray output(size, out, int number)
cdef int run(RanluxPP bits, const rlx_plan *plan, Parameters *p, Walk *walk, char *out,
             size_t count) except -1
cdef int sample(Path path, RanluxPP bits, Parameters *p, Walk *walk, void *out,
                size_t count) except -1
cdef bint read_whole(number, int64_t *value) except -1
cdef bint read_scalar(number, char letter, rlx_value *value) except -1
cdef tuple read_shape(size)
cdef object unlisted(given)
cdef cnp.ndarray read_array(given, char letter)

# A fast path declines by returning None, having drawn nothing. The call is then NumPy's to answer.
cdef object uniforms(bits, size, dtype, out)
cdef object integers(bits, low, high, size, dtype, endpoint)
# This asks NumPy itself, since it may have made arrays of lists, which NumPy must not do again.
cdef object variates(Path path, generator, first, second, third, size, out)
