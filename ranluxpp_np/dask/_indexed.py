"""The indexed generator on Dask. Pickles name this module."""

import copy
import math
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property, partial
from typing import Any, SupportsIndex, Unpack

import dask.array as da
import numpy as np
from dask.base import is_dask_collection

from ranluxpp_np import RanluxPP, _checks, default_rng
from ranluxpp_np._bulk import thread_count
from ranluxpp_np._prompt import plain_signature
from ranluxpp_np._types import Options, Size, Source, Wholes
from ranluxpp_np.dask._chunks import (
    Lengths,
    checked_chunks,
    flat_index,
    from_slices,
    restored,
    runs,
)
from ranluxpp_np.dask._methods import Lazy
from ranluxpp_np.dask._names import token
from ranluxpp_np.indexed._generator import (
    OnStream,
    draw,
    draw_vectors,
    jobs_for,
    offsets_shape,
)
from ranluxpp_np.indexed._methods import Methods
from ranluxpp_np.indexed._places import Places
from ranluxpp_np.indexed._request import Array, Request, canonical, compact, result_shape
from ranluxpp_np.indexed._vectors import Vectors


def _corner(shape: tuple[int, ...], index: tuple[slice, ...]) -> Array:
    """A chunk that takes no memory, and holds the flat index of its first element throughout."""
    extent = [part.stop - part.start for part in index]
    return np.broadcast_to(np.int64(flat_index(shape, index)), extent)


def _places(bits: RanluxPP, shape: tuple[int, ...] | None, where: Array) -> Places:
    if shape is None:
        return Places.at(bits, where)
    return Places.at(bits, *runs(shape, int(where.flat[0]) if where.size else 0, where.shape))


@dataclass(frozen=True)
class _Task:
    """Draws a chunk, from a chunk of corners or of offsets, and the chunks of array parameters."""

    state: dict[str, Any]
    method: str
    scalars: tuple[Any, ...]  # None for an array
    options: dict[str, Any]
    shape: tuple[int, ...] | None  # of the whole array; None with offsets
    threads: int | None

    def __call__(self, where: Array, *arrays: Array) -> Array:
        rest = list(arrays)
        given = [rest.pop(0) if scalar is None else scalar for scalar in self.scalars]
        request, bits = Request(self.method, *given, **self.options), restored(self.state)
        where = np.asarray(where)
        if where.size == 0:
            return np.empty(where.shape, request.dtype)
        places = _places(bits, self.shape, where)
        return draw(request, places, where.shape, thread_count(self.threads))

    def __dask_tokenize__(self) -> Any:
        return token(self.state, self.method, self.scalars, self.options, self.shape)


@dataclass(frozen=True)
class _VectorTask:
    """The same for vectors. Every array comes with `extra` further axes, of which a row fills the
    last, and the result leaves with as many."""

    state: dict[str, Any]
    vectors: Vectors
    extra: int
    shape: tuple[int, ...] | None
    threads: int | None

    def __call__(self, where: Array, *arrays: Array) -> Array:
        unpadded: Any = (..., *[0] * (self.extra - 1), slice(None))
        where, *given = (np.asarray(a)[unpadded] for a in (where, *arrays))
        if self.vectors.has_trials:
            given[0] = given[0][..., 0]
        places = _places(restored(self.state), self.shape, where[..., 0])
        shape = where.shape[:-1]
        found = draw_vectors(self.vectors, given, places, shape, thread_count(self.threads))
        return found if found.ndim > len(shape) else found[..., None]

    @cached_property
    def _token(self) -> str:
        return token(self.state, self.vectors.identity(), self.shape)

    def __dask_tokenize__(self) -> Any:
        return self._token


def _only_object(chunk: Array) -> Any:
    """Dask would take a bare list or tuple for several chunks."""
    return chunk[..., 0] if isinstance(chunk[0], list | tuple) else chunk[0]


def _rechunked(array: Any, chunks: Lengths) -> da.Array:
    """Return the array with these chunks, except along the axes on which it broadcasts."""
    array = array[(None,) * (len(chunks) - array.ndim)] if array.ndim < len(chunks) else array
    own = tuple(c if n == sum(c) else (n,) for n, c in zip(array.shape, chunks, strict=True))
    result: da.Array = (  # Dask does not always copy, and the caller may change the array
        array.rechunk(own)
        if isinstance(array, da.Array)
        else da.from_array(canonical(array.copy()), own)
    )
    return result


