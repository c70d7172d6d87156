from collections.abc import Mapping, Sequence
from typing import Any, Self, SupportsIndex, TypeAlias

import numpy as np
from numpy.random.bit_generator import ISeedSequence
from numpy.typing import NDArray

_Seed: TypeAlias = SupportsIndex | Sequence[int] | NDArray[np.integer[Any]] | ISeedSequence | None

class Base(np.random.BitGenerator):
    @property
    def state(self) -> dict[str, Any]: ...
    @state.setter
    def state(self, value: Mapping[str, Any], /) -> None: ...
    def advance(self, delta: SupportsIndex) -> Self: ...
