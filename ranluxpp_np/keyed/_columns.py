"""Reads what keyed_rng is given as a key, and names the usual slips."""

from typing import Any

import numpy as np

from ranluxpp_np._keys import ON_FLOATS, number_of
from ranluxpp_np.indexed._request import CHUNK, Array, compact
from ranluxpp_np.keyed._cursors import numbers_of

_UNPACK = "give each as an argument of its own, as in keyed_rng(seed, *keys)"
_JAGGED = (
    "a key cannot be jagged: flatten it, and repeat the other keys to match. The manual's recipe "
    '"Smearing jets" does so'
)
_MISSING = "a key cannot be masked or missing: fill in those entries, or leave their rows out"


def _as_array(key: Any) -> Array:
    is_stack = isinstance(key, list) and any(
        isinstance(item, tuple) or getattr(item, "ndim", False) for item in key[:1]
    )
    if isinstance(key, tuple) or hasattr(key, "columns") or is_stack:
        raise TypeError(
            f"a key cannot be a {type(key).__name__} of several, which NumPy would stack: {_UNPACK}"
            + f". Also, {_JAGGED}" * is_stack
        )
    if np.ma.is_masked(key) or getattr(key, "null_count", False):  # the second is Arrow's
        raise ValueError(_MISSING)
    try:  # NumPy would turn [1, "a"] into strings, and [-1, 2**63] into floats
        return np.asarray(key, object if isinstance(key, list) else None)
    except ValueError as error:  # Awkward's, for lists of several lengths and for None
        raise ValueError(f"{_JAGGED}. Also, {_MISSING} ({error})") from None


def _refuse(item: Any) -> None:
    """Say more than `keyed` can about an entry that is no key."""
    if isinstance(item, list | tuple) or getattr(item, "ndim", False):
        raise ValueError(_JAGGED)
    is_nan = isinstance(item, float | np.floating) and np.isnan(item)
    if item is None or item is np.ma.masked or is_nan or type(item).__name__ == "NAType":
        raise ValueError(_MISSING)


def read(key: Any) -> Array:
    """Return an array of integers whose low 64 bits are the keys' numbers."""
    if isinstance(key, int | float | str | bytes):
        return np.array(number_of(key), np.uint64)
    array = _as_array(key)
    if array.dtype.kind in "iu":
        return array
    own = compact(array)
    if array.dtype.kind == "f" and array.size:
        gaps = ". Missing entries turn a column into floats: fill them in" * bool(
            np.isnan(own).any()
        )
        raise TypeError(f"a key cannot be a float, {ON_FLOATS}{gaps}")
    if array.dtype.kind not in "bOSTU" and array.size:
        raise TypeError(f"a key must be integers or strings, not {array.dtype}")
    if array.dtype.kind == "b":
        return array
    numbers = np.empty(own.size, np.uint64)
    for first in range(0, own.size, CHUNK):
        items = own.flat[first : first + CHUNK].tolist()
        try:
            numbers[first : first + CHUNK] = numbers_of(items)
        except (TypeError, ValueError):
            for item in items:
                _refuse(item)
            raise
    return np.broadcast_to(numbers.reshape(own.shape), array.shape)
