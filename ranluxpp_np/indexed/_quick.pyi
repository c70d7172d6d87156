from typing import Any

from ranluxpp_np import RanluxPP
from ranluxpp_np.indexed._places import Places

def quick(
    source: RanluxPP | Places,
    threads: int | None,
    method: str,
    size: object,
    parameters: tuple[object, ...],
) -> Any: ...
