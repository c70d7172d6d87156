from collections.abc import Sequence
from typing import Any, Self, SupportsIndex

import numpy as np
from numpy.typing import NDArray

from ranluxpp_np._base import Base, _Seed

class WithCarry(Base):
    def __init__(
        self,
        seed: _Seed = None,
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
