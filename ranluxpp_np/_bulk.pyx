"""Bulk generation in rounds, with the GIL released in each and Ctrl-C answered between them."""

import os

import numpy as np

from ranluxpp_np import _checks

from cpython.exc cimport PyErr_CheckSignals
from cpython.pythread cimport (
    WAIT_LOCK, PyThread_acquire_lock, PyThread_allocate_lock, PyThread_free_lock,
    PyThread_release_lock, PyThread_start_new_thread, PyThread_type_lock,
)
from libc.stdint cimport uint64_t
from libc.stdlib cimport calloc, free

from ranluxpp_np cimport _numpy as cnp
from ranluxpp_np._core cimport (
    RLX_FLOAT32, RLX_FLOAT64, RLX_NO_HALF, RLX_UINT32, RLX_UINT64, rlx_fill, rlx_fill_values,
    rlx_fork, rlx_format, rlx_pending, rlx_point, rlx_skip, rlx_start, rlx_stream, rlx_take,
)
from ranluxpp_np._multiplier cimport Multiplier

cnp.import_array()

cdef enum:
    THREAD_WORDS = 1 << 17  # the least that pays for starting a thread
    ROUND_OFFSET_LIMBS = 1 << 14
    MAX_THREADS = 256

cdef struct Job:
    rlx_stream stream
    rlx_format format
    char *out
    size_t words
    PyThread_type_lock running


cdef int cores() except -1:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


cpdef int thread_count(threads) except -1:
    count = cores() if threads is None else _checks.integer(threads, "threads", 1)
    return min(count, MAX_THREADS)


cdef int output_format(out) except -1:
    """Return the rlx_format of an array that can be filled."""
    if not isinstance(out, cnp.ndarray):
        raise TypeError(f"out must be a NumPy array, not {type(out).__name__}")
    cdef cnp.ndarray array = out
    cdef int number = cnp.PyArray_TYPE(array)
    cdef size_t size = cnp.PyArray_ITEMSIZE(array)
    cdef bint is_float = number == cnp.NPY_DOUBLE or number == cnp.NPY_FLOAT
    if not (is_float or cnp.PyTypeNum_ISUNSIGNED(number)) or size < 4:
        raise TypeError(f"out must be float64, float32, uint64 or uint32, not {array.dtype}")
    if cnp.PyArray_ISBYTESWAPPED(array):
        raise ValueError("out must be in native byte order, not byte-swapped")
    if not cnp.PyArray_ISWRITEABLE(array):
        raise ValueError("out must be writable, not read-only")
    if not (cnp.PyArray_IS_C_CONTIGUOUS(array) or cnp.PyArray_IS_F_CONTIGUOUS(array)):
        raise ValueError("out must be contiguous, in C or Fortran order")
    if not cnp.PyArray_ISALIGNED(array):
        raise ValueError("out must be aligned")
    if size == 8:
        return RLX_FLOAT64 if is_float else RLX_UINT64
    return RLX_FLOAT32 if is_float else RLX_UINT32


cdef void run_job(void *argument) noexcept nogil:
    cdef Job *job = <Job *>argument
    rlx_fill(&job.stream, job.format, job.out, job.words)
    if job.running != NULL:
        PyThread_release_lock(job.running)


cdef int start_job(Job *job) except -1:
    """Run the job on a plain C thread, which no signal can leave writing to a freed array."""
    job.running = PyThread_allocate_lock()
    if job.running != NULL:
        PyThread_acquire_lock(job.running, WAIT_LOCK)
        if <long>PyThread_start_new_thread(run_job, job) != -1:
            return 0
    with nogil:  # the system has no thread to give
        run_job(job)
    return 0


