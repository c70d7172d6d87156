"""Picks, permutations and vectors: what each method checks, tabulates and makes of the raw entries.

An instance holds what is the same for every variate. Dask's tasks carry it, so pickles name this
module.
"""

import copy
from collections.abc import Callable
from typing import Any, ClassVar, Self

import numpy as np

from ranluxpp_np import RanluxPP
from ranluxpp_np.indexed._job import Job, to_edges
from ranluxpp_np.indexed._places import Places
from ranluxpp_np.indexed._request import CHECKER, CHUNK, Array, canonical, compact, converted

_NO_ROWS = np.zeros(0)


def in_memory(given: Any, name: str) -> Any:
    if hasattr(given, "__dask_graph__") and given.__dask_graph__() is not None:
        raise TypeError(f"{name} is the same for every variate and cannot be lazy: compute() it")
    return given


def _rows(given: Any, name: str) -> Array:
    """Return rows of a type that NumPy takes, without a copy if they are an array."""
    rows = converted(given, "d")
    if rows.ndim == 0:
        raise ValueError(f"{name} must have at least one dimension")
    return rows


def _table(rows: Array) -> Array:
    """Return the rows as the loops read them. One that is broadcast stands once."""
    return np.ascontiguousarray(compact(rows, 1), np.float64)


class Vectors:
    """A method's parameters that may vary are a number of trials, and then a row. Either may be
    missing."""

    has_trials: ClassVar[bool] = False
    has_row: ClassVar[bool] = True
    raw_type: ClassVar[type] = np.int64

    loop: str  # in the C core
    factor = _NO_ROWS

    def checked(self, *given: Any) -> tuple[Array, Array]:
        """Return the numbers of trials and the rows, or raise an error. The rows are a table as the
        loop takes it, which may be broadcast."""
        raise NotImplementedError

    def entries(self, rows: Array) -> int:
        return int(rows.shape[-1])

    def finish(self, raw: Array) -> Array:
        """Return the variates. The last axis of `raw` has the entries of each."""
        return raw

    def scalar(self, result: Array) -> Any:
        """Return a 0-d result in the type that NumPy's method gives for one value."""
        return result[()]

    def refuse_empty(self) -> None:
        """Raise an error if there is nothing to draw from, which matters only for a variate."""

    def identity(self) -> list[Any]:
        """Return all that tells this from another."""
        fields = [vars(v) if isinstance(v, Pool) else v for v in vars(self).values()]
        return [self.loop, *fields]

    def kept(self) -> Self:
        """Return a copy that does not follow the caller's arrays."""
        twin = copy.copy(self)
        vars(twin).update({k: v.kept() for k, v in vars(self).items() if isinstance(v, Pool)})
        return twin

    def job(self, columns: list[Any], places: Places, fast: bool, rows: Array) -> Job:
        return Job.of_vectors(
            self.loop, columns, places, fast, compact(rows, 1), self.factor, self.entries(rows)
        )


class Dirichlet(Vectors):
    loop, raw_type = "dirichlet", np.float64

    def checked(self, *given: Any) -> tuple[Array, Array]:
        alpha = _rows(given[0], "alpha")
        table = _table(alpha)
        CHECKER.dirichlet(table.ravel(), 0)
        return np.array(0), np.broadcast_to(table, alpha.shape)


