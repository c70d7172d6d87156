"""The volume of the unit ball in six dimensions, by Monte Carlo on spawned streams."""

import math
import time
from concurrent.futures import ThreadPoolExecutor

import numpy as np

import ranluxpp_np

DIMENSIONS, STREAMS, BATCHES, POINTS = 6, 16, 100, 10_000


def estimate(rng: np.random.Generator) -> float:
    hits = 0
    for _ in range(BATCHES):
        points = rng.random((DIMENSIONS, POINTS))
        hits += int(np.count_nonzero((points * points).sum(axis=0) < 1))
    return hits * 2.0**DIMENSIONS / (BATCHES * POINTS)


def main() -> None:
    start = time.perf_counter()
    with ThreadPoolExecutor() as pool:
        volumes = np.array(list(pool.map(estimate, ranluxpp_np.default_rng(2048).spawn(STREAMS))))
    seconds = time.perf_counter() - start

    mean, error = volumes.mean(), volumes.std(ddof=1) / math.sqrt(STREAMS)
    exact = math.pi**3 / 6
    print(f"Volume of the unit ball in {DIMENSIONS} dimensions")
    print(f"  Monte Carlo  {mean:.4f} +- {error:.4f}")
    print(f"  exact        {exact:.4f} (pi^3 / 6), {abs(mean - exact) / error:.1f} error bars away")
    print(f"{STREAMS * BATCHES * POINTS:,} points on {STREAMS} streams in {seconds:.1f} s")


if __name__ == "__main__":
    main()
