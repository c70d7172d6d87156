from collections.abc import Sequence
from typing import Any

from numpy.typing import NDArray
from typing_extensions import disjoint_base

from ranluxpp_np.indexed._places import Places

LOOPS: dict[str, tuple[int, str]]

def to_edges(rows: NDArray[Any], epsilon: float) -> list[int]: ...
def as_parameter(given: object, letter: str) -> NDArray[Any]: ...
def as_float(given: object) -> float: ...

@disjoint_base
class RowNumbers:
    def __init__(self, own: tuple[int, ...], shape: tuple[int, ...]) -> None: ...
    @property
    def ndim(self) -> int: ...
    def __array__(self, dtype: object = None, copy: object = None) -> NDArray[Any]: ...

@disjoint_base
class Job:
    def __init__(
        self, function: str, parameters: Sequence[NDArray[Any]], places: Places, fast: bool
    ) -> None: ...
    @staticmethod
    def of_vectors(
        loop: str,
        parameters: Sequence[NDArray[Any] | RowNumbers],
        places: Places,
        fast: bool,
        rows: NDArray[Any],
        factor: NDArray[Any],
        entries: int,
    ) -> Job: ...
    def draw(self, first: int, out: NDArray[Any]) -> None: ...
    @property
    def errors(self) -> list[BaseException]: ...
