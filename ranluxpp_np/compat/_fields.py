"""The fields, and their checks, that several checkpoint layouts share."""

from collections.abc import Sequence, Sized

from ranluxpp_np import _checks
from ranluxpp_np._parameters import LUXURY_P
from ranluxpp_np.compat._digits import join, split, turn
from ranluxpp_np.compat._ring import Ring

LUSCHER_P = (218, 404, 794)


def luxury_code(p: int) -> int:
    """Return James's and CLHEP's code for p: its level, or p itself."""
    return LUXURY_P.index(p) if p in LUXURY_P else p


def lines(numbers: Sequence[object], width: int) -> str:
    rows = (numbers[i : i + width] for i in range(0, len(numbers), width))
    return "".join(" ".join(map(str, row)) + "\n" for row in rows)


def pick(index: int, count: int) -> None:
    if index >= count:
        held = "one generator" if count == 1 else f"{count} generators"
        raise ValueError(f"index is {_checks.show(index)}, and it holds {held}")


def from_fraction(value: float) -> int:
    scaled = value * 2**48
    if not scaled.is_integer():
        raise ValueError(f"each digit and the carry must be a multiple of 2**-48, not {value}")
    return int(scaled)


def length(found: Sized, expected: int, unit: str) -> None:
    if len(found) != expected:
        cause = "truncated, or " if len(found) < expected else "several states, or "
        raise ValueError(
            f"it has {len(found)} {unit}, not {expected}: it is {cause}another variant's state"
        )


def same(found: int, expected: int, name: str, cause: str = "it is damaged") -> None:
    if found != expected:
        raise ValueError(f"{name} is {_checks.show(found)}, not {expected}: {cause}")


def luxury(found: int, expected: int, name: str) -> None:
    same(found, expected, name, "it is from another luxury level")


def index(value: int, count: int, name: str) -> int:
    return _checks.integer(value, name, 0, count - 1)


def carry(value: int) -> int:
    return index(value, 2, "the carry")


def digits(ring: Sequence[int], oldest: int) -> int:
    """Return a ring of 24 or 12 numbers, which ascends in time from `oldest`, as one number."""
    bits = 576 // len(ring)
    return join([index(digit, 2**bits, "each digit") for digit in turn(ring, oldest)], bits)


def read_descending(numbers: Sequence[int], i: int, j: int, borrow: int, delivered: int) -> Ring:
    """Read James's ring, also used by CLHEP and GSL, whose indices move down from 23."""
    steps = 23 - index(i, 24, "index i (counted from 0)")
    same(j, (i + 10) % 24, "index j (counted from 0)")
    delivered = index(delivered, 24, "the count of delivered numbers")
    return Ring((digits(numbers[::-1], steps),), (carry(borrow),), steps, delivered)


def write_descending(ring: Ring) -> tuple[list[int], int, int]:
    i = 23 - ring.steps
    return turn(split(ring.digits[0], 24), -ring.steps)[::-1], i, (i + 10) % 24


def read_pair_indices(ir: int, jr: int) -> int:
    """Check the indices of Luescher's ring of 12 pairs of digits, and return its steps."""
    index(ir, 12, "index ir")
    same(jr, (ir + 7) % 12, "index jr")
    return 2 * ir


def write_pair_indices(ring: Ring) -> tuple[int, int]:
    return ring.steps // 2, (ring.steps // 2 + 7) % 12
