"""The number that stands for a key. docs/algorithm.md has the definition."""

import operator

import numpy as np

from ranluxpp_np import _checks

from cpython.long cimport PyLong_AsLongLongAndOverflow
from libc.stdint cimport uint64_t

from ranluxpp_np._core cimport RANLUXPP_MOST_KEYS, ranluxpp_key_of_

ON_FLOATS = (
    "since equal numbers of other types would give other streams. Convert a whole number to an "
    "integer, unless it may have lost digits: above 2**53, or 2**24 in float32. To key on a "
    "float's bits, give np.float64(x).view(np.uint64)"
)


cpdef int check_count(size_t count) except -1:
    if not 0 < count <= RANLUXPP_MOST_KEYS:
        raise ValueError(f"there must be from 1 to {RANLUXPP_MOST_KEYS} keys, not {count}")
    return 0


cdef object as_integer(key):
    if isinstance(key, (tuple, list)):
        raise TypeError(f"a key cannot be a {type(key).__name__}: unpack it, as in keyed(*keys)")
    if isinstance(key, np.ndarray) and np.ma.is_masked(key):
        raise ValueError("a key cannot be masked or missing")
    if getattr(key, "ndim", 0):
        raise TypeError("a key cannot be an array: keyed_rng makes a generator for each element")
    if isinstance(key, np.ndarray) and key.dtype.kind in "bfSUT":
        return number_of(key.item())
    if isinstance(key, (float, np.floating)):
        raise TypeError(f"a key cannot be a float, {ON_FLOATS}")
    try:
        return int(key if isinstance(key, np.bool_) else operator.index(key))
    except TypeError:
        raise TypeError(f"a key must be an integer or a string, not {_checks.show(key)}") from None


cpdef uint64_t number_of(key) except? 0:
    cdef int overflow = 0
    if type(key) is not int:
        if isinstance(key, (str, bytes)):
            text = str.encode(key) if isinstance(key, str) else key
            return ranluxpp_key_of_(<bytes>text, len(<bytes>text))
        key = as_integer(key)
    cdef long long number = PyLong_AsLongLongAndOverflow(key, &overflow)
    if overflow:
        return _checks.integer(key, "an integer key", -2**63, 2**64 - 1)
    return <uint64_t>number
