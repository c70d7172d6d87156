"""A million particles in a slab, in Numba, each with a stream of its own.

So the tallies do not depend on the number of threads, and any one history can be run again alone.
"""

import numpy as np
from numba import njit, prange
from numpy.typing import NDArray

from ranluxpp_np import RanluxPP, default_rng

THICKNESS = 2.0  # in mean free paths
ABSORPTION = 0.3
FATES = ("uncollided", "transmitted", "reflected", "absorbed")


@njit
def history(rng: np.random.Generator) -> int:
    """Return the index of a particle's fate. It enters head on, and scatters isotropically."""
    depth = rng.exponential()
    if depth >= THICKNESS:
        return 0
    while rng.random() >= ABSORPTION:
        depth += rng.uniform(-1, 1) * rng.exponential()
        if not 0 < depth < THICKNESS:
            return 1 if depth > 0 else 2
    return 3


@njit(parallel=True)
def transport(bits: RanluxPP, particles: int) -> NDArray[np.int8]:
    fates = np.empty(particles, np.int8)
    for i in prange(particles):
        fates[i] = history(default_rng(bits.keyed(i)))
    return fates


if __name__ == "__main__":
    found = transport(RanluxPP(2048), 10**6)
    for name, share in zip(FATES, np.bincount(found) / len(found), strict=True):
        print(f"{name:12} {share:.5f} +- {np.sqrt(share * (1 - share) / len(found)):.5f}")
    print(f"exactly, {np.exp(-THICKNESS):.5f} are uncollided")
    alone = history.py_func(default_rng(RanluxPP(2048).keyed(765_432)))
    print(f"history 765432 was {FATES[found[765_432]]}; in plain Python it is {FATES[alone]}")
