"""CLHEP's Ranlux64Engine, which is not true RANLUX: see src_c/compat/ranlux64.c.

A place's x holds the twelve 48-bit numbers, oldest lowest, and its position counts those delivered.
The engine cannot go back, so a used-up block stays until the next number is asked for.
"""

import struct
from collections.abc import Iterable, Mapping
from typing import Any, ClassVar, Self

from ranluxpp_np import _checks
from ranluxpp_np.compat import _fields, _seeds
from ranluxpp_np.compat._digits import join, split
from ranluxpp_np.compat._input import Saved
from ranluxpp_np.compat._programs import _clhep_files as files
from ranluxpp_np.compat._variant import Place, Variant, Writer

_P = (109, 202, 397)  # 48-bit steps in a refill
_BASE = 2**48
_DOUBLES, _HALVES = struct.Struct(">13d"), struct.Struct(">26I")


def _stepped(numbers: list[int], carry: int, count: int) -> tuple[list[int], int]:
    """Make whole dozens, and then single steps. After seeding, a number may exceed 48 bits."""
    y, before = list(numbers), carry
    for done in range(1, count + 1):
        difference = y[-5] - y[-12] - carry
        carry = int(difference < 0)
        y.append(difference + _BASE * carry)
        if done % 12 == 0:
            carry = before = carry | before
    return y[-12:], carry


def _saved_fields(place: Place) -> list[int]:
    variant, numbers = place.variant, [*reversed(split(place.x[0], 48)), place.carry]
    halves = _HALVES.unpack(_DOUBLES.pack(*(number / _BASE for number in numbers)))
    return [*halves, variant.used - place.position, _P.index(variant.p), variant.p]


class Ranlux64Engine(Variant):
    """Before Geant4 11 it delivered eleven numbers of twelve, and began without a refill."""

    stepped = True
    seedings = ("setSeed", "setSeeds")
    layouts: ClassVar[Mapping[str, Writer]] = files.layouts("Ranlux64Engine", _saved_fields)

    @classmethod
    def named(cls) -> Iterable[Self]:
        for age, used in (("", 12), ("old", 11)):
            for level, p in enumerate(_P):
                yield cls(f"clhep_ranlux64{age}_{level}", p, 48, used)

    def _place(self, numbers: list[int], carry: int, position: int) -> Place:
        if set(numbers) == {(_BASE - 1) * carry}:
            raise ValueError("the generator would be stuck, giving one number for ever")
        return Place(self, (join(numbers, 48),), position, 0, carry)

    def _seed_words(self, seed: Any, seeding: str | None) -> tuple[list[int], int]:
        """Return the 24 seed words, and how many dozens follow."""
        entries, dozens = files.seed_list(self, seed, seeding), 0
        if seeding == "setSeed":
            value = _seeds.number(self, seed, None, -(2**63), 63, _seeds.SIGNED) % 2**64
            words = _seeds.lecuyer(value % 2**32, 24)
            words[0] ^= value >> 32 & 0xFFFF
            words[2] ^= value >> 48
            return words, 0
        if entries is None:
            level = _P.index(self.p)  # only the default level has a constructor without a seed
            entries = [
                _seeds.number(self, seed, 9876 if level == 1 else None, -(2**63), 63, _seeds.SIGNED)
            ]
            dozens = 8 if seed is None else 2 * level + 1
        words = [
            _seeds.number(self, entry, None, -(2**63), 63, _seeds.SIGNED) % 2**32
            for entry in files.until_zero(entries)
        ]
        return words + _seeds.lecuyer(words[-1], 24 - len(words)), dozens

    def start(self, seed: Any, seeding: str | None) -> Place:
        words, dozens = self._seed_words(seed, seeding)
        numbers = [(words[i] << 17) + (words[i + 1] >> 15) for i in range(22, -1, -2)]
        numbers, carry = _stepped(numbers, int(numbers[0] == 0), 12 * dozens)
        position = 0 if self.used == 11 else 12
        if position == 12 and not all(0 <= number < _BASE for number in numbers):
            (numbers, carry), position = _stepped(numbers, carry, self.p), 0  # it may mend itself
        if not all(0 <= number < _BASE for number in numbers):
            raise ValueError(
                f"this seed is no use for {self.name}: the engine's numbers leave (0, 1), as can "
                "happen if the seed, or every second entry of a list, has bit 31 set"
            )
        return self._place(numbers, carry, position)

    def read(self, saved: Saved, index: int) -> Place:
        *halves, left, _, p = files.read("Ranlux64Engine", saved, index)
        _fields.luxury(p, self.p, "p")
        packed = _HALVES.pack(*(_fields.index(half, 2**32, "each word") for half in halves))
        *numbers, carry = map(_fields.from_fraction, _DOUBLES.unpack(packed))
        if left in (-1, 2**32 - 1, 2**64 - 1) and self.used == 12:  # freshly seeded
            left = 0
        left = _fields.index(left, self.used + 1, "the count of numbers left")
        numbers = [_fields.index(number, _BASE, "each digit") for number in reversed(numbers)]
        return self._place(numbers, _fields.carry(carry), self.used - left)

    def state_of(self, place: Place) -> dict[str, Any]:
        return {"digits": split(place.x[0], 48), "carry": place.carry, "position": place.position}

    def place_of(self, fields: object) -> Place:
        digits, carry, position = _checks.fields(
            fields, "state['state']", "digits", "carry", "position"
        )
        name = "state field 'digits'"
        return self._place(
            [
                _fields.index(n, _BASE, f"each of {name}")
                for n in _checks.sequence(digits, name, 12)
            ],
            _fields.index(carry, 2, "state field 'carry'"),
            _fields.index(position, self.used + 1, "state field 'position'"),
        )
