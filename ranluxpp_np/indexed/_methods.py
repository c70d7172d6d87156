"""The indexed generators' methods, which are NumPy's."""

from typing import TYPE_CHECKING, Any, Generic, Literal, TypeVar

import numpy as np
from numpy.typing import ArrayLike, DTypeLike, NDArray

from ranluxpp_np._types import Reals, Size, Whole, Wholes
from ranluxpp_np.indexed._request import Request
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
    return f"Use {instead}; or {_PLAIN}.{name}, whose results depend on how the work is split."


def missing(owner: object, name: str, compute: str = "") -> AttributeError:
    """`compute` makes a result an array in memory."""
    if name not in _MISSING:
        return AttributeError(f"{type(owner).__name__!r} object has no attribute {name!r}")
    why, instead = _MISSING[name]
    advice = _advice(name, instead.format(compute))
    return AttributeError(f"an indexed generator has no {name}, because {why}. {advice}")


class Methods(Generic[Floats, Counts, Items]):
    __slots__ = ()

    def _draw(self, request: Request, size: Size | None, out: Any = None) -> Any:
        raise NotImplementedError

    def _draw_vectors(self, vectors: Vectors, size: Size | None, *given: Any) -> Any:
        raise NotImplementedError

    def _simple(self, method: str, size: Size | None, *parameters: Any) -> Any:
        """Answer a call whose options are the defaults."""
        options = {"dtype": np.int64, "endpoint": False} if method == "integers" else {}
        return self._draw(Request(method, *parameters, **options), size)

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

    def beta(self, a: Reals, b: Reals, size: Size | None = None) -> Floats:
        """Draw beta values between 0 and 1, with positive shapes `a` and `b`.

        >>> indexed_rng(1).beta(2, 3, size=3).round(3)
        array([0.101, 0.284, 0.56 ])
        """
        return self._simple("beta", size, a, b)

    def binomial(self, n: Wholes, p: Reals, size: Size | None = None) -> Counts:
        """Count the successes in `n` trials that each succeed with chance `p`.

        >>> indexed_rng(1).binomial([10, 100, 1000], 0.3)
        array([  3,  29, 327])
        """
        return self._simple("binomial", size, n, p)

    def chisquare(self, df: Reals, size: Size | None = None) -> Floats:
        """Draw chi-square values with `df` degrees of freedom.

        >>> indexed_rng(1).chisquare(4, size=3).round(3)
        array([0.889, 3.14 , 3.005])
        """
        return self._simple("chisquare", size, df)

    def exponential(self, scale: Reals = 1.0, size: Size | None = None) -> Floats:
        """Draw exponential values with mean `scale`.

        >>> indexed_rng(1).exponential(2.2, size=3).round(3)
        array([0.85 , 1.926, 1.21 ])
        """
        return self._simple("exponential", size, scale)

    def f(self, dfnum: Reals, dfden: Reals, size: Size | None = None) -> Floats:
        """Draw values of Fisher's F, with `dfnum` over `dfden` degrees of freedom.

        >>> indexed_rng(1).f(5, 12, size=3).round(3)
        array([0.226, 0.66 , 1.429])
        """
        return self._simple("f", size, dfnum, dfden)

    def gamma(self, shape: Reals, scale: Reals = 1.0, size: Size | None = None) -> Floats:
        """Draw gamma values with this `shape` and `scale`, whose product is the mean.

        >>> indexed_rng(1).gamma(2.5, 2, size=3).round(3)
        array([1.408, 4.113, 3.957])
        """
        return self._simple("gamma", size, shape, scale)

    def geometric(self, p: Reals, size: Size | None = None) -> Counts:
        """Count the trials up to and including the first success, which has chance `p`.

        >>> indexed_rng(1).geometric(0.1, size=3)
        array([4, 9, 6])
        """
        return self._simple("geometric", size, p)

    def gumbel(self, loc: Reals = 0.0, scale: Reals = 1.0, size: Size | None = None) -> Floats:
        """Draw Gumbel values, as of a maximum, with mode `loc` and width `scale`.

        >>> indexed_rng(1).gumbel(0, 2, size=3).round(3)
        array([ 0.903,  1.461, -1.893])
        """
        return self._simple("gumbel", size, loc, scale)

    def hypergeometric(
        self, ngood: Wholes, nbad: Wholes, nsample: Wholes, size: Size | None = None
    ) -> Counts:
        """Count the good items among `nsample`, taken from `ngood` good and `nbad` bad ones.

        >>> indexed_rng(1).hypergeometric(30, 70, 20, size=3)
        array([9, 9, 5])
        """
        return self._simple("hypergeometric", size, ngood, nbad, nsample)

    def laplace(self, loc: Reals = 0.0, scale: Reals = 1.0, size: Size | None = None) -> Floats:
        """Draw two-sided exponential values about `loc`, with decay length `scale`.

        >>> indexed_rng(1).laplace(0, 2, size=3).round(3)
        array([-0.12 , -0.537,  3.767])
        """
        return self._simple("laplace", size, loc, scale)

    def logistic(self, loc: Reals = 0.0, scale: Reals = 1.0, size: Size | None = None) -> Floats:
        """Draw logistic values about `loc`, with width `scale`.

        >>> indexed_rng(1).logistic(0, 2, size=3).round(3)
        array([-0.233, -0.96 ,  4.995])
        """
        return self._simple("logistic", size, loc, scale)

    def lognormal(self, mean: Reals = 0.0, sigma: Reals = 1.0, size: Size | None = None) -> Floats:
        """Draw values whose logarithm is normal, with this `mean` and deviation `sigma`.

        >>> indexed_rng(1).lognormal(0, 0.5, size=3).round(3)
        array([0.501, 0.963, 0.936])
        """
        return self._simple("lognormal", size, mean, sigma)

    def logseries(self, p: Reals, size: Size | None = None) -> Counts:
        """Draw counts k from 1 on, with chances in proportion to ``p**k / k``.

        >>> indexed_rng(1).logseries(0.9, size=3)
        array([5, 6, 1])
        """
        return self._simple("logseries", size, p)

    def negative_binomial(self, n: Reals, p: Reals, size: Size | None = None) -> Counts:
        """Count the failures before `n` successes, each of which has chance `p`.

        >>> indexed_rng(1).negative_binomial(4, 0.3, size=3)
        array([ 2,  9, 10])
        """
        return self._simple("negative_binomial", size, n, p)

    def noncentral_chisquare(self, df: Reals, nonc: Reals, size: Size | None = None) -> Floats:
        """Draw chi-square values with `df` degrees of freedom and noncentrality `nonc`.

        >>> indexed_rng(1).noncentral_chisquare(3, 2, size=3).round(3)
        array([4.439, 5.741, 3.247])
        """
        return self._simple("noncentral_chisquare", size, df, nonc)

    def noncentral_f(
        self, dfnum: Reals, dfden: Reals, nonc: Reals, size: Size | None = None
    ) -> Floats:
        """Draw values as `f` does, with noncentrality `nonc` in the numerator.

        >>> indexed_rng(1).noncentral_f(5, 12, 2, size=3).round(3)
        array([0.839, 1.069, 0.645])
        """
        return self._simple("noncentral_f", size, dfnum, dfden, nonc)

    def normal(self, loc: Reals = 0.0, scale: Reals = 1.0, size: Size | None = None) -> Floats:
        """Draw normal values with mean `loc` and standard deviation `scale`.

        >>> indexed_rng(1).normal([0, 10, 20], 0.5).round(3)
        array([-0.69 ,  9.962, 19.934])
        """
        return self._simple("normal", size, loc, scale)

    def pareto(self, a: Reals, size: Size | None = None) -> Floats:
        """Draw Pareto II (Lomax) values with exponent `a`. Add 1 for the classical form.

        >>> indexed_rng(1).pareto(3, size=3).round(3)
        array([0.138, 0.339, 0.201])
        """
        return self._simple("pareto", size, a)

    def poisson(self, lam: Reals = 1.0, size: Size | None = None) -> Counts:
        """Draw Poisson counts with mean `lam`.

        >>> indexed_rng(1).poisson([0.5, 20, 3000])
        array([   0,   18, 3097])
        """
        return self._simple("poisson", size, lam)

    def power(self, a: Reals, size: Size | None = None) -> Floats:
        """Draw values from 0 to 1, with a density in proportion to ``x**(a - 1)``.

        >>> indexed_rng(1).power(3, size=3).round(3)
        array([0.684, 0.836, 0.751])
        """
        return self._simple("power", size, a)

    def rayleigh(self, scale: Reals = 1.0, size: Size | None = None) -> Floats:
        """Draw Rayleigh values with mode `scale`.

        >>> indexed_rng(1).rayleigh(2, size=3).round(3)
        array([1.758, 2.646, 2.098])
        """
        return self._simple("rayleigh", size, scale)

    def standard_cauchy(self, size: Size | None = None) -> Floats:
        """Draw Cauchy (Lorentz) values about 0, with a half width of 1.

        >>> indexed_rng(1).standard_cauchy(size=3).round(3)
        array([-2.759, -0.131, -2.583])
        """
        return self._simple("standard_cauchy", size)

    def standard_t(self, df: Reals, size: Size | None = None) -> Floats:
        """Draw values of Student's t, with `df` degrees of freedom.

        >>> indexed_rng(1).standard_t(5, size=3).round(3)
        array([-1.262, -0.068, -0.139])
        """
        return self._simple("standard_t", size, df)

    def triangular(
        self, left: Reals, mode: Reals, right: Reals, size: Size | None = None
    ) -> Floats:
        """Draw values from `left` to `right`, with a triangular density that peaks at `mode`.

        >>> indexed_rng(1).triangular(0, 1, 5, size=3).round(3)
        array([1.747, 1.485, 3.767])
        """
        return self._simple("triangular", size, left, mode, right)

    def uniform(self, low: Reals = 0.0, high: Reals = 1.0, size: Size | None = None) -> Floats:
        """Draw uniform values from `low` up to `high`.

        >>> indexed_rng(1).uniform(-1, 1, size=3).round(3)
        array([-0.058, -0.235,  0.848])
        """
        return self._simple("uniform", size, low, high)

    def vonmises(self, mu: Reals, kappa: Reals, size: Size | None = None) -> Floats:
        """Draw angles from -pi to pi, with mode `mu` and concentration `kappa`.

        >>> indexed_rng(1).vonmises(0, 4, size=3).round(3)
        array([-0.448,  0.339,  0.484])
        """
        return self._simple("vonmises", size, mu, kappa)

    def wald(self, mean: Reals, scale: Reals, size: Size | None = None) -> Floats:
        """Draw inverse Gaussian values with this `mean` and `scale`.

        >>> indexed_rng(1).wald(2, 3, size=3).round(3)
        array([5.858, 2.128, 1.796])
        """
        return self._simple("wald", size, mean, scale)

    def weibull(self, a: Reals, size: Size | None = None) -> Floats:
        """Draw Weibull values with shape `a` and a scale of 1.

        >>> indexed_rng(1).weibull(1.5, size=3).round(3)
        array([0.531, 0.915, 0.671])
        """
        return self._simple("weibull", size, a)

    def zipf(self, a: Reals, size: Size | None = None) -> Counts:
        """Draw counts k from 1 on, with chances in proportion to ``k**-a``, for `a` above 1.

        >>> indexed_rng(1).zipf(2, size=5)
        array([ 1,  1, 13,  1,  4])
        """
        return self._simple("zipf", size, a)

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

        The weights `p` may have a row for each pick.

        >>> indexed_rng(1).choice(3, p=[[1, 0, 0], [0, 0.5, 0.5]])
        array([0, 1])
        """
        if not replace:
            raise ValueError(
                "an indexed generator chooses only with replacement, since otherwise its results "
                f"depend on one another. {_advice('choice', 'rng.permutation(a)[:n]')}"
            )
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


ALL_NAMES = tuple(name for name in vars(Methods) if not name.startswith("_"))
NAMES = ALL_NAMES[: ALL_NAMES.index("choice")]  # those that give one number a variate
