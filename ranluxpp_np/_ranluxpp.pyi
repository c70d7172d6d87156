from typing import Any, Self, SupportsIndex, TypeVar, overload

import numpy as np
from numpy.typing import DTypeLike, NDArray
from typing_extensions import disjoint_base

from ranluxpp_np._base import Base
from ranluxpp_np._types import Engine, Key, Seed, Wholes

_Out = TypeVar("_Out", bound=NDArray[np.float64 | np.float32 | np.uint64 | np.uint32])

def check_x(x: object, name: str) -> int: ...

@disjoint_base
class RanluxPP(Base):
    def __init__(
        self,
        seed: Seed = None,
        *,
        stream: SupportsIndex | None = None,
        p: SupportsIndex | None = None,
        luxury: SupportsIndex | None = None,
        primitive: bool = False,
        engine: Engine = "auto",
    ) -> None: ...
    def jumped(self, jumps: SupportsIndex = 1) -> Self: ...
    def keyed(self, *keys: Key) -> Self: ...
    def fill(self, out: _Out, *, threads: SupportsIndex | None = 1) -> _Out: ...
    @overload
    def take(
        self, offsets: Wholes, length: SupportsIndex, *, dtype: type[np.float64] = ...
    ) -> NDArray[np.float64]: ...
    @overload
    def take(self, offsets: Wholes, length: SupportsIndex, *, dtype: DTypeLike) -> NDArray[Any]: ...
