"""The checkpoints that are lists of integers. docs/compat.md gives the layouts."""

from ranluxpp_np.compat import _fields
from ranluxpp_np.compat._place import Ring, split, turn
from ranluxpp_np.compat._variants import Variant

_CLHEP_ENGINE_ID = 1721393824


def _lines(numbers: list[int], width: int) -> str:
    rows = (numbers[i : i + width] for i in range(0, len(numbers), width))
    return "".join(" ".join(map(str, row)) + "\n" for row in rows)


def read_james(variant: Variant, numbers: list[int]) -> Ring:
    _fields.length(numbers, 25, "integers")
    luxury, rest = divmod(abs(numbers[24]), 10**6)
    if luxury != variant.p:
        _fields.luxury(luxury, variant.luxury, "the luxury code")
    i, j, delivered = rest % 100 - 1, rest // 100 % 100 - 1, rest // 10**4
    return _fields.read_descending(numbers[:24], i, j, int(numbers[24] < 0), delivered)


def write_james(variant: Variant, ring: Ring) -> str:
    digits, i, j = _fields.write_descending(ring)
    packed = i + 1 + 100 * (j + 1) + 10**4 * ring.delivered + 10**6 * variant.luxury
    return _lines([*digits, -packed if ring.carries[0] else packed], 5)


def read_clhep(variant: Variant, numbers: list[int]) -> Ring:
    _fields.length(numbers, 31, "integers")
    _fields.same(numbers[0], _CLHEP_ENGINE_ID, "the engine id", "it is not RanluxEngine's")
    i, j, carry, delivered, luxury, skipped = numbers[25:]
    _fields.luxury(luxury, variant.luxury, "the luxury level")
    _fields.luxury(skipped + 24, variant.p, "p")
    return _fields.read_descending(numbers[1:25], i, j, carry, delivered)


def write_clhep(variant: Variant, ring: Ring) -> str:
    digits, i, j = _fields.write_descending(ring)
    tail = [i, j, *ring.carries, ring.delivered, variant.luxury, variant.p - 24]
    return "Uvec\n" + _lines([_CLHEP_ENGINE_ID, *digits, *tail], 1)


def _luscher_order(variant: Variant, steps: int) -> list[int]:
    """Return the ring indices of a round's numbers, in the order of delivery."""
    return [i for i in turn(range(96), 4 * steps) if variant.bits == 24 or i % 8 < 4]


def read_luscher(variant: Variant, numbers: list[int]) -> Ring:
    _fields.length(numbers, 105, "integers")
    _fields.same(numbers[0], 105, "the leading size")
    half_p, ir, jr, last = numbers[101:]
    _fields.luxury(2 * half_p, variant.p, "p")
    steps = _fields.read_pair_indices(ir, jr)
    order = _luscher_order(variant, steps)
    if _fields.index(last, 96, "index is") not in order:
        raise ValueError(f"index is cannot be {last} in ranlxd: it is ranlxs's state")
    digits = tuple(_fields.digits(numbers[1 + g : 97 : 4], steps) for g in range(4))
    return Ring(digits, tuple(map(_fields.carry, numbers[97:101])), steps, order.index(last) + 1)


def write_luscher(variant: Variant, ring: Ring) -> str:
    rings = [turn(split(digits, 24), -ring.steps) for digits in ring.digits]
    interleaved = [digit for four in zip(*rings, strict=True) for digit in four]
    last = _luscher_order(variant, ring.steps)[ring.delivered - 1]
    tail = [*ring.carries, variant.p // 2, *_fields.write_pair_indices(ring), last]
    return _lines([105, *interleaved, *tail], 5)


def read_std(variant: Variant, numbers: list[int]) -> Ring:
    size, discards = 576 // variant.bits, variant.p > 24
    _fields.length(numbers, size + 2 + discards, "integers")
    delivered = oldest = _fields.index(numbers[size + 1], size, "the ring index")
    if discards:
        delivered = _fields.index(numbers[-1], variant.used + 1, "the count of used numbers")
    digits, carry = _fields.digits(numbers[:size], oldest), _fields.carry(numbers[size])
    return Ring((digits,), (carry,), oldest * variant.bits // 24, delivered)


def write_std(variant: Variant, ring: Ring) -> str:
    oldest = ring.steps * 24 // variant.bits
    numbers = [*turn(split(ring.digits[0], variant.bits), -oldest), *ring.carries, oldest]
    if variant.p > 24:
        numbers.append(ring.delivered)
    return _lines(numbers, len(numbers))