def _unwrapped(given: Any, name: str) -> Any:
    """Return the Dask array that is given, or that xarray holds; and anything else as it is."""
    if is_dask_collection(given) and isinstance(getattr(given, "data", None), da.Array):
        given = given.data
    if isinstance(given, da.Array) and math.isnan(given.size):
        raise ValueError(f"the chunk sizes of {name} are unknown: call compute_chunk_sizes()")
    return given


def _parameters(request: Request) -> list[Any]:
    """Return them as NumPy or Dask arrays, with as much checked as can be without computing."""
    given = [_unwrapped(p, "a parameter") for p in request.parameters]
    lazy = {k: p for k, p in enumerate(given) if isinstance(p, da.Array)}
    for k, p in lazy.items():
        request.as_array(k, np.empty(0, p.dtype))
        given[k] = np.full((1,) * p.ndim, request.row.usual[0][k])
    if lazy and request.row.joint:
        arrays = [request.as_array(k, p) for k, p in enumerate(given)]
    else:
        arrays = request.with_parameters(*given).checked()
    return [lazy.get(k, array) for k, array in enumerate(arrays)]


def _stand_in(given: Any, is_row: bool) -> Any:
    """Return a parameter, or for a lazy one something valid of its type."""
    if not isinstance(given, da.Array):
        return given
    valid = np.zeros(given.shape[-1:] if is_row else (), given.dtype)
    valid.flat[:1] = 1
    return valid


class _Call(Methods[da.Array, da.Array, da.Array]):
    """One call of a method, with its chunks."""

    def __init__(self, bits: RanluxPP, threads: int | None, offsets: Any, chunks: Any) -> None:
        self.bits, self.threads, self.offsets, self.chunks = bits, threads, offsets, chunks

    def _draw(self, request: Request, size: Size | None, out: Any = None) -> da.Array:
        if out is not None:
            raise TypeError("out cannot be given for a Dask array")
        size = size if self.offsets is None else offsets_shape(self.offsets.shape, size)
        parameters = _parameters(request.for_size(size))
        shape, where = self._where(size, [(p, p.shape) for p in parameters], 1)
        parameters = [p if isinstance(p, da.Array) else compact(p) for p in parameters]
        scalars = tuple(None if isinstance(p, da.Array) or p.ndim else p.item() for p in parameters)
        arrays = [
            _rechunked(p, where.chunks)
            for p, s in zip(parameters, scalars, strict=True)
            if s is None
        ]

        with self._moving(shape) as (state, whole):
            task = _Task(state, request.method, scalars, request.options, whole, self.threads)
            meta = np.empty((0,) * len(shape), request.dtype)
            result: da.Array = da.map_blocks(task, where, *arrays, dtype=request.dtype, meta=meta)
        return result

    def _draw_vectors(self, vectors: Vectors, size: Size | None, *given: Any) -> da.Array:
        size = size if self.offsets is None else offsets_shape(self.offsets.shape, size)
        arrays = [_unwrapped(p, "a parameter") for p in given]
        trials, rows = vectors.checked(
            *(_stand_in(p, k == len(arrays)) for k, p in enumerate(arrays, 1))
        )
        arrays = [p if isinstance(p, da.Array) else np.asarray(p) for p in arrays]
        if vectors.has_trials:
            arrays[0] = (arrays[0] if isinstance(arrays[0], da.Array) else trials)[..., None]
        if vectors.has_row and not isinstance(given[-1], np.ndarray | da.Array):
            arrays[-1] = arrays[-1].astype(np.float64)
        none = vectors.finish(np.empty((0, vectors.entries(rows)), vectors.raw_type))
        own = none.shape[1:] or (1,)
        shape, where = self._where(size, [(p, p.shape[:-1]) for p in arrays], math.prod(own))
        if math.prod(shape):
            jobs_for(vectors, trials, rows)  # its errors belong to the call

        padding, chunks = [None] * (len(own) - 1), where.chunks
        where = where[..., *padding, None]
        arrays = [p if isinstance(p, da.Array) else compact(p, 1) for p in arrays]
        arrays = [
            _rechunked(p[..., *padding, :], (*where.chunks[:-1], p.shape[-1:])) for p in arrays
        ]
        with self._moving(shape) as (state, whole):
            task = _VectorTask(state, vectors.kept(), len(own), whole, self.threads)
            result: da.Array = da.map_blocks(
                task,
                where,
                *arrays,
                chunks=(*chunks, *zip(own)),
                dtype=none.dtype,
                meta=np.empty((0,) * where.ndim, none.dtype),
            )
        if none.ndim == 1 and (shape or none.dtype != object):
            result = result[..., 0]
        elif none.ndim == 1:
            result = da.map_blocks(_only_object, result, drop_axis=0, meta=np.empty((), object))
        return result

    def _where(
        self, size: Size | None, parameters: list[tuple[Any, tuple[int, ...]]], entries: int
    ) -> tuple[tuple[int, ...], da.Array]:
        """Return the shape in variates, and their corners or offsets. Each parameter comes with its
        own shape in variates."""
        offsets, chunks = self.offsets, self.chunks
        what = "size" if offsets is None else "the offsets' shape"
        shape = result_shape([own for _, own in parameters], size, what)
        if isinstance(chunks, str) and chunks == "auto":
            given = [(offsets, shape), *parameters]
            whole = [a for a, own in given if isinstance(a, da.Array) and own == shape]
            chunks = whole[0].chunks[: len(shape)] if whole else chunks
        chunks = checked_chunks(chunks, shape, np.dtype(f"V{8 * min(max(entries, 1), 2**27)}"))
        if offsets is None:
            return shape, from_slices(partial(_corner, shape), "corners", chunks, np.int64)
        return shape, _rechunked(offsets, chunks)

    @contextmanager
    def _moving(self, shape: tuple[int, ...]) -> Iterator[tuple[Any, tuple[int, ...] | None]]:
        """Give a task its state and shape, and then move the generator, if it has no offsets."""
        with self.bits.lock:
            yield self.bits.state, shape if self.offsets is None else None
            if self.offsets is None:
                self.bits.random_raw(math.prod(shape), output=False)


