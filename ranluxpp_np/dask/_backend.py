"""What dask.array.random looks up here: it takes a bit generator's package for an array library."""

from types import SimpleNamespace
from typing import Any

import numpy as np

from ranluxpp_np import RanluxPP, default_rng


def _generator(seed: Any = None) -> np.random.Generator:
    if isinstance(seed, np.random.BitGenerator) and not isinstance(seed, RanluxPP):
        return np.random.Generator(seed)
    return default_rng(seed)


# Not numpy.random itself, whose default_rng(42) would quietly give PCG64 under our name.
random = SimpleNamespace(default_rng=_generator)
arange = np.arange
