"""Whole programs, in which drawing is only a part of the work."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from importlib import import_module
from typing import Any

import numpy as np
from numpy.typing import NDArray


def metropolis(rng: np.random.Generator, walkers: int = 10_000, steps: int = 20) -> float:
    """Return the mean energy of independent walkers in the double well (x^2 - 1)^2, at kT = 1."""
    x, energy = np.ones(walkers), np.zeros(walkers)
    for _ in range(steps):
        trial = rng.normal(x, 0.5)
        proposed = (trial * trial - 1) ** 2
        accepted = proposed - energy < rng.standard_exponential(walkers)
        x, energy = np.where(accepted, trial, x), np.where(accepted, proposed, energy)
    return float(energy.mean())


def small_calls(make: Callable[[int], np.random.Generator], calls: int, threads: int) -> float:
    """Return a sum of normals, drawn one at a time by threads that each have a generator."""

    def work(seed: int) -> float:
        rng = make(seed)
        return sum(rng.normal(1.5, 2.5) for _ in range(calls // threads))

    with ThreadPoolExecutor(threads) as pool:
        return sum(pool.map(work, range(threads)))


@cache
def exposure(side: int = 4096) -> NDArray[np.float64]:
    """Return the expected counts of a dim sky with a galaxy and 2000 stars."""
    places = np.random.default_rng(0)
    x = np.linspace(-1, 1, side)
    image = 3 + 400 * np.exp(-12 * np.hypot(x[:, None], 2 * x))
    spot = np.exp(-(np.arange(-8, 9) ** 2) / 8)
    for i, j in places.integers(side - 17, size=(2000, 2)):
        image[i : i + 17, j : j + 17] += 10 ** places.uniform(1, 4.5) * np.outer(spot, spot)
    return np.asarray(image)


def shot_noise(rng: np.random.Generator) -> NDArray[np.int64]:
    """Return what a detector reads: photons, with a gain of 2 and a bias."""
    counts = rng.poisson(exposure())
    counts //= 2
    counts += 100
    return counts


def epidemic(rng: np.random.Generator, patches: int = 100_000, days: int = 30) -> int:
    """Return how many have caught a chain-binomial SIR infection, in patches along a ring."""
    people = np.random.default_rng(0).integers(20, 2000, patches)
    infected = (np.arange(patches) % 10 == 0) * 3
    healthy = people - infected
    for _ in range(days):
        contacts = 0.5 * infected + 0.02 * (np.roll(infected, 1) + np.roll(infected, -1))
        caught = rng.binomial(healthy, -np.expm1(-contacts / people))
        healthy -= caught
        infected += caught - rng.binomial(infected, 0.2)
    return int((people - healthy).sum())


def hashprng() -> Any:
    """Return correctionlib's normal for four integer keys, as a function of arrays."""
    schema = import_module("correctionlib.schemav2")
    names = ["run", "lumi", "event", "jet"]
    correction = schema.Correction(
        name="smear",
        version=1,
        inputs=[schema.Variable(name=name, type="int") for name in names],
        output=schema.Variable(name="value", type="real"),
        data=schema.HashPRNG(nodetype="hashprng", inputs=names, distribution="stdnormal"),
    )
    return correction.to_evaluator().evaluate
