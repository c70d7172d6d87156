"""An array of keyed generators. Pickles name this module."""

import math
import operator
from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING, Any, Self, SupportsIndex

import numpy as np
from numpy.random.bit_generator import ISeedSequence
from numpy.typing import NDArray

from ranluxpp_np import RanluxPP, _checks, _keys, default_rng
from ranluxpp_np._bulk import thread_count
from ranluxpp_np._prompt import plain_signature
from ranluxpp_np._types import HasBits, Keys, Size
from ranluxpp_np.indexed._generator import draw, draw_vectors, size_of
from ranluxpp_np.indexed._methods import Methods
from ranluxpp_np.indexed._request import Array, Request
from ranluxpp_np.indexed._vectors import Vectors
from ranluxpp_np.keyed import _columns
from ranluxpp_np.keyed._cursors import Cursors, hashed

_PICKLE_FORMAT = 1
_ALONE = "default_rng(bits.keyed(*keys))"


@plain_signature
class KeyedGenerator(Methods[NDArray[np.float64], NDArray[np.int64], NDArray[Any]]):
    """
    An array of generators, one for each set of keys. Get one from `keyed_rng`.

    It has the indexed generator's distributions. Every call draws from each element, and returns an
    array of the keys' shape. `size` must begin with that shape, and each element then fills its
    further axes. As there, `out` is filled in C order, the axes of `size` come first in `choice`,
    and `multivariate_normal` rounds in its own way. A copy or a pickle goes on from the same place.
    """

    # A call replaces the cursors, and changes no array. So copies can share them.
    __slots__ = ("_bits", "_cursors", "_hashes", "_shape", "_threads")
    _bits: RanluxPP  # for its p and its lock
    _hashes: Array
    _cursors: Array | None
    _shape: tuple[int, ...]
    _threads: int | None

    def __init__(self) -> None:
        raise TypeError("a KeyedGenerator comes from keyed_rng")

    @property
    def shape(self) -> tuple[int, ...]:
        """That of the keys, broadcast together."""
        return self._shape

    def __repr__(self) -> str:
        return f"<KeyedGenerator shape={self._shape} threads={self._threads}>"

    def __reduce__(self) -> tuple[Any, ...]:
        with self._bits.lock:
            fields = self._bits.state, self._shape, self._hashes, self._cursors, self._threads
        return _restored, (_PICKLE_FORMAT, *fields)

    def __copy__(self) -> Self:
        make, fields = self.__reduce__()
        twin: Self = make(*fields)
        return twin

    def _call(self, size: Size | None, work: Callable[[Cursors, tuple[int, ...], int], Any]) -> Any:
        shape = self._shape if size is None else _checks.shape(size)
        if shape[: len(self._shape)] != self._shape:
            raise ValueError(
                f"size or out must begin with the keys' shape, {self._shape}, and {shape} does not"
            )
        each = min(math.prod(shape[len(self._shape) :]), 2**62)
        with self._bits.lock:
            cursors = Cursors(self._bits, self._hashes, before := self._cursors, each)
            result = work(cursors, shape, thread_count(self._threads))
            if self._cursors is not before:
                raise RuntimeError("this keyed_rng was drawn from in the middle of its own call")
            self._cursors = cursors.after
        return result if result.ndim else result[()]

    def _draw(self, request: Request, size: Size | None, out: Any = None) -> Any:
        result = self._call(size_of(out, size), partial(draw, request, out=out))
        return result if out is None else out

    def _draw_vectors(self, vectors: Vectors, size: Size | None, *given: Any) -> Any:
        return self._call(size, partial(draw_vectors, vectors, given))

    def _no_subsets(self, equal_chances: bool) -> ValueError:
        instead = "rng.permutation(population)[..., :n] for indices; or " * equal_chances
        return ValueError(f"keyed_rng chooses only with replacement. Use {instead}{_ALONE}.choice")

    if not TYPE_CHECKING:  # or type checkers would take any name

        def __getattr__(self, name: str) -> Any:
            if name in ("bit_generator", "bytes", "permuted", "shuffle", "spawn"):
                raise AttributeError(
                    f"keyed_rng has no {name}. For one element, use {_ALONE}.{name}"
                )
            raise AttributeError(f"'KeyedGenerator' object has no attribute {name!r}")


def _restored(
    version: int, state: Any, shape: Any, hashes: Any, cursors: Any, threads: SupportsIndex | None
) -> KeyedGenerator:
    """Pickles name this. Their arrays may have another machine's byte order."""
    if version != _PICKLE_FORMAT:
        raise ValueError(f"pickle format {_checks.show(version)} needs a newer ranluxpp_np")
    rng, shape = object.__new__(KeyedGenerator), _checks.shape(shape)
    rng._bits, rng._shape = RanluxPP(stream=0), shape
    rng._bits.state = state
    rng._hashes = np.require(hashes, np.uint64, ["C", "A"]).reshape(4, math.prod(shape))
    rng._cursors = None if cursors is None else np.require(cursors, np.int64, ["C", "A"])
    rng._threads = None if threads is None else thread_count(threads)
    return rng


def _parent(seed: Any) -> RanluxPP:
    """Return a generator that nothing else can move."""
    if isinstance(getattr(seed, "_bit_generator", seed), np.random.BitGenerator | ISeedSequence):
        bits = RanluxPP(stream=0)
        bits.state = default_rng(seed).bit_generator.state
        return bits
    try:
        return RanluxPP(operator.index(seed))
    except TypeError:
        raise TypeError(
            "the first argument must be the seed: an integer, a SeedSequence, a RanluxPP or a "
            f"generator on one, not {type(seed).__name__}. The keys come after it"
        ) from None


@plain_signature
def keyed_rng(
    seed: SupportsIndex | ISeedSequence | RanluxPP | HasBits,
    *keys: Keys,
    threads: SupportsIndex | None = 1,
) -> KeyedGenerator:
    """
    Return an array of generators: one for each event, jet, agent or other row that has keys.

    Element i is ``default_rng(bits.keyed(*its keys))``, where `bits` is the seed's `RanluxPP`. So a
    row's values depend on no other row, and Numba or C++ can repeat them bit for bit.

    Parameters
    ----------
    seed : int, SeedSequence, RanluxPP or generator
        A generator does not move. Where it stands decides the values, as for `RanluxPP.keyed`.
    *keys : int, str or array_like of those
        From 1 to 64, which broadcast as in NumPy. Arrays may also come from pandas, Arrow and the
        like. Equal numbers are equal keys, whatever their types, and so are a string and its UTF-8.
        Rows with equal keys get equal values. NumPy's own strings of fixed width lose final NULs.
    threads : int or None, optional
        The most threads to use; None means the available cores. Small arrays use one.

    Returns
    -------
    KeyedGenerator

    Notes
    -----
    Each call goes on from where the last one ended, so two calls are independent. After an error or
    Ctrl-C, no generator has moved. Threads may share the result. It takes up to 64 bytes for each
    element, and a call needs no more memory beside that than the indexed generator's does.

    Examples
    --------
    >>> rng = keyed_rng(2026, 1, [7, 8, 9], "jer")
    >>> rng.normal(1, 0.1).round(3)
    array([0.854, 1.034, 1.051])
    >>> keyed_rng(2026, 1, [9, 7], "jer").normal(1, 0.1).round(3)  # in any order or batch
    array([1.051, 0.854])
    """
    bits = _parent(seed)
    _keys.check_count(len(keys))
    arrays = _columns.broadcast(keys)
    hashes = hashed(bits, arrays)
    return _restored(_PICKLE_FORMAT, bits.state, arrays[0].shape, hashes, None, threads)
