"""RANLUX++ for NumPy.

Start with ``default_rng(seed)``, in place of NumPy's. ``keyed_rng(seed, *keys)`` has a generator
for each event or agent, and ``indexed_rng(seed)`` gives arrays that do not depend on how they are
split. ``RanluxPP`` is the bit generator under all three.

``compat`` replays the older RANLUX programs, ``classic`` has LCG and MWC, ``dask`` makes lazy
arrays, and ``numba`` has the types for compiled code.
"""

import typing as _typing
from importlib import import_module as _import_module

try:
    from ranluxpp_np._version import __version__
except ModuleNotFoundError:  # the build writes that module
    raise ImportError(
        f"Python found ranluxpp_np's source folder, {__path__[0]}, which is not compiled and "
        "hides any installed copy. Install the package with 'pip install .', then start Python "
        "in another directory, or with 'python -P'."
    ) from None

from ranluxpp_np._multiplier import available_isas, isa
from ranluxpp_np._ranluxpp import RanluxPP

if _typing.TYPE_CHECKING:
    from ranluxpp_np import classic as classic
    from ranluxpp_np import compat as compat
    from ranluxpp_np import dask as dask
    from ranluxpp_np import numba as numba
    from ranluxpp_np._generator import default_rng
    from ranluxpp_np._library import get_include
    from ranluxpp_np._register import register
    from ranluxpp_np.indexed import indexed_rng
    from ranluxpp_np.keyed import keyed_rng

__all__ = [
    "RanluxPP",
    "__version__",
    "available_isas",
    "default_rng",
    "get_include",
    "indexed_rng",
    "isa",
    "keyed_rng",
    "register",
]

# Loaded on first use, to keep the import quick
_SUBMODULES = ("classic", "compat", "dask", "numba")
_HOMES = {
    "default_rng": "_generator",
    "get_include": "_library",
    "indexed_rng": "indexed",
    "keyed_rng": "keyed",
    "register": "_register",
    "arange": "dask._backend",
    "random": "dask._backend",
}


def _load(name: str) -> _typing.Any:
    if name in _SUBMODULES:
        return _import_module(f"{__name__}.{name}")
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    found = globals()[name] = getattr(_import_module(f"{__name__}.{_HOMES[name]}"), name)
    return found


if not _typing.TYPE_CHECKING:  # or type checkers would take any name
    __getattr__ = _load


def __dir__() -> list[str]:
    # Tools get each name in turn, so one that needs a missing package is left out.
    find_spec = _import_module("importlib.util").find_spec
    usable = [name for name in _SUBMODULES if name not in ("dask", "numba") or find_spec(name)]
    return sorted({*__all__, *usable, *(name for name in globals() if name.startswith("__"))})
