"""The RanluxPP bit generator. Pickles name this module."""

import sys

import numpy as np
from numpy.random import SeedSequence

from ranluxpp_np import _checks, _numba, _parameters, _seeding, _warnings
from ranluxpp_np._multiplier import get_multiplier

cimport cython
from libc.stdint cimport int64_t, uint32_t, uint64_t

from ranluxpp_np cimport _bulk
from ranluxpp_np cimport _numpy as cnp
from ranluxpp_np._base cimport Base
from ranluxpp_np._core cimport (
    RLX_NO_HALF, RLX_OFFSET_LIMBS, RLX_UINT64, RLX_WORDS, from_u576, rlx_engine, rlx_first_state,
    rlx_fork, rlx_format, rlx_next_double, rlx_next_uint32, rlx_next_uint64, rlx_pending,
    rlx_set_pending, rlx_skip, rlx_start, rlx_stream, rlx_tell, rlx_u576, to_limbs,
)
from ranluxpp_np._multiplier cimport Multiplier
from ranluxpp_np._numpy cimport bitgen_t

cnp.import_array()

cdef extern from "library/library.h":
    void *rlx_lend(rlx_stream *s)
    bint rlx_looks_rounded(const rlx_u576 *x)
    const char *rlx_rounding_advice


cdef enum:
    SEED_WORDS = 4

cdef tuple ENGINES = _parameters.ENGINES
cdef object DEFAULT_P = _parameters.DEFAULT_P


def check_x(x, name):
    """Return an LCG state that was saved, unless it is out of range or has been rounded since."""
    cdef rlx_u576 limbs
    if isinstance(x, (float, np.floating)):
        raise TypeError(f"{name} must be an integer, not float: {rlx_rounding_advice.decode()}")
    number = _checks.integer(x, name)
    if not 0 < number < _parameters.MODULUS:
        raise ValueError(
            f"{name} must be from 1 to m - 1, where m = 2**576 - 2**240 + 1, "
            f"not {_checks.show(number)}"
        )
    to_limbs(limbs.limb, RLX_WORDS, number)
    if rlx_looks_rounded(&limbs):
        raise ValueError(f"{name} must have all its digits: {rlx_rounding_advice.decode()}")
    return number


cdef class Point:
    cdef Multiplier multiplier
    cdef str engine
    cdef rlx_u576 x
    cdef unsigned position
    cdef int64_t half


cdef Point new_point(Multiplier multiplier, str engine, x, unsigned position=0):
    cdef Point point = Point.__new__(Point)
    point.multiplier, point.engine, point.position = multiplier, engine, position
    point.half = RLX_NO_HALF
    to_limbs(point.x.limb, RLX_WORDS, x)
    return point


cdef Point stream_start(Multiplier multiplier, str engine, const uint64_t *index, size_t limbs):
    """Return the point A^(index 2^96 + 1), for an index of at most eight limbs."""
    cdef Point point = new_point(multiplier, engine, 1)
    rlx_first_state(multiplier.tables, &point.x, index, limbs)
    return point


cdef Point seeded_start(Multiplier multiplier, str engine, seed_seq):
    cdef uint64_t index[SEED_WORDS]
    cdef const uint32_t *half
    cdef int i
    if type(seed_seq) is SeedSequence:  # its words are pairs of these, and it joins them slowly
        halves = seed_seq.generate_state(2 * SEED_WORDS)
        half = <uint32_t *>cnp.PyArray_DATA(halves)
        for i in range(SEED_WORDS):
            index[i] = half[2 * i] | <uint64_t>half[2 * i + 1] << 32
    else:
        index = _seeding.words(seed_seq, SEED_WORDS).tolist()
    return stream_start(multiplier, engine, index, SEED_WORDS)


cdef void warn_of_race() noexcept with gil:
    _warnings.warn_of_race()


cdef dict modules = sys.modules
cdef bint numba_knows = False


