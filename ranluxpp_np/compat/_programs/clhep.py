"""CLHEP's RanluxEngine and RanluxppEngine, which Geant4 uses. ROOT's TRandom1 is the first."""

import re
from collections.abc import Iterable, Iterator, Mapping
from typing import Any, ClassVar, Self

from ranluxpp_np._parameters import DEFAULT_P, LUXURY_P
from ranluxpp_np.compat import _fields, _seeds
from ranluxpp_np.compat._digits import join, split
from ranluxpp_np.compat._input import Saved
from ranluxpp_np.compat._programs import _clhep_files as files
from ranluxpp_np.compat._ring import Ring, from_ring, to_ring
from ranluxpp_np.compat._variant import Place, Variant, Writer


def _ranlux_fields(place: Place) -> list[int]:
    ring, p = to_ring(place), place.variant.p
    digits, i, j = _fields.write_descending(ring)
    return [*digits, i, j, *ring.carries, ring.delivered, _fields.luxury_code(p), p - 24]


class RanluxEngine(Variant):
    padded = True
    seedings = ("setSeed", "setSeeds")
    layouts: ClassVar[Mapping[str, Writer]] = files.layouts("RanluxEngine", _ranlux_fields)

    @classmethod
    def of(cls, p: int) -> Self | None:
        code = "064" if p == 64 else _fields.luxury_code(p)  # or it would pass for Ranlux64Engine
        return cls(f"clhep_ranlux{code}", p) if 24 <= p < 2**31 else None

    @classmethod
    def named(cls) -> Iterable[Self]:
        return filter(None, map(cls.of, LUXURY_P))

    @classmethod
    def custom(cls, name: str) -> Self | None:
        if name == "clhep_ranlux64":
            raise ValueError(
                "clhep_ranlux64 is ambiguous: Ranlux64Engine is clhep_ranlux64_0 to _2, or "
                "clhep_ranlux64old_0 to _2, and RanluxEngine with p = 64 is clhep_ranlux064"
            )
        found = re.fullmatch("clhep_ranlux([1-9][0-9]+|064)", name)
        return cls.of(int(found[1])) if found else None

    @classmethod
    def suggested(cls, saved: Saved) -> Iterator[str]:
        if variant := cls.of(files.read("RanluxEngine", saved, 0)[-1] + 24):
            yield variant.name

    def start(self, seed: Any, seeding: str | None) -> Place:
        entries = files.seed_list(self, seed, seeding)
        if seeding == "setSeed":
            why = "CLHEP's seeding arithmetic goes wrong for others"
            value = _seeds.number(self, seed, None, 1 - 2**33, 33, why)
            return _seeds.from_newest(self, _seeds.lecuyer(value, 24))
        why = "CLHEP makes no valid state from others"
        given = [seed] if entries is None else files.until_zero(entries)
        digits = [_seeds.number(self, entry, 9876, 1, 63, why) & _seeds.DIGIT for entry in given]
        return _seeds.from_newest(self, digits + _seeds.lecuyer(digits[-1], 24 - len(digits)))

    def read(self, saved: Saved, index: int) -> Place:
        # The luxury field can be stale: Geant4 resets p without it.
        *digits, i, j, carry, delivered, _, skipped = files.read("RanluxEngine", saved, index)
        _fields.luxury(skipped + 24, self.p, "p")
        return from_ring(self, _fields.read_descending(digits, i, j, carry, delivered))


def _ranluxpp_fields(place: Place) -> list[int]:
    ring = to_ring(place)
    return [*split(ring.digits[0], 32), *ring.carries, 48 * ring.delivered]


class RanluxppEngine(Variant):
    skips_zeros = whole_blocks = skips_late = True
    has_ring = False
    seedings = ("setSeed", "setSeeds")
    layouts: ClassVar[Mapping[str, Writer]] = files.layouts("RanluxppEngine", _ranluxpp_fields)

    @classmethod
    def named(cls) -> Iterable[Self]:
        return [cls("clhep_ranluxpp", DEFAULT_P, 48, 12)]

    def start(self, seed: Any, seeding: str | None) -> Place:
        first = (files.seed_list(self, seed, seeding) or [seed])[0]
        value = _seeds.number(self, first, None if seeding else 1, -(2**63), 63, _seeds.SIGNED)
        return _seeds.from_stream(self, value % 2**64)

    def read(self, saved: Saved, index: int) -> Place:
        *words, carry, position = files.read("RanluxppEngine", saved, index)
        used, rest = divmod(_fields.index(position, 577, "the position"), 48)
        _fields.same(rest, 0, "the position mod 48")
        digits = join([_fields.index(word, 2**32, "each word") for word in words], 32)
        return from_ring(self, Ring((digits,), (_fields.carry(carry),), 0, used))
