from typing import Self, SupportsIndex

from typing_extensions import disjoint_base

from ranluxpp_np._base import Base
from ranluxpp_np._types import Seed

@disjoint_base
class LCG(Base):
    def __init__(
        self,
        seed: Seed = None,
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
