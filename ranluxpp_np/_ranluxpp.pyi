from typing import Any, Literal, Self, SupportsIndex, TypeVar, overload

import numpy as np
from numpy.typing import ArrayLike, DTypeLike, NDArray

from ranluxpp_np._base import Base, _Seed

_Out = TypeVar("_Out", bound=NDArray[np.float64 | np.float32 | np.uint64 | np.uint32])

class RanluxPP(Base):
    def __init__(
        self,
        seed: _Seed = None,
        *,
        stream: SupportsIndex | None = None,
        p: SupportsIndex | None = None,
        luxury: SupportsIndex | None = None,
        primitive: bool = False,
        engine: Literal["auto", "lcg", "swb"] = "auto",
    ) -> None: ...
    def jumped(self, jumps: SupportsIndex = 1) -> Self: ...
    def fill(self, out: _Out, *, threads: SupportsIndex | None = 1) -> _Out: ...
    @overload
    def take(
        self, offsets: ArrayLike, length: SupportsIndex, *, dtype: type[np.float64] = ...
    ) -> NDArray[np.float64]: ...
    @overload
    def take(
        self, offsets: ArrayLike, length: SupportsIndex, *, dtype: DTypeLike
    ) -> NDArray[Any]: ...
