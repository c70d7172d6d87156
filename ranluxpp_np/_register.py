"""Our bit generators' names in numpy.random, for libraries that look them up there."""

import numpy as np

from ranluxpp_np._ranluxpp import RanluxPP


def register() -> None:
    """
    Add `RanluxPP`, `MWC` and `CMWC` to the `numpy.random` namespace.

    PyMC, Mesa and skops rebuild a generator by looking its class up there. Call this in each
    process that does so; calling it again is harmless.

    Raises
    ------
    RuntimeError
        If one of the names is taken by something else. Nothing is then added.

    Examples
    --------
    >>> register()
    >>> np.random.RanluxPP is RanluxPP
    True
    """
    from ranluxpp_np.classic import CMWC, MWC

    kinds = {kind.__name__: kind for kind in (RanluxPP, MWC, CMWC)}
    for name, kind in kinds.items():
        if getattr(np.random, name, kind) is not kind:
            raise RuntimeError(f"numpy.random.{name} already exists, and is not ours")
    vars(np.random).update(kinds)
