"""What each original program says about itself, and a place in its sequence."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any, ClassVar, NamedTuple, Self

from ranluxpp_np import _checks
from ranluxpp_np._multiplier import get_multiplier
from ranluxpp_np._ranluxpp import check_x
from ranluxpp_np.compat._digits import digits_of, split
from ranluxpp_np.compat._input import Saved

_WALK = 24


class Place(NamedTuple):
    variant: "Variant"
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
        while split(digits_of(place.x[0]), place.variant.bits)[place.position] == 0:
            place = jumped(place, way)
        return place

    place, way, left = settled(place, 1), -1 if numbers < 0 else 1, abs(numbers)
    for done in range(min(left, 2 * _WALK)):
        middle = left - 2 * _WALK if done == _WALK else 0
        place = settled(jumped(place, way * (1 + max(middle, 0))), way)
    return place


Writer = Callable[[Place], str | bytes]


@dataclass(frozen=True)
class Variant:
    """A program is a subclass in `_programs`, and each of its names an instance."""

    name: str
    p: int  # steps from one block to the next
    bits: int = 24  # of a number
    used: int = 24  # numbers taken from a block

    generators: ClassVar[int] = 1  # whose numbers alternate
    padded: ClassVar[bool] = False  # small uniforms get low bits from an earlier digit
    cuts_state: ClassVar[bool] = False  # numbers come from x itself, not from Y
    skips_zeros: ClassVar[bool] = False
    reaches_one: ClassVar[bool] = False  # a uniform is the number over 2^bits - 1
    stepped: ClassVar[bool] = False  # it is Ranlux64Engine, and no LCG
    whole_blocks: ClassVar[bool] = False  # it makes a block before it delivers any of it
    skips_late: ClassVar[bool] = False  # it skips only when the next number is asked for
    has_ring: ClassVar[bool] = True  # its saved state shows the phase

    seedings: ClassVar[tuple[str, ...]] = ()  # the calls other than its constructor
    layouts: ClassVar[Mapping[str, Writer]] = {}  # the default first

    @classmethod
    def named(cls) -> Iterable[Self]:
        """Return the variants in `compat.NAMES`."""
        raise NotImplementedError

    @classmethod
    def custom(cls, name: str) -> Self | None:
        """Return the variant for a name with another p."""
        return None

    @classmethod
    def suggested(cls, saved: Saved) -> Iterator[str]:
        """Yield the names with another p that a state may have. A ValueError means none."""
        yield from ()

    @property
    def per_round(self) -> int:
        """Numbers from one block of every generator."""
        return self.used * self.generators

    @property
    def raw_bits(self) -> int:
        return self.bits

    def start(self, seed: Any, seeding: str | None) -> Place:
        """Return the place after seeding. `seeding` is None or one of `seedings`."""
        raise NotImplementedError

    def read(self, saved: Saved, index: int) -> Place:
        """Return the place of generator number `index` in a saved state."""
        raise NotImplementedError

    def advanced(self, place: Place, numbers: int) -> Place:
        return past_zeros(place, numbers) if self.skips_zeros else jumped(place, numbers)

    def state_of(self, place: Place) -> dict[str, Any]:
        """Return the fields of the state dict, other than the name."""
        _, x, position, phase, _ = self.advanced(place, 0) if self.skips_zeros else place
        return {"x": list(x), "position": position, "phase": phase if self.has_ring else 0}

    def place_of(self, fields: object) -> Place:
        x, position, phase = _checks.fields(fields, "state['state']", "x", "position", "phase")
        x = _checks.sequence(x, "state field 'x'", self.generators)
        x = tuple(check_x(value, "each of state field 'x'") for value in x)
        position = _checks.integer(position, "state field 'position'", 0, self.per_round - 1)
        phase = _checks.integer(phase, "state field 'phase'", 0, 23)
        if phase % 2 and (self.whole_blocks or self.bits == 48):
            raise ValueError(f"state field 'phase' must be even for {self.name}, not {phase}")
        return Place(self, x, position, phase)
