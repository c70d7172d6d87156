from typing import Any

import numpy as np

from ranluxpp_np._base import _Seed
from ranluxpp_np._ranluxpp import RanluxPP

def default_rng(
    seed: _Seed | RanluxPP | np.random.Generator | np.random.RandomState = None, **options: Any
) -> np.random.Generator: ...