class LazyView(Lazy):
    """The variates of some words. Every call reads the same words, so two are not independent."""

    def __init__(self, bits: RanluxPP, threads: int | None, offsets: Any) -> None:
        self._arguments = bits, threads, offsets

    def _call(self, chunks: Any) -> _Call:
        return _Call(*self._arguments, chunks)


@plain_signature
class LazyIndexedGenerator(OnStream, Lazy):
    """The indexed generator with lazy results. Get one from `ranluxpp_np.dask.indexed_rng`."""

    __slots__ = ()

    def _call(self, chunks: Any) -> _Call:
        return _Call(self._bit_generator, self._threads, None, chunks)

    def at(self, offsets: Wholes) -> LazyView:
        """Return a view of the variates at these offsets, which may be a Dask array."""
        kept = _unwrapped(offsets, "the offsets")
        if isinstance(kept, da.Array):
            _checks.offsets(np.empty(0, kept.dtype))
            kept = copy.copy(kept)  # assigning to an item would change it
        else:
            kept = _checks.offsets(kept)
        return LazyView(copy.copy(self._bit_generator), self._threads, kept)


@plain_signature
def indexed_rng(
    seed: Source = None, *, threads: SupportsIndex | None = 1, **options: Unpack[Options]
) -> LazyIndexedGenerator:
    """
    Return `ranluxpp_np.indexed_rng`'s generator, with lazy Dask arrays as its results.

    Its methods also take ``chunks=``, which counts variates and does not affect the values. A
    variate's own axes are never split. The generator moves at the call.

    Parameters and offsets may be Dask arrays, bare or in xarray. Their values are checked when a
    chunk is computed, and so is a rule between two large parameters of different shapes, such as
    ``low <= high``. What all variates share, such as the population of `choice`, must be in memory.

    Parameters
    ----------
    seed, **options
        As for `ranluxpp_np.indexed_rng`.
    threads : int or None, optional
        The most threads for each task.

    Returns
    -------
    generator

    Examples
    --------
    >>> lazy = ranluxpp_np.dask.indexed_rng(1).poisson(20, size=4, chunks=2)
    >>> lazy.compute()
    array([20, 18, 28, 19])
    """
    return LazyIndexedGenerator(default_rng(seed, **options).bit_generator, threads)
