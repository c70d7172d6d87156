"""A position in a variant's sequence, as we keep it and as the original programs do."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple, TypeVar

from ranluxpp_np._multiplier import get_multiplier
from ranluxpp_np._parameters import MODULUS

if TYPE_CHECKING:
    from ranluxpp_np.compat._variant import Variant

_T = TypeVar("_T")
_WALK = 24
_INVERSE_RADIX = MODULUS - (MODULUS - 1) // 2**24


class Place(NamedTuple):
    variant: Variant
    x: tuple[int, ...]  # each generator's state, for the round that holds the next number
    position: int  # of that number in the round
    phase: int  # steps to the end of that round, mod 24; only checkpoints show it
    carry: int = 0  # Ranlux64Engine's, whose other fields differ too


def jumped(place: Place, numbers: int) -> Place:
    rounds, position = divmod(place.position + numbers, place.variant.per_round)
    multiplier = get_multiplier(place.variant.p)
    x = tuple(multiplier.jump(state, rounds) for state in place.x)
    return Place(place.variant, x, position, (place.phase + rounds * multiplier.p) % 24)


def past_zeros(place: Place, numbers: int) -> Place:
    """Move over this many numbers other than 0, and stop at one. A jump cannot see zeros, which
    come once in 2^48 and in the first block of seed 0, so only its two ends are walked."""

    def settled(place: Place, way: int) -> Place:
        while split(_digits_of(place.x[0]), place.variant.bits)[place.position] == 0:
            place = jumped(place, way)
        return place

    place, way, left = settled(place, 1), -1 if numbers < 0 else 1, abs(numbers)
    for done in range(min(left, 2 * _WALK)):
        middle = left - 2 * _WALK if done == _WALK else 0
        place = settled(jumped(place, way * (1 + max(middle, 0))), way)
    return place


class Ring(NamedTuple):
    """An original's state: its last 24 digits, in a ring that turns by one with each step."""

    digits: tuple[int, ...]  # for each generator as one number, oldest digit lowest
    carries: tuple[int, ...]
    steps: int  # mod 24
    delivered: int  # numbers of this round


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


def _digits_of(x: int) -> int:
    return (x << 576) // MODULUS


def _steps_left(variant: Variant, delivered: int) -> int:
    """Return how far the original's ring is from the end of the current block."""
    return 0 if variant.whole_blocks else 24 - delivered * variant.bits // 24


def from_ring(variant: Variant, ring: Ring) -> Place:
    left = _steps_left(variant, ring.delivered)
    states = []
    for digits, carry in zip(ring.digits, ring.carries, strict=True):
        x = digits - (digits >> 336) + carry
        if not 0 < x < MODULUS:
            raise ValueError("the generator would be stuck, giving one number for ever")
        # Several rings share one x. That matters only where their own digits are still to be shown.
        changed = digits ^ _digits_of(x)
        waiting = variant.whole_blocks and ring.delivered < variant.per_round
        if (waiting and changed) or (variant.padded and changed >> 24 * 15):
            raise ValueError("the digits and the carry are not a state that RANLUX can reach")
        states.append(step(x, left))
    return jumped(Place(variant, tuple(states), 0, (ring.steps + left) % 24), ring.delivered)


def to_ring(place: Place) -> Ring:
    variant, delivered = place.variant, place.position
    if delivered == 0 and variant.skips_late:
        place, delivered = jumped(place, -1), variant.per_round
    left = _steps_left(variant, delivered)
    states = [step(x, -left) for x in place.x]
    digits = tuple(_digits_of(x) for x in states)
    carries = tuple(x - y + (y >> 336) for x, y in zip(states, digits, strict=True))
    return Ring(digits, carries, (place.phase - left) % 24, delivered)
