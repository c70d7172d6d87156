"""An array of keyed generators. The public name is ranluxpp_np.keyed_rng."""

from ranluxpp_np.keyed._generator import keyed_rng

__all__ = ["keyed_rng"]
