"""Whole programs, in which drawing is only a part of the work."""

import numpy as np


def metropolis(rng: np.random.Generator, walkers: int = 10_000, steps: int = 20) -> float:
    """Return the mean energy of independent walkers in the double well (x^2 - 1)^2, at kT = 1."""
    x, energy = np.ones(walkers), np.zeros(walkers)
    for _ in range(steps):
        trial = rng.normal(x, 0.5)
        proposed = (trial * trial - 1) ** 2
        accepted = proposed - energy < rng.standard_exponential(walkers)
        x, energy = np.where(accepted, trial, x), np.where(accepted, proposed, energy)
    return float(energy.mean())
