"""Power-of-two LCGs with arbitrary strides. Pickles name this module."""

from ranluxpp_np import _checks, _seeding
from ranluxpp_np._multiplier import miscompiled

cimport cython
from libc.stdint cimport uint32_t, uint64_t

from ranluxpp_np._base cimport Base
from ranluxpp_np._numpy cimport bitgen_t


cdef extern from "classic/classic.h" nogil:
    ctypedef struct rlx_lcg:
        uint64_t s, multiplier, increment
        unsigned bits

    void rlx_lcg_advance(rlx_lcg *g, uint64_t steps)
    void rlx_lcg_fill(rlx_lcg *g, uint64_t *out, size_t count)
    uint64_t rlx_lcg_raw(void *lcg) noexcept
    uint64_t rlx_lcg_uint64(void *lcg) noexcept
    uint32_t rlx_lcg_uint32(void *lcg) noexcept
    double rlx_lcg_double(void *lcg) noexcept
    bint rlx_classics_are_sound()


if not rlx_classics_are_sound():  # the package imports this before the MWCs
    raise miscompiled("in the classic generators")

# Multiplier, increment, bits and default start, from F. Brown and Y. Nagaya.
cdef tuple MCNP = (
    (19073486328125, 0, 48, 19073486328125),
    (9219741426499971445, 1, 63, 1),
    (2806196910506780709, 1, 63, 1),
    (3249286849523012805, 1, 63, 1),
    (3512401965023503517, 0, 63, 1),
    (2444805353187672469, 0, 63, 1),
    (1987591058829310733, 0, 63, 1),
)


cdef tuple check_parameters(multiplier, increment, bits, stride):
    bits = _checks.integer(bits, "bits", 32, 64)
    multiplier = _checks.integer(multiplier, "multiplier", 1, (1 << bits) - 1)
    if multiplier % 2 == 0:
        raise ValueError(
            "multiplier must be odd: an even one gets stuck, and cannot go back"
            + _checks.if_rounded(multiplier)
        )
    increment = _checks.integer(increment, "increment", 0, (1 << bits) - 1)
    return multiplier, increment, bits, _checks.integer(stride, "stride", 1, 2**64 - 1)


cdef tuple check_point(tuple parameters, s, name):
    multiplier, increment, bits, _ = parameters
    s = _checks.integer(s, name, 0, (1 << bits) - 1)
    if (multiplier * s + increment) % (1 << bits) == s:
        raise ValueError(f"{name} is stuck: with these parameters, {s} steps to itself")
    return parameters, s


cdef tuple seeded_point(tuple parameters, seed_seq):
    multiplier, increment, bits, _ = parameters
    s = int(_seeding.words(seed_seq, 1)[0]) % (1 << bits)
    # The fewer factors of two a step has, the longer the cycle: with no increment, s must be odd.
    this, other = [((multiplier - 1) * t + increment) | 1 << bits for t in (s, s ^ 1)]
    return check_point(parameters, s ^ ((other & -other) < (this & -this)), "the seeded state")


