"""The types of public arguments. Only annotations use them."""

from collections.abc import Sequence
from typing import Any, Literal, Protocol, SupportsIndex, TypeAlias, TypedDict, TypeVar

import numpy as np
from numpy.random.bit_generator import ISeedSequence
from numpy.typing import NDArray

_Item = TypeVar("_Item", covariant=True)

Seed: TypeAlias = SupportsIndex | Sequence[int] | NDArray[np.integer[Any]] | ISeedSequence | None
Engine: TypeAlias = Literal["auto", "lcg", "swb"]
Key: TypeAlias = SupportsIndex | np.bool_ | str | bytes
Size: TypeAlias = SupportsIndex | Sequence[SupportsIndex]
Chunks: TypeAlias = SupportsIndex | str | Sequence[Any] | dict[int, Any]


class Options(TypedDict, total=False):
    """The keyword arguments of RanluxPP."""

    stream: SupportsIndex | None
    p: SupportsIndex | None
    luxury: SupportsIndex | None
    primitive: bool
    engine: Engine


class HasBits(Protocol):
    """A generator, whose bit generator is to be shared."""

    @property
    def bit_generator(self) -> np.random.BitGenerator: ...


Source: TypeAlias = Seed | np.random.BitGenerator | np.random.RandomState | HasBits


class Shaped(Protocol):
    """An array of NumPy, Dask, xarray or the like."""

    @property
    def shape(self) -> tuple[Any, ...]: ...


class Columnar(Protocol):
    """An array of Arrow or Awkward, which has no shape."""

    def __array__(self) -> Any: ...


class Nested(Protocol[_Item]):
    """A list or tuple, of any depth. A str does not fit `__contains__`."""

    def __getitem__(self, index: int, /) -> "_Item | Nested[_Item]": ...
    def __contains__(self, item: object, /) -> bool: ...


Whole: TypeAlias = int | np.integer[Any] | np.bool_
Real: TypeAlias = float | np.floating[Any] | Whole
Wholes: TypeAlias = Whole | Shaped | Nested[Whole | Shaped]
Keys: TypeAlias = Key | Shaped | Sequence[Any] | Columnar
Reals: TypeAlias = Real | Shaped | Nested[Real | Shaped]
