"""The indexed generators' methods, which are NumPy's."""

from typing import TYPE_CHECKING, Any, Generic, Literal, TypeVar

import numpy as np
from numpy.typing import ArrayLike, DTypeLike, NDArray

from ranluxpp_np._prompt import plain_signature
from ranluxpp_np._types import Reals, Size, Whole, Wholes
from ranluxpp_np.indexed._request import Request
from ranluxpp_np.indexed._simple import Simple
from ranluxpp_np.indexed._vectors import (
    Choice,
    Colours,
    Dirichlet,
    Multinomial,
    Normals,
    Permutation,
    Vectors,
    WeightedChoice,
)

# Arrays of float64, of int64, and of a type that the arguments decide
Floats = TypeVar("Floats")
Counts = TypeVar("Counts")
Items = TypeVar("Items")

_PLAIN = "ranluxpp_np.default_rng(rng.bit_generator)"
_MISSING = {
    "bytes": (
        "it is no array of variates",
        "rng.integers(256, size=n, dtype='u1'){}.tobytes()",
    ),
    "permuted": (
        "each line would need a word",
        "np.take_along_axis(x, rng.permutation(x.shape[-1], size=x.shape[:-1]){}, -1)",
    ),
    "shuffle": ("it works in place", "rng.permutation(x)"),
}


def _advice(name: str, instead: str) -> str:
    first = f"{instead}; or " if instead else ""
    return f"Use {first}{_PLAIN}.{name}, whose results depend on how the work is split."


def missing(owner: object, name: str, compute: str = "") -> AttributeError:
    """`compute` makes a result an array in memory."""
    if name not in _MISSING:
        return AttributeError(f"{type(owner).__name__!r} object has no attribute {name!r}")
    why, instead = _MISSING[name]
    advice = _advice(name, instead.format(compute))
    return AttributeError(f"an indexed generator has no {name}, because {why}. {advice}")