cdef class LCG(Base):
    """LCG(seed=None, *, multiplier, increment, bits, start=None, stride=152917)
--

    ``s = (multiplier * s + increment) % 2**bits``, as in radiation transport codes.

    For reproducing and studying older work; use `RanluxPP` for new work.

    Parameters
    ----------
    seed : None, int, array_like of int or SeedSequence, optional
        As for PCG64.
    multiplier, increment : int
        Below ``2**bits``. The multiplier is odd.
    bits : int
        From 32 to 64.
    start : int, optional
        The state before the first draw, in place of a seed.
    stride : int, optional
        The steps that `jumped` gives to each particle.

    Notes
    -----
    **State and Seeding**

    A draw steps first. `random_raw` gives s, and `Generator.random` gives ``s / 2**bits``, kept
    below 1. Other draws join the top 32 bits of each s, or the top 16 if `bits` is below 56.

    **Compatibility Guarantee**

    The same arguments give the same values in every release.

    Examples
    --------
    >>> LCG(multiplier=69069, increment=1, bits=32, start=1).random_raw()
    69070
    """

    # A point is ((multiplier, increment, bits, stride), s).

    cdef rlx_lcg _lcg
    cdef tuple _parameters

    def __init__(self, seed=None, *, multiplier, increment, bits, start=None, stride=152917):
        parameters = check_parameters(multiplier, increment, bits, stride)
        if start is None:
            seed_seq = _seeding.from_seed(seed)
            point = seeded_point(parameters, seed_seq)
        elif seed is None:
            point = check_point(parameters, start, "start")
            seed_seq = _seeding.derive(b"lcg ", point[1])
        else:
            raise ValueError("seed and start exclude each other: give one")
        self._install(point, seed_seq)

    @classmethod
    def mcnp(cls, generator=1, *, start=None, stride=152917):
        """
        mcnp(generator=1, *, start=None, stride=152917)

        Return one of MCNP's seven generators.

        Parameters
        ----------
        generator : int, optional
            From 1 to 7.
        start : int, optional
            MCNP's seed. None means that generator's default.
        stride : int, optional

        Returns
        -------
        LCG

        Examples
        --------
        >>> LCG.mcnp(2).advance(123455).random_raw()
        7069484152921594561
        """
        index = _checks.integer(generator, "generator", 1, len(MCNP)) - 1
        multiplier, increment, bits, default = MCNP[index]
        return cls(multiplier=multiplier, increment=increment, bits=bits,
                   start=default if start is None else start, stride=stride)

    def __repr__(self):
        g = self._lcg
        return (
            f"<{type(self).__name__} multiplier={g.multiplier} increment={g.increment} "
            f"bits={g.bits} s={g.s}>"
        )

    cdef bitgen_t _callbacks(self) noexcept:
        return bitgen_t(&self._lcg, rlx_lcg_uint64, rlx_lcg_uint32, rlx_lcg_double, rlx_lcg_raw)

    cdef object _parse(self, state, settings):
        s, multiplier, increment, bits, stride = _checks.state_fields(
            state, "LCG", "s", "multiplier", "increment", "bits", "stride"
        )
        parameters = check_parameters(multiplier, increment, bits, stride)
        return check_point(parameters, s, "state field 's'")

    @cython.critical_section
    cdef int _load(self, point) except -1:
        self._parameters, self._lcg.s = point
        self._lcg.multiplier, self._lcg.increment, self._lcg.bits, _ = self._parameters
        return 0

    cdef dict _state(self):
        fields = dict(zip(("multiplier", "increment", "bits", "stride"), self._parameters))
        return {"bit_generator": "LCG", "state": {"s": self._lcg.s, **fields}}

    @cython.critical_section
    cdef object _seeded(self, seed_seq):
        return seeded_point(self._parameters, seed_seq)

    cdef int _advance(self, n) except -1:
        rlx_lcg_advance(&self._lcg, n % 2**64)
        return 0

    cdef void _draw_raw(self, uint64_t *out, size_t count) noexcept nogil:
        rlx_lcg_fill(&self._lcg, out, count)

    def jumped(self, jumps=1):
        """
        jumped(jumps=1)

        Return a new generator, `jumps` strides on: that of particle `jumps`.

        Parameters
        ----------
        jumps : int, optional
            Any integer.

        Returns
        -------
        LCG

        Examples
        --------
        >>> LCG.mcnp().jumped(3).random_raw() == LCG.mcnp().advance(3 * 152917).random_raw()
        True
        """
        cdef rlx_lcg moved
        jumps = _checks.integer(jumps, "jumps")
        with self._guard():
            moved, parameters, seed_seq = self._lcg, self._parameters, self._sequence()
        rlx_lcg_advance(&moved, jumps * parameters[3] % 2**64)
        return self._relative((parameters, moved.s), _seeding.after_jump(seed_seq, moved.s))
