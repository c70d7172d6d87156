"""RANLUX++ as a NumPy BitGenerator: ``numpy.random.Generator(RanluxPP(seed))``."""

from importlib import import_module as _import_module
from typing import Any as _Any

try:
    from ranluxpp_np._version import __version__
except ModuleNotFoundError:  # the build writes that module
    raise ImportError(
        f"Python found ranluxpp_np's source folder, {__path__[0]}, which is not compiled and "
        "hides any installed copy. Install the package with 'pip install .', then start Python "
        "in another directory, or with 'python -P'."
    ) from None

from ranluxpp_np._generator import default_rng
from ranluxpp_np._multiplier import available_isas, isa
from ranluxpp_np._ranluxpp import RanluxPP
from ranluxpp_np._register import register

__all__ = ["RanluxPP", "__version__", "available_isas", "default_rng", "isa", "register"]


def __getattr__(name: str) -> _Any:
    """Load the submodules on first use, to keep the import quick."""
    if name in ("classic", "compat", "dask"):
        return _import_module(f"{__name__}.{name}")
    if name in ("arange", "random"):
        return getattr(_import_module(f"{__name__}._dask_backend"), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
