"""A position in a variant's sequence, as the original programs keep it."""

from typing import NamedTuple

from ranluxpp_np._parameters import MODULUS
from ranluxpp_np.compat._digits import digits_of, step
from ranluxpp_np.compat._variant import Place, Variant, jumped


class Ring(NamedTuple):
    """An original's state: its last 24 digits, in a ring that turns by one with each step."""

    digits: tuple[int, ...]  # for each generator as one number, oldest digit lowest
    carries: tuple[int, ...]
    steps: int  # mod 24
    delivered: int  # numbers of this round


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
        changed = digits ^ digits_of(x)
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
    digits = tuple(digits_of(x) for x in states)
    carries = tuple(x - y + (y >> 336) for x, y in zip(states, digits, strict=True))
    return Ring(digits, carries, (place.phase - left) % 24, delivered)
