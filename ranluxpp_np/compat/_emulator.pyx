"""The bit generator behind compat.emulate. Pickles name this module."""

from ranluxpp_np import _checks, _seeding
from ranluxpp_np._multiplier import get_multiplier, miscompiled
from ranluxpp_np._parameters import DEFAULT_P
from ranluxpp_np.compat import _catalogue
from ranluxpp_np.compat._digits import join, split
from ranluxpp_np.compat._variant import Place

cimport cython
from cpython.exc cimport PyErr_CheckSignals
from libc.stdint cimport uint32_t, uint64_t

from ranluxpp_np._base cimport Base
from ranluxpp_np._core cimport RLX_WORDS, from_u576, rlx_multiplier, rlx_u576, to_limbs
from ranluxpp_np._multiplier cimport Multiplier
from ranluxpp_np._numpy cimport bitgen_t


cdef extern from "compat/emulator.h" nogil:
    enum:
        RLX_MAX_GENERATORS

    ctypedef struct rlx_variant:
        unsigned bits, used, generators, raw_bits
        bint padded, cuts_state, skips_zeros, reaches_one

    ctypedef struct rlx_ranlux64:
        uint64_t y[12]
        uint64_t carry

    ctypedef struct rlx_emulator:
        pass

    void rlx_emulator_start(rlx_emulator *e, const rlx_multiplier *multiplier,
                            const rlx_variant *variant, const rlx_u576 *x, unsigned position)
    unsigned rlx_emulator_tell(rlx_emulator *e, rlx_u576 *x, unsigned *round)
    void rlx_emulator_start64(rlx_emulator *e, const rlx_variant *variant, unsigned p,
                              const rlx_ranlux64 *state, unsigned position)
    unsigned rlx_emulator_tell64(const rlx_emulator *e, rlx_ranlux64 *state)
    void rlx_ranlux64_refill(rlx_ranlux64 *state, unsigned p, uint64_t times)
    uint64_t rlx_emulator_raw(void *emulator) noexcept
    uint64_t rlx_emulator_uint64(void *emulator) noexcept
    uint32_t rlx_emulator_uint32(void *emulator) noexcept
    double rlx_emulator_double(void *emulator) noexcept
    bint rlx_emulator_is_sound(rlx_emulator *room, const rlx_multiplier *multiplier)


cdef rlx_emulator room
if not rlx_emulator_is_sound(&room, (<Multiplier>get_multiplier(DEFAULT_P)).tables):
    raise miscompiled("in the older RANLUX programs")

NO_CHILDREN = (
    "an emulated RANLUX replays one sequence and has no child streams, which spawn, SciPy's qmc "
    "and Dask ask for; make one with compat.emulate(name, seed), or use RanluxPP for new work"
)

cdef object MOST_STEPS = 6 * 10**10  # for Ranlux64Engine to advance by: about a minute


cdef rlx_ranlux64 state64(place) except *:
    cdef rlx_ranlux64 state
    for i, number in enumerate(split(place.x[0], 48)):
        state.y[i] = number
    state.carry = place.carry
    return state


cdef object place64(variant, const rlx_ranlux64 *state, position):
    numbers = [state.y[i] for i in range(12)]
    return Place(variant, (join(numbers, 48),), position, 0, state.carry)


cdef object drawn64(place, n):
    """Return the place after n more numbers of Ranlux64Engine, by making them."""
    variant = place.variant
    most = MOST_STEPS // variant.p * variant.used
    if not 0 <= n <= most:
        raise ValueError(
            f"{variant.name} is not true RANLUX and cannot jump: it can only advance by drawing, "
            f"from 0 to {most} numbers at a time, not {_checks.show(n)}"
        )
    cdef rlx_ranlux64 state = state64(place)
    cdef unsigned p = variant.p
    cdef uint64_t part, refills = max(place.position + n - 1, 0) // variant.used
    position = place.position + n - <object>refills * variant.used
    while refills:
        part = min(refills, <uint64_t>100_000)
        with nogil:
            rlx_ranlux64_refill(&state, p, part)
        refills -= part
        PyErr_CheckSignals()
    return place64(variant, &state, position)


