"""One word for each variate. The public name is ranluxpp_np.indexed_rng."""

from ranluxpp_np.indexed._generator import indexed_rng

__all__ = ["indexed_rng"]
