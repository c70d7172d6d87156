"""The 24 digits of a RANLUX state, as one number and as several."""

from collections.abc import Sequence
from typing import TypeVar

from ranluxpp_np._parameters import MODULUS

_T = TypeVar("_T")
_INVERSE_RADIX = MODULUS - (MODULUS - 1) // 2**24


def join(numbers: Sequence[int], bits: int) -> int:
    return sum(number << bits * i for i, number in enumerate(numbers))


def split(digits: int, bits: int) -> list[int]:
    return [digits >> shift & (1 << bits) - 1 for shift in range(0, 576, bits)]


def turn(ring: Sequence[_T], start: int) -> list[_T]:
    """Return the ring as read from index `start` on."""
    start %= len(ring)
    return [*ring[start:], *ring[:start]]


def step(x: int, steps: int) -> int:
    return x * pow(_INVERSE_RADIX if steps > 0 else 2**24, abs(steps), MODULUS) % MODULUS


def digits_of(x: int) -> int:
    return (x << 576) // MODULUS
