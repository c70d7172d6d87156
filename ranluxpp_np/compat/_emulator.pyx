"""The bit generator behind compat.emulate. Pickles name this module."""

from ranluxpp_np import _checks, _parameters, _seeding
from ranluxpp_np._multiplier import get_multiplier
from ranluxpp_np.compat import _checkpoint, _variants
from ranluxpp_np.compat._place import Place

from libc.stdint cimport uint32_t, uint64_t

from ranluxpp_np._base cimport Base
from ranluxpp_np._core cimport RLX_WORDS, from_u576, rlx_multiplier, rlx_u576, to_limbs
from ranluxpp_np._multiplier cimport Multiplier


cdef extern from "emulator.h" nogil:
    enum:
        RLX_MAX_GENERATORS

    ctypedef struct rlx_variant:
        unsigned bits, used, generators, raw_bits
        bint padded, cuts_state

    ctypedef struct rlx_emulator:
        pass

    void rlx_emulator_start(rlx_emulator *e, const rlx_multiplier *multiplier,
                            const rlx_variant *variant, const rlx_u576 *x, unsigned position)
    unsigned rlx_emulator_tell(rlx_emulator *e, rlx_u576 *x, unsigned *round)
    uint64_t rlx_emulator_raw(void *emulator) noexcept
    uint64_t rlx_emulator_uint64(void *emulator) noexcept
    uint32_t rlx_emulator_uint32(void *emulator) noexcept
    double rlx_emulator_double(void *emulator) noexcept


NO_CHILDREN = (
    "an emulated RANLUX replays one sequence and has no child streams, which spawn, SciPy's qmc "
    "and Dask ask for; make one with compat.emulate(name, seed), or use RanluxPP for new work"
)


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
        return f"<Emulator of {self._start.variant.name if self._start else 'nothing'}>"

    cdef void _wire(self) noexcept:
        self._bitgen.state = &self._emulator
        self._bitgen.next_raw = rlx_emulator_raw
        self._bitgen.next_uint64 = rlx_emulator_uint64
        self._bitgen.next_uint32 = rlx_emulator_uint32
        self._bitgen.next_double = rlx_emulator_double

    cdef object _parse(self, state, settings):
        name, x, position, phase = _checks.state_fields(
            state, "RanluxEmulator", "name", "x", "position", "phase"
        )
        variant = _variants.find(name)
        x = _checks.sequence(x, "state field 'x'", variant.generators)
        x = tuple([_parameters.check_x(value, "each of state field 'x'") for value in x])
        position = _checks.integer(position, "state field 'position'", 0, variant.per_round - 1)
        phase = _checks.integer(phase, "state field 'phase'", 0, 23)
        if phase % 2 and (variant.whole_blocks or variant.bits == 48):
            raise ValueError(f"state field 'phase' must be even for {variant.name}, not {phase}")
        return Place(variant, x, position, phase)

    cdef int _load(self, place) except -1:
        cdef Multiplier multiplier = get_multiplier(place.variant.p)
        cdef rlx_u576 x[RLX_MAX_GENERATORS]
        cdef rlx_variant v
        variant = place.variant
        v.bits, v.used, v.generators = variant.bits, variant.used, variant.generators
        v.raw_bits, v.padded, v.cuts_state = variant.raw_bits, variant.padded, variant.cuts_state
        for g in range(v.generators):
            to_limbs(x[g].limb, RLX_WORDS, place.x[g])
        rlx_emulator_start(&self._emulator, multiplier.tables, &v, x, place.position)
        self._multiplier, self._start = multiplier, place
        return 0

    cdef object _place(self):
        cdef rlx_u576 x[RLX_MAX_GENERATORS]
        cdef unsigned g, rounds = 0, position = rlx_emulator_tell(&self._emulator, x, &rounds)
        variant = self._start.variant
        states = tuple([from_u576(&x[g]) for g in range(variant.generators)])
        return Place(variant, states, position, (self._start.phase + rounds * variant.p) % 24)

    cdef dict _state(self):
        variant, x, position, phase = self._place()
        return {
            "bit_generator": "RanluxEmulator",
            "state": {"name": variant.name, "x": list(x), "position": position, "phase": phase},
        }

    cdef int _advance(self, n) except -1:
        return self._load(self._place().advanced(n))

    cdef void _draw_raw(self, uint64_t *out, size_t count) noexcept nogil:
        cdef size_t i
        for i in range(count):
            out[i] = rlx_emulator_raw(&self._emulator)

    def spawn(self, n_children):
        """Raise TypeError: the originals have nothing to correspond to it."""
        raise TypeError(NO_CHILDREN)

    def to_checkpoint(self):
        """
        to_checkpoint()

        Return the state in the form that the original program loads.

        Returns
        -------
        str or bytes
            Bytes for GSL, and text for the others.

        Raises
        ------
        ValueError
            For ROOT's and Sibidanov's generators, which have no such form.
        """
        with self._guard():
            return _checkpoint.save(self._place())
