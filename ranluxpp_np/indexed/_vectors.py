"""Picks, permutations and vectors: what each method checks, tabulates and makes of the raw entries.

An instance holds what is the same for every variate. Dask's tasks carry it, so pickles name this
module.
"""

from collections.abc import Callable
from typing import Any, ClassVar

import numpy as np

from ranluxpp_np import RanluxPP
from ranluxpp_np.indexed._job import Job, as_parameter
from ranluxpp_np.indexed._places import Places
from ranluxpp_np.indexed._request import CHECKER, Array

_NO_ROWS = np.zeros(0)


def in_memory(given: Any, name: str) -> Any:
    if hasattr(given, "__dask_graph__") and given.__dask_graph__() is not None:
        raise TypeError(f"{name} is the same for every variate and cannot be lazy: compute() it")
    return given


def _rows(given: Any, name: str) -> Array:
    """Return float64 rows. NumPy takes the same types."""
    rows = np.asarray(as_parameter(given, "d"))
    if rows.ndim == 0:
        raise ValueError(f"{name} must have at least one dimension")
    return rows


class Vectors:
    """A method's parameters that may vary are a number of trials, and then a row. Either may be
    missing."""

    has_trials: ClassVar[bool] = False
    has_row: ClassVar[bool] = True
    raw_type: ClassVar[type] = np.int64

    loop: str  # in the C core
    factor = _NO_ROWS

    def checked(self, *given: Any) -> tuple[Array, Array]:
        """Return the numbers of trials and the rows as the loop takes them, or raise an error."""
        raise NotImplementedError

    def entries(self, rows: Array) -> int:
        return int(rows.shape[-1])

    def finish(self, raw: Array) -> Array:
        """Return the variates. The last axis of `raw` has the entries of each."""
        return raw

    def scalar(self, result: Array) -> Any:
        """Return a 0-d result in the type that NumPy's method gives for one value."""
        return result[()]

    def identity(self) -> list[Any]:
        """Return all that tells this from another."""
        fields = [vars(v) if isinstance(v, Pool) else v for v in vars(self).values()]
        return [self.loop, *fields]

    def job(self, columns: list[Array], places: Places, fast: bool, rows: Array) -> Job:
        return Job.of_vectors(
            self.loop, columns, places, fast, rows, self.factor, self.entries(rows)
        )


class Dirichlet(Vectors):
    loop, raw_type = "dirichlet", np.float64

    def checked(self, *given: Any) -> tuple[Array, Array]:
        alpha = _rows(given[0], "alpha")
        CHECKER.dirichlet(alpha.ravel(), 0)
        return np.array(0), alpha


class Multinomial(Vectors):
    loop, has_trials = "multinomial", True

    def checked(self, *given: Any) -> tuple[Array, Array]:
        n, pvals = given
        CHECKER.multinomial(0, pvals)
        return CHECKER.multinomial(n, [1])[..., 0], _rows(pvals, "pvals")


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
        length = shape[0] if len(shape) == 2 else 1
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
        return np.array(0), mean


class Pool:
    """What is picked from or permuted: an array along one axis, or the numbers below a length."""

    def __init__(self, given: Any, axis: Any, is_length: Callable[[Array], bool]) -> None:
        array = np.asarray(given)
        self.items = None if is_length(array) else array
        self.axis = 0 if self.items is None else range(array.ndim)[axis]
        self.length = int(array.item()) if self.items is None else array.shape[self.axis]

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
        a = np.asarray(in_memory(a, "a"))
        if a.ndim:
            a.shape[axis]
        else:
            CHECKER.choice(a, 0)
        self.pool = Pool(a, axis, lambda array: array.ndim == 0)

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
        if rows.shape[-1] != length:
            raise ValueError("a and p must have same size")
        with np.errstate(invalid="ignore", over="ignore"):
            edges = rows.cumsum(-1)
            error = abs(rows.sum(-1) - 1)
        # NumPy allows float32 and float16 a larger error, so it must see rows in their own type.
        own = p if isinstance(p, np.ndarray) else rows
        allowed = np.sqrt(np.finfo(own.dtype if own.dtype.kind == "f" else float).eps)
        for index in np.argwhere(~((error < 0.999 * allowed) & (rows >= 0).all(-1))):
            CHECKER.choice(length, 0, p=own[*index])
        edges /= edges[..., -1:].copy()
        edges += 0  # the search takes no -0.0
        return np.array(0), edges
