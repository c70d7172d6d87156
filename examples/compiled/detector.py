"""Particles in a detector: each leaves an energy, which gives photons, and some of those are seen.

detector.c, detector.cpp and detector.f90 print the same three lines.
"""

import json

from ranluxpp_np import default_rng

rng = default_rng(42)
seen, loudest = 0, 0.0
for _ in range(100_000):
    energy = rng.gamma(2.5, 1.2)
    photons = rng.poisson(8 * energy)
    hits = rng.binomial(photons, 0.3)
    seen += hits
    loudest = max(loudest, rng.normal(hits, 0.5))
print(seen, f"{loudest:.15f}", json.dumps(rng.bit_generator.state), sep="\n")