cdef int fill_words(rlx_stream *s, rlx_format format, char *out, size_t words,
                    size_t threads) except -1:
    if words < RELEASE_WORDS:
        rlx_fill(s, format, out, words)
        return 0

    cdef size_t i, helpers = max(min(threads, words // THREAD_WORDS), <size_t>1) - 1
    cdef size_t share = words // (helpers + 1)
    cdef uint64_t offset = 0
    cdef Job *jobs = NULL
    if helpers:
        jobs = <Job *>calloc(helpers, sizeof(Job))
        if jobs == NULL:
            raise MemoryError()
        for i in range(helpers):
            rlx_fork(&jobs[i].stream, s, &offset, 1)
            jobs[i].format, jobs[i].out, jobs[i].words = format, out + 8 * offset, share
            start_job(&jobs[i])
            offset += share
        rlx_skip(s, &offset, 1)  # s takes the last share, and so ends in the right place

    with nogil:
        rlx_fill(s, format, out + 8 * offset, words - offset)
        for i in range(helpers):
            if jobs[i].running != NULL:
                PyThread_acquire_lock(jobs[i].running, WAIT_LOCK)
    for i in range(helpers):
        if jobs[i].running != NULL:
            PyThread_release_lock(jobs[i].running)
            PyThread_free_lock(jobs[i].running)
    free(jobs)
    return 0


cdef int fill(rlx_stream *s, Multiplier multiplier, rlx_format format, char *out, size_t count,
              int threads) except -1:
    """Write `count` values. After an interrupt, s stands just after those written."""
    cdef size_t per_word = 2 if format == RLX_UINT32 or format == RLX_FLOAT32 else 1
    cdef size_t words, limit = round_words(s, multiplier)
    if threads > 1 and count >= THREAD_WORDS:
        limit *= min(threads, cores())

    while count:
        if per_word == 2 and (rlx_pending(s) != RLX_NO_HALF or count == 1):
            rlx_fill_values(s, format, out, 1)
            out += 4
            count -= 1
        else:
            words = min(count // per_word, limit)
            fill_words(s, format, out, words, threads)
            out += 8 * words
            count -= per_word * words
            if count > 1:
                PyErr_CheckSignals()
    return 0


cdef cnp.ndarray offset_limbs(Multiplier multiplier, offsets):
    """Return a row of two's complement limbs for each of the checked offsets."""
    if offsets.dtype.kind == "i" or (offsets.dtype.kind == "u" and offsets.max(initial=0) < 2**63):
        return offsets.reshape(-1, 1)
    if offsets.dtype.kind == "u":
        limbs = np.zeros((offsets.size, 2), np.uint64)
        limbs[:, 0] = offsets.ravel()
        return limbs
    numbers = [multiplier.wrap_offset(offset) for offset in offsets.flat]
    width = max([number.bit_length() for number in numbers], default=0) // 64 + 1
    data = b"".join([number.to_bytes(8 * width, "little", signed=True) for number in numbers])
    return np.frombuffer(data, "<u8").astype(np.uint64).reshape(-1, width)


cdef cnp.ndarray take(const rlx_point *origin, Multiplier multiplier, offsets, length, dtype):
    cdef size_t words = _checks.integer(length, "length", 0, np.iinfo(np.intp).max)
    dtype = _checks.dtype(dtype, "dtype", "float64", "uint64")
    offsets = _checks.offsets(offsets, copy=False)
    cdef cnp.ndarray limbs = offset_limbs(multiplier, offsets)
    cdef cnp.ndarray result = np.empty((*offsets.shape, words), dtype)
    if words == 0:
        return result

    cdef rlx_format format = <rlx_format>output_format(result)
    cdef char *out = <char *>cnp.PyArray_DATA(result)
    cdef const uint64_t *offset = <uint64_t *>cnp.PyArray_DATA(limbs)
    cdef size_t rows, left = cnp.PyArray_DIM(limbs, 0), width = cnp.PyArray_DIM(limbs, 1)
    cdef size_t most = min(ROUND_WORDS // words, ROUND_OFFSET_LIMBS // width)
    cdef rlx_stream reader
    while left:
        rows = min(left, max(most, <size_t>1))
        if most:
            with nogil:
                rlx_take(origin, offset, width, rows, format, out, words)
        else:  # one row is longer than a round
            rlx_start(&reader, origin)
            rlx_fork(&reader, &reader, offset, width)
            fill(&reader, multiplier, format, out, words, 1)
        offset += rows * width
        out += 8 * rows * words
        left -= rows
        PyErr_CheckSignals()
    return result
