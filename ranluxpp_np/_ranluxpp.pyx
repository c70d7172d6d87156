"""The RanluxPP bit generator. Pickles name this module."""

import sys

import numpy as np
from numpy.random import SeedSequence

from ranluxpp_np import _checks, _parameters, _seeding, _warnings
from ranluxpp_np._multiplier import get_multiplier

cimport cython
from libc.stdint cimport uint32_t, uint64_t

from ranluxpp_np cimport _bulk, _keys
from ranluxpp_np cimport _numpy as cnp
from ranluxpp_np._base cimport Base
from ranluxpp_np._core cimport (
    RANLUXPP_MOST_KEYS, RLX_OFFSET_LIMBS, RLX_UINT64, RLX_WORDS, from_u576, rlx_engine,
    rlx_first_state, rlx_fork, rlx_format, rlx_key, rlx_next_double, rlx_next_uint32,
    rlx_next_uint64, rlx_skip, rlx_start, rlx_stream, rlx_tell, rlx_u576, to_limbs,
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
    pass


cdef Point new_point(Multiplier multiplier, str engine):
    cdef Point point = Point.__new__(Point)
    point.multiplier, point.at.multiplier = multiplier, multiplier.tables
    point.at.engine = <rlx_engine><int>ENGINES.index(engine)
    return point


cdef Point seeded(Point point, seed_seq):
    """Move a new point to the start of the stream that a seed sequence selects."""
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
    rlx_first_state(point.at.multiplier, &point.at.x, index, SEED_WORDS)
    return point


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
        Start this numbered stream, in place of a seed. These cannot overlap within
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
            from ranluxpp_np._numba import claim_types  # here, to keep our import quick
            claim_types()

    def __init__(self, seed=None, *, stream=None, p=None, luxury=None, primitive=False,
                 engine="auto"):
        cdef uint64_t index[8]
        if p is None and luxury is None and primitive is False and engine is ENGINES[0]:
            p = DEFAULT_P  # the checks would be a tenth of the time
        else:
            primitive = _checks.boolean(primitive, "primitive")
            p = _parameters.choose_p(p, luxury, primitive)
            engine = _parameters.check_engine(engine, p, primitive)
        cdef Point point = new_point(get_multiplier(p, primitive), engine)
        if stream is None:
            seed_seq = _seeding.from_seed(seed)
            self._install(seeded(point, seed_seq), seed_seq)
        elif seed is None:
            stream = _parameters.check_stream(stream, point.multiplier.order)
            to_limbs(index, 8, stream)
            rlx_first_state(point.at.multiplier, &point.at.x, index, 8)
            self._install(point, (b"strm", stream))
        else:
            raise ValueError("seed and stream exclude each other: give one")

    def __repr__(self):
        if self._bitgen.state == NULL:
            return f"<{type(self).__name__} without a state>"
        with self.lock:
            point, method = self._tell(), "swb" if self._stream.use_swb else "lcg"
        multiplier, engine = point.multiplier, ENGINES[point.at.engine]
        skip = "primitive=True" if multiplier.primitive else f"p={multiplier.p}"
        return (
            f"<{type(self).__name__} {skip} engine={engine!r} ({method} on {multiplier.isa}) "
            f"x={from_u576(&point.at.x) >> 528:#014x}... position={point.at.position}>"
        )

    cdef bitgen_t _callbacks(self) noexcept:
        return bitgen_t(
            &self._stream, rlx_next_uint64, rlx_next_uint32, rlx_next_double, rlx_next_uint64
        )

    cdef int _lend_unlocked(self) except -1:
        self._stream.guards.on_race = warn_of_race
        return Base._lend_unlocked(self)

    cdef dict _settings(self):
        return {"engine": ENGINES[self._stream.engine]}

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
        cdef Point point = new_point(get_multiplier(p, primitive), engine)
        to_limbs(point.at.x.limb, RLX_WORDS, x)
        point.at.position, point.at.has_half, point.at.half = position, has_half, half
        return point

    @cython.critical_section
    cdef int _load(self, point) except -1:
        cdef const void *calls = self._stream.head.calls
        rlx_start(&self._stream, &(<Point>point).at)
        if calls != NULL:  # a borrower may be using them
            self._stream.head.calls = calls
        self._multiplier = (<Point>point).multiplier
        return 0

    cdef Point _tell(self):
        cdef Point point = Point.__new__(Point)
        point.multiplier = self._multiplier
        rlx_tell(&self._stream, &point.at)
        return point

    cdef dict _state(self):
        cdef Point point = self._tell()
        return {
            "bit_generator": "RanluxPP",
            "state": {
                "x": from_u576(&point.at.x),
                "position": point.at.position,
                "p": point.multiplier.p,
                "primitive": point.multiplier.primitive,
            },
            "has_uint32": int(point.at.has_half),
            "uinteger": point.at.half,
        }

    @cython.critical_section
    cdef object _seeded(self, seed_seq):
        return seeded(new_point(self._multiplier, ENGINES[self._stream.engine]), seed_seq)

    cdef int _advance(self, n) except -1:
        cdef uint64_t words[RLX_OFFSET_LIMBS]
        to_limbs(words, RLX_OFFSET_LIMBS, self._multiplier.wrap_offset(n))
        rlx_fork(&self._stream, &self._stream, words, RLX_OFFSET_LIMBS)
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
            Any integer. From the start of stream s, the result starts stream ``s + jumps``. So
            jumps add: for a stream from several numbers, use `keyed`.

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
            point, seed_seq = self._tell(), self._sequence()
        x = point.multiplier.jump(from_u576(&point.at.x), blocks)
        to_limbs(point.at.x.limb, RLX_WORDS, x)
        point.at.has_half = False
        return self._relative(point, _seeding.after_jump(seed_seq, x, point.at.position))

    def keyed(self, *keys):
        """
        keyed(*keys)

        Return a new generator, with a stream of its own for these keys. This one does not move.

        Parameters
        ----------
        *keys : int, str or bytes
            From 1 to 64, such as a run, an event and the name of a quantity. Their order and their
            number count. An integer is from ``-2**63`` to ``2**64 - 1``, and -1 is the same key as
            ``2**64 - 1``.

        Returns
        -------
        RanluxPP
            It has the same `p` and engine, and a reproducible seed sequence of its own.

        Notes
        -----
        The child also depends on where this generator stands, so keep a parent that is never drawn
        from. A hash picks one of ``2**256`` starts, so two children will not meet.

        Examples
        --------
        >>> Generator(RanluxPP(42).keyed(1, 2, "jer")).random()
        0.058627623858578004
        """
        cdef uint64_t numbers[RANLUXPP_MOST_KEYS]
        cdef size_t i, count = len(keys)
        _keys.check_count(count)
        for i in range(count):
            numbers[i] = _keys.number_of(keys[i])
        with self._guard():
            point = self._tell()
        rlx_key(&point.at, numbers, count)
        return self._relative(point, (b"keyd", from_u576(&point.at.x)))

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
        with self._guard():
            point = self._tell()
        return _bulk.take(&point.at, point.multiplier, offsets, length, dtype)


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
