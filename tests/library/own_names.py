"""What own_names.c must print after NumPy's version."""

from numpy.random import Generator

from ranluxpp_np import RanluxPP

rng = Generator(RanluxPP(1))
counts = rng.hypergeometric(500, 500, 100, 2000)
print(counts.sum(), (counts**2).sum(), rng.poisson(1e12))
