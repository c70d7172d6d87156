from collections.abc import Sequence
from typing import Any, Self, SupportsIndex

import numpy as np
from numpy.typing import NDArray
from typing_extensions import disjoint_base

from ranluxpp_np._base import Base
from ranluxpp_np._types import Seed

@disjoint_base
class WithCarry(Base):
    def __init__(
        self,
        seed: Seed = None,
        *,
        multiplier: SupportsIndex = ...,
        base: SupportsIndex = ...,
        lag: SupportsIndex = ...,
        digits: Sequence[SupportsIndex] | NDArray[np.integer[Any]] | None = None,
        carry: SupportsIndex | None = None,
    ) -> None: ...
    def jumped(self, jumps: SupportsIndex = 1) -> Self: ...

class MWC(WithCarry): ...
class CMWC(WithCarry): ...
