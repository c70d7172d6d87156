"""A. Sibidanov's RANLUX++ of 2017. It has no saved state."""

from collections.abc import Iterable
from typing import Any, Self

from ranluxpp_np._parameters import DEFAULT_P
from ranluxpp_np.compat import _seeds
from ranluxpp_np.compat._variant import Place, Variant


class Ranluxpp(Variant):
    cuts_state = True

    @classmethod
    def named(cls) -> Iterable[Self]:
        return cls("sibidanov_double", DEFAULT_P, 52, 11), cls("sibidanov_float", DEFAULT_P)

    def start(self, seed: Any, seeding: str | None) -> Place:
        value = _seeds.number(self, seed, None, 0, 64, _seeds.UNSIGNED)
        return _seeds.from_stream(self, value, 1)  # it steps before its first block