class Multinomial(Vectors):
    loop, has_trials = "multinomial", True

    def checked(self, *given: Any) -> tuple[Array, Array]:
        n, pvals = given
        pieces = [pvals]
        if isinstance(pvals, np.ndarray) and pvals.ndim > 1 and pvals.size:
            own = compact(np.asarray(pvals), 1).reshape(-1, pvals.shape[-1])
            pieces = np.array_split(own, min(1 + own.size // CHUNK, len(own)))
        for piece in pieces:  # NumPy's check takes more memory than the rows do
            CHECKER.multinomial(0, piece)
        n, pvals = converted(n, "q"), _rows(pvals, "pvals")
        CHECKER.multinomial(compact(n).min(initial=0), [1])
        return n, np.broadcast_to(_table(pvals), pvals.shape)


class Colours(Vectors):
    has_row = False

    def __init__(self, colors: Any, nsample: Any, method: Any) -> None:
        CHECKER.multivariate_hypergeometric(in_memory(colors, "colors"), nsample, 0, method)
        self.loop, self.sample = str(method), np.array(nsample, np.int64)
        self.row = np.array(colors, np.int64)

    def checked(self, *given: Any) -> tuple[Array, Array]:
        return self.sample, self.row.cumsum() if self.loop == "count" else self.row


class _Identity(np.random.Generator):
    """With the unit matrix for normals, NumPy's method gives its own factor, transposed."""

    asked = False

    def standard_normal(self, size: Any = None, *_: Any, **__: Any) -> Any:
        self.asked = True
        return np.eye(size[-1])


class Normals(Vectors):
    loop, raw_type = "normals", np.float64

    def __init__(self, cov: Any, check_valid: Any, tol: Any, method: Any) -> None:
        shape, source = np.shape(in_memory(cov, "cov")), _Identity(RanluxPP(stream=0))
        length, cov = shape[0] if len(shape) == 2 else 1, canonical(np.asarray(cov))
        self.factor = np.ascontiguousarray(
            source.multivariate_normal(
                np.zeros(length), cov, length, check_valid, tol, method=method
            )
        )
        if not source.asked:
            raise RuntimeError(f"NumPy {np.__version__} does not show its factor of cov")

    def checked(self, *given: Any) -> tuple[Array, Array]:
        mean = _rows(given[0], "mean")
        if mean.shape[-1] != len(self.factor):
            raise ValueError("mean and cov must have same length")
        return np.array(0), np.broadcast_to(_table(mean), mean.shape)


class Pool:
    """What is picked from or permuted: an array along one axis, or the numbers below a length."""

    def __init__(self, given: Any, axis: Any, is_length: Callable[[Array], bool]) -> None:
        array = np.asarray(given)
        self.items = None if is_length(array) else array
        self.axis = 0 if self.items is None else range(array.ndim)[axis]
        self.length = int(array.item()) if self.items is None else array.shape[self.axis]

    def kept(self) -> Self:
        twin = copy.copy(self)
        twin.items = None if self.items is None else self.items.copy()
        return twin

    def take(self, indices: Array, own: int) -> Array:
        """The last `own` axes of the indices take the place of the pool's axis. The rest lead."""
        if self.items is None:
            return indices
        lead = indices.ndim - own
        taken = self.items.take(indices.astype(np.intp, copy=False)[None], self.axis)
        moved = np.moveaxis(taken, range(self.axis, self.axis + lead + 1), range(lead + 1))
        return np.asarray(moved[0, ...], order="C")


class Permutation(Vectors):
    loop, has_row = "permutation", False

    def __init__(self, x: Any, axis: Any) -> None:
        whole = isinstance(in_memory(x, "x"), int | np.integer)
        if not whole:  # NumPy's errors, from an array that is quickly permuted
            CHECKER.permutation(np.empty((0,) * np.ndim(x)), axis)
        self.pool = Pool(x, axis, lambda _: whole)
        if self.pool.length >= 2**60:
            raise ValueError("x is too large to permute")

    def checked(self, *given: Any) -> tuple[Array, Array]:
        return np.array(0), _NO_ROWS

    def entries(self, rows: Array) -> int:
        return max(self.pool.length, 0)

    def finish(self, raw: Array) -> Array:
        return self.pool.take(raw, 1)


class Choice(Vectors):
    loop, has_row = "integer", False

    def __init__(self, a: Any, axis: Any) -> None:
        array = np.asarray(in_memory(a, "a"))
        if array.ndim:
            array.shape[axis]
        else:
            CHECKER.choice(a, 0)
        self.pool = Pool(array, axis, lambda array: array.ndim == 0)

    def refuse_empty(self) -> None:
        if self.pool.length <= 0:
            CHECKER.choice(self.pool.length if self.pool.items is None else [])

    def checked(self, *given: Any) -> tuple[Array, Array]:
        return np.array(self.pool.length), _NO_ROWS

    def entries(self, rows: Array) -> int:
        return 1

    def finish(self, raw: Array) -> Array:
        return self.pool.take(raw[..., 0], 0)

    def scalar(self, result: Array) -> Any:
        return result.item() if self.pool.items is None else result[()]


class WeightedChoice(Choice):
    loop, has_row = "pick", True

    def checked(self, *given: Any) -> tuple[Array, Array]:
        (p,), length = given, self.pool.length
        rows = _rows(p, "p")
        self.refuse_empty()  # weights for nothing are an error with any size
        if rows.shape[-1] != length:
            raise ValueError("a and p must have same size")
        # NumPy allows float32 and float16 a larger error, so it must see rows in their own type.
        own = compact(rows, 1)
        epsilon = max(
            np.finfo(kind).eps for kind in (float, own.dtype if own.dtype.kind == "f" else float)
        )
        edges = np.array(own, float, order="C")
        for number in to_edges(edges, epsilon):
            CHECKER.choice(length, 0, p=canonical(own[np.unravel_index(number, own.shape[:-1])]))
        return np.array(0), np.broadcast_to(edges, rows.shape)