@plain_signature
class Methods(Simple[Floats, Counts], Generic[Floats, Counts, Items]):
    """The build writes those of the base class from the catalogue."""

    __slots__ = ()

    def _draw(self, request: Request, size: Size | None, out: Any = None) -> Any:
        raise NotImplementedError

    def _draw_vectors(self, vectors: Vectors, size: Size | None, *given: Any) -> Any:
        raise NotImplementedError

    def _simple(self, method: str, size: Size | None, *parameters: Any) -> Any:
        """Answer a call whose options are the defaults."""
        options = {"dtype": np.int64, "endpoint": False} if method == "integers" else {}
        return self._draw(Request(method, *parameters, **options), size)

    def _no_subsets(self, equal_chances: bool) -> ValueError:
        return ValueError(
            "an indexed generator chooses only with replacement, since otherwise its results "
            f"depend on one another. {_advice('choice', 'rng.permutation(a)[:n]' * equal_chances)}"
        )

    if not TYPE_CHECKING:  # or type checkers would take any name

        def __getattr__(self, name: str) -> Any:
            raise missing(self, name)

    def random(
        self,
        size: Size | None = None,
        dtype: DTypeLike = np.float64,
        out: NDArray[Any] | None = None,
    ) -> Items:
        """Draw uniform values from 0 up to, but not including, 1.

        >>> indexed_rng(1).random(size=3).round(3)
        array([0.471, 0.382, 0.924])
        """
        if dtype is np.float64 and out is None:
            return self._simple("random", size)
        return self._draw(Request("random", dtype=dtype), size, out)

    def integers(
        self,
        low: Wholes,
        high: Wholes | None = None,
        size: Size | None = None,
        dtype: DTypeLike = np.int64,
        endpoint: bool = False,
    ) -> Items:
        """Draw integers from `low` up to `high`, or from 0 up to `low`.

        The top is left out, unless `endpoint` is true.

        >>> indexed_rng(1).integers(1, 7, size=5)
        array([4, 5, 1, 5, 3])
        """
        bounds = (0, low) if high is None else (low, high)
        if dtype is np.int64 and endpoint is False:
            return self._simple("integers", size, *bounds)
        return self._draw(Request("integers", *bounds, dtype=dtype, endpoint=bool(endpoint)), size)

    def standard_normal(
        self,
        size: Size | None = None,
        dtype: DTypeLike = np.float64,
        out: NDArray[Any] | None = None,
    ) -> Items:
        """Draw normal values with mean 0 and standard deviation 1.

        >>> indexed_rng(1).standard_normal(size=3).round(3)
        array([-1.38 , -0.076, -0.132])
        """
        if dtype is np.float64 and out is None:
            return self._simple("standard_normal", size)
        return self._draw(Request("standard_normal", dtype=dtype), size, out)

    def standard_exponential(
        self,
        size: Size | None = None,
        dtype: DTypeLike = np.float64,
        method: Literal["zig", "inv"] = "zig",
        out: NDArray[Any] | None = None,
    ) -> Items:
        """Draw exponential values with mean 1, by NumPy's ziggurat or by inversion.

        >>> indexed_rng(1).standard_exponential(size=3).round(3)
        array([0.387, 0.875, 0.55 ])
        """
        if dtype is np.float64 and out is None and method == "zig":
            return self._simple("standard_exponential", size)
        return self._draw(Request("standard_exponential", dtype=dtype, method=method), size, out)

    def standard_gamma(
        self,
        shape: Reals,
        size: Size | None = None,
        dtype: DTypeLike = np.float64,
        out: NDArray[Any] | None = None,
    ) -> Items:
        """Draw gamma values with this `shape` and a scale of 1.

        >>> indexed_rng(1).standard_gamma(2.5, size=3).round(3)
        array([0.704, 2.056, 1.979])
        """
        if dtype is np.float64 and out is None:
            return self._simple("standard_gamma", size, shape)
        return self._draw(Request("standard_gamma", shape, dtype=dtype), size, out)

    def choice(
        self,
        a: ArrayLike,
        size: Size | None = None,
        replace: bool = True,
        p: Reals | None = None,
        axis: int = 0,
        shuffle: bool = True,
    ) -> Items:
        """Pick from `a` along `axis`, or from the numbers below it, with replacement.

        The weights `p` may have a row for each pick. The picks' axes come first in the result,
        even where `axis` is not 0. ``replace=False`` is refused.

        >>> indexed_rng(1).choice(3, p=[[1, 0, 0], [0, 0.5, 0.5]])
        array([0, 1])
        """
        if not replace:
            raise self._no_subsets(p is None)
        if p is None:
            return self._draw_vectors(Choice(a, axis), size)
        return self._draw_vectors(WeightedChoice(a, axis), size, p)

    def permutation(self, x: ArrayLike, axis: int = 0, *, size: Size | None = None) -> Items:
        """Permute `x` along `axis`, or the numbers below it. `size` counts whole permutations.

        >>> indexed_rng(1).permutation(4, size=2)
        array([[2, 3, 0, 1],
               [3, 1, 0, 2]])
        """
        return self._draw_vectors(Permutation(x, axis), size)

    def dirichlet(self, alpha: Reals, size: Size | None = None) -> Floats:
        """Draw shares that add up to 1. `alpha` may have a row for each variate.

        >>> indexed_rng(1).dirichlet([1, 2, 3]).round(3)
        array([0.056, 0.35 , 0.593])
        """
        return self._draw_vectors(Dirichlet(), size, alpha)

    def multinomial(self, n: Wholes, pvals: Reals, size: Size | None = None) -> Counts:
        """Count the outcomes of `n` trials with the chances `pvals`.

        Each variate may have its own `n`, and its own row of `pvals`.

        >>> indexed_rng(1).multinomial([10, 1000], [0.5, 0.3, 0.2])
        array([[  5,   2,   3],
               [492, 302, 206]])
        """
        return self._draw_vectors(Multinomial(), size, n, pvals)

    def multivariate_hypergeometric(
        self,
        colors: Wholes,
        nsample: Whole,
        size: Size | None = None,
        method: Literal["marginals", "count"] = "marginals",
    ) -> Counts:
        """Count each colour among `nsample` items, of which `colors` has the numbers.

        >>> indexed_rng(1).multivariate_hypergeometric([30, 20, 10], 12)
        array([9, 1, 2])
        """
        return self._draw_vectors(Colours(colors, nsample, method), size)

    def multivariate_normal(
        self,
        mean: Reals,
        cov: Reals,
        size: Size | None = None,
        check_valid: Literal["warn", "raise", "ignore"] = "warn",
        tol: float = 1e-8,
        *,
        method: Literal["svd", "eigh", "cholesky"] = "svd",
    ) -> Floats:
        """Draw normal vectors with covariance `cov`. `mean` may have a row for each variate.

        The last bits may differ from those of NumPy's matrix product.

        >>> cov = [[1, 0.5], [0.5, 1]]
        >>> indexed_rng(1).multivariate_normal([0, 5], cov, method="cholesky").round(3)
        array([-1.38 ,  4.743])
        """
        return self._draw_vectors(Normals(cov, check_valid, tol, method), size, mean)


ALL_NAMES = tuple(name for name in (*vars(Simple), *vars(Methods)) if not name.startswith("_"))
