from collections.abc import Sequence
from typing import Any

from numpy.typing import NDArray
from typing_extensions import disjoint_base

from ranluxpp_np import RanluxPP
from ranluxpp_np.indexed._places import Places

def signature(function: str) -> str: ...
def as_parameter(given: object, letter: str) -> NDArray[Any]: ...
def as_float(given: object) -> float: ...

@disjoint_base
class Job:
    def __init__(
        self, function: str, parameters: Sequence[NDArray[Any]], places: Places, fast: bool
    ) -> None: ...
    @staticmethod
    def of_vectors(
        loop: str,
        parameters: Sequence[NDArray[Any]],
        places: Places,
        fast: bool,
        rows: NDArray[Any],
        factor: NDArray[Any],
        entries: int,
    ) -> Job: ...
    def draw(self, first: int, out: NDArray[Any]) -> None: ...
    def draw_in_turn(self, bits: RanluxPP, out: NDArray[Any]) -> None: ...
    def stop(self) -> None: ...
    def has_kernel(self) -> bool: ...
