"""The indexed generator in memory. Pickles name this module."""

import copy
import math
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from typing import TYPE_CHECKING, Any, Self, SupportsIndex, Unpack

import numpy as np
from numpy.typing import NDArray

from ranluxpp_np import RanluxPP, _checks, default_rng
from ranluxpp_np._bulk import thread_count
from ranluxpp_np._prompt import plain_signature
from ranluxpp_np._types import Options, Size, Source, Wholes
from ranluxpp_np.indexed import _run
from ranluxpp_np.indexed._job import LOOPS, Job, RowNumbers
from ranluxpp_np.indexed._methods import Methods
from ranluxpp_np.indexed._places import Places
from ranluxpp_np.indexed._quick import quick
from ranluxpp_np.indexed._request import Array, Request, column, compact, result_shape
from ranluxpp_np.indexed._vectors import Vectors
from ranluxpp_np.samplers._paths import verdict

if TYPE_CHECKING:  # the build writes this stub, which says when a method gives a number
    from ranluxpp_np.indexed._forms import InMemory
else:
    InMemory = Methods


def may_use_ours(path: str) -> bool:
    """Otherwise NumPy's C functions serve. Its methods cannot be given each variate's own words."""
    way, reason = verdict(path)
    if way == "method":
        raise RuntimeError(
            f"the indexed generator cannot draw this under NumPy {np.__version__}. {reason}. "
            "Update ranluxpp_np, or use an earlier NumPy."
        )
    return way == "ours"


def _output(request: Request, shape: tuple[int, ...], out: Any) -> Array:
    if out is None:
        return np.empty(shape, request.dtype)
    if out.dtype != request.dtype:
        raise TypeError(f"out must be {request.dtype} in native byte order, not {out.dtype}")
    if not (out.flags.forc and out.flags.writeable and out.flags.aligned):
        raise ValueError("out must be contiguous, writable and aligned")
    return np.asarray(out)


def size_of(out: Any, size: Size | None) -> Size | None:
    if out is None:
        return size
    if not isinstance(out, np.ndarray):
        raise TypeError(f"out must be a NumPy array, not {type(out).__name__}")
    if size is not None and _checks.shape(size) != out.shape:
        raise ValueError("size must match out.shape when used together")
    return tuple(out.shape)


def _what(source: RanluxPP | Places) -> str:
    """Say what sets the shape of a result."""
    if isinstance(source, RanluxPP):
        return "size"
    return (
        "the keys' shape with any further axes of size" if source.in_turn else "the offsets' shape"
    )


@contextmanager
def _words(source: RanluxPP | Places, count: int) -> Iterator[Places]:
    """The generator's next words, which an error gives back; or the places as they are."""
    places = Places.claim(source, count) if isinstance(source, RanluxPP) else source
    try:
        yield places
    except BaseException:
        places.give_back()
        raise


def draw(
    request: Request, source: RanluxPP | Places, size: Size | None, threads: int, out: Any = None
) -> Array:
    """Return the variates of the generator's next words, or of as many places."""
    request = request.for_size(size)
    arrays = request.checked()
    result = _output(request, result_shape([a.shape for a in arrays], size, _what(source)), out)
    if result.size == 0:
        return result
    request.check_together(arrays)
    if out is not None:
        arrays = [a.copy() if np.may_share_memory(a, result) else a for a in arrays]
    columns, fast = request.columns(arrays, result.shape), may_use_ours(request.row.name)
    with _words(source, result.size) as places:
        _run.fill(partial(Job, request.row.name, fast=fast), columns, places, result, threads)
    return result


def jobs_for(vectors: Vectors, trials: Array, rows: Array) -> Callable[[list[Any], Places], Job]:
    vectors.refuse_empty()
    if vectors.loop == "integer":  # NumPy's `integers`, which has kernels
        request = Request("integers", 0, trials, dtype=np.int64, endpoint=False)
        bounds, fast = request.columns(request.checked(), ()), may_use_ours(request.row.name)
        return lambda _, places: Job(request.row.name, bounds, places, fast)
    fast = may_use_ours(LOOPS[vectors.loop][1])
    return lambda columns, places: vectors.job(columns, places, fast, rows)


def draw_vectors(
    vectors: Vectors,
    given: Sequence[Any],
    source: RanluxPP | Places,
    size: Size | None,
    threads: int,
) -> Array:
    """The same, for a method whose variates may have axes of their own."""
    trials, rows = vectors.checked(*given)
    shape = result_shape([trials.shape, rows.shape[:-1]], size, _what(source))
    count, entries = math.prod(shape), vectors.entries(rows)
    raw: Array = np.empty((*shape, entries), vectors.raw_type)
    if count == 0:
        return vectors.finish(raw)
    own = compact(rows, 1).shape[:-1]
    columns = [
        column(trials, "q", shape),
        np.array(0) if math.prod(own) == 1 else RowNumbers(own, shape),
    ]
    make = jobs_for(vectors, trials, rows)
    with _words(source, count) as places:
        if raw.size:
            _run.fill(make, columns, places, raw, threads, entries)
        return vectors.finish(raw)


def offsets_shape(shape: tuple[int, ...], size: Size | None) -> tuple[int, ...]:
    if size is not None and _checks.shape(size) != shape:
        raise ValueError(f"a result has the offsets' shape, {shape}: leave size and out to that")
    return shape


