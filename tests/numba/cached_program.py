"""Fills Numba's cache when run with "first", and uses it with "again". It runs on 0.2.0 too."""

import os
import sys

os.environ["NUMBA_NRT_STATS"] = "1"

import numpy as np
from numba import njit, prange, types
from numba.core.runtime import rtsys

from ranluxpp_np import RanluxPP, default_rng


@njit(cache=True)
def fork(bits, i):
    return bits.jumped(i)


@njit(cache=True)
def wrap(bits):
    return default_rng(bits)


@njit(cache=True)
def draw(rng):
    return rng.normal() + rng.poisson(3.0) + rng.integers(0, 9) + rng.permutation(5)[0]


@njit(parallel=True, cache=True)
def simulate(rng, n, scale):
    out, bits = np.zeros(n), rng.bit_generator
    for i in prange(n):
        out[i] = draw(wrap(fork(bits, i)))
    return out, default_rng(rng).rayleigh(scale)


def expected(i):
    return draw.py_func(default_rng(RanluxPP(1).jumped(i)))


again = sys.argv[1] == "again"
if again:  # the first that this process sees of our types comes from the cache
    moved = njit(lambda g, i: draw(wrap(fork(g.bit_generator, i).jumped(1))))
    assert moved(default_rng(1), 2) == expected(3)
    assert njit(lambda bits, i: draw(wrap(fork(bits, i))))(RanluxPP(1), 2) == expected(2)
    assert all(helper.stats.cache_hits for helper in (fork, draw))

declared = njit((types.npy_bitgen,), cache=True)(lambda bits: default_rng(bits).gamma(2.5))
assert declared(RanluxPP(1)) == default_rng(1).gamma(2.5)
out, last = simulate(default_rng(1), 999, 1.0)
assert out.tolist() == [expected(i) for i in range(999)]
assert last == default_rng(1).rayleigh(1.0)
assert len(simulate.stats.cache_hits) == len(declared.stats.cache_hits) == again

del out
counts = rtsys.get_allocation_stats()
assert counts.alloc == counts.free > 999
try:
    simulate(default_rng(1), 1, -1.0)
except ValueError as error:
    print("right" if str(error) == "scale < 0" else error)
