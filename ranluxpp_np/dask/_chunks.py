"""Chunks of a whole array, and where they lie in its flat order."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
from dask.array import Array, from_array
from dask.array.core import normalize_chunks
from numpy.typing import DTypeLike, NDArray

from ranluxpp_np import RanluxPP
from ranluxpp_np.dask._names import token

Lengths = tuple[tuple[int, ...], ...]
Reader = Callable[[tuple[slice, ...]], NDArray[Any]]

_TOO_SHORT = "chunks must be at least 1 long, or -1 for a whole axis"


def checked_chunks(chunks: Any, shape: tuple[int, ...], dtype: np.dtype[Any]) -> Lengths:
    if max((math.prod(shape), *shape)) >= 2**63:
        raise ValueError("size must be below 2**63 elements")
    if isinstance(chunks, int) and chunks < -1:
        raise ValueError(_TOO_SHORT)
    try:
        found = normalize_chunks(chunks, shape, dtype=dtype)
    except ZeroDivisionError:  # Dask cannot choose chunks for some empty shapes
        if 0 not in shape:
            raise ValueError(_TOO_SHORT) from None
        found = tuple((length,) for length in shape)
    # Dask cuts off a fraction, after it has checked the sum.
    whole = all(length >= 0 and length % 1 == 0 for lengths in found for length in lengths)
    if not whole or tuple(map(sum, found)) != shape:
        raise ValueError("chunks must have known, whole, non-negative lengths")
    return tuple(tuple(map(int, lengths)) for lengths in found)


@dataclass(frozen=True)
class _Source:
    """A whole array, as from_array takes it: the one way in that both of Dask's modes have."""

    read: Reader
    token: str
    shape: tuple[int, ...]
    dtype: np.dtype[Any]

    @property
    def ndim(self) -> int:
        return len(self.shape)

    def __dask_tokenize__(self) -> str:
        return self.token


def _read(source: _Source, index: tuple[slice, ...]) -> NDArray[Any]:
    return source.read(index)


def from_slices(read: Reader, identity: Any, chunks: Lengths, dtype: DTypeLike) -> Array:
    """Return the array whose chunks are read(their slices). `identity` tells readers apart."""
    array: Array = from_array(
        _Source(read, token(identity, chunks), tuple(map(sum, chunks)), np.dtype(dtype)),
        chunks,
        getitem=_read,  # Dask would merge later slices into its own getter's index
        meta=np.empty((0,) * len(chunks), dtype),
        inline_array=True,
    )
    return array


def flat_index(shape: tuple[int, ...], index: tuple[slice, ...]) -> int:
    """Return the place of a chunk's first element."""
    first = 0
    for length, part in zip(shape, index, strict=True):
        first = first * length + int(part.start)
    return first


def runs(
    shape: tuple[int, ...], first: int, extent: tuple[int, ...]
) -> tuple[NDArray[np.int64], int]:
    """Return the starts and the length of a chunk's runs. Trailing axes that it covers join one."""
    split = max((axis for axis, n in enumerate(extent) if n < shape[axis]), default=0)
    starts = np.array([first], np.int64)
    for axis in range(split):
        steps = np.arange(extent[axis], dtype=np.int64) * math.prod(shape[axis + 1 :])
        starts = np.add.outer(starts, steps).ravel()
    return starts, math.prod(extent[split:])


def restored(state: dict[str, Any]) -> RanluxPP:
    bits = RanluxPP(stream=0)
    bits.state = state
    return bits
