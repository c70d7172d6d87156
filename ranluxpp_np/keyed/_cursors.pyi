from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray
from typing_extensions import disjoint_base

from ranluxpp_np import RanluxPP
from ranluxpp_np.indexed._places import Places

def numbers_of(keys: Sequence[Any]) -> NDArray[np.uint64]: ...
def hashed(bits: RanluxPP, keys: Sequence[NDArray[Any]]) -> NDArray[np.uint64]: ...

@disjoint_base
class Cursors(Places):
    def __init__(
        self,
        bits: RanluxPP,
        hashes: NDArray[np.uint64],
        before: NDArray[np.int64] | None,
        each: int,
    ) -> None: ...
    @property
    def after(self) -> NDArray[np.int64] | None: ...