cdef class RanluxPP(Base):
    """RanluxPP(seed=None, *, stream=None, p=None, luxury=None, primitive=False, engine="auto")
--

    RANLUX++: Luescher's RANLUX, computed as a 576-bit linear congruential generator.

    Parameters
    ----------
    seed : None, int, array_like of int or SeedSequence, optional
        As for PCG64. None takes fresh entropy from the operating system.
    stream : int, optional
        Start this numbered stream, in place of a seed. Streams cannot overlap within
        ``9 * 2**96`` words. With the default `p` there are about ``2**463``. With `p` below
        1000, count from 1: stream 0 then starts with long runs of equal bits.
    p : int, optional
        RANLUX steps for each block of 24 digits, from 24 to ``2**32 - 1``; 2048 by default.
        Below 389 it is for study and comparison, not for production.
    luxury : {0, 1, 2, 3, 4}, optional
        RANLUX's luxury level, in place of `p`: 24, 48, 97, 223 or 389.
    primitive : bool, optional
        Use the multiplier ``a**2048 + 13``, which has the full period, in place of `p`.
    engine : {"auto", "lcg", "swb"}, optional
        Multiply, or skip by subtract-with-borrow. This changes speed, never numbers. "swb"
        refuses `primitive` and p above 65536.

    Notes
    -----
    The generator is not cryptographic: nine words reveal its state. Threads may share one: no word
    is lost or repeated. ``seed_seq``, ``lock``, ``capsule``, ``ctypes`` and ``cffi`` are as in
    NumPy.

    **State and Seeding**

    The state is x in ``[1, m - 1]``, with ``m = 2**576 - 2**240 + 1``. Each step multiplies it by
    ``a**p`` and gives nine 64-bit words, the first 576 bits of ``x / m``. A seed selects a stream
    by 256 bits of its `SeedSequence`.

    In `state`, ``x`` belongs to the block that holds the next word, and ``position`` (0 to 8) is
    that word. ``uinteger`` is the pending 32-bit half, or 0. Generators at the same point have
    equal states. Setting a state adopts its ``p`` and ``primitive``, and keeps the engine and the
    seed sequence.

    **Compatibility Guarantee**

    The same arguments give the same words in every release, on every CPU and engine.

    Examples
    --------
    >>> Generator(RanluxPP(42)).random()
    0.9311122328524364
    """

    def __cinit__(self):
        # Numba loads extensions when it first compiles, but `List([bits])` asks for a type sooner.
        global numba_knows
        if not numba_knows and "numba" in modules:
            numba_knows = True
            _numba.claim_types()

    def __init__(self, seed=None, *, stream=None, p=None, luxury=None, primitive=False,
                 engine="auto"):
        cdef uint64_t index[8]
        if p is None and luxury is None and primitive is False and engine is ENGINES[0]:
            p = DEFAULT_P  # the checks would be a tenth of the time
        else:
            primitive = _checks.boolean(primitive, "primitive")
            p = _parameters.choose_p(p, luxury, primitive)
            engine = _parameters.check_engine(engine, p, primitive)
        cdef Multiplier multiplier = get_multiplier(p, primitive)
        if stream is None:
            seed_seq = _seeding.from_seed(seed)
            self._install(seeded_start(multiplier, engine, seed_seq), seed_seq)
        elif seed is None:
            stream = _parameters.check_stream(stream, multiplier.order)
            to_limbs(index, 8, stream)
            seed_seq = _seeding.derive(b"strm", stream)
            self._install(stream_start(multiplier, engine, index, 8), seed_seq)
        else:
            raise ValueError("seed and stream exclude each other: give one")

    def __repr__(self):
        if self._bitgen.state == NULL:
            return f"<{type(self).__name__} without a state>"
        with self.lock:
            x, position = self._tell()
            multiplier, engine, swb = self._multiplier, self._engine, self._stream.use_swb
        skip = "primitive=True" if multiplier.primitive else f"p={multiplier.p}"
        method = "swb" if swb else "lcg"
        return (
            f"<{type(self).__name__} {skip} engine={engine!r} ({method} on "
            f"{multiplier.isa}) x={x >> 528:#014x}... position={position}>"
        )

    cdef bitgen_t _callbacks(self) noexcept:
        return bitgen_t(
            &self._stream, rlx_next_uint64, rlx_next_uint32, rlx_next_double, rlx_next_uint64
        )

    cdef int _lend_unlocked(self) except -1:
        self._stream.guards.on_race = warn_of_race
        return Base._lend_unlocked(self)

    cdef dict _settings(self):
        return {"engine": self._engine}

    cdef object _parse(self, state, settings):
        x, position, p, primitive = _checks.state_fields(
            state, "RanluxPP", "x", "position", "p", "primitive"
        )
        has_half, half = _checks.fields(state, "state", "has_uint32", "uinteger")
        x = check_x(x, "state field 'x'")
        position = _checks.integer(position, "state field 'position'", 0, RLX_WORDS - 1)
        p = _parameters.check_p(p, "state field 'p'")
        primitive = _checks.boolean(primitive, "state field 'primitive'")
        if primitive and p != _parameters.DEFAULT_P:
            raise ValueError(f"state field 'p' must be 2048 when 'primitive' is True, not {p}")
        has_half = _checks.integer(has_half, "state field 'has_uint32'", 0, 1)
        half = _checks.integer(half, "state field 'uinteger'", 0, 2**32 - 1)
        (engine,) = _checks.fields(settings, "settings", "engine")
        engine = _parameters.check_engine(engine, p, primitive)
        cdef Point point = new_point(get_multiplier(p, primitive), engine, x, position)
        if has_half:
            point.half = half
        return point

    @cython.critical_section
    cdef int _load(self, point) except -1:
        cdef Point at = point
        cdef rlx_engine engine = <rlx_engine><int>ENGINES.index(at.engine)
        cdef const void *calls = self._stream.head.calls
        rlx_start(&self._stream, at.multiplier.tables, engine, &at.x, at.position)
        if calls != NULL:  # it may be on loan
            self._stream.head.calls = calls
        rlx_set_pending(&self._stream, at.half)
        self._multiplier, self._engine = at.multiplier, at.engine
        return 0

    cdef tuple _tell(self):
        cdef rlx_u576 x
        cdef unsigned position = rlx_tell(&self._stream, &x)
        return from_u576(&x), position

    cdef dict _state(self):
        cdef int64_t half = rlx_pending(&self._stream)
        x, position = self._tell()
        return {
            "bit_generator": "RanluxPP",
            "state": {
                "x": x,
                "position": position,
                "p": self._multiplier.p,
                "primitive": self._multiplier.primitive,
            },
            "has_uint32": 0 if half == RLX_NO_HALF else 1,
            "uinteger": 0 if half == RLX_NO_HALF else half,
        }

    @cython.critical_section
    cdef object _seeded(self, seed_seq):
        return seeded_start(self._multiplier, self._engine, seed_seq)

    cdef int _advance(self, n) except -1:
        self._skip_raw(n)
        rlx_set_pending(&self._stream, RLX_NO_HALF)
        return 0

    cdef int _skip_raw(self, count) except -1:
        cdef uint64_t words[RLX_OFFSET_LIMBS]
        to_limbs(words, RLX_OFFSET_LIMBS, self._multiplier.wrap_offset(count))
        rlx_skip(&self._stream, words, RLX_OFFSET_LIMBS)
        return 0

    cdef int _fill_raw(self, uint64_t *out, size_t count) except -1:
        return _bulk.fill(&self._stream, self._multiplier, RLX_UINT64, <char *>out, count, 1)

    def jumped(self, jumps=1):
        """
        jumped(jumps=1)

        Return a new generator, ``jumps * 2**96`` blocks on. This one does not move.

        Parameters
        ----------
        jumps : int, optional
            Any integer. From the start of stream s, the result starts stream ``s + jumps``.

        Returns
        -------
        RanluxPP
            It has no pending 32-bit half, and a reproducible seed sequence of its own.

        Examples
        --------
        >>> RanluxPP(stream=5).jumped(2).state == RanluxPP(stream=7).state
        True
        """
        blocks = _checks.integer(jumps, "jumps") << _parameters.STREAM_BITS
        with self._guard():
            x, position = self._tell()
            multiplier, engine, seed_seq = self._multiplier, self._engine, self._seed_seq
        x = multiplier.jump(x, blocks)
        return self._relative(
            new_point(multiplier, engine, x, position), _seeding.after_jump(seed_seq, x, position)
        )

    def fill(self, out, *, threads=1):
        """
        fill(out, *, threads=1)

        Fill an array, in memory order, without a function call for each number.

        The values and the state afterwards equal those of `Generator.random`, or of full-range
        `Generator.integers`, for the array's dtype.

        Parameters
        ----------
        out : ndarray of float64, float32, uint64 or uint32
            Writable, contiguous, aligned and in native byte order.
        threads : int or None, optional
            The most threads to use; None means the available cores. Small arrays use one.
            The result does not depend on it.

        Returns
        -------
        out

        Notes
        -----
        The GIL is released. After Ctrl-C, the generator stands just after the values written so
        far.

        Examples
        --------
        >>> RanluxPP(42).fill(np.empty(3), threads=2).round(3)
        array([0.931, 0.327, 0.398])
        """
        cdef int count = 1 if type(threads) is int and threads == 1 else _bulk.thread_count(threads)
        cdef rlx_format format
        with self._guard():
            format = <rlx_format>_bulk.output_format(out)
            _bulk.fill(&self._stream, self._multiplier, format, cnp.PyArray_BYTES(out),
                       cnp.PyArray_SIZE(out), count)
        return out

    def take(self, offsets, length, *, dtype=np.float64):
        """
        take(offsets, length, *, dtype=np.float64)

        Return the values at given distances from here. The generator does not move.

        Parameters
        ----------
        offsets : array_like of int
            Distances in 64-bit words: any integers, negative or beyond 64 bits. Evenly spaced
            ones are cheapest.
        length : int
            How many consecutive values to read at each offset.
        dtype : {float64, uint64}, optional
            The values of `Generator.random`, or the words themselves.

        Returns
        -------
        ndarray of shape ``offsets.shape + (length,)``

        Examples
        --------
        >>> RanluxPP(42).take([1, -10**30], 2).round(3)
        array([[0.327, 0.398],
               [0.139, 0.82 ]])
        """
        cdef rlx_stream snapshot
        cdef uint64_t here = 0
        with self._guard():
            multiplier = self._multiplier
            rlx_fork(&snapshot, &self._stream, &here, 1)
        return _bulk.take(&snapshot, multiplier, offsets, length, dtype)


# Modules built with ranluxpp.h call these two by name, and take each result as an address.

cdef RanluxPP lender(bits):
    if not isinstance(bits, RanluxPP):
        raise TypeError(
            f"only a RanluxPP can be borrowed, not {type(bits).__name__}"
            + "; pass its .bit_generator" * hasattr(bits, "bit_generator")
        )
    (<RanluxPP>bits)._guard()
    return bits


def _lend(bits):
    cdef RanluxPP source = lender(bits)
    source._acquire()
    return <size_t>rlx_lend(&source._stream)


def _take_back(bits):
    lender(bits)._release()
    return 0
