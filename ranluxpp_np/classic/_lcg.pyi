from typing import Self, SupportsIndex

from ranluxpp_np._base import Base, _Seed

class LCG(Base):
    def __init__(
        self,
        seed: _Seed = None,
        *,
        multiplier: SupportsIndex,
        increment: SupportsIndex,
        bits: SupportsIndex,
        start: SupportsIndex | None = None,
        stride: SupportsIndex = 152917,
    ) -> None: ...
    @classmethod
    def mcnp(
        cls,
        generator: SupportsIndex = 1,
        *,
        start: SupportsIndex | None = None,
        stride: SupportsIndex = 152917,
    ) -> Self: ...
    def jumped(self, jumps: SupportsIndex = 1) -> Self: ...
