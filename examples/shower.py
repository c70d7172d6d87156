"""A shower in Numba, moved a step at a time from a bank. compiled/shower.cpp is its twin.

A particle stores no generator, only its id and the number of its step. Those are the keys of the
step's stream, and a secondary's id is a word of that stream. So neither the threads nor the order
of the bank can change the result. With the argument "shuffled", the bank is shuffled at each step.
"""

import sys

import numpy as np
from numba import njit, prange
from numpy.typing import NDArray

from ranluxpp_np import RanluxPP, default_rng

PRIMARIES, ENERGY, LAYERS = 50, 20_000, 30  # energies are whole keV, so sums are exact in any order
PARTICLE = np.dtype([("id", "u8"), ("step", "i8"), ("energy", "i8"), ("depth", "f8")])


@njit(parallel=True)
def move(bits: RanluxPP, bank: NDArray[np.void], born: NDArray[np.void]) -> NDArray[np.int64]:
    """Return what each particle loses. It may give part of the rest to its place in `born`."""
    lost = np.empty(len(bank), np.int64)
    for i in prange(len(bank)):
        particle, child = bank[i], born[i]
        rng = default_rng(bits.keyed(particle["id"], particle["step"]))
        particle["step"] += 1
        particle["depth"] += rng.standard_exponential()
        lost[i] = min(rng.poisson(30.0), particle["energy"])
        particle["energy"] -= lost[i]
        if rng.random() < 0.4:
            child["id"], child["depth"] = rng.bit_generator.random_raw(), particle["depth"]
            child["energy"] = rng.integers(0, particle["energy"] + 1)
            particle["energy"] -= child["energy"]
    return lost


def shower(bits: RanluxPP, shuffled: bool) -> NDArray[np.int64]:
    """Return the energy left in each layer. The last takes all that gets further."""
    bank, deposits = np.zeros(PRIMARIES, PARTICLE), np.zeros(LAYERS, np.int64)
    bank["id"], bank["energy"] = np.arange(PRIMARIES), ENERGY
    while len(bank):
        if shuffled:
            default_rng().shuffle(bank)
        born = np.zeros_like(bank)
        lost = move(bits, bank, born)
        np.add.at(deposits, np.minimum(bank["depth"].astype(int), LAYERS - 1), lost)
        bank = np.concatenate([bank, born])
        bank = bank[bank["energy"] > 0]
    return deposits


if __name__ == "__main__":
    print(*shower(RanluxPP(2026), "shuffled" in sys.argv), sep="\n")
