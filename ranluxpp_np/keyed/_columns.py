"""Reads what keyed_rng is given as keys, and names the usual slips."""

from collections.abc import Sequence
from functools import reduce
from typing import Any

import numpy as np

from ranluxpp_np._keys import ON_FLOATS
from ranluxpp_np.indexed._request import CHUNK, Array, compact
from ranluxpp_np.keyed._cursors import numbers_of

_SEVERAL = "a key cannot be a {} of keys, which NumPy would stack: give each {}"
_UNPACK = "as an argument of its own, as in keyed_rng(seed, *keys)"
_BY_NAME = "column or level as an argument of its own"  # unpacking a table may give only its names
_JAGGED = (
    "a key cannot be jagged or nested: flatten it, and repeat the other keys to match. The "
    'manual\'s recipe "Smearing jets" does so'
)
_MISSING = "a key cannot be masked or missing: fill in those entries, or leave their rows out"


def _member(key: Any, name: str, default: Any = None) -> Any:
    """Return an attribute of the key's class, called if it is a method. Columns and labels do not
    count, though pandas and xarray show them as attributes."""
    found = getattr(key, name) if hasattr(type(key), name) else default
    return found() if callable(found) else found


def _is_nested(item: Any) -> bool:
    return isinstance(item, tuple) or bool(getattr(item, "ndim", False))


def _is_several(key: Any) -> bool:
    if isinstance(key, list):
        return any(map(_is_nested, key[:1])) or {int, str} <= set(map(type, key))
    return isinstance(key, tuple) or hasattr(type(key), "columns") or _member(key, "nlevels", 1) > 1


def _as_array(key: Any) -> Array:
    """NumPy's conversion would drop a mask, a string's final NULs, and what says how another
    library broadcasts."""
    is_awkward = hasattr(type(key), "layout")
    if is_awkward and key.ndim > 1:
        raise ValueError(_JAGGED)
    gaps = _member(key, "null_count") or np.any(_member(key, "isna"))  # Arrow and polars; pandas
    if gaps or (isinstance(key, np.ndarray) and np.ma.is_masked(key)):
        raise ValueError(_MISSING)
    try:  # NumPy would turn [-1, 2**63] into floats
        array = np.asarray(key, object if isinstance(key, list) else None)
    except ValueError as error:
        raise ValueError(f"{_MISSING if is_awkward else _JAGGED} ({error})") from None
    if array.dtype.kind in "SU" and hasattr(type(key), "to_list"):
        return np.array(key.to_list(), object)
    return array


def _refuse(item: Any) -> None:
    """Say more than `keyed` can about an entry that is no key."""
    if isinstance(item, list) or _is_nested(item):
        raise ValueError(_JAGGED)
    if item is None or item is np.ma.masked or (isinstance(item, float) and np.isnan(item)):
        raise ValueError(_MISSING)


def _numbers(items: list[Any]) -> Array:
    try:
        return numbers_of(items)
    except (TypeError, ValueError):
        for item in items:
            _refuse(item)
        raise


def _read(key: Any) -> Array:
    if _is_several(key):
        advice = _UNPACK if isinstance(key, list | tuple) else _BY_NAME
        raise TypeError(_SEVERAL.format(type(key).__name__, advice))
    key = _member(key, "compute", key)  # Dask's arrays
    if isinstance(key, str | bytes) or not (
        isinstance(key, list | range) or hasattr(key, "__array__")
    ):
        return _numbers([_member(key, "as_py", key)]).reshape(())  # the second is for Arrow's
    array = _as_array(key)
    if array.dtype.names or array.shape != _member(key, "shape", array.shape):  # fields as an axis
        raise TypeError(_SEVERAL.format("record", _BY_NAME))
    if array.dtype.kind in "biu":
        return array
    own = compact(array)
    if array.dtype.kind == "f" and array.size:
        raise (
            ValueError(_MISSING)
            if np.isnan(own).any()
            else TypeError(f"a key cannot be a float, {ON_FLOATS}")
        )
    if array.dtype.kind not in "OSTU" and array.size:
        raise TypeError(f"a key must be integers or strings, not {array.dtype}")
    numbers = np.empty(own.size, np.uint64)
    items = own.ravel()  # a slice of `flat` loses the long strings of a StringDType
    for first in range(0, own.size, CHUNK):
        numbers[first : first + CHUNK] = _numbers(items[first : first + CHUNK].tolist())
    return np.broadcast_to(numbers.reshape(own.shape), array.shape)


def broadcast(keys: Sequence[Any]) -> list[Array]:
    """Return integer arrays of one shape, whose low 64 bits are the keys' numbers."""
    arrays = [*map(_read, keys)]
    named = sorted((_member(key, "dims", ()) for key in keys), key=len)
    if any(dims and dims != named[-1][-len(dims) :] for dims in named):
        raise ValueError("keys broadcast by position, not by name: give *xarray.broadcast(*keys)")
    try:
        shape = reduce(np.broadcast_shapes, (array.shape for array in arrays))
    except ValueError:
        shapes = ", ".join(str(array.shape) for array in arrays)
        raise ValueError(f"keys of shapes {shapes} do not broadcast together") from None
    return [np.broadcast_to(array, shape) for array in arrays]
