"""One stream for each MPI rank: mpiexec -n 3 python examples/mpi_streams.py"""

import numpy as np
from mpi4py import MPI

from ranluxpp_np import RanluxPP, default_rng

POINTS = 100_000

world = MPI.COMM_WORLD
rng = default_rng(RanluxPP(2048).jumped(world.rank))  # these cannot overlap
hits = world.gather(int(np.count_nonzero(np.hypot(*rng.random((2, POINTS))) < 1)))
if hits is not None:
    print(f"hits by rank: {hits}")
    print(f"pi is about {4 * sum(hits) / (POINTS * world.size):.4f}")
