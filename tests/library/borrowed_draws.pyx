from libc.stdint cimport int64_t

import numpy as np

from ranluxpp_np cimport ranluxpp_borrow, ranluxpp_release, ranluxpp_rng
from ranluxpp_np.distributions cimport (
    ranluxpp_choice, ranluxpp_fill_choice, ranluxpp_fill_integers, ranluxpp_fill_poisson,
    ranluxpp_integers, ranluxpp_normal, ranluxpp_numpy_version, ranluxpp_shuffle,
)


def version():
    return ranluxpp_numpy_version().decode()


def draw(bits, size_t count):
    cdef int64_t[:, ::1] out = np.empty((2, count + 1), np.int64)
    cdef ranluxpp_rng *g = ranluxpp_borrow(bits)
    cdef int64_t k
    cdef double x
    with nogil:
        ranluxpp_fill_integers(g, &out[0, 0], count, -3, 9)
        k = ranluxpp_integers(g, 0, 9)
        x = ranluxpp_normal(g, 1, 2)
        ranluxpp_fill_poisson(g, &out[1, 0], count, 3.5)
    ranluxpp_release(bits)
    return list(out[0, :count]), k, x, list(out[1, :count])


def pick(bits, size_t count, const double[::1] p):
    cdef int64_t[:, ::1] out = np.tile(np.arange(count + 1, dtype=np.int64), (5, 1))
    cdef ranluxpp_rng *g = ranluxpp_borrow(bits)
    cdef int64_t one, k
    with nogil:
        ranluxpp_shuffle(g, &out[0, 0], count, sizeof(int64_t))
        one = ranluxpp_choice(g, p.shape[0], &p[0])
        for k in range(4):
            ranluxpp_fill_choice(g, &out[k + 1, 0], count, p.shape[0], &p[0] if k & 1 else NULL,
                                 k >= 2)
    ranluxpp_release(bits)
    order, *picks = np.asarray(out[:, :count]).tolist()
    return [order, one, *picks]
