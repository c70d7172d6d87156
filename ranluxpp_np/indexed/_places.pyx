"""The words of the stream that an array's variates start from."""

import numpy as np

from ranluxpp_np import _checks

from cpython.mem cimport PyMem_Malloc
from libc.stddef cimport ptrdiff_t
from libc.stdint cimport int64_t, uint64_t
from libc.string cimport memcmp

from ranluxpp_np cimport _bulk
from ranluxpp_np cimport _numpy as cnp
from ranluxpp_np._core cimport RLX_AUTO, rlx_point, rlx_skip, rlx_start, rlx_tell
from ranluxpp_np._ranluxpp cimport RanluxPP
from ranluxpp_np.samplers._core cimport flag, must_stop, rlx_column, rlx_plan

cnp.import_array()


cdef extern from "indexed/indexed.h" nogil:
    ctypedef struct rlx_indexer:
        pass

    void rlx_indexer_start(rlx_indexer *indexer, const rlx_rows *rows, uint64_t first,
                           flag (*stops)(void *) noexcept nogil, void *context)
    rlx_outcome rlx_indexer_draw(rlx_indexer *indexer, const rlx_column *p, void *out, size_t count)
    size_t rlx_spans_to_order(const int64_t *offsets, size_t count, int64_t *least)
    void rlx_order(const int64_t *offsets, size_t count, int64_t least, size_t spans,
                   size_t *starts, ptrdiff_t *order, int64_t *sorted)


cdef struct Drawer:
    rlx_rows rows
    rlx_indexer indexer

cdef uint64_t HERE = 0
cdef object INT64 = np.dtype(np.int64)


cdef class Places:
    """Rows of consecutive words, which later draws from the generator do not move."""

    cdef int stand_at(self, RanluxPP bits) except -1:
        self.multiplier = bits._multiplier
        rlx_tell(&bits._stream, &self.rows.origin)
        self.rows.origin.engine, self.rows.origin.has_half = RLX_AUTO, False
        return 0

    @classmethod
    def at(cls, RanluxPP bits not None, offsets, length=1):
        """Return rows at these offsets from the generator, which does not move."""
        cdef Places self = cls()
        bits._guard()
        bits._acquire()
        self.stand_at(bits)
        bits._release()
        if type(offsets) is cnp.ndarray and offsets.dtype is INT64:  # the usual case, and quick
            self.offsets = self.limbs = offsets.copy()
            self.rows.limbs = 1
        else:
            self.offsets = _checks.offsets(offsets)
            self.limbs = _bulk.offset_limbs(self.multiplier, self.offsets)
            self.rows.limbs = cnp.PyArray_DIM(self.limbs, 1)
        self.rows.offsets, self.rows.length = <uint64_t *>cnp.PyArray_DATA(self.limbs), length
        self.count = cnp.PyArray_SIZE(self.offsets) * length
        return self

    cdef int take_next(self, RanluxPP bits, uint64_t count) except -1:
        self.count = count
        self.rows.offsets, self.rows.limbs, self.rows.length = &HERE, 1, count
        bits._guard()
        bits._acquire()
        self.stand_at(bits)
        rlx_skip(&bits._stream, &count, 1)
        rlx_tell(&bits._stream, &self.end)
        self.owner = bits
        return bits._release()

    @classmethod
    def claim(cls, RanluxPP bits not None, uint64_t count):
        """Return the generator's next words, and move it past them."""
        cdef Places self = cls()
        self.take_next(bits, count)
        return self

    cdef void *drawer(self, const rlx_plan *plan, uint64_t first, list errors) except NULL:
        cdef Drawer *own = <Drawer *>PyMem_Malloc(sizeof(Drawer))
        if own == NULL:
            raise MemoryError()
        own.rows = self.rows
        own.rows.plan = plan
        rlx_indexer_start(&own.indexer, &own.rows, first, must_stop, <void *>errors)
        return own

    cdef rlx_outcome draw(self, void *drawer, const rlx_column *p, void *out,
                          size_t count) noexcept nogil:
        return rlx_indexer_draw(&(<Drawer *>drawer).indexer, p, out, count)

    def in_order(self):
        """Return these places in a quicker order, and the flat index of each; or None."""
        if self.limbs is None or self.rows.length != 1 or self.rows.limbs != 1:
            return None
        cdef const int64_t *offsets = <int64_t *>self.rows.offsets
        cdef int64_t least = 0
        cdef size_t spans
        with nogil:
            spans = rlx_spans_to_order(offsets, self.count, &least)
        if spans == 0:
            return None
        cdef cnp.ndarray starts = np.zeros(spans, np.uintp), order = np.empty(self.count, np.intp)
        cdef Places other = Places()
        other.multiplier, other.rows, other.count = self.multiplier, self.rows, self.count
        other.offsets = other.limbs = np.empty(self.count, np.int64)
        other.rows.offsets = <uint64_t *>cnp.PyArray_DATA(other.limbs)
        with nogil:
            rlx_order(offsets, self.count, least, spans, <size_t *>cnp.PyArray_DATA(starts),
                      <ptrdiff_t *>cnp.PyArray_DATA(order), <int64_t *>other.rows.offsets)
        return other, order

    def origin(self):
        """Return a new generator that stands where the offsets count from."""
        cdef RanluxPP bits = RanluxPP(stream=0)
        rlx_start(&bits._stream, &self.rows.origin)
        bits._multiplier = self.multiplier
        return bits

    def give_back(self):
        """Undo `claim`, unless the generator has been used since."""
        cdef rlx_point now
        cdef uint64_t back = -self.count
        if self.owner is not None:
            with self.owner._guard():
                rlx_tell(&self.owner._stream, &now)
                if now.multiplier == self.end.multiplier and now.position == self.end.position and (
                    memcmp(&now.x, &self.end.x, sizeof(now.x)) == 0
                ):
                    rlx_skip(&self.owner._stream, &back, 1)
