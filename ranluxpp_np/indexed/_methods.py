"""The indexed generators' methods, which are NumPy's."""

from typing import TYPE_CHECKING, Any, Generic, TypeAlias, TypeVar

import numpy as np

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

Values = TypeVar("Values")
Given: TypeAlias = Any  # a number or an array; on Dask, a Dask array too
Size: TypeAlias = Any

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


class Methods(Generic[Values]):
    __slots__ = ()

    def _draw(self, request: Request, size: Size, out: Any = None) -> Values:
        raise NotImplementedError

    def _draw_vectors(self, vectors: Vectors, size: Size, *given: Given) -> Values:
        raise NotImplementedError

    def _simple(self, method: str, size: Size, *parameters: Given) -> Values:
        """Answer a call whose options are the defaults."""
        options = {"dtype": np.int64, "endpoint": False} if method == "integers" else {}
        return self._draw(Request(method, *parameters, **options), size)

    if not TYPE_CHECKING:  # or type checkers would take any name

        def __getattr__(self, name: str) -> Any:
            raise missing(self, name)

    def random(self, size: Size = None, dtype: Any = np.float64, out: Any = None) -> Values:
        if dtype is np.float64 and out is None:
            return self._simple("random", size)
        return self._draw(Request("random", dtype=dtype), size, out)

    def integers(
        self,
        low: Given,
        high: Given = None,
        size: Size = None,
        dtype: Any = np.int64,
        endpoint: bool = False,
    ) -> Values:
        bounds = (0, low) if high is None else (low, high)
        if dtype is np.int64 and endpoint is False:
            return self._simple("integers", size, *bounds)
        return self._draw(Request("integers", *bounds, dtype=dtype, endpoint=bool(endpoint)), size)

    def standard_normal(
        self, size: Size = None, dtype: Any = np.float64, out: Any = None
    ) -> Values:
        if dtype is np.float64 and out is None:
            return self._simple("standard_normal", size)
        return self._draw(Request("standard_normal", dtype=dtype), size, out)

    def standard_exponential(
        self, size: Size = None, dtype: Any = np.float64, method: str = "zig", out: Any = None
    ) -> Values:
        if dtype is np.float64 and out is None and method == "zig":
            return self._simple("standard_exponential", size)
        return self._draw(Request("standard_exponential", dtype=dtype, method=method), size, out)

    def standard_gamma(
        self, shape: Given, size: Size = None, dtype: Any = np.float64, out: Any = None
    ) -> Values:
        if dtype is np.float64 and out is None:
            return self._simple("standard_gamma", size, shape)
        return self._draw(Request("standard_gamma", shape, dtype=dtype), size, out)

    def beta(self, a: Given, b: Given, size: Size = None) -> Values:
        return self._simple("beta", size, a, b)

    def binomial(self, n: Given, p: Given, size: Size = None) -> Values:
        return self._simple("binomial", size, n, p)

    def chisquare(self, df: Given, size: Size = None) -> Values:
        return self._simple("chisquare", size, df)

    def exponential(self, scale: Given = 1.0, size: Size = None) -> Values:
        return self._simple("exponential", size, scale)

    def f(self, dfnum: Given, dfden: Given, size: Size = None) -> Values:
        return self._simple("f", size, dfnum, dfden)

    def gamma(self, shape: Given, scale: Given = 1.0, size: Size = None) -> Values:
        return self._simple("gamma", size, shape, scale)

    def geometric(self, p: Given, size: Size = None) -> Values:
        return self._simple("geometric", size, p)

    def gumbel(self, loc: Given = 0.0, scale: Given = 1.0, size: Size = None) -> Values:
        return self._simple("gumbel", size, loc, scale)

    def hypergeometric(
        self, ngood: Given, nbad: Given, nsample: Given, size: Size = None
    ) -> Values:
        return self._simple("hypergeometric", size, ngood, nbad, nsample)

    def laplace(self, loc: Given = 0.0, scale: Given = 1.0, size: Size = None) -> Values:
        return self._simple("laplace", size, loc, scale)

    def logistic(self, loc: Given = 0.0, scale: Given = 1.0, size: Size = None) -> Values:
        return self._simple("logistic", size, loc, scale)

    def lognormal(self, mean: Given = 0.0, sigma: Given = 1.0, size: Size = None) -> Values:
        return self._simple("lognormal", size, mean, sigma)

    def logseries(self, p: Given, size: Size = None) -> Values:
        return self._simple("logseries", size, p)

    def negative_binomial(self, n: Given, p: Given, size: Size = None) -> Values:
        return self._simple("negative_binomial", size, n, p)

    def noncentral_chisquare(self, df: Given, nonc: Given, size: Size = None) -> Values:
        return self._simple("noncentral_chisquare", size, df, nonc)

    def noncentral_f(self, dfnum: Given, dfden: Given, nonc: Given, size: Size = None) -> Values:
        return self._simple("noncentral_f", size, dfnum, dfden, nonc)

    def normal(self, loc: Given = 0.0, scale: Given = 1.0, size: Size = None) -> Values:
        return self._simple("normal", size, loc, scale)

    def pareto(self, a: Given, size: Size = None) -> Values:
        return self._simple("pareto", size, a)

    def poisson(self, lam: Given = 1.0, size: Size = None) -> Values:
        return self._simple("poisson", size, lam)

    def power(self, a: Given, size: Size = None) -> Values:
        return self._simple("power", size, a)

    def rayleigh(self, scale: Given = 1.0, size: Size = None) -> Values:
        return self._simple("rayleigh", size, scale)

    def standard_cauchy(self, size: Size = None) -> Values:
        return self._simple("standard_cauchy", size)

    def standard_t(self, df: Given, size: Size = None) -> Values:
        return self._simple("standard_t", size, df)

    def triangular(self, left: Given, mode: Given, right: Given, size: Size = None) -> Values:
        return self._simple("triangular", size, left, mode, right)

    def uniform(self, low: Given = 0.0, high: Given = 1.0, size: Size = None) -> Values:
        return self._simple("uniform", size, low, high)

    def vonmises(self, mu: Given, kappa: Given, size: Size = None) -> Values:
        return self._simple("vonmises", size, mu, kappa)

    def wald(self, mean: Given, scale: Given, size: Size = None) -> Values:
        return self._simple("wald", size, mean, scale)

    def weibull(self, a: Given, size: Size = None) -> Values:
        return self._simple("weibull", size, a)

    def zipf(self, a: Given, size: Size = None) -> Values:
        return self._simple("zipf", size, a)

    def choice(
        self,
        a: Any,
        size: Size = None,
        replace: bool = True,
        p: Given = None,
        axis: int = 0,
        shuffle: bool = True,
    ) -> Values:
        """Pick from `a` with replacement. `p` may have a row of weights for each pick."""
        if not replace:
            raise ValueError(
                "an indexed generator chooses only with replacement, since otherwise its results "
                f"depend on one another. {_advice('choice', 'rng.permutation(a)[:n]')}"
            )
        if p is None:
            return self._draw_vectors(Choice(a, axis), size)
        return self._draw_vectors(WeightedChoice(a, axis), size, p)

    def permutation(self, x: Any, axis: int = 0, *, size: Size = None) -> Values:
        """Permute `x`, or the numbers below it. `size` counts whole permutations."""
        return self._draw_vectors(Permutation(x, axis), size)

    def dirichlet(self, alpha: Given, size: Size = None) -> Values:
        """Draw shares that add up to 1. `alpha` may have a row for each variate."""
        return self._draw_vectors(Dirichlet(), size, alpha)

    def multinomial(self, n: Given, pvals: Given, size: Size = None) -> Values:
        """Count the outcomes of `n` trials. `n` and the row of `pvals` may vary."""
        return self._draw_vectors(Multinomial(), size, n, pvals)

    def multivariate_hypergeometric(
        self, colors: Any, nsample: int, size: Size = None, method: str = "marginals"
    ) -> Values:
        """Count the colours in a sample without replacement."""
        return self._draw_vectors(Colours(colors, nsample, method), size)

    def multivariate_normal(
        self,
        mean: Given,
        cov: Any,
        size: Size = None,
        check_valid: str = "warn",
        tol: float = 1e-8,
        *,
        method: str = "svd",
    ) -> Values:
        """Draw correlated normals. `mean` may have a row for each variate."""
        return self._draw_vectors(Normals(cov, check_valid, tol, method), size, mean)


ALL_NAMES = tuple(name for name in vars(Methods) if not name.startswith("_"))
NAMES = ALL_NAMES[: ALL_NAMES.index("choice")]  # those that give one number a variate

for _name in NAMES:
    getattr(Methods, _name).__doc__ = f"As `numpy.random.Generator.{_name}`, a word for each value."
