"""Our generators' types in Numba, for signatures, jitclass fields, structrefs and typed lists."""

from numba import types as _types

from ranluxpp_np import _numba

__all__ = ["bits_type", "generator_type"]

if not _numba.load_types():
    raise ImportError(f"the Numba extension of ranluxpp_np is off: {_numba.fault}")

from ranluxpp_np._numba import _layouts

#: The type of `default_rng`'s result. A Python `Generator` on a `RanluxPP` converts to it.
generator_type: _types.Type = _layouts.generator
#: The type of a `RanluxPP`.
bits_type: _types.Type = _layouts.bits
