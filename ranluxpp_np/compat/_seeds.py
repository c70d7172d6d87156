"""The parts of seeding that several programs share."""

from collections.abc import Sequence
from itertools import islice

import numpy as np

from ranluxpp_np import _checks
from ranluxpp_np._multiplier import get_multiplier
from ranluxpp_np._parameters import STREAM_BITS
from ranluxpp_np.compat._digits import join
from ranluxpp_np.compat._ring import Ring, from_ring
from ranluxpp_np.compat._variant import Place, Variant

PRIME = 2147483563
DIGIT = 2**24 - 1
UNSIGNED = "the original takes an unsigned 64-bit integer"
SIGNED = "the original takes a signed 64-bit integer"
_LONGEST_LIST = 1 << 20


def number(
    variant: Variant, seed: object, default: int | None, low: int, bits: int, why: str
) -> int:
    """Return the seed, or the default for None, if it is from `low` to 2^bits - 1."""
    if seed is None and default is None:
        raise ValueError(f"{variant.name} needs a seed here: the original has no default")
    value = _checks.integer(default if seed is None else seed, "seed")
    if not low <= value < 2**bits:
        raise ValueError(
            f"seed must be from {low} to 2**{bits} - 1 for {variant.name}, "
            f"not {_checks.show(value)}: {why}"
        )
    return value


def entries(seed: object) -> list[int] | None:
    """Return the seed's integers, or None if it is no list."""
    listed = seed.ndim > 0 if isinstance(seed, np.ndarray) else isinstance(seed, Sequence)
    if not listed or isinstance(seed, str | bytes | bytearray):
        return None
    items = list(islice(seed, _LONGEST_LIST + 1))  # type: ignore[call-overload]
    if len(items) > _LONGEST_LIST:
        raise ValueError("seed must have at most 2**20 entries")
    return [_checks.integer(item, "each entry of seed") for item in items]


def lecuyer(value: int, count: int) -> list[int]:
    return [value := value * 40014 % PRIME for _ in range(count)]


def shift_register(seed: int, bits: int, count: int) -> list[int]:
    """Return Luescher's seed numbers, each read most significant bit first."""
    b = [seed >> i & 1 for i in range(31)]
    for i in range(bits * count - 31):
        b.append(b[i] ^ b[i + 18])
    return [join(b[i : i + bits][::-1], 1) for i in range(0, bits * count, bits)]


def from_digits(variant: Variant, digits: list[int], carry: bool = False) -> Place:
    """Return the place that follows each generator's 24 digits, given as one number."""
    delivered = variant.per_round if variant.whole_blocks else 0
    try:
        return from_ring(variant, Ring(tuple(digits), (int(carry),) * len(digits), 0, delivered))
    except ValueError as error:
        raise ValueError(f"this seed is no use for {variant.name}: {error}") from None


def from_newest(variant: Variant, values: list[int], may_carry: bool = True) -> Place:
    """James's way: the newest digit first, and a carry if the oldest is 0."""
    digits = [value & DIGIT for value in reversed(values)]
    return from_digits(variant, [join(digits, 24)], may_carry and digits[0] == 0)


def from_stream(variant: Variant, stream: int, blocks: int = 0) -> Place:
    """RANLUX++'s way: streams are 2^96 blocks apart."""
    x = get_multiplier(variant.p).jump(1, (stream << STREAM_BITS) + blocks)
    return Place(variant, (x,), 0, 0)
