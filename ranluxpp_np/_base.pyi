from collections.abc import Mapping
from typing import Any, Self, SupportsIndex

import numpy as np
from typing_extensions import disjoint_base

@disjoint_base
class Base(np.random.BitGenerator):
    @property
    def state(self) -> dict[str, Any]: ...
    @state.setter
    def state(self, value: Mapping[str, Any], /) -> None: ...
    def advance(self, delta: SupportsIndex) -> Self: ...
