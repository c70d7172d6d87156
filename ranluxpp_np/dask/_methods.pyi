from typing import Any, Literal

from dask.array import Array
from numpy.typing import ArrayLike, DTypeLike

from ranluxpp_np._types import Chunks, Reals, Size, Whole, Wholes

class Lazy:
    __slots__ = ()
    def _call(self, chunks: Any) -> Any: ...
    def random(
        self,
        size: Size | None = None,
        dtype: DTypeLike = ...,
        out: None = None,
        chunks: Chunks = "auto",
    ) -> Array: ...
    def integers(
        self,
        low: Wholes,
        high: Wholes | None = None,
        size: Size | None = None,
        dtype: DTypeLike = ...,
        endpoint: bool = False,
        chunks: Chunks = "auto",
    ) -> Array: ...
    def standard_normal(
        self,
        size: Size | None = None,
        dtype: DTypeLike = ...,
        out: None = None,
        chunks: Chunks = "auto",
    ) -> Array: ...
    def standard_exponential(
        self,
        size: Size | None = None,
        dtype: DTypeLike = ...,
        method: Literal["zig", "inv"] = "zig",
        out: None = None,
        chunks: Chunks = "auto",
    ) -> Array: ...
    def standard_gamma(
        self,
        shape: Reals,
        size: Size | None = None,
        dtype: DTypeLike = ...,
        out: None = None,
        chunks: Chunks = "auto",
    ) -> Array: ...
    def beta(
        self, a: Reals, b: Reals, size: Size | None = None, chunks: Chunks = "auto"
    ) -> Array: ...
    def binomial(
        self, n: Wholes, p: Reals, size: Size | None = None, chunks: Chunks = "auto"
    ) -> Array: ...
    def chisquare(self, df: Reals, size: Size | None = None, chunks: Chunks = "auto") -> Array: ...
    def exponential(
        self, scale: Reals = 1.0, size: Size | None = None, chunks: Chunks = "auto"
    ) -> Array: ...
    def f(
        self, dfnum: Reals, dfden: Reals, size: Size | None = None, chunks: Chunks = "auto"
    ) -> Array: ...
    def gamma(
        self, shape: Reals, scale: Reals = 1.0, size: Size | None = None, chunks: Chunks = "auto"
    ) -> Array: ...
    def geometric(self, p: Reals, size: Size | None = None, chunks: Chunks = "auto") -> Array: ...
    def gumbel(
        self,
        loc: Reals = 0.0,
        scale: Reals = 1.0,
        size: Size | None = None,
        chunks: Chunks = "auto",
    ) -> Array: ...
    def hypergeometric(
        self,
        ngood: Wholes,
        nbad: Wholes,
        nsample: Wholes,
        size: Size | None = None,
        chunks: Chunks = "auto",
    ) -> Array: ...
    def laplace(
        self,
        loc: Reals = 0.0,
        scale: Reals = 1.0,
        size: Size | None = None,
        chunks: Chunks = "auto",
    ) -> Array: ...
    def logistic(
        self,
        loc: Reals = 0.0,
        scale: Reals = 1.0,
        size: Size | None = None,
        chunks: Chunks = "auto",
    ) -> Array: ...
    def lognormal(
        self,
        mean: Reals = 0.0,
        sigma: Reals = 1.0,
        size: Size | None = None,
        chunks: Chunks = "auto",
    ) -> Array: ...
    def logseries(self, p: Reals, size: Size | None = None, chunks: Chunks = "auto") -> Array: ...
    def negative_binomial(
        self, n: Reals, p: Reals, size: Size | None = None, chunks: Chunks = "auto"
    ) -> Array: ...
    def noncentral_chisquare(
        self, df: Reals, nonc: Reals, size: Size | None = None, chunks: Chunks = "auto"
    ) -> Array: ...
    def noncentral_f(
        self,
        dfnum: Reals,
        dfden: Reals,
        nonc: Reals,
        size: Size | None = None,
        chunks: Chunks = "auto",
    ) -> Array: ...
    def normal(
        self,
        loc: Reals = 0.0,
        scale: Reals = 1.0,
        size: Size | None = None,
        chunks: Chunks = "auto",
    ) -> Array: ...
    def pareto(self, a: Reals, size: Size | None = None, chunks: Chunks = "auto") -> Array: ...
    def poisson(
        self, lam: Reals = 1.0, size: Size | None = None, chunks: Chunks = "auto"
    ) -> Array: ...
    def power(self, a: Reals, size: Size | None = None, chunks: Chunks = "auto") -> Array: ...
    def rayleigh(
        self, scale: Reals = 1.0, size: Size | None = None, chunks: Chunks = "auto"
    ) -> Array: ...
    def standard_cauchy(self, size: Size | None = None, chunks: Chunks = "auto") -> Array: ...
    def standard_t(self, df: Reals, size: Size | None = None, chunks: Chunks = "auto") -> Array: ...
    def triangular(
        self,
        left: Reals,
        mode: Reals,
        right: Reals,
        size: Size | None = None,
        chunks: Chunks = "auto",
    ) -> Array: ...
    def uniform(
        self, low: Reals = 0.0, high: Reals = 1.0, size: Size | None = None, chunks: Chunks = "auto"
    ) -> Array: ...
    def vonmises(
        self, mu: Reals, kappa: Reals, size: Size | None = None, chunks: Chunks = "auto"
    ) -> Array: ...
    def wald(
        self, mean: Reals, scale: Reals, size: Size | None = None, chunks: Chunks = "auto"
    ) -> Array: ...
    def weibull(self, a: Reals, size: Size | None = None, chunks: Chunks = "auto") -> Array: ...
    def zipf(self, a: Reals, size: Size | None = None, chunks: Chunks = "auto") -> Array: ...
    def choice(
        self,
        a: ArrayLike,
        size: Size | None = None,
        replace: bool = True,
        p: Reals | None = None,
        axis: int = 0,
        shuffle: bool = True,
        chunks: Chunks = "auto",
    ) -> Array: ...
    def permutation(
        self, x: ArrayLike, axis: int = 0, chunks: Chunks = "auto", *, size: Size | None = None
    ) -> Array: ...
    def dirichlet(
        self, alpha: Reals, size: Size | None = None, chunks: Chunks = "auto"
    ) -> Array: ...
    def multinomial(
        self, n: Wholes, pvals: Reals, size: Size | None = None, chunks: Chunks = "auto"
    ) -> Array: ...
    def multivariate_hypergeometric(
        self,
        colors: Wholes,
        nsample: Whole,
        size: Size | None = None,
        method: Literal["marginals", "count"] = "marginals",
        chunks: Chunks = "auto",
    ) -> Array: ...
    def multivariate_normal(
        self,
        mean: Reals,
        cov: Reals,
        size: Size | None = None,
        check_valid: Literal["warn", "raise", "ignore"] = "warn",
        tol: float = 1e-08,
        chunks: Chunks = "auto",
        *,
        method: Literal["svd", "eigh", "cholesky"] = "svd",
    ) -> Array: ...
