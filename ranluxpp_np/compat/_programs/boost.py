"""Boost.Random's ranlux3 and ranlux4: the C++ standard's base, with all of a block delivered."""

from collections.abc import Iterable, Mapping
from typing import Any, ClassVar, Self

from ranluxpp_np.compat import _fields, _seeds
from ranluxpp_np.compat._input import Saved
from ranluxpp_np.compat._programs import cpp
from ranluxpp_np.compat._variant import Place, Writer


class Ranlux(cpp.Engine):
    has_ring = False
    layouts: ClassVar[Mapping[str, Writer]] = {"Boost": cpp.Engine.layouts["libc++"]}

    @classmethod
    def named(cls) -> Iterable[Self]:
        return cls("boost_ranlux3", 223), cls("boost_ranlux4", 389)

    def start(self, seed: Any, seeding: str | None) -> Place:
        if not seeding and _seeds.entries(seed) is None:
            _seeds.number(self, seed, 0, 0, 32, "the original takes an unsigned 32-bit integer")
        return super().start(seed, seeding)

    def read(self, saved: Saved, index: int) -> Place:
        _fields.length(saved.integers(), 26, "integers")
        return super().read(saved, index)
