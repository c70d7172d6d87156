"""The instruction-set level in use, and multipliers' tables as Python objects."""

import os
from functools import lru_cache

from ranluxpp_np import _parameters

from libc.stdint cimport uint64_t

from ranluxpp_np._core cimport (
    RLX_OFFSET_LIMBS, RLX_WORDS, from_u576, rlx_isa, rlx_isa_available, rlx_isa_name, rlx_jump,
    rlx_multiplier_free, rlx_u576, to_limbs,
)


cdef extern from "library/library.h":
    const char *ranluxpp_error()
    const rlx_isa *rlx_level_named(const char *text)
    bint rlx_check_level(const rlx_isa *isa, const char **fault)

cdef extern from "stream/sharing.h":
    const rlx_multiplier *rlx_multiplier_for(const rlx_isa *isa, unsigned p, bint primitive)


cdef const rlx_isa *level_named(name) except NULL:
    cdef const rlx_isa *level = rlx_level_named(os.fsencode(name))
    if level == NULL:
        raise ValueError(os.fsdecode(ranluxpp_error()))
    return level


cdef str current


def available_isas():
    """
    Return the instruction-set levels that this CPU can run, slowest first.

    Returns
    -------
    tuple of str
        From "portable", "sse2", "avx2", "avx512" and "neon". All give the same numbers.

    Examples
    --------
    >>> available_isas()[0]
    'portable'
    """
    names = []
    while rlx_isa_available(len(names)) != NULL:
        names.append(rlx_isa_name(rlx_isa_available(len(names))).decode())
    return tuple(names)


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
        self.tables = rlx_multiplier_for(level_named(isa), p, primitive)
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
    cdef const char *part
    if not rlx_check_level(level_named(level), &part):
        raise MemoryError()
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
    name = rlx_isa_name(level_named(name)).decode()
    part = fault(name)
    if part is not None:
        sound = [level for level in available_isas() if fault(level) is None]
        meanwhile = f"Until then, RANLUXPP_ISA={sound[-1]} passes the check. " if sound else ""
        raise miscompiled(f"on level {name!r}, in {part}", meanwhile)
    current = name


select_isa(os.environ.get("RANLUXPP_ISA", ""))
