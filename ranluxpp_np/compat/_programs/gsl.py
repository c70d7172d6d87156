"""GSL's generators. A saved state is their struct on 64-bit little-endian Unix."""

from collections.abc import Iterable, Mapping, Sequence
from struct import Struct
from typing import Any, ClassVar, Self

from ranluxpp_np.compat import _fields, _seeds
from ranluxpp_np.compat._digits import join, split, turn
from ranluxpp_np.compat._input import Saved
from ranluxpp_np.compat._ring import Ring, from_ring, to_ring
from ranluxpp_np.compat._variant import Place, Variant, Writer

_RANLUX = Struct("<5I4x24Q")
_RANLXS = Struct("<12d12dd24f5I4x")
_RANLXD = Struct("<12dd4I")


def _unpack(layout: Struct, saved: Saved, index: int) -> tuple[Any, ...]:
    data = saved.bytes()
    _fields.length(data, layout.size, "bytes")
    _fields.pick(index, 1)
    return layout.unpack(data)


def _read_doubles(values: Sequence[float], carry: float, steps: int, delivered: int) -> Ring:
    digits = _fields.digits([_fields.from_fraction(value) for value in values], steps // 2)
    return Ring((digits,), (_fields.carry(_fields.from_fraction(carry)),), steps, delivered)


def _fractions(ring: Ring, bits: int) -> list[float]:
    return turn([n / 2**bits for n in split(ring.digits[0], bits)], -ring.steps * 24 // bits)


def _write_ranlux(place: Place) -> bytes:
    ring = to_ring(place)
    digits, i, j = _fields.write_descending(ring)
    return _RANLUX.pack(i, j, ring.delivered, place.variant.p - 24, *ring.carries, *digits)


class Ranlux(Variant):
    layouts: ClassVar[Mapping[str, Writer]] = {"gsl_rng_fwrite": _write_ranlux}

    @classmethod
    def named(cls) -> Iterable[Self]:
        return cls("gsl_ranlux", 223), cls("gsl_ranlux389", 389)

    def start(self, seed: Any, seeding: str | None) -> Place:
        why = "GSL's seeding arithmetic goes wrong for larger ones"
        value = _seeds.number(self, seed, 0, 0, 33, why)
        return _seeds.from_newest(self, _seeds.lecuyer(value or 314159265, 24), may_carry=False)

    def read(self, saved: Saved, index: int) -> Place:
        i, j, delivered, skipped, carry, *digits = _unpack(_RANLUX, saved, index)
        _fields.luxury(skipped + 24, self.p, "p")
        return from_ring(self, _fields.read_descending(digits, i, j, carry, delivered))


def _write_ranlxs(place: Place) -> bytes:
    ring = to_ring(place)
    doubles = _fractions(ring, 48)
    scratch = [value + 2**28 for value in doubles]
    values = [*doubles, *scratch, ring.carries[0] / 2**48, *_fractions(ring, 24)]
    last = (ring.steps + ring.delivered - 1) % 24
    indices = *_fields.write_pair_indices(ring), last, ring.steps
    return _RANLXS.pack(*values, *indices, place.variant.p // 2)


class Ranlxs(Variant):
    whole_blocks = skips_late = True
    layouts: ClassVar[Mapping[str, Writer]] = {"gsl_rng_fwrite": _write_ranlxs}

    @classmethod
    def named(cls) -> Iterable[Self]:
        return (cls(f"gsl_ranlxs{level}", p) for level, p in enumerate(_fields.LUSCHER_P))

    def start(self, seed: Any, seeding: str | None) -> Place:
        value = _seeds.number(self, seed, 0, 0, 64, _seeds.UNSIGNED)
        return _seeds.from_digits(self, [join(_seeds.shift_register(value or 1, 48, 12), 48)])

    def read(self, saved: Saved, index: int) -> Place:
        *values, ir, jr, last, first, half_p = _unpack(_RANLXS, saved, index)
        _fields.luxury(2 * half_p, self.p, "p")
        steps = _fields.read_pair_indices(ir, jr)
        _fields.same(first, steps, "index is_old")
        delivered = (_fields.index(last, 24, "index is") - first) % 24 + 1
        ring = _read_doubles(values[:12], values[24], steps, delivered)
        if delivered < 24 and values[25:] != _fractions(ring, 24):
            raise ValueError("the waiting output does not match the digits: it is damaged")
        return from_ring(self, ring)


def _write_ranlxd(place: Place) -> bytes:
    ring = to_ring(place)
    first, jr = _fields.write_pair_indices(ring)
    last = (first + ring.delivered - 1) % 12
    carry = ring.carries[0] / 2**48
    return _RANLXD.pack(*_fractions(ring, 48), carry, last, jr, first, place.variant.p // 2)


class Ranlxd(Variant):
    whole_blocks = skips_late = True
    layouts: ClassVar[Mapping[str, Writer]] = {"gsl_rng_fwrite": _write_ranlxd}

    @classmethod
    def named(cls) -> Iterable[Self]:
        return (cls(f"gsl_ranlxd{level}", _fields.LUSCHER_P[level], 48, 12) for level in (1, 2))

    @property
    def raw_bits(self) -> int:
        return 32

    def start(self, seed: Any, seeding: str | None) -> Place:
        value = _seeds.number(self, seed, 0, 0, 64, _seeds.UNSIGNED)
        numbers = _seeds.shift_register(-value if value >> 31 & 1 else value or 1, 48, 12)
        return _seeds.from_digits(self, [join(numbers, 48) ^ 2**576 - 1])

    def read(self, saved: Saved, index: int) -> Place:
        *values, carry, last, jr, first, half_p = _unpack(_RANLXD, saved, index)
        _fields.luxury(2 * half_p, self.p, "p")
        steps = _fields.read_pair_indices(first, jr)
        delivered = (_fields.index(last, 12, "index ir") - first) % 12 + 1
        return from_ring(self, _read_doubles(values, carry, steps, delivered))
