from libc.stdint cimport uint64_t

from ranluxpp_np._numpy cimport BitGenerator, bitgen_t


# A ring of all live generators, which a forked child walks.
cdef struct Link:
    Link *before
    Link *after
    void *generator


cdef int set_attributes(target, attributes) except -1


cdef class Base(BitGenerator):
    cdef Link _link

    cdef object _guard(self)
    cdef int _lend_unlocked(self) except -1
    cdef int _acquire(self) except -1
    cdef int _release(self) except -1
    cdef object _sequence(self)
    cdef int _install(self, point, seed_seq) except -1
    cdef Base _relative(self, point, seed_seq)
    cdef int _fill_raw(self, uint64_t *out, size_t count) except -1
    cdef int _skip_raw(self, count) except -1
    cdef dict _settings(self)

    # Each generator defines these.
    cdef bitgen_t _callbacks(self) noexcept
    cdef object _parse(self, state, settings)
    cdef int _load(self, point) except -1
    cdef dict _state(self)
    cdef object _seeded(self, seed_seq)
    cdef int _advance(self, n) except -1
    cdef void _draw_raw(self, uint64_t *out, size_t count) noexcept nogil
