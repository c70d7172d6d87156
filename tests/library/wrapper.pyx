"""Every name that can be cimported, with the methods of the tests' model."""

import numpy as np

from libc.stdint cimport uint32_t, uint64_t

cimport ranluxpp_np as r

LIMIT = r.RANLUXPP_STATE_LIMIT


cdef class Rng:
    cdef r.ranluxpp_rng *g
    cdef public bint bulk

    def __dealloc__(self):
        r.ranluxpp_free(self.g)

    def words(self, size_t count):
        if not self.bulk:
            return [r.ranluxpp_word(self.g) for _ in range(count)]
        cdef uint64_t[::1] out = np.empty(count + 1, "u8")
        r.ranluxpp_fill_words(self.g, &out[0], count)
        return list(out[:count])

    def halves(self, size_t count):
        if not self.bulk:
            return [r.ranluxpp_half(self.g) for _ in range(count)]
        cdef uint32_t[::1] out = np.empty(count + 1, "u4")
        r.ranluxpp_fill_halves(self.g, &out[0], count)
        return list(out[:count])

    def doubles(self, size_t count):
        if not self.bulk:
            return [r.ranluxpp_double(self.g) for _ in range(count)]
        cdef double[::1] out = np.empty(count + 1)
        r.ranluxpp_fill_doubles(self.g, &out[0], count)
        return list(out[:count])

    def advance(self, words):
        r.ranluxpp_advance(self.g, words)

    def jump(self, streams):
        r.ranluxpp_jump(self.g, streams)

    def copy(self):
        return wrap(r.ranluxpp_copy(self.g))

    def keyed(self, keys):
        cdef uint64_t[::1] numbers = np.array([*keys, 0], "u8")
        return wrap(r.ranluxpp_keyed(self.g, &numbers[0], len(keys)))

    def rekey(self, Rng parent, keys):
        cdef uint64_t[::1] numbers = np.array([*keys, 0], "u8")
        cdef size_t count = len(keys)
        with nogil:
            status = r.ranluxpp_rekey(self.g, parent.g, &numbers[0], count)
        if status:
            raise ValueError(r.ranluxpp_error().decode("ascii"))

    def save(self):
        cdef char text[r.RANLUXPP_STATE_SIZE]
        return text[: r.ranluxpp_save(self.g, text)].decode()


cdef Rng wrap(r.ranluxpp_rng *g):
    if g == NULL:
        raise ValueError(r.ranluxpp_error().decode("ascii"))
    cdef Rng rng = Rng()
    rng.g = g
    return rng


def from_seed(seed, p=None):
    return wrap(r.ranluxpp_from_seed(seed) if p is None else r.ranluxpp_from_seed_p(seed, p))


def from_stream(n, p=None):
    return wrap(r.ranluxpp_from_stream(n) if p is None else r.ranluxpp_from_stream_p(n, p))


def from_state(bytes text):
    return wrap(r.ranluxpp_from_state(text, len(text)))


def key(bytes text):
    return r.ranluxpp_key(text)


def with_borrowed(bits, call):
    cdef r.ranluxpp_rng *g = r.ranluxpp_borrow(bits)
    try:
        return call(wrap(g))
    finally:
        r.ranluxpp_release(bits)


def release(bits):
    r.ranluxpp_release(bits)
