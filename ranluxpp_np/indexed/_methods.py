"""The indexed generators' methods: those of NumPy's that give one number a variate."""

from typing import TYPE_CHECKING, Any, Generic, TypeAlias, TypeVar

import numpy as np

from ranluxpp_np.indexed._request import Request

Values = TypeVar("Values")
Given: TypeAlias = Any  # a number or an array; on Dask, a Dask array too
Size: TypeAlias = Any

_PLAIN = "ranluxpp_np.default_rng(rng.bit_generator)"
_TOGETHER = "its results depend on one another, so they cannot each own a word"
_VECTOR = "each of its variates is a vector"
_MISSING = {
    "bytes": ("it is no array of variates", "integers(256, size=n, dtype='u1').tobytes()"),
    "choice": (
        "without replacement, its results depend on one another",
        "a[rng.integers(len(a), size=n)], or with weights np.searchsorted(np.cumsum(p), "
        "rng.random(n), 'right')",
    ),
    "dirichlet": (_VECTOR, "standard_gamma(alpha, size), divided by its sum"),
    "multinomial": (_VECTOR, "one binomial for each category in turn"),
    "multivariate_hypergeometric": (_VECTOR, "one hypergeometric for each colour in turn"),
    "multivariate_normal": (_VECTOR, "standard_normal, times a Cholesky factor"),
    **dict.fromkeys(("permutation", "permuted", "shuffle"), (_TOGETHER, "rng.random(n).argsort()")),
}


def missing(owner: object, name: str) -> AttributeError:
    if name not in _MISSING:
        return AttributeError(f"{type(owner).__name__!r} object has no attribute {name!r}")
    why, instead = _MISSING[name]
    return AttributeError(
        f"an indexed generator has no {name}, because {why}. Use {instead}; or "
        f"{_PLAIN}.{name}, whose results depend on how the work is split."
    )


class Methods(Generic[Values]):
    __slots__ = ()

    def _draw(self, request: Request, size: Size, out: Any = None) -> Values:
        raise NotImplementedError

    if not TYPE_CHECKING:  # or type checkers would take any name

        def __getattr__(self, name: str) -> Any:
            raise missing(self, name)

    def random(self, size: Size = None, dtype: Any = np.float64, out: Any = None) -> Values:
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
        return self._draw(Request("integers", *bounds, dtype=dtype, endpoint=bool(endpoint)), size)

    def standard_normal(
        self, size: Size = None, dtype: Any = np.float64, out: Any = None
    ) -> Values:
        return self._draw(Request("standard_normal", dtype=dtype), size, out)

    def standard_exponential(
        self, size: Size = None, dtype: Any = np.float64, method: str = "zig", out: Any = None
    ) -> Values:
        return self._draw(Request("standard_exponential", dtype=dtype, method=method), size, out)

    def standard_gamma(
        self, shape: Given, size: Size = None, dtype: Any = np.float64, out: Any = None
    ) -> Values:
        return self._draw(Request("standard_gamma", shape, dtype=dtype), size, out)

    def beta(self, a: Given, b: Given, size: Size = None) -> Values:
        return self._draw(Request("beta", a, b), size)

    def binomial(self, n: Given, p: Given, size: Size = None) -> Values:
        return self._draw(Request("binomial", n, p), size)

    def chisquare(self, df: Given, size: Size = None) -> Values:
        return self._draw(Request("chisquare", df), size)

    def exponential(self, scale: Given = 1.0, size: Size = None) -> Values:
        return self._draw(Request("exponential", scale), size)

    def f(self, dfnum: Given, dfden: Given, size: Size = None) -> Values:
        return self._draw(Request("f", dfnum, dfden), size)

    def gamma(self, shape: Given, scale: Given = 1.0, size: Size = None) -> Values:
        return self._draw(Request("gamma", shape, scale), size)

    def geometric(self, p: Given, size: Size = None) -> Values:
        return self._draw(Request("geometric", p), size)

    def gumbel(self, loc: Given = 0.0, scale: Given = 1.0, size: Size = None) -> Values:
        return self._draw(Request("gumbel", loc, scale), size)

    def hypergeometric(
        self, ngood: Given, nbad: Given, nsample: Given, size: Size = None
    ) -> Values:
        return self._draw(Request("hypergeometric", ngood, nbad, nsample), size)

    def laplace(self, loc: Given = 0.0, scale: Given = 1.0, size: Size = None) -> Values:
        return self._draw(Request("laplace", loc, scale), size)

    def logistic(self, loc: Given = 0.0, scale: Given = 1.0, size: Size = None) -> Values:
        return self._draw(Request("logistic", loc, scale), size)

    def lognormal(self, mean: Given = 0.0, sigma: Given = 1.0, size: Size = None) -> Values:
        return self._draw(Request("lognormal", mean, sigma), size)

    def logseries(self, p: Given, size: Size = None) -> Values:
        return self._draw(Request("logseries", p), size)

    def negative_binomial(self, n: Given, p: Given, size: Size = None) -> Values:
        return self._draw(Request("negative_binomial", n, p), size)

    def noncentral_chisquare(self, df: Given, nonc: Given, size: Size = None) -> Values:
        return self._draw(Request("noncentral_chisquare", df, nonc), size)

    def noncentral_f(self, dfnum: Given, dfden: Given, nonc: Given, size: Size = None) -> Values:
        return self._draw(Request("noncentral_f", dfnum, dfden, nonc), size)

    def normal(self, loc: Given = 0.0, scale: Given = 1.0, size: Size = None) -> Values:
        return self._draw(Request("normal", loc, scale), size)

    def pareto(self, a: Given, size: Size = None) -> Values:
        return self._draw(Request("pareto", a), size)

    def poisson(self, lam: Given = 1.0, size: Size = None) -> Values:
        return self._draw(Request("poisson", lam), size)

    def power(self, a: Given, size: Size = None) -> Values:
        return self._draw(Request("power", a), size)

    def rayleigh(self, scale: Given = 1.0, size: Size = None) -> Values:
        return self._draw(Request("rayleigh", scale), size)

    def standard_cauchy(self, size: Size = None) -> Values:
        return self._draw(Request("standard_cauchy"), size)

    def standard_t(self, df: Given, size: Size = None) -> Values:
        return self._draw(Request("standard_t", df), size)

    def triangular(self, left: Given, mode: Given, right: Given, size: Size = None) -> Values:
        return self._draw(Request("triangular", left, mode, right), size)

    def uniform(self, low: Given = 0.0, high: Given = 1.0, size: Size = None) -> Values:
        return self._draw(Request("uniform", low, high), size)

    def vonmises(self, mu: Given, kappa: Given, size: Size = None) -> Values:
        return self._draw(Request("vonmises", mu, kappa), size)

    def wald(self, mean: Given, scale: Given, size: Size = None) -> Values:
        return self._draw(Request("wald", mean, scale), size)

    def weibull(self, a: Given, size: Size = None) -> Values:
        return self._draw(Request("weibull", a), size)

    def zipf(self, a: Given, size: Size = None) -> Values:
        return self._draw(Request("zipf", a), size)


NAMES = tuple(name for name in vars(Methods) if not name.startswith("_"))

for _name in NAMES:
    getattr(Methods, _name).__doc__ = f"As `numpy.random.Generator.{_name}`, a word for each value."
