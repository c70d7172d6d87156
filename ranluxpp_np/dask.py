"""Lazy Dask arrays whose values do not depend on chunks or workers."""

import json
import math
from dataclasses import dataclass
from hashlib import sha256
from typing import Any

import numpy as np
from numpy.typing import DTypeLike, NDArray

from ranluxpp_np import RanluxPP, _checks

try:
    from dask.array import Array, from_array
    from dask.array.core import normalize_chunks
except ModuleNotFoundError as error:
    raise ModuleNotFoundError(
        "ranluxpp_np.dask needs Dask: pip install 'dask[array]'", name=error.name
    ) from error

__all__ = ["random"]


def random(
    bit_generator: RanluxPP, size: Any, *, chunks: Any = "auto", dtype: DTypeLike = np.float64
) -> Array:
    """
    Return ``Generator(bit_generator).random(size, dtype)`` as a lazy array.

    Parameters
    ----------
    bit_generator : RanluxPP
        It moves past the whole array at once, as if it had drawn it.
    size : int or tuple of int
        The shape.
    chunks : optional
        Any Dask chunking. It does not affect the values.
    dtype : {float64, float32}, optional

    Returns
    -------
    dask.array.Array
    """
    if not isinstance(bit_generator, RanluxPP):
        hint = "; pass its .bit_generator" if hasattr(bit_generator, "bit_generator") else ""
        raise TypeError(
            f"bit_generator must be a RanluxPP, not {type(bit_generator).__name__}{hint}"
        )
    shape = _checks.shape(size)
    kind = _checks.dtype(dtype, "dtype", "float64", "float32")
    count = math.prod(shape)
    if max((count, *shape)) >= 2**63:
        raise ValueError("size must be below 2**63 elements")
    chunks = normalize_chunks(chunks, shape, dtype=kind)
    if not all(length >= 0 for lengths in chunks for length in lengths):
        raise ValueError("chunks must have known, non-negative lengths")

    with bit_generator.lock:
        source = _Source(bit_generator.state, shape, kind)
        text = json.dumps([source.state, kind.name, chunks], default=int)
        array: Array = from_array(
            source,
            chunks,
            name=f"ranluxpp-{sha256(text.encode()).hexdigest()[:32]}",
            getitem=_read,  # Dask would merge later slices into its own getter's index
            meta=np.empty((0,) * len(shape), kind),
            inline_array=True,
        )
        _skip(bit_generator, count, kind)
    return array


@dataclass(frozen=True)
class _Source:
    """The whole array, as from_array takes it: the one way in that both of Dask's modes have."""

    state: dict[str, Any]
    shape: tuple[int, ...]
    dtype: np.dtype[Any]

    @property
    def ndim(self) -> int:
        return len(self.shape)

    def __dask_tokenize__(self) -> str:
        return json.dumps([self.state, self.shape, self.dtype.name])


def _read(source: _Source, index: tuple[slice, ...]) -> NDArray[Any]:
    return _chunk(source.state, source.shape, source.dtype, index)


def _skip(bits: RanluxPP, count: int, dtype: np.dtype[Any]) -> None:
    """Move as drawing `count` values would."""
    if dtype == np.float64:
        bits.random_raw(count, output=False)
    elif count:
        words, odd = divmod(count - bits.state["has_uint32"], 2)
        bits.advance(words).fill(np.empty(odd, dtype))


def _chunk(
    state: dict[str, Any], shape: tuple[int, ...], dtype: np.dtype[Any], index: tuple[slice, ...]
) -> NDArray[Any]:
    bits = RanluxPP(stream=0)
    bits.state = state
    extent = tuple(part.stop - part.start for part in index)
    if 0 in extent:
        return np.empty(extent, dtype)

    # The chunk is a set of runs in the flat array. Trailing axes that it covers join one run.
    split = max((axis for axis, n in enumerate(extent) if n < shape[axis]), default=0)
    length = math.prod(extent[split:])
    starts = np.zeros(1, np.int64)
    for axis, part in enumerate(index):
        places = np.arange(part.start, part.stop if axis < split else part.start + 1)
        starts = np.add.outer(starts * shape[axis], places).ravel()

    if len(starts) == 1:
        _skip(bits, int(starts[0]), dtype)
        return bits.fill(np.empty(extent, dtype))
    if dtype == np.float64:
        return bits.take(starts, length).reshape(extent)
    return _float32_runs(bits, starts, length).reshape(extent)


def _float32_runs(bits: RanluxPP, starts: NDArray[np.int64], length: int) -> NDArray[np.float32]:
    """Read runs of 32-bit values, each of which may start in the middle of a word."""
    state = bits.state
    first = starts - state["has_uint32"]
    words = bits.take(first >> 1, length // 2 + 1, dtype=np.uint64)
    halves = words.astype("<u8", copy=False).view("<u4")
    if first[0] < 0:  # a pending half may be older than the word before this position
        halves[0, 1] = state["uinteger"]
    runs = np.where((first & 1)[:, None], halves[:, 1 : length + 1], halves[:, :length])
    runs >>= 8
    return np.multiply(runs, np.float32(2**-24), dtype=np.float32)
