"""Multiply-with-carry generators. Pickles name this module."""

from ranluxpp_np import _checks, _seeding
from ranluxpp_np.classic import _mwc_state

cimport cython
from cpython.mem cimport PyMem_Free, PyMem_Malloc
from libc.stdint cimport uint32_t, uint64_t

from ranluxpp_np._base cimport Base
from ranluxpp_np._numpy cimport bitgen_t


cdef extern from "classic/classic.h" nogil:
    ctypedef struct rlx_mwc:
        uint64_t *digits
        size_t lag, oldest
        uint64_t carry, multiplier, largest
        bint complement

    void rlx_mwc_fill(rlx_mwc *g, uint64_t *out, size_t count)
    uint64_t rlx_mwc_raw(void *mwc) noexcept
    uint64_t rlx_mwc_uint64(void *mwc) noexcept
    uint32_t rlx_mwc_uint32(void *mwc) noexcept
    double rlx_mwc_double(void *mwc) noexcept


cdef class WithCarry(Base):
    # A point is a _mwc_state.State.

    cdef rlx_mwc _mwc
    cdef object _parameters

    def __dealloc__(self):
        PyMem_Free(self._mwc.digits)

    def __repr__(self):
        g = self._mwc
        base = <object>g.largest + 1
        return f"<{type(self).__name__} multiplier={g.multiplier} base={base} lag={g.lag}>"

    cdef str _kind(self):
        return "CMWC" if isinstance(self, CMWC) else "MWC"

    cdef int _construct(self, seed, multiplier, base, lag, digits, carry) except -1:
        parameters = _mwc_state.check_parameters(multiplier, base, lag, isinstance(self, CMWC))
        if digits is None and carry is None:
            seed_seq = _seeding.from_seed(seed)
            return self._install(_mwc_state.seeded(parameters, seed_seq), seed_seq)
        if seed is not None or digits is None or carry is None:
            raise ValueError("give either a seed, or both digits and carry")
        state = _mwc_state.check_state(parameters, digits, carry)
        return self._install(state, _seeding.derive(b"mwc ", state.number))

    cdef bitgen_t _callbacks(self) noexcept:
        return bitgen_t(&self._mwc, rlx_mwc_uint64, rlx_mwc_uint32, rlx_mwc_double, rlx_mwc_raw)

    cdef object _parse(self, state, settings):
        digits, carry, multiplier, base, lag = _checks.state_fields(
            state, self._kind(), "digits", "carry", "multiplier", "base", "lag"
        )
        parameters = _mwc_state.check_parameters(multiplier, base, lag, isinstance(self, CMWC))
        return _mwc_state.check_state(parameters, digits, carry)

    @cython.critical_section
    cdef int _load(self, state) except -1:
        cdef rlx_mwc g
        cdef size_t i
        parameters, digits, g.carry = state
        g.multiplier, base, g.lag, g.complement = parameters
        g.largest, g.oldest = base - 1, 0
        g.digits = <uint64_t *>PyMem_Malloc(g.lag * sizeof(uint64_t))
        if g.digits == NULL:
            raise MemoryError()
        for i in range(g.lag):
            g.digits[i] = digits[i]
        PyMem_Free(self._mwc.digits)
        self._mwc, self._parameters = g, parameters
        return 0

    cdef object _point(self):
        cdef rlx_mwc *g = &self._mwc
        cdef size_t i
        digits = [g.digits[(g.oldest + i) % g.lag] for i in range(g.lag)]
        return _mwc_state.State(self._parameters, digits, g.carry)

    cdef dict _state(self):
        (multiplier, base, lag, _), digits, carry = self._point()
        return {
            "bit_generator": self._kind(),
            "state": {
                "digits": digits, "carry": carry, "multiplier": multiplier, "base": base, "lag": lag
            },
        }

    cdef object _seeded(self, seed_seq):
        with cython.critical_section(self):
            parameters = self._parameters
        return _mwc_state.seeded(parameters, seed_seq)

    cdef int _advance(self, n) except -1:
        return self._load(self._point().advanced(n))

    cdef void _draw_raw(self, uint64_t *out, size_t count) noexcept nogil:
        rlx_mwc_fill(&self._mwc, out, count)

    def jumped(self, jumps=1):
        """
        jumped(jumps=1)

        Return a new generator, ``jumps * 2**64`` numbers on.

        For a modulus of k < 128 bits, a jump is ``2**(k // 2)`` numbers.

        Parameters
        ----------
        jumps : int, optional
            Any integer.

        Returns
        -------
        BitGenerator

        Examples
        --------
        >>> MWC(1).jumped().state == MWC(1).advance(2**64).state
        True
        """
        jumps = _checks.integer(jumps, "jumps")
        with self._guard():
            state, seed_seq = self._point(), self._sequence()
        state = state.advanced(jumps * state.parameters.jump)
        return self._relative(state, _seeding.after_jump(seed_seq, state.number))


cdef class MWC(WithCarry):
    """MWC(seed=None, *, multiplier=18446744073709550874, base=18446744073709551616, lag=1,
            digits=None, carry=None)
--

    Marsaglia's multiply-with-carry: ``carry, x[n] = divmod(multiplier * x[n-lag] + carry, base)``.

    For reproducing and studying older work; use `RanluxPP` for new work.

    Parameters
    ----------
    seed : None, int, array_like of int or SeedSequence, optional
        As for PCG64.
    multiplier : int, optional
        From 2 to ``base - 1``. The period depends on it, and is not checked.
    base : {2**32 - 1, 2**32, 2**64}, optional
    lag : int, optional
        From 1 to 4096.
    digits : sequence of int, optional
        `lag` digits, oldest first. With `carry`, they set the state in place of a seed.
    carry : int, optional
        Below `multiplier`.

    Notes
    -----
    **State and Seeding**

    `random_raw` gives x[n]. A 64-bit draw is one 64-bit digit, or two 32-bit digits with the first
    highest; a double has its top 53 bits. A 32-bit draw is the top 32 bits of one digit.

    **Compatibility Guarantee**

    The same arguments give the same values in every release.

    Examples
    --------
    >>> MWC(multiplier=4294967118, base=2**32, digits=[1], carry=3).random_raw()
    4294967121
    """

    def __init__(self, seed=None, *, multiplier=2**64 - 742, base=2**64, lag=1, digits=None,
                 carry=None):
        self._construct(seed, multiplier, base, lag, digits, carry)


cdef class CMWC(WithCarry):
    """CMWC(seed=None, *, multiplier=18782, base=4294967295, lag=4096, digits=None, carry=None)
--

    Complementary multiply-with-carry: `MWC`, with each new digit x replaced by ``base - 1 - x``.

    The defaults are Marsaglia's CMWC4096. The parameters, draws and guarantee are as for `MWC`.

    Examples
    --------
    >>> CMWC(1).advance(5000).random_raw()
    229848702
    """

    def __init__(self, seed=None, *, multiplier=18782, base=2**32 - 1, lag=4096, digits=None,
                 carry=None):
        self._construct(seed, multiplier, base, lag, digits, carry)
