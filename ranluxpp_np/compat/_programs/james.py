"""F. James's RANLUX in Fortran."""

import re
from collections.abc import Iterable, Iterator, Mapping
from typing import Any, ClassVar, Self

from ranluxpp_np import _checks
from ranluxpp_np._parameters import LUXURY_P
from ranluxpp_np.compat import _fields, _seeds
from ranluxpp_np.compat._input import Saved
from ranluxpp_np.compat._ring import from_ring, to_ring
from ranluxpp_np.compat._variant import Place, Variant, Writer

_MAX_P = 2000  # RLUXGO falls back to luxury 4 above this


def _write(place: Place) -> str:
    ring = to_ring(place)
    digits, i, j = _fields.write_descending(ring)
    code = _fields.luxury_code(place.variant.p)
    packed = i + 1 + 100 * (j + 1) + 10**4 * ring.delivered + 10**6 * code
    return _fields.lines([*digits, -packed if ring.carries[0] else packed], 5)


class Ranlux(Variant):
    padded = True
    layouts: ClassVar[Mapping[str, Writer]] = {"RLUXUT": _write}

    @classmethod
    def of(cls, lux: object) -> Self:
        """Return the variant for RLUXGO's first argument, a luxury level or p."""
        code = _checks.integer(lux, "lux")
        if not (0 <= code <= 4 or 24 <= code <= _MAX_P):
            raise ValueError(
                f"lux must be a level from 0 to 4 or p from 24 to {_MAX_P}, not "
                f"{_checks.show(code)}; RLUXGO replaces a negative one by level 3, and others by 4"
            )
        p = LUXURY_P[code] if code <= 4 else code
        return cls(f"james_ranlux{_fields.luxury_code(p)}", p)

    @classmethod
    def named(cls) -> Iterable[Self]:
        return map(cls.of, range(5))

    @classmethod
    def custom(cls, name: str) -> Self | None:
        found = re.fullmatch("james_ranlux([1-9][0-9]+)", name)
        return cls.of(int(found[1])) if found and 24 <= int(found[1]) <= _MAX_P else None

    @classmethod
    def suggested(cls, saved: Saved) -> Iterator[str]:
        yield from (cls.of(abs(last) // 10**6).name for last in saved.integers()[24:25])

    def start(self, seed: Any, seeding: str | None) -> Place:
        value = _seeds.number(self, seed, 0, 0, 31, "RLUXGO takes no others")
        return _seeds.from_newest(self, _seeds.lecuyer(value or 314159265, 24))

    def read(self, saved: Saved, index: int) -> Place:
        numbers = saved.integers()
        _fields.length(numbers, 25, "integers")
        _fields.pick(index, 1)
        luxury, rest = divmod(abs(numbers[24]), 10**6)
        if luxury != self.p:
            _fields.luxury(luxury, _fields.luxury_code(self.p), "the luxury code")
        i, j, delivered = rest % 100 - 1, rest // 100 % 100 - 1, rest // 10**4
        ring = _fields.read_descending(numbers[:24], i, j, int(numbers[24] < 0), delivered)
        return from_ring(self, ring)
