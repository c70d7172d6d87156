"""An application for PyInstaller to freeze. It reaches each part that is loaded on demand."""

import pickle

import numba

import ranluxpp_np


@numba.njit
def history(bits):
    rng = ranluxpp_np.default_rng(bits.jumped(3))
    return rng.normal() + rng.poisson(4.0) + rng.choice(9)


bits = pickle.loads(pickle.dumps(ranluxpp_np.RanluxPP(1)))
print(history(bits), ranluxpp_np.default_rng(2).gamma(2.5, size=3))
print(ranluxpp_np.indexed_rng(3).poisson(4, 5), ranluxpp_np.classic.LCG.mcnp().random_raw())
print(ranluxpp_np.compat.emulate("gsl_ranlxd2").random_raw())
