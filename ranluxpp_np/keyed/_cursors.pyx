"""The state of an array of keyed generators: a hash for each, and how far it has drawn."""

import numpy as np

from ranluxpp_np._multiplier import get_multiplier, miscompiled
from ranluxpp_np._parameters import DEFAULT_P

from cpython.exc cimport PyErr_CheckSignals
from cpython.mem cimport PyMem_Malloc
from libc.stdint cimport uint64_t

from ranluxpp_np cimport _keys
from ranluxpp_np cimport _numpy as cnp
from ranluxpp_np._core cimport rlx_isa, rlx_multiplier, rlx_multiplier_isa, rlx_point
from ranluxpp_np._multiplier cimport Multiplier
from ranluxpp_np._ranluxpp cimport Point, RanluxPP
from ranluxpp_np.indexed._places cimport Places, rlx_outcome
from ranluxpp_np.samplers._core cimport flag, must_stop, rlx_column, rlx_plan

cnp.import_array()


cdef extern from "keyed/array.h" nogil:
    ctypedef struct rlx_cursor:
        pass

    ctypedef struct rlx_keyed_call:
        const rlx_multiplier *multiplier
        const uint64_t *hashes
        size_t elements
        uint64_t each
        const rlx_cursor *before
        rlx_cursor *after

    const size_t rlx_keyed_size
    void rlx_hash_parent(uint64_t *h, const rlx_point *parent, size_t count)
    void rlx_hash_keys(const rlx_isa *isa, uint64_t *hashes, size_t stride, const uint64_t *start,
                       const uint64_t *const *keys, size_t count)
    void rlx_keyed_start(void *room, const rlx_keyed_call *call, const rlx_plan *plan,
                         uint64_t first, flag (*stops)(void *) noexcept nogil, void *context)
    rlx_outcome rlx_keyed_draw(void *room, const rlx_column *p, void *out, size_t count)
    bint rlx_keyed_arrays_are_sound(void *room, const rlx_multiplier *multiplier)


cdef enum:
    CHUNK = 2048  # elements that are hashed at a time, in the second-level cache

cdef Multiplier _multiplier = get_multiplier(DEFAULT_P)
cdef bytearray _room = bytearray(rlx_keyed_size)
if not rlx_keyed_arrays_are_sound(<char *>_room, _multiplier.tables):
    raise miscompiled(f"on level {_multiplier.isa!r}, in arrays of keyed streams")
_multiplier = _room = None


def numbers_of(list keys not None):
    cdef cnp.ndarray numbers = np.empty(len(keys), np.uint64)
    cdef uint64_t *out = <uint64_t *>cnp.PyArray_DATA(numbers)
    cdef Py_ssize_t i
    for i in range(cnp.PyArray_SIZE(numbers)):
        out[i] = _keys.number_of(keys[i])
    return numbers


def hashed(RanluxPP bits not None, keys):
    """Return the four words of each hash, along a new first axis. The keys are integer arrays of
    one shape."""
    cdef cnp.ndarray hashes = np.empty((4, keys[0].size), np.uint64)
    cdef size_t first, count, stride = cnp.PyArray_DIM(hashes, 1)
    cdef Py_ssize_t k
    cdef uint64_t *out = <uint64_t *>cnp.PyArray_DATA(hashes)
    cdef uint64_t start[4]
    cdef const uint64_t *columns[4]
    cdef const uint64_t *begin = start
    cdef cnp.ndarray zeros = np.zeros(CHUNK, np.uint64)
    with bits._guard():
        parent = bits._tell()
    cdef const rlx_isa *isa = rlx_multiplier_isa((<Point>parent).at.multiplier)
    rlx_hash_parent(start, &(<Point>parent).at, len(keys))
    for group in [keys[k : k + 4] for k in range(0, len(keys), 4)]:
        first = 0
        # The same bits, without a cast
        group = [key.view(np.uint64) if key.dtype == np.int64 else key for key in group]
        for pieces in np.nditer(
            group, ["external_loop", "buffered", "zerosize_ok"],
            [["readonly", "contig", "aligned"]] * len(group), ["u8"] * len(group), "C", "unsafe",
            buffersize=CHUNK,
        ):
            pieces = (pieces,) if len(group) == 1 else pieces
            count = len(pieces[0])
            if count > min(<size_t>CHUNK, stride - first):
                raise ValueError("the keys do not have one shape")
            for k in range(4):
                columns[k] = <uint64_t *>cnp.PyArray_DATA(pieces[k] if k < len(group) else zeros)
            with nogil:
                rlx_hash_keys(isa, out + first, stride, begin, columns, count)
            first += count
            PyErr_CheckSignals()
        begin = NULL
    return hashes


cdef class Cursors(Places):
    """One call, in which each element makes `each` variates."""

    cdef rlx_keyed_call call
    cdef cnp.ndarray hashes, before, written
    cdef bint used

    def __init__(self, RanluxPP bits not None, cnp.ndarray hashes not None, cnp.ndarray before,
                 each):
        count = cnp.PyArray_SIZE(hashes) // 4
        for array, size in ((hashes, 4), (hashes[:2] if before is None else before, 2)):
            if not cnp.PyArray_ISCARRAY_RO(array) or array.nbytes != 8 * size * count:
                raise ValueError("the hashes and the cursors do not fit")
        self.multiplier, self.hashes, self.before = bits._multiplier, hashes, before
        self.written = np.empty((count, 2), np.int64)
        self.in_turn, self.count = max(each, 1), min(count * each, 2**63)
        self.call = rlx_keyed_call(
            self.multiplier.tables, <uint64_t *>cnp.PyArray_DATA(hashes), count, self.in_turn,
            NULL, <rlx_cursor *>cnp.PyArray_DATA(self.written),
        )
        if before is not None:
            self.call.before = <rlx_cursor *>cnp.PyArray_DATA(before)

    @property
    def after(self):
        """The cursors, once the call has ended well. A result without values moves none."""
        return self.written if self.used else self.before

    cdef void *drawer(self, const rlx_plan *plan, uint64_t first, list errors) except NULL:
        if plan.size < 4 and self.in_turn > 1 and not plan.ours:
            raise RuntimeError(
                f"keyed_rng cannot draw several integers of this type under NumPy {np.__version__}"
                ". Update ranluxpp_np, or use an earlier NumPy."
            )
        cdef void *room = PyMem_Malloc(rlx_keyed_size)
        if room == NULL:
            raise MemoryError()
        self.used = True
        rlx_keyed_start(room, &self.call, plan, first, must_stop, <void *>errors)
        return room

    cdef rlx_outcome draw(self, void *drawer, const rlx_column *p, void *out,
                          size_t count) noexcept nogil:
        return rlx_keyed_draw(drawer, p, out, count)
