"""Bytes and choices. Only plainly valid arguments are taken: NumPy words every error."""

import math

import numpy as np

from cpython.bytes cimport PyBytes_AS_STRING, PyBytes_FromStringAndSize
from cpython.exc cimport PyErr_CheckSignals
from cpython.pyport cimport PY_SSIZE_T_MAX
from libc.float cimport DBL_EPSILON, DBL_MIN, FLT_EPSILON
from libc.stdint cimport int64_t, uint32_t
from libc.string cimport memcpy

from ranluxpp_np cimport _bulk
from ranluxpp_np cimport _numpy as cnp
from ranluxpp_np._core cimport RLX_UINT32, rlx_next_uint32
from ranluxpp_np._ranluxpp cimport RanluxPP
from ranluxpp_np.samplers._columns cimport Parameters, clear
from ranluxpp_np.samplers._core cimport (
    must_stop, rlx_draw_subset, rlx_edges, rlx_plan, rlx_plan_picks, rlx_subset,
)
from ranluxpp_np.samplers._draw cimport output, read_array, read_shape, read_whole, run, sample
from ranluxpp_np.samplers._paths cimport Path, named, takes

cnp.import_array()

cdef enum:
    PICK_CHUNK = 1 << 16  # indices held at a time

cdef Path BYTES = named("bytes"), CHOICE = named("choice")
cdef Path SUBSET = named("choice_without_replacement"), BOUNDED = named("bounded_uint64_fill")


cdef object random_bytes(bits, length):
    cdef int64_t count = 0
    cdef uint32_t last
    if not (read_whole(length, &count) and 0 < count < PY_SSIZE_T_MAX // 2 and takes(BYTES, bits)):
        return None
    cdef RanluxPP source = bits
    try:
        result = PyBytes_FromStringAndSize(NULL, count)
    except MemoryError:
        return None
    cdef char *out = PyBytes_AS_STRING(result)
    with source.lock:
        _bulk.fill(&source._stream, source._multiplier, RLX_UINT32, out, count // 4, 1)
        if count % 4:
            last = rlx_next_uint32(&source._stream)
            memcpy(out + count // 4 * 4, &last, count % 4)
    return result


cdef cnp.ndarray read_weights(p, int64_t count, bint as_edges):
    """Return a copy of the probabilities, or their edges, if NumPy plainly takes them."""
    cdef cnp.ndarray given = read_array(p, b"d")
    if given is None or given.shape != (count,):
        return None
    cdef cnp.ndarray weights = np.array(given, np.float64)
    cdef double *weight = <double *>cnp.PyArray_DATA(weights)
    cdef int64_t i
    cdef bint tiny = False
    for i in range(count):
        tiny |= 0 < weight[i] < 2 * DBL_MIN
    if tiny and np.geterr()["under"] != "ignore":  # NumPy may have to report its division
        return None
    cdef double epsilon = FLT_EPSILON if cnp.PyArray_TYPE(given) == cnp.NPY_FLOAT else DBL_EPSILON
    edges = weights if as_edges else np.empty_like(weights)
    return weights if rlx_edges(<double *>cnp.PyArray_DATA(edges), weight, count, epsilon) else None


cdef int pick(RanluxPP bits, int64_t population, cnp.ndarray edges, void *out,
              size_t count) except -1:
    cdef Parameters p
    cdef rlx_plan plan
    clear(&p)
    if edges is None:
        p.value[1].whole = population - 1
        return sample(BOUNDED, bits, &p, NULL, out, count)
    rlx_plan_picks(&plan, <double *>cnp.PyArray_DATA(edges), population, count)
    bits._acquire()
    try:
        return run(bits, &plan, &p, NULL, <char *>out, count)
    finally:
        bits._release()


cdef object pick_from(RanluxPP bits, pool, cnp.ndarray edges, size):
    cdef cnp.ndarray indices
    try:
        shape = np.empty(size, []).shape  # without fields, it takes no memory
        result = np.empty(shape + pool.shape[1:], pool.dtype)
    except (MemoryError, OverflowError, TypeError, ValueError):
        return None
    if not shape or not result.size:
        return None
    rows, pool = result.reshape(-1, *pool.shape[1:]), np.ascontiguousarray(pool)
    with bits.lock:
        for first in range(0, len(rows), PICK_CHUNK):
            part = rows[first : first + PICK_CHUNK]
            indices = None  # one chunk at a time
            indices = output(len(part), None, cnp.NPY_INT64)
            pick(bits, len(pool), edges, cnp.PyArray_DATA(indices), len(part))
            pool.take(indices.astype(np.intp, copy=False), 0, part, "clip")
            PyErr_CheckSignals()
    return result


cdef int64_t population_of(a) except -1:
    """Return how many there are to choose from, or 0 if that is not plain."""
    cdef int64_t count = 0
    if type(a) is cnp.ndarray:
        return cnp.PyArray_DIM(a, 0) if cnp.PyArray_NDIM(a) else 0
    return count if read_whole(a, &count) and count > 0 else 0


cdef object choice(bits, a, int64_t population, size, p):
    """Choose along the first axis, with replacement. Without a size, return the index."""
    cdef int64_t index = 0
    cdef cnp.ndarray result, edges = None
    pool = a if type(a) is cnp.ndarray else None
    if not takes(CHOICE, bits) or (p is None and not takes(BOUNDED, bits)):
        return None
    if p is not None:
        edges = read_weights(p, population, True)
        if edges is None:
            return None

    if size is None:
        pick(bits, population, edges, &index, 1)
        return index
    if pool is not None:
        return pick_from(bits, pool, edges, size)
    result = output(size, None, cnp.NPY_INT64)
    if result is None or cnp.PyArray_NDIM(result) == 0:
        return None
    pick(bits, population, edges, cnp.PyArray_DATA(result), cnp.PyArray_SIZE(result))
    return result


cdef object subset(bits, a, int64_t population, size, p, bint mix):
    """Choose along the first axis, without replacement."""
    cdef cnp.ndarray result, weights = None
    shape = read_shape(size)
    if not shape or not takes(SUBSET, bits):
        return None
    count = math.prod(shape)
    if p is not None:
        weights = read_weights(p, population, False)
        if weights is None:
            return None
    result = output(shape, None, cnp.NPY_INT64) if count <= population else None
    if result is None:
        return None
    cdef RanluxPP source = bits
    cdef list errors = []
    cdef rlx_subset asked = rlx_subset(population, NULL, mix, 0, must_stop, <void *>errors)
    cdef int64_t *out = <int64_t *>cnp.PyArray_DATA(result)
    cdef size_t length = count
    cdef bint drawn = False
    if weights is not None:
        asked.weights = <double *>cnp.PyArray_DATA(weights)
    with source.lock:
        asked.round = _bulk.round_words(&source._stream, source._multiplier)
        with nogil:
            drawn = rlx_draw_subset(&source._stream, &asked, out, length)
    if errors:
        raise errors.pop()
    if not drawn:
        return None
    return a.take(result.astype(np.intp, copy=False), 0) if type(a) is cnp.ndarray else result
