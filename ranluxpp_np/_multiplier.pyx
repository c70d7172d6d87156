"""The instruction-set level in use, and the cache of multipliers' tables."""

import os
from functools import lru_cache

from ranluxpp_np import _parameters

from libc.stdint cimport uint64_t
from libc.stdlib cimport free, malloc

from ranluxpp_np._core cimport (
    RLX_OFFSET_LIMBS, RLX_WORDS, from_u576, rlx_isa_available, rlx_isa_name, rlx_jump,
    rlx_multiplier_free, rlx_multiplier_new, rlx_self_check, rlx_self_check_size, rlx_u576,
    to_limbs,
)


cdef tuple detect():
    names = []
    while rlx_isa_available(len(names)) != NULL:
        names.append(rlx_isa_name(rlx_isa_available(len(names))).decode())
    return tuple(names)


cdef tuple available = detect()
cdef str current


def available_isas():
    """
    Return the instruction-set levels that this CPU can run, slowest first.

    Returns
    -------
    tuple of str
        From "portable", "sse2", "avx2" and "neon". All give the same numbers.

    Examples
    --------
    >>> available_isas()[0]
    'portable'
    """
    return available


def isa():
    """
    Return the instruction-set level in use.

    Returns
    -------
    str
        The last of `available_isas`, unless the environment variable ``RANLUXPP_ISA`` named
        another when the package was imported. An unknown or unsupported name is a ValueError.

    Examples
    --------
    >>> isa() in available_isas()
    True
    """
    return current


cdef class Multiplier:
    """Read-only tables. Generators hold a reference, so leaving the cache does not free them."""

    def __cinit__(self, str isa, p, bint primitive):
        self.tables = rlx_multiplier_new(rlx_isa_available(available.index(isa)), p, primitive)
        if self.tables == NULL:
            raise MemoryError()
        self.isa, self.p, self.primitive = isa, p, primitive
        self.order = _parameters.order(p, primitive)

    def __dealloc__(self):
        rlx_multiplier_free(self.tables)

    cdef object wrap_offset(self, words):
        """Return an equal distance in words that is within the C core's range."""
        if words.bit_length() < 576:
            return words
        period = RLX_WORDS * self.order
        return (words + period // 2) % period - period // 2

    cpdef object jump(self, x, blocks):
        """Return x A^blocks mod m."""
        cdef rlx_u576 state
        cdef uint64_t distance[RLX_OFFSET_LIMBS]
        to_limbs(state.limb, RLX_WORDS, x)
        if blocks.bit_length() > 576:
            blocks %= self.order
        to_limbs(distance, RLX_OFFSET_LIMBS, blocks)
        rlx_jump(self.tables, &state, distance)
        return from_u576(&state)


cached = lru_cache(maxsize=16)(Multiplier)


def get_multiplier(p, primitive=False):
    return cached(current, p, primitive)


def fault(level):
    """Return the part of this level that does not give the known answers, or None."""
    cdef Multiplier multiplier = cached(level, _parameters.DEFAULT_P, False)
    cdef void *room = malloc(rlx_self_check_size)
    if room == NULL:
        raise MemoryError()
    cdef const char *part = rlx_self_check(multiplier.tables, room)
    free(room)
    return None if part == NULL else part.decode()


def miscompiled(where, meanwhile=""):
    return ImportError(
        f"this build of ranluxpp_np gives wrong numbers {where}. Build it again with another "
        f"compiler (set CC) and without flags of your own. {meanwhile}Please report the compiler, "
        "its version and the CPU."
    )


def select_isa(name):
    """Use this level for generators that are seeded or restored from now on, if it is sound."""
    global current
    if name not in available:
        raise ValueError(
            f"RANLUXPP_ISA={name!r} is unknown, or not supported on this CPU; "
            f"choose from {', '.join(available)}"
        )
    part = fault(name)
    if part is not None:
        sound = [level for level in available if fault(level) is None]
        meanwhile = f"Until then, RANLUXPP_ISA={sound[-1]} passes the check. " if sound else ""
        raise miscompiled(f"on level {name!r}, in {part}", meanwhile)
    current = name


select_isa(os.environ.get("RANLUXPP_ISA", "").strip().lower() or available[-1])