class OnStream:
    """What an indexed generator is, in memory or on Dask, apart from its distributions."""

    __slots__ = ("_bit_generator", "_threads")

    def __init__(self, bit_generator: RanluxPP, threads: SupportsIndex | None = 1) -> None:
        if not isinstance(bit_generator, RanluxPP):
            raise TypeError(f"bit_generator must be a RanluxPP, not {type(bit_generator).__name__}")
        self._bit_generator = bit_generator
        self._threads = None if threads is None else thread_count(threads)

    @property
    def bit_generator(self) -> RanluxPP:
        """The `RanluxPP` that holds all the state."""
        return self._bit_generator

    def spawn(self, n_children: int) -> list[Self]:
        """Return generators of this kind on `bit_generator.spawn(n_children)`."""
        return [type(self)(bits, self._threads) for bits in self._bit_generator.spawn(n_children)]

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self._bit_generator, self._threads)

    def __copy__(self) -> Self:
        return type(self)(copy.copy(self._bit_generator), self._threads)

    def __repr__(self) -> str:
        return f"{type(self).__name__}({self._bit_generator!r}, threads={self._threads})"


class View(Methods[NDArray[np.float64], NDArray[np.int64], NDArray[Any]]):
    """The variates of some words. Every call reads the same words, so two are not independent."""

    __slots__ = ("_places", "_threads")

    def __init__(self, bits: RanluxPP, threads: int | None, offsets: Any) -> None:
        self._places, self._threads = Places.at(bits, offsets), threads

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self._places.origin(), self._threads, self._places.offsets)

    def _draw(self, request: Request, size: Size | None, out: Any = None) -> Any:
        shape = offsets_shape(self._places.offsets.shape, size_of(out, size))
        result = draw(request, self._places, shape, thread_count(self._threads), out)
        if out is not None:
            return out
        return result if shape else result[()]

    def _simple(self, method: str, size: Size | None, *parameters: Any) -> Any:
        found = quick(self._places, self._threads, method, size, parameters)
        return super()._simple(method, size, *parameters) if found is None else found

    def _draw_vectors(self, vectors: Vectors, size: Size | None, *given: Any) -> Any:
        shape = offsets_shape(self._places.offsets.shape, size)
        result = draw_vectors(vectors, given, self._places, shape, thread_count(self._threads))
        return result if result.ndim else result[()]


@plain_signature
class IndexedGenerator(OnStream, InMemory):
    """
    NumPy's distributions, with one word for each variate. Get one from `indexed_rng`.

    The methods have the signatures, broadcasting, types and limits of `numpy.random.Generator`'s.
    A whole pick, permutation or vector is one variate: `size` counts variates, and their own axes
    come after it, whatever `axis` is. `out` is filled in C order.

    All the state is in `bit_generator`, whose ``advance(n)`` skips n variates of any kind. Pickle
    works, and a copy is independent.
    """

    __slots__ = ()

    def _draw(self, request: Request, size: Size | None, out: Any = None) -> Any:
        size = size_of(out, size)
        result = draw(request, self._bit_generator, size, thread_count(self._threads), out)
        if out is not None:
            return out
        return request.scalar(result) if size is None and result.ndim == 0 else result

    def _simple(self, method: str, size: Size | None, *parameters: Any) -> Any:
        found = quick(self._bit_generator, self._threads, method, size, parameters)
        return super()._simple(method, size, *parameters) if found is None else found

    def _draw_vectors(self, vectors: Vectors, size: Size | None, *given: Any) -> Any:
        result = draw_vectors(
            vectors, given, self._bit_generator, size, thread_count(self._threads)
        )
        return result if result.ndim or size is not None else vectors.scalar(result)

    def at(self, offsets: Wholes) -> View:
        """
        Return a view whose methods give the variates at these offsets. The generator does not move.

        Parameters
        ----------
        offsets : array_like of int
            Distances in words from where the generator stands now, as for `RanluxPP.take`.
            They are copied. A tuple is a stack of offsets; for several keys, use `keyed_rng`.

        Returns
        -------
        view
            Its results have the offsets' shape, and parameters must broadcast to that. All its
            methods read the same words, so give each quantity offsets of its own. It can be copied
            and pickled.

        Examples
        --------
        >>> indexed_rng(1).at([3, 0]).poisson(20)
        array([19, 20])
        """
        return View(self._bit_generator, self._threads, offsets)


@plain_signature
def indexed_rng(
    seed: Source = None, *, threads: SupportsIndex | None = 1, **options: Unpack[Options]
) -> IndexedGenerator:
    """
    Return a generator whose values do not depend on threads, batches or other elements' parameters.

    Each variate owns one word of the stream, and takes any further words from a side stream of its
    own. Those are the words that `default_rng` reads, so **the two are not independent** for one
    seed, and many of their values are equal. To use both, give each a `keyed` child.

    Parameters
    ----------
    seed : optional
        As for `default_rng`.
    threads : int or None, optional
        The most threads to use; None means the available cores. Small arrays use one.
    **options
        The keyword arguments of `RanluxPP`.

    Returns
    -------
    IndexedGenerator
        It has the methods of `numpy.random.Generator` apart from `bytes`, `permuted` and `shuffle`,
        and also `at`.

    Notes
    -----
    A call releases the GIL, and threads that share a generator get different words. After an error
    or Ctrl-C the generator has not moved, unless another thread drew meanwhile. Where NumPy's
    sampler would not finish, as 2.0's ``zipf(2000)`` does not, the call raises ValueError.

    Beyond the result, the parameters and the offsets, a call takes under 1 MiB a thread. The
    manual's "Errors and limits" has the few calls that need more, and how much.

    Examples
    --------
    >>> indexed_rng(1).poisson(20, size=4)
    array([20, 18, 28, 19])
    >>> indexed_rng(1).poisson([20, 900, 20, 20])  # the others do not change
    array([ 20, 890,  28,  19])
    """
    return IndexedGenerator(default_rng(seed, **options).bit_generator, threads)
