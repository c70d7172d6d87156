"""Checks of arguments and state fields, with errors that name the cause."""

import operator
from collections.abc import Mapping, Sequence
from itertools import islice
from typing import Any

import numpy as np


def show(value: object) -> str:
    """Describe a value briefly; Python refuses to print very long integers."""
    if isinstance(value, int) and value.bit_length() > 70:
        return f"a {'negative ' * (value < 0)}{value.bit_length()}-bit integer"
    if isinstance(value, str):
        return repr(value if len(value) <= 60 else value[:60] + "...")
    if value is None or isinstance(value, int | float):
        return repr(value)
    return f"a value of type {type(value).__name__}"


def if_rounded(number: int) -> str:
    """Return an ending for the refusal of a number that is too long for a double."""
    return ". If it is from a saved state, a JSON tool may have rounded it" * (number > 2**53)


def integer(value: Any, name: str, low: int | None = None, high: int | None = None) -> int:
    """Return value as an int, if it has __index__ and low <= value <= high."""
    try:
        number = int(operator.index(value))
    except TypeError:
        raise TypeError(f"{name} must be an integer, not {type(value).__name__}") from None
    if (low is not None and number < low) or (high is not None and number > high):
        allowed = f"at least {low}" if high is None else f"from {low} to {high}"
        raise ValueError(f"{name} must be {allowed}, not {show(number)}")
    return number


def plain(value: Any) -> Any:
    """Undo what a trip through an .npz or HDF5 file does to a Python value."""
    if (
        isinstance(value, np.ndarray | np.generic)
        and not value.ndim
        and value.dtype.kind in "biuOSU"
    ):
        value = value.item()
    return value.decode("latin-1") if isinstance(value, bytes) else value


def boolean(value: object, name: str) -> bool:
    """Return value as a bool, if it is one, or is 0 or 1."""
    flag = plain(value)
    if not isinstance(flag, int) or flag not in (0, 1):
        kind = ValueError if isinstance(flag, int) else TypeError
        raise kind(f"{name} must be True or False, not {show(flag)}")
    return bool(flag)


def fields(value: object, name: str, *keys: str) -> list[Any]:
    """Return the named entries of a dict. Others are ignored: RandomState adds its own."""
    mapping = plain(value)
    if not isinstance(mapping, Mapping):
        raise TypeError(f"{name} must be a dict, not {type(mapping).__name__}")
    for key in keys:
        if key not in mapping:
            raise ValueError(f"{name} has no field {key!r}")
    return [plain(mapping[key]) for key in keys]


def state_fields(state: object, kind: str, *keys: str) -> list[Any]:
    """Check that a state is of this kind of generator, and return entries of state["state"]."""
    (found,) = fields(state, "state", "bit_generator")
    if not isinstance(found, str) or found != kind:
        raise ValueError(f"state['bit_generator'] must be {kind!r}, not {show(found)}")
    return fields(fields(state, "state", "state")[0], "state['state']", *keys)


def shape(size: Any) -> tuple[int, ...]:
    """Return a NumPy size argument as a tuple."""
    if type(size) is int and size >= 0:
        return (size,)
    lengths = list(islice(size, 65)) if np.iterable(size) else [size]
    if len(lengths) > 64:
        raise ValueError("size must have at most 64 dimensions")
    return tuple(integer(length, "size", 0) for length in lengths)


def dtype(value: Any, name: str, *allowed: str) -> np.dtype[Any]:
    """Return the dtype, if it is one of those allowed, in native byte order."""
    found: np.dtype[Any] = np.dtype(value)
    if found not in allowed:
        if not found.isnative:
            raise TypeError(f"{name} must be in native byte order, not byte-swapped ({found.str})")
        raise TypeError(f"{name} must be {' or '.join(allowed)}, not {found}")
    return found


def sequence(value: object, name: str, length: int) -> list[Any]:
    if not isinstance(value, Sequence | np.ndarray) or isinstance(value, str):
        raise TypeError(f"{name} must be a sequence of integers, not {type(value).__name__}")
    items = list(islice(value, length + 1))
    if len(items) != length:
        found = len(items) if len(items) < length else "more"
        raise ValueError(f"{name} must have length {length}, not {found}")
    return [item if type(item) is int else plain(item) for item in items]


def offsets(value: Any, copy: bool = True) -> np.ndarray[Any, np.dtype[Any]]:
    """Return them as int64, uint64 or Python integers. Offsets that are kept must be copied."""
    array = np.asarray(value)
    kind = array.dtype.kind
    if kind in "iu":
        wide = np.uint64 if (kind, array.itemsize) == ("u", 8) else np.int64
        return array.astype(wide, "C", copy=copy or not array.flags.aligned)
    if kind != "O" and (kind != "f" or isinstance(value, np.ndarray)):
        raise TypeError(f"offsets must be integers, not {array.dtype}")
    # NumPy turns a list such as [-1, 2**63] into floats, so start again from the objects.
    numbers = [integer(item, "each of the offsets") for item in np.asarray(value, object).flat]
    return np.array(numbers, object).reshape(array.shape)
