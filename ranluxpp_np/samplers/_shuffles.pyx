"""Shuffles. Only plainly valid arguments are taken: NumPy words every error."""

import math

cimport cython
from cpython.exc cimport PyErr_CheckSignals
from cpython.sequence cimport PySequence_Fast_ITEMS
from libc.stdint cimport UINT32_MAX

from ranluxpp_np cimport _bulk
from ranluxpp_np cimport _numpy as cnp
from ranluxpp_np._ranluxpp cimport RanluxPP
from ranluxpp_np.samplers._core cimport rlx_items, rlx_shuffle
from ranluxpp_np.samplers._paths cimport Path, named, takes

cnp.import_array()

cdef Path SHUFFLE = named("shuffle"), PERMUTED = named("permuted")


cdef int shuffle_items(RanluxPP bits, rlx_items items, size_t count, bint objects) except -1:
    cdef size_t stop, top = count - 1, work = items.rows * (1 + items.size // 16)
    with bits.lock:
        while top:
            stop = top - min(top, _bulk.round_words(&bits._stream, bits._multiplier) // work + 1)
            if top * work >= _bulk.RELEASE_WORDS and not objects:
                with nogil:
                    rlx_shuffle(&bits._stream, items, top, stop)
            else:
                rlx_shuffle(&bits._stream, items, top, stop)
            top = stop
            if top:
                PyErr_CheckSignals()
    return 0


cdef int shuffle_list(RanluxPP bits, list x) except -1:
    cdef size_t stop, top
    cdef rlx_items items = rlx_items(NULL, sizeof(void *), sizeof(void *), 1, 0)
    with bits.lock:
        top = max(len(x), 1) - 1
        while top:
            stop = top - min(top, _bulk.round_words(&bits._stream, bits._multiplier))
            with cython.critical_section(x):
                if top >= <size_t>len(x):  # a signal handler or another thread shortened it
                    raise IndexError("list index out of range")
                items.at = <char *>PySequence_Fast_ITEMS(x)
                rlx_shuffle(&bits._stream, items, top, stop)
            top = stop
            if top:
                PyErr_CheckSignals()
    return 0


cdef int plain_axis(x, axis) except -2:
    """Return the axis of an array that we can shuffle, or -1."""
    if type(x) is not cnp.ndarray or type(axis) is not int or cnp.PyArray_SIZE(x) == 0:
        return -1
    cdef int count = cnp.PyArray_NDIM(x)
    if not -count <= axis < count or not (count == 1 or x.dtype.kind in "biufcO"):
        return -1
    return axis % count if <size_t>cnp.PyArray_DIM(x, axis % count) <= UINT32_MAX else -1


cdef object shuffle(bits, x, axis):
    if not takes(SHUFFLE, bits):
        return None
    if type(x) is list and type(axis) is int and axis == 0 and <size_t>len(x) <= UINT32_MAX:
        shuffle_list(bits, x)
        return x
    cdef int k = plain_axis(x, axis)
    if k < 0 or not cnp.PyArray_ISWRITEABLE(x):
        return None
    if cnp.PyArray_IS_F_CONTIGUOUS(x) and not cnp.PyArray_IS_C_CONTIGUOUS(x):
        x, k = x.T, cnp.PyArray_NDIM(x) - 1 - k
    cdef size_t count = cnp.PyArray_DIM(x, k), rows = math.prod(x.shape[:k]) if k else 1
    cdef size_t size = cnp.PyArray_ITEMSIZE(x) * (cnp.PyArray_SIZE(x) // count // rows)
    cdef Py_ssize_t stride = cnp.PyArray_STRIDE(x, k)
    if not cnp.PyArray_IS_C_CONTIGUOUS(x) and (
        k or <size_t>abs(stride) < size or (cnp.PyArray_NDIM(x) > 1 and not x[0].flags.c_contiguous)
    ):  # the items overlap, or are in pieces
        return None
    shuffle_items(bits, rlx_items(cnp.PyArray_BYTES(x), size, stride, rows, size * count), count,
                  x.dtype.hasobject)
    return x


cdef object permuted(bits, x, axis, out):
    """Shuffle each line along the axis by itself, in a copy or in place."""
    cdef int k = plain_axis(x, axis)
    if k < 0 or x.dtype.hasobject or not takes(PERMUTED, bits):
        return None
    if out is None:
        out = x.copy("K")
    elif out is not x or not (x.flags.forc and x.flags.writeable):
        return None
    cdef RanluxPP source = bits
    cdef size_t count = cnp.PyArray_DIM(out, k), left = cnp.PyArray_SIZE(out) // count, lines
    cdef rlx_items items = rlx_items(NULL, out.itemsize, cnp.PyArray_STRIDE(out, k), 1, 0)
    iterator = cnp.PyArray_IterAllButAxis(out, &k)
    cdef void *line = <void *>iterator
    with source.lock:
        while left:
            lines = min(left, _bulk.round_words(&source._stream, source._multiplier) // count)
            left -= lines or 1
            if lines == 0:  # one takes several rounds
                items.at = <char *>cnp.PyArray_ITER_DATA(line)
                shuffle_items(source, items, count, False)
                cnp.PyArray_ITER_NEXT(line)
            with nogil:
                for _ in range(lines):
                    items.at = <char *>cnp.PyArray_ITER_DATA(line)
                    rlx_shuffle(&source._stream, items, count - 1, 0)
                    cnp.PyArray_ITER_NEXT(line)
            PyErr_CheckSignals()
    return out
