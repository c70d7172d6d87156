"""Draws from a Python RanluxPP without the GIL: in turn, and with a stream for each history."""

from cython.parallel cimport prange
from libc.stdint cimport uint64_t

from ranluxpp_np cimport (
    ranluxpp_borrow, ranluxpp_double, ranluxpp_free, ranluxpp_key, ranluxpp_keyed, ranluxpp_release,
    ranluxpp_rng,
)


cdef int draws_to_pass_one(ranluxpp_rng *g) noexcept nogil:
    """Return how many uniforms add up to more than 1. The mean is e."""
    cdef double total = 0
    cdef int count = 0
    while total <= 1:
        total += ranluxpp_double(g)
        count += 1
    return count


def in_turn(bits, int[::1] out):
    cdef ranluxpp_rng *g = ranluxpp_borrow(bits)
    cdef Py_ssize_t i
    try:
        with nogil:
            for i in range(out.shape[0]):
                out[i] = draws_to_pass_one(g)
    finally:
        ranluxpp_release(bits)  # Python goes on from here


cdef int history(const ranluxpp_rng *parent, uint64_t i) except -1 nogil:
    """The keys are declared here, since a prange's threads would share an array of its own."""
    cdef uint64_t[2] keys = [i, ranluxpp_key(b"sum")]  # bytes: Cython can spoil a non-ASCII str
    cdef ranluxpp_rng *g = ranluxpp_keyed(parent, keys, 2)  # bits.keyed(i, "sum")
    if g == NULL:
        with gil:
            raise MemoryError()
    cdef int count = draws_to_pass_one(g)
    ranluxpp_free(g)
    return count


def in_parallel(bits, int[::1] out, int threads):
    cdef ranluxpp_rng *parent = ranluxpp_borrow(bits)
    cdef Py_ssize_t i
    try:
        for i in prange(out.shape[0], nogil=True, num_threads=threads):
            out[i] = history(parent, i)
    finally:
        ranluxpp_release(bits)
