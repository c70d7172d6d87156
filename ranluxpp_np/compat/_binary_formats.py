"""GSL's checkpoints: its structs, as gsl_rng_fwrite writes them on 64-bit little-endian Unix."""

from collections.abc import Sequence
from struct import Struct
from typing import Any

from ranluxpp_np.compat import _fields
from ranluxpp_np.compat._place import Ring, split, turn
from ranluxpp_np.compat._variants import Variant

_RANLUX = Struct("<5I4x24Q")
_RANLXS = Struct("<12d12dd24f5I4x")
_RANLXD = Struct("<12dd4I")


def _unpack(layout: Struct, data: bytes) -> tuple[Any, ...]:
    _fields.length(data, layout.size, "bytes")
    return layout.unpack(data)


def _integer(value: float) -> int:
    scaled = value * 2**48
    if not scaled.is_integer():
        raise ValueError(f"each digit and the carry must be a multiple of 2**-48, not {value}")
    return int(scaled)


def _read_doubles(values: Sequence[float], carry: float, steps: int, delivered: int) -> Ring:
    digits = _fields.digits([_integer(value) for value in values], steps // 2)
    return Ring((digits,), (_fields.carry(_integer(carry)),), steps, delivered)


def _fractions(ring: Ring, bits: int) -> list[float]:
    return turn([n / 2**bits for n in split(ring.digits[0], bits)], -ring.steps * 24 // bits)


def read_ranlux(variant: Variant, data: bytes) -> Ring:
    i, j, delivered, skipped, carry, *digits = _unpack(_RANLUX, data)
    _fields.luxury(skipped + 24, variant.p, "p")
    return _fields.read_descending(digits, i, j, carry, delivered)


def write_ranlux(variant: Variant, ring: Ring) -> bytes:
    digits, i, j = _fields.write_descending(ring)
    return _RANLUX.pack(i, j, ring.delivered, variant.p - 24, *ring.carries, *digits)


def read_ranlxs(variant: Variant, data: bytes) -> Ring:
    *values, ir, jr, last, first, half_p = _unpack(_RANLXS, data)
    _fields.luxury(2 * half_p, variant.p, "p")
    steps = _fields.read_pair_indices(ir, jr)
    _fields.same(first, steps, "index is_old")
    delivered = (_fields.index(last, 24, "index is") - first) % 24 + 1
    ring = _read_doubles(values[:12], values[24], steps, delivered)
    if delivered < 24 and values[25:] != _fractions(ring, 24):
        raise ValueError("the waiting output does not match the digits: it is damaged")
    return ring


def write_ranlxs(variant: Variant, ring: Ring) -> bytes:
    doubles = _fractions(ring, 48)
    scratch = [value + 2**28 for value in doubles]
    values = [*doubles, *scratch, ring.carries[0] / 2**48, *_fractions(ring, 24)]
    last = (ring.steps + ring.delivered - 1) % 24
    return _RANLXS.pack(
        *values, *_fields.write_pair_indices(ring), last, ring.steps, variant.p // 2
    )


def read_ranlxd(variant: Variant, data: bytes) -> Ring:
    *values, carry, last, jr, first, half_p = _unpack(_RANLXD, data)
    _fields.luxury(2 * half_p, variant.p, "p")
    steps = _fields.read_pair_indices(first, jr)
    delivered = (_fields.index(last, 12, "index ir") - first) % 12 + 1
    return _read_doubles(values, carry, steps, delivered)


def write_ranlxd(variant: Variant, ring: Ring) -> bytes:
    first, jr = _fields.write_pair_indices(ring)
    last = (first + ring.delivered - 1) % 12
    carry = ring.carries[0] / 2**48
    return _RANLXD.pack(*_fractions(ring, 48), carry, last, jr, first, variant.p // 2)
