"""Particles crossing a slab. Each owns a stretch of the stream, so workers do not matter."""

from concurrent.futures import ProcessPoolExecutor

import numpy as np
from numpy.typing import NDArray

from ranluxpp_np import RanluxPP

PARTICLES = 50_000
STRIDE = 152_917  # words for each particle: far more than any uses
THICKNESS = 2.0  # in mean free paths
ABSORPTION = 0.3


def transport(particles: NDArray[np.int64]) -> NDArray[np.int64]:
    """Return how many are transmitted, reflected and absorbed."""
    bits = RanluxPP(2048)
    offsets = particles * STRIDE
    depth, direction = np.zeros(len(particles)), np.ones(len(particles))
    tally = np.zeros(3, np.int64)  # integers, since a sum of floats depends on its order
    while len(offsets):
        flight, fate, turn = bits.take(offsets, 3).T
        depth = depth - np.log1p(-flight) * direction
        inside = (depth >= 0) & (depth <= THICKNESS)
        alive = inside & (fate >= ABSORPTION)
        tally += [(depth > THICKNESS).sum(), (depth < 0).sum(), (inside & ~alive).sum()]
        offsets, depth, direction = offsets[alive] + 3, depth[alive], 2 * turn[alive] - 1
    return tally


def main() -> None:
    for workers in (1, 2, 7):
        with ProcessPoolExecutor(workers) as pool:
            tallies = list(pool.map(transport, np.array_split(np.arange(PARTICLES), workers)))
        transmitted, reflected, absorbed = np.sum(tallies, axis=0).tolist()
        print(f"{workers=}: {transmitted=}, {reflected=}, {absorbed=}")


if __name__ == "__main__":
    main()
