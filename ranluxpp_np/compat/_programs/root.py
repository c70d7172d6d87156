"""ROOT's generators, other than TRandom1, which is CLHEP's. We read no saved state of theirs."""

from collections.abc import Iterable
from typing import Any, Self

from ranluxpp_np._parameters import DEFAULT_P
from ranluxpp_np.compat import _seeds
from ranluxpp_np.compat._programs import cpp
from ranluxpp_np.compat._variant import Place, Variant


class Ranluxpp(Variant):
    @classmethod
    def named(cls) -> Iterable[Self]:
        return [cls("root_ranluxpp", DEFAULT_P, 48, 12)]

    def start(self, seed: Any, seeding: str | None) -> Place:
        value = _seeds.number(self, seed, 314159265, 0, 64, _seeds.UNSIGNED)
        return _seeds.from_stream(self, value)


class Ranlux48(Variant):
    """TRandomRanlux48, around std::ranlux48."""

    skips_zeros = reaches_one = True
    has_ring = False

    @classmethod
    def named(cls) -> Iterable[Self]:
        return [cls("root_ranlux48", 778, 48, 11)]

    def start(self, seed: Any, seeding: str | None) -> Place:
        return cpp.from_integer(self, seed, 1)
