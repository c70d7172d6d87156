"""Lazy Dask arrays whose values do not depend on chunks or workers."""

import math
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import DTypeLike, NDArray

from ranluxpp_np import RanluxPP, _checks
from ranluxpp_np._prompt import plain_signature, public
from ranluxpp_np._types import Chunks, Size

try:
    from dask.array import Array
except ModuleNotFoundError as error:
    raise ModuleNotFoundError(
        "ranluxpp_np.dask needs Dask: pip install 'dask[array]'", name=error.name
    ) from error

from ranluxpp_np.dask._chunks import checked_chunks, flat_index, from_slices, restored, runs
from ranluxpp_np.dask._indexed import indexed_rng

__all__ = ["indexed_rng", "random"]
__dir__ = public(globals())


@plain_signature
def random(
    bit_generator: RanluxPP, size: Size, *, chunks: Chunks = "auto", dtype: DTypeLike = np.float64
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

    Examples
    --------
    >>> ranluxpp_np.dask.random(RanluxPP(42), 3, chunks=2).compute().round(3)
    array([0.931, 0.327, 0.398])
    """
    if not isinstance(bit_generator, RanluxPP):
        hint = "; pass its .bit_generator" if hasattr(bit_generator, "bit_generator") else ""
        raise TypeError(
            f"bit_generator must be a RanluxPP, not {type(bit_generator).__name__}{hint}"
        )
    shape = _checks.shape(size)
    kind = _checks.dtype(dtype, "dtype", "float64", "float32")
    lengths = checked_chunks(chunks, shape, kind)
    with bit_generator.lock:
        state = bit_generator.state
        read = partial(_chunk, state, shape, kind)
        array = from_slices(read, [state, kind], lengths, kind)
        _skip(bit_generator, math.prod(shape), kind)
    return array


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
    extent = tuple(part.stop - part.start for part in index)
    if 0 in extent:
        return np.empty(extent, dtype)

    bits = restored(state)
    starts, length = runs(shape, flat_index(shape, index), extent)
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
    rows = np.where((first & 1)[:, None], halves[:, 1 : length + 1], halves[:, :length])
    rows >>= 8
    return np.multiply(rows, np.float32(2**-24), dtype=np.float32)
