"""Loops and whole programs in Numba, each also as a PCG64 user would best write it."""

import runpy
from typing import Any

import numpy as np
from harness import HERE
from numba import njit, prange
from numba.typed import List
from numpy.typing import NDArray

from ranluxpp_np import RanluxPP, default_rng

_example = runpy.run_path(str(HERE.parent / "examples" / "histories.py"))
history, transport = _example["history"], _example["transport"]
BATCH = 10**4


def summing(call: str, ours: bool) -> Any:
    """Return a compiled function of a generator and a count, which adds up that many calls."""
    names: dict[str, Any] = {"default_rng": default_rng}
    exec(
        f"def loop(g, n):\n    rng, total = {'default_rng(g)' if ours else 'g'}, 0.0\n"
        f"    for _ in range(n):\n        total += rng.{call}\n    return total",
        names,
    )
    return njit(names["loop"])


@njit
def receive(source: Any) -> None:
    """Only the call is timed."""


@njit
def histories(bits: RanluxPP, count: int, draws: int) -> float:
    total = 0.0
    for i in range(10**6, 10**6 + count):
        rng = default_rng(bits.jumped(i))
        for _ in range(draws):
            total += rng.random()
    return total


@njit
def three_normals(bits: RanluxPP, keys: NDArray[np.uint64], keyed: bool) -> float:
    total = 0.0
    for i, key in enumerate(keys):
        rng = default_rng(bits.keyed(key) if keyed else bits.jumped(10**6 + i))
        total += rng.normal() + rng.normal() + rng.normal()
    return total


@njit
def running(bits: RanluxPP, count: int, draws: int) -> float:
    rng, total = default_rng(bits), 0.0
    for _ in range(count * draws):
        total += rng.random()
    return total


@njit
def subsets(count: int) -> int:
    total = 0
    for _ in range(count):
        total += np.random.choice(100, 5, replace=False)[0]
    return total


@njit
def our_subsets(bits: RanluxPP, count: int) -> int:
    rng, total = default_rng(bits), 0
    for _ in range(count):
        total += rng.choice(100, 5, replace=False)[0]
    return total


@njit(parallel=True)
def simulate(bits: RanluxPP, n: int) -> Any:
    out = np.empty(n)
    for i in prange(n):
        rng = default_rng(bits.jumped(i))
        out[i] = rng.normal() + rng.poisson(3.0)
    return out


@njit
def ising(rng: np.random.Generator, side: int = 64, sweeps: int = 20) -> float:
    """Return the magnetisation after Metropolis steps at random sites, near the critical point."""
    spins, chances = np.ones((side, side), np.int8), np.exp(-0.88 * np.arange(5))
    for _ in range(sweeps * side * side):
        site = int(rng.random() * (side * side))  # Numba's own `integers` would be far slower
        i, j = site // side, site % side
        up, right = (i + 1 if i + 1 < side else 0), (j + 1 if j + 1 < side else 0)
        field = spins[i, j] * (spins[i - 1, j] + spins[up, j] + spins[i, j - 1] + spins[i, right])
        if field <= 0 or rng.random() < chances[field]:
            spins[i, j] = -spins[i, j]
    return float(spins.mean())


@njit
def our_ising(bits: RanluxPP) -> float:
    return float(ising(default_rng(bits)))


@njit(parallel=True)
def _by_list(generators: Any, each: int) -> Any:
    fates = np.empty(len(generators) * each, np.int8)
    for k in prange(len(generators)):
        rng = generators[np.int64(k)]
        for i in range(each):
            fates[k * each + i] = history(rng)
    return fates


def transport_by_list(rng: np.random.Generator, particles: int, each: int) -> Any:
    """With a spawned generator for `each` histories. The lists are short, to spare memory."""
    batches = particles // each
    lengths = [BATCH] * (batches // BATCH) or [batches]
    return np.concatenate([_by_list(List(rng.spawn(length)), each) for length in lengths])
