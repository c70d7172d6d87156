"""How each original program turns a seed into its first state."""

from collections.abc import Callable
from typing import NamedTuple

from ranluxpp_np import _checks
from ranluxpp_np._multiplier import get_multiplier
from ranluxpp_np._parameters import STREAM_BITS
from ranluxpp_np.compat._place import Place, Ring, from_ring, join
from ranluxpp_np.compat._variants import Variant

_PRIME = 2147483563
_DIGIT = 2**24 - 1


def _lecuyer(value: int, count: int) -> list[int]:
    return [value := value * 40014 % _PRIME for _ in range(count)]


def _shift_register(seed: int, bits: int, count: int) -> list[int]:
    """Return Luescher's seed numbers, each read most significant bit first."""
    b = [seed >> i & 1 for i in range(31)]
    for i in range(bits * count - 31):
        b.append(b[i] ^ b[i + 18])
    return [join(b[i : i + bits][::-1], 1) for i in range(0, bits * count, bits)]


def _start(variant: Variant, digits: list[int], carry: bool = False) -> Place:
    delivered = variant.per_round if variant.whole_blocks else 0
    return from_ring(variant, Ring(tuple(digits), (int(carry),) * len(digits), 0, delivered))


def _from_newest(variant: Variant, values: list[int]) -> Place:
    digits = [value & _DIGIT for value in reversed(values)]
    return _start(variant, [join(digits, 24)], digits[0] == 0 and variant.family != "gsl_ranlux")


def _james(variant: Variant, seed: int) -> Place:
    return _from_newest(variant, _lecuyer(seed or 314159265, 24))


def _clhep(variant: Variant, seed: int) -> Place:
    return _from_newest(variant, [seed, *_lecuyer(seed & _DIGIT, 23)])


def _gsl_ranlx(variant: Variant, seed: int) -> Place:
    double = variant.bits == 48
    seed = -seed if double and seed >> 31 & 1 else seed or 1
    digits = join(_shift_register(seed, 48, 12), 48)
    return _start(variant, [digits ^ 2**576 - 1 if double else digits])


def _luscher(variant: Variant, seed: int) -> Place:
    source, double = _shift_register(seed, 24, 96), variant.bits == 48
    rings = [
        [source[24 * i + k] ^ _DIGIT * ((k % 4 == i) != double) for k in range(24)]
        for i in range(4)
    ]
    return _start(variant, [join(ring, 24) for ring in rings])


def _std(variant: Variant, seed: int) -> Place:
    values = _lecuyer((seed or 19780503) % _PRIME or 1, 24)
    each = variant.bits // 24
    numbers = [join(values[i : i + each], 32) % 2**variant.bits for i in range(0, 24, each)]
    return _start(variant, [join(numbers, variant.bits)], numbers[-1] == 0)


def _ranluxpp(variant: Variant, seed: int) -> Place:
    first = int(variant.cuts_state)  # Sibidanov steps before the first block, ROOT after it
    return Place(variant, (get_multiplier(variant.p).jump(1, (seed << STREAM_BITS) + first),), 0, 0)


class _Rule(NamedTuple):
    start: Callable[[Variant, int], Place]
    default: int | None
    lowest: int
    bits: int
    reason: str = "the original takes an unsigned 64-bit integer"


_RULES = {
    "james": _Rule(_james, 0, 0, 31, "RLUXGO takes no others"),
    "clhep": _Rule(_clhep, 9876, 1, 63, "CLHEP makes no valid state from others"),
    "gsl_ranlux": _Rule(_james, 0, 0, 33, "GSL's seeding arithmetic goes wrong for larger ones"),
    "gsl_ranlxs": _Rule(_gsl_ranlx, 0, 0, 64),
    "gsl_ranlxd": _Rule(_gsl_ranlx, 0, 0, 64),
    "luscher": _Rule(_luscher, 1, 1, 31, "the original stops with an error for others"),
    "std": _Rule(_std, 0, 0, 64),
    "root": _Rule(_ranluxpp, 314159265, 0, 64),
    "sibidanov": _Rule(_ranluxpp, None, 0, 64),
}


def seeded(variant: Variant, seed: object) -> Place:
    rule = _RULES[variant.family]
    if seed is None and rule.default is None:
        raise ValueError(f"{variant.name} needs a seed: the original has no default")
    number = _checks.integer(rule.default if seed is None else seed, "seed")
    if not rule.lowest <= number < 2**rule.bits:
        raise ValueError(
            f"seed must be from {rule.lowest} to 2**{rule.bits} - 1 for {variant.name}, "
            f"not {_checks.show(number)}: {rule.reason}"
        )
    try:
        return rule.start(variant, number)
    except ValueError as error:
        raise ValueError(f"seed {number} is no use for {variant.name}: {error}") from None