cdef class Emulator(Base):
    """
    The sequence of an older RANLUX program. Get one from `emulate` or `from_checkpoint`.

    Notes
    -----
    `Generator.random` gives the original's uniform values and `random_raw` its integers. Other
    distributions are right, but are NumPy's and not the original's.

    **State and Seeding**

    The state names the variant, and holds the LCG state of each of its generators. `advance`
    counts the original's numbers.

    **Compatibility Guarantee**

    A name and a seed give the same values in every release.
    """

    # A point is a Place.

    cdef rlx_emulator _emulator
    cdef Multiplier _multiplier
    cdef object _start

    def __init__(self, place=None):
        if not isinstance(place, Place):
            raise TypeError(NO_CHILDREN)
        self._install(place, _seeding.derive(b"emul", *place.x))

    def __repr__(self):
        with cython.critical_section(self):
            start = self._start
        return f"<Emulator of {start.variant.name if start else 'nothing'}>"

    cdef bitgen_t _callbacks(self) noexcept:
        return bitgen_t(
            &self._emulator, rlx_emulator_uint64, rlx_emulator_uint32, rlx_emulator_double,
            rlx_emulator_raw
        )

    cdef object _parse(self, state, settings):
        (name,) = _checks.state_fields(state, "RanluxEmulator", "name")
        return _catalogue.find(name).place_of(_checks.fields(state, "state", "state")[0])

    cdef int _load(self, place) except -1:
        cdef Multiplier multiplier = None
        cdef rlx_u576 x[RLX_MAX_GENERATORS]
        cdef rlx_ranlux64 state
        cdef rlx_variant v
        variant = place.variant
        v.bits, v.used, v.generators = variant.bits, variant.used, variant.generators
        v.raw_bits, v.padded, v.cuts_state = variant.raw_bits, variant.padded, variant.cuts_state
        v.skips_zeros, v.reaches_one = variant.skips_zeros, variant.reaches_one
        if variant.stepped:
            state = state64(place)
            rlx_emulator_start64(&self._emulator, &v, variant.p, &state, place.position)
        else:
            multiplier = get_multiplier(variant.p)
            for g in range(v.generators):
                to_limbs(x[g].limb, RLX_WORDS, place.x[g])
            rlx_emulator_start(&self._emulator, multiplier.tables, &v, x, place.position)
        with cython.critical_section(self):
            self._multiplier, self._start = multiplier, place
        return 0

    cdef object _place(self):
        cdef rlx_u576 x[RLX_MAX_GENERATORS]
        cdef rlx_ranlux64 state
        cdef unsigned g, position, rounds = 0
        variant = self._start.variant
        if variant.stepped:
            position = rlx_emulator_tell64(&self._emulator, &state)
            return place64(variant, &state, position)
        position = rlx_emulator_tell(&self._emulator, x, &rounds)
        states = tuple([from_u576(&x[g]) for g in range(variant.generators)])
        return Place(variant, states, position, (self._start.phase + rounds * variant.p) % 24)

    cdef dict _state(self):
        place = self._place()
        fields = {"name": place.variant.name, **place.variant.state_of(place)}
        return {"bit_generator": "RanluxEmulator", "state": fields}

    cdef int _advance(self, n) except -1:
        place = self._place()
        variant = place.variant
        return self._load(drawn64(place, n) if variant.stepped else variant.advanced(place, n))

    cdef void _draw_raw(self, uint64_t *out, size_t count) noexcept nogil:
        cdef size_t i
        for i in range(count):
            out[i] = rlx_emulator_raw(&self._emulator)

    def spawn(self, n_children):
        """Raise TypeError: the originals have nothing to correspond to it."""
        raise TypeError(NO_CHILDREN)

    def to_checkpoint(self, *, layout=None):
        """
        to_checkpoint(*, layout=None)

        Return the state in a form that the original program loads.

        Parameters
        ----------
        layout : str, optional
            The first of each is the default. CLHEP: "saveStatus", "put", "line". Luescher: "3.3",
            "3.4", "openQCD". C++: "libstdc++", "libc++". The others have one.

        Returns
        -------
        str or bytes
            Bytes for GSL, and text for the others.

        Raises
        ------
        ValueError
            For ROOT's and Sibidanov's generators, which have no such form.

        Examples
        --------
        >>> len(compat.emulate("james_ranlux3").to_checkpoint().split())  # for RLUXIN
        25
        """
        with self._guard():
            return _catalogue.save(self._place(), layout)
