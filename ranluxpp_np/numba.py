"""Our generators' types in Numba, for signatures, jitclass fields, structrefs and typed lists."""

from numba import types as _types
from numba.core.compiler_lock import global_compiler_lock as _lock

from ranluxpp_np._numba import _assumptions

__all__ = ["bits_type", "generator_type"]

with _lock:  # the import adds to tables that a compiling thread reads
    if _reason := _assumptions.why_off(_assumptions.EXTENSION, "_types"):
        raise ImportError(f"the Numba extension of ranluxpp_np is off: {_reason}")

from ranluxpp_np._numba import _layouts

#: The type of `default_rng`'s result. A Python `Generator` on a `RanluxPP` converts to it.
generator_type: _types.Type = _layouts.generator
#: The type of a `RanluxPP`.
bits_type: _types.Type = _layouts.bits
