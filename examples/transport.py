"""A beam of particles in a slab: transport.py [PLOT.png].

Each particle owns a stretch of the stream, and each quantity of each step a word in that. So the
number of workers, and which particles are still alive, cannot change anyone's history.
"""

import sys
from concurrent.futures import ProcessPoolExecutor

import numpy as np
from numpy.typing import NDArray

from ranluxpp_np import indexed_rng

PARTICLES = 50_000
STRIDE = 152_917  # words for each particle: far more than any uses
FLIGHT, FATE, POLAR, AZIMUTH, WORDS_A_STEP = range(5)
THICKNESS = 2.0  # in mean free paths
ABSORPTION = 0.3
G = 0.6  # the mean cosine of Henyey and Greenstein's scattering law

Floats = NDArray[np.float64]


def turned(direction: Floats, cosine: Floats, azimuth: Floats) -> Floats:
    """Return unit vectors at these angles to the given ones."""
    helper = np.where(np.abs(direction[:, 2:]) < 0.9, [0.0, 0, 1], [1.0, 0, 0])
    first = np.cross(direction, helper)
    first /= np.linalg.norm(first, axis=1, keepdims=True)
    side = np.cos(azimuth)[:, None] * first + np.sin(azimuth)[:, None] * np.cross(direction, first)
    sine = np.sqrt(np.maximum(1 - cosine**2, 0))
    result: Floats = cosine[:, None] * direction + sine[:, None] * side
    return result


def transport(particles: NDArray[np.int64]) -> Floats:
    """Return where each particle is absorbed, or crosses a face of the slab."""
    rng = indexed_rng(2048)
    place, alive = np.zeros((len(particles), 3)), np.arange(len(particles))
    direction, words = np.tile([0.0, 0, 1], (len(particles), 1)), particles * STRIDE
    while len(alive):
        depth = place[alive, 2]
        face = np.where(direction[:, 2] > 0, THICKNESS, 0)
        flight, to_face = rng.at(words + FLIGHT).exponential(), (face - depth) / direction[:, 2]
        place[alive] += np.minimum(flight, to_face)[:, None] * direction
        leaves = flight >= to_face
        place[alive[leaves], 2] = face[leaves]

        scatters = ~leaves & (rng.at(words + FATE).random() >= ABSORPTION)
        alive, direction, words = alive[scatters], direction[scatters], words[scatters]
        ratio = (1 - G * G) / rng.at(words + POLAR).uniform(1 - G, 1 + G)
        cosine = (1 + G * G - ratio**2) / (2 * G)
        direction = turned(direction, cosine, rng.at(words + AZIMUTH).uniform(0, 2 * np.pi))
        words = words + WORDS_A_STEP
    return place


def fates(ends: Floats) -> dict[str, NDArray[np.bool_]]:
    depth = ends[:, 2]
    inside = (depth > 0) & (depth < THICKNESS)
    return {"transmitted": depth >= THICKNESS, "reflected": depth <= 0, "absorbed": inside}


def plot(ends: Floats, path: str) -> None:
    from matplotlib.figure import Figure

    figure = Figure(figsize=(7, 3.2), layout="constrained")
    axes = figure.add_subplot(xlim=(-3, 3), xlabel="x (mean free paths)", ylabel="depth")
    for name, chosen in fates(ends).items():
        axes.plot(*ends[chosen][:, ::2].T, ".", ms=1.5, alpha=0.4, label=name)
    axes.set_title("Where the particles end; the beam enters at (0, 0)", loc="left")
    figure.legend(loc="outside right upper", markerscale=8, frameon=False)
    figure.savefig(path, dpi=100)


def main() -> None:
    for workers in (1, 2, 7):
        with ProcessPoolExecutor(workers) as pool:
            batches = np.array_split(np.arange(PARTICLES), workers)
            ends = np.concatenate(list(pool.map(transport, batches)))
        tally = ", ".join(f"{name}={chosen.sum()}" for name, chosen in fates(ends).items())
        print(f"{workers=}: {tally}")
    if len(sys.argv) > 1:
        plot(ends, sys.argv[1])


if __name__ == "__main__":
    main()
