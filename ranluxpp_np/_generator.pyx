"""A numpy.random.Generator that takes the bulk path. Pickles name this module."""

from functools import cache

import numpy as np

from libc.math cimport isfinite

from ranluxpp_np cimport _numpy as cnp
from ranluxpp_np._core cimport rlx_next_double
from ranluxpp_np._ranluxpp cimport RanluxPP

cnp.import_array()

cdef object plain_random = np.random.Generator.random
cdef object plain_uniform = np.random.Generator.uniform
cdef object float64 = np.float64
cdef object empty = np.empty
cdef object fill = RanluxPP.fill
cdef tuple REAL = (float, int, np.float32, np.integer)


cdef cnp.ndarray stretch(cnp.ndarray values, double low, double width):
    cdef double *value = <double *>cnp.PyArray_DATA(values)
    cdef Py_ssize_t i, count = cnp.PyArray_SIZE(values)
    with nogil:
        for i in range(count):
            value[i] = low + width * value[i]
    return values


@cache
def stretch_matches_numpy():
    """Some builds of NumPy fuse uniform's multiply and add, which rounds differently."""
    expected = np.random.Generator(RanluxPP(0)).uniform(0.1, 0.8, 256)
    return np.array_equal(expected, stretch(RanluxPP(0).fill(empty(256)), 0.1, 0.8 - 0.1))


cdef bint fits(out, size, dtype) except -1:
    """Whether Generator.random would take this output array."""
    return (
        isinstance(out, cnp.ndarray)
        and out.dtype == dtype
        and (cnp.PyArray_ISCARRAY(out) or cnp.PyArray_ISFARRAY(out))
        and (size is None or out.shape == (tuple(size) if np.iterable(size) else (size,)))
    )


class Generator(np.random.Generator):
    """
    A `numpy.random.Generator` whose `random` and scalar-bound `uniform` use `RanluxPP.fill`.

    Get one from `default_rng`. Whatever is unusual goes to NumPy, which also words the errors.
    """

    __slots__ = ()

    def __reduce__(self):
        return type(self), (self.bit_generator,)

    def random(self, size=None, dtype=np.float64, out=None):
        """Return floats in [0, 1), exactly as `numpy.random.Generator.random` does."""
        bits = self._bit_generator
        if isinstance(bits, RanluxPP):
            if size is None and out is None:
                if dtype is float64:
                    with bits.lock:
                        return rlx_next_double(&(<RanluxPP>bits)._stream)
            elif dtype is float64 or np.dtype(dtype) in ("float64", "float32"):
                if out is None:
                    return fill(bits, empty(size, dtype))
                if fits(out, size, np.dtype(dtype)):
                    return fill(bits, out)
        return plain_random(self, size, dtype, out)

    def uniform(self, low=0.0, high=1.0, size=None):
        """Return floats in [low, high), exactly as `numpy.random.Generator.uniform` does."""
        cdef double start, width
        if size is not None and isinstance(low, REAL) and isinstance(high, REAL):
            bits = self._bit_generator
            start = low
            width = <double>high - start
            if width > 0 and isfinite(width) and isinstance(bits, RanluxPP):
                if stretch_matches_numpy():
                    return stretch(fill(bits, empty(size)), start, width)
        return plain_uniform(self, low, high, size)


def default_rng(seed=None, **options):
    """
    default_rng(seed=None, **options)

    Return the fastest `numpy.random.Generator` on `RanluxPP`.

    Its results equal those of ``Generator(RanluxPP(seed, **options))``, bit for bit.

    Parameters
    ----------
    seed : None, int, array_like of int, SeedSequence, RanluxPP, Generator or RandomState
        A seed. A `RanluxPP`, or a Generator or RandomState around one, is shared as it stands.
    **options
        The keyword arguments of `RanluxPP`.

    Returns
    -------
    numpy.random.Generator
    """
    wraps = isinstance(seed, (np.random.Generator, np.random.RandomState))
    source = seed._bit_generator if wraps else seed
    if not isinstance(source, np.random.BitGenerator):
        return Generator(RanluxPP(seed, **options))
    if not isinstance(source, RanluxPP):
        raise TypeError(f"seed is a generator on {type(source).__name__}, not on RanluxPP")
    if options:
        raise TypeError(f"{', '.join(options)} cannot be given with an existing generator")
    return seed if isinstance(seed, Generator) else Generator(source)
