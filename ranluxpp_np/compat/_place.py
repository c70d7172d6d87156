"""A position in a variant's sequence, as we keep it and as the original programs do."""

from collections.abc import Sequence
from typing import NamedTuple, Self, TypeVar

from ranluxpp_np._multiplier import get_multiplier
from ranluxpp_np._parameters import MODULUS
from ranluxpp_np.compat._variants import Variant

_T = TypeVar("_T")
_INVERSE_RADIX = MODULUS - (MODULUS - 1) // 2**24


class Place(NamedTuple):
    variant: Variant
    x: tuple[int, ...]  # each generator's state, for the round that holds the next number
    position: int  # of that number in the round
    phase: int  # steps to the end of that round, mod 24; only checkpoints show it

    def advanced(self, numbers: int) -> Self:
        rounds, position = divmod(self.position + numbers, self.variant.per_round)
        multiplier = get_multiplier(self.variant.p)
        x = tuple(multiplier.jump(state, rounds) for state in self.x)
        return self._replace(
            x=x, position=position, phase=(self.phase + rounds * multiplier.p) % 24
        )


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
    return Place(variant, tuple(states), 0, (ring.steps + left) % 24).advanced(ring.delivered)


def to_ring(place: Place) -> Ring:
    variant, delivered = place.variant, place.position
    if delivered == 0 and (variant.whole_blocks or variant.family == "std"):
        # These programs skip only when the next number is asked for.
        place, delivered = place.advanced(-1), variant.per_round
    left = _steps_left(variant, delivered)
    states = [step(x, -left) for x in place.x]
    digits = tuple(_digits_of(x) for x in states)
    carries = tuple(x - y + (y >> 336) for x, y in zip(states, digits, strict=True))
    return Ring(digits, carries, (place.phase - left) % 24, delivered)
