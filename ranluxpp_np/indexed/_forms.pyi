# As in NumPy's stubs, a number fits the forms for arrays too, and the first form that fits counts.
# mypy: disable-error-code=overload-overlap

from typing import Any, Literal, overload

import numpy as np
from numpy.typing import ArrayLike, DTypeLike, NDArray

from ranluxpp_np._types import Real, Reals, Size, Whole, Wholes

class InMemory:
    __slots__ = ()
    def _simple(self, method: str, size: Size | None, *parameters: Any) -> Any: ...
    @overload
    def random(self, size: None = None, dtype: DTypeLike = ..., out: None = None) -> float: ...
    @overload
    def random(
        self,
        size: Size | None = None,
        dtype: type[np.float64] = ...,
        out: NDArray[Any] | None = None,
    ) -> NDArray[np.float64]: ...
    @overload
    def random(
        self, size: Size | None = None, dtype: DTypeLike = ..., out: NDArray[Any] | None = None
    ) -> NDArray[np.floating[Any]]: ...
    @overload
    def integers(
        self,
        low: Whole,
        high: Whole | None = None,
        size: None = None,
        dtype: type[np.int64] = ...,
        endpoint: bool = False,
    ) -> np.int64: ...
    @overload
    def integers(
        self,
        low: Whole,
        high: Whole | None = None,
        size: None = None,
        dtype: DTypeLike = ...,
        endpoint: bool = False,
    ) -> np.integer[Any]: ...
    @overload
    def integers(
        self,
        low: Wholes,
        high: Wholes | None = None,
        size: Size | None = None,
        dtype: type[np.int64] = ...,
        endpoint: bool = False,
    ) -> NDArray[np.int64]: ...
    @overload
    def integers(
        self,
        low: Wholes,
        high: Wholes | None = None,
        size: Size | None = None,
        dtype: DTypeLike = ...,
        endpoint: bool = False,
    ) -> NDArray[Any]: ...
    @overload
    def standard_normal(
        self, size: None = None, dtype: DTypeLike = ..., out: None = None
    ) -> float: ...
    @overload
    def standard_normal(
        self,
        size: Size | None = None,
        dtype: type[np.float64] = ...,
        out: NDArray[Any] | None = None,
    ) -> NDArray[np.float64]: ...
    @overload
    def standard_normal(
        self, size: Size | None = None, dtype: DTypeLike = ..., out: NDArray[Any] | None = None
    ) -> NDArray[np.floating[Any]]: ...
    @overload
    def standard_exponential(
        self,
        size: None = None,
        dtype: DTypeLike = ...,
        method: Literal["zig", "inv"] = "zig",
        out: None = None,
    ) -> float: ...
    @overload
    def standard_exponential(
        self,
        size: Size | None = None,
        dtype: type[np.float64] = ...,
        method: Literal["zig", "inv"] = "zig",
        out: NDArray[Any] | None = None,
    ) -> NDArray[np.float64]: ...
    @overload
    def standard_exponential(
        self,
        size: Size | None = None,
        dtype: DTypeLike = ...,
        method: Literal["zig", "inv"] = "zig",
        out: NDArray[Any] | None = None,
    ) -> NDArray[np.floating[Any]]: ...
    @overload
    def standard_gamma(
        self, shape: Real, size: None = None, dtype: DTypeLike = ..., out: None = None
    ) -> float: ...
    @overload
    def standard_gamma(
        self,
        shape: Reals,
        size: Size | None = None,
        dtype: type[np.float64] = ...,
        out: NDArray[Any] | None = None,
    ) -> NDArray[np.float64]: ...
    @overload
    def standard_gamma(
        self,
        shape: Reals,
        size: Size | None = None,
        dtype: DTypeLike = ...,
        out: NDArray[Any] | None = None,
    ) -> NDArray[np.floating[Any]]: ...
    @overload
    def beta(self, a: Real, b: Real, size: None = None) -> float: ...
    @overload
    def beta(self, a: Reals, b: Reals, size: Size | None = None) -> NDArray[np.float64]: ...
    @overload
    def binomial(self, n: Whole, p: Real, size: None = None) -> int: ...
    @overload
    def binomial(self, n: Wholes, p: Reals, size: Size | None = None) -> NDArray[np.int64]: ...
    @overload
    def chisquare(self, df: Real, size: None = None) -> float: ...
    @overload
    def chisquare(self, df: Reals, size: Size | None = None) -> NDArray[np.float64]: ...
    @overload
    def exponential(self, scale: Real = 1.0, size: None = None) -> float: ...
    @overload
    def exponential(self, scale: Reals = 1.0, size: Size | None = None) -> NDArray[np.float64]: ...
    @overload
    def f(self, dfnum: Real, dfden: Real, size: None = None) -> float: ...
    @overload
    def f(self, dfnum: Reals, dfden: Reals, size: Size | None = None) -> NDArray[np.float64]: ...
    @overload
    def gamma(self, shape: Real, scale: Real = 1.0, size: None = None) -> float: ...
    @overload
    def gamma(
        self, shape: Reals, scale: Reals = 1.0, size: Size | None = None
    ) -> NDArray[np.float64]: ...
    @overload
    def geometric(self, p: Real, size: None = None) -> int: ...
    @overload
    def geometric(self, p: Reals, size: Size | None = None) -> NDArray[np.int64]: ...
    @overload
    def gumbel(self, loc: Real = 0.0, scale: Real = 1.0, size: None = None) -> float: ...
    @overload
    def gumbel(
        self, loc: Reals = 0.0, scale: Reals = 1.0, size: Size | None = None
    ) -> NDArray[np.float64]: ...
    @overload
    def hypergeometric(
        self, ngood: Whole, nbad: Whole, nsample: Whole, size: None = None
    ) -> int: ...
    @overload
    def hypergeometric(
        self, ngood: Wholes, nbad: Wholes, nsample: Wholes, size: Size | None = None
    ) -> NDArray[np.int64]: ...
    @overload
    def laplace(self, loc: Real = 0.0, scale: Real = 1.0, size: None = None) -> float: ...
    @overload
    def laplace(
        self, loc: Reals = 0.0, scale: Reals = 1.0, size: Size | None = None
    ) -> NDArray[np.float64]: ...
    @overload
    def logistic(self, loc: Real = 0.0, scale: Real = 1.0, size: None = None) -> float: ...
    @overload
    def logistic(
        self, loc: Reals = 0.0, scale: Reals = 1.0, size: Size | None = None
    ) -> NDArray[np.float64]: ...
    @overload
    def lognormal(self, mean: Real = 0.0, sigma: Real = 1.0, size: None = None) -> float: ...
    @overload
    def lognormal(
        self, mean: Reals = 0.0, sigma: Reals = 1.0, size: Size | None = None
    ) -> NDArray[np.float64]: ...
    @overload
    def logseries(self, p: Real, size: None = None) -> int: ...
    @overload
    def logseries(self, p: Reals, size: Size | None = None) -> NDArray[np.int64]: ...
    @overload
    def negative_binomial(self, n: Real, p: Real, size: None = None) -> int: ...
    @overload
    def negative_binomial(
        self, n: Reals, p: Reals, size: Size | None = None
    ) -> NDArray[np.int64]: ...
    @overload
    def noncentral_chisquare(self, df: Real, nonc: Real, size: None = None) -> float: ...
    @overload
    def noncentral_chisquare(
        self, df: Reals, nonc: Reals, size: Size | None = None
    ) -> NDArray[np.float64]: ...
    @overload
    def noncentral_f(self, dfnum: Real, dfden: Real, nonc: Real, size: None = None) -> float: ...
    @overload
    def noncentral_f(
        self, dfnum: Reals, dfden: Reals, nonc: Reals, size: Size | None = None
    ) -> NDArray[np.float64]: ...
    @overload
    def normal(self, loc: Real = 0.0, scale: Real = 1.0, size: None = None) -> float: ...
    @overload
    def normal(
        self, loc: Reals = 0.0, scale: Reals = 1.0, size: Size | None = None
    ) -> NDArray[np.float64]: ...
    @overload
    def pareto(self, a: Real, size: None = None) -> float: ...
    @overload
    def pareto(self, a: Reals, size: Size | None = None) -> NDArray[np.float64]: ...
    @overload
    def poisson(self, lam: Real = 1.0, size: None = None) -> int: ...
    @overload
    def poisson(self, lam: Reals = 1.0, size: Size | None = None) -> NDArray[np.int64]: ...
    @overload
    def power(self, a: Real, size: None = None) -> float: ...
    @overload
    def power(self, a: Reals, size: Size | None = None) -> NDArray[np.float64]: ...
    @overload
    def rayleigh(self, scale: Real = 1.0, size: None = None) -> float: ...
    @overload
    def rayleigh(self, scale: Reals = 1.0, size: Size | None = None) -> NDArray[np.float64]: ...
    @overload
    def standard_cauchy(self, size: None = None) -> float: ...
    @overload
    def standard_cauchy(self, size: Size | None = None) -> NDArray[np.float64]: ...
    @overload
    def standard_t(self, df: Real, size: None = None) -> float: ...
    @overload
    def standard_t(self, df: Reals, size: Size | None = None) -> NDArray[np.float64]: ...
    @overload
    def triangular(self, left: Real, mode: Real, right: Real, size: None = None) -> float: ...
    @overload
    def triangular(
        self, left: Reals, mode: Reals, right: Reals, size: Size | None = None
    ) -> NDArray[np.float64]: ...
    @overload
    def uniform(self, low: Real = 0.0, high: Real = 1.0, size: None = None) -> float: ...
    @overload
    def uniform(
        self, low: Reals = 0.0, high: Reals = 1.0, size: Size | None = None
    ) -> NDArray[np.float64]: ...
    @overload
    def vonmises(self, mu: Real, kappa: Real, size: None = None) -> float: ...
    @overload
    def vonmises(
        self, mu: Reals, kappa: Reals, size: Size | None = None
    ) -> NDArray[np.float64]: ...
    @overload
    def wald(self, mean: Real, scale: Real, size: None = None) -> float: ...
    @overload
    def wald(self, mean: Reals, scale: Reals, size: Size | None = None) -> NDArray[np.float64]: ...
    @overload
    def weibull(self, a: Real, size: None = None) -> float: ...
    @overload
    def weibull(self, a: Reals, size: Size | None = None) -> NDArray[np.float64]: ...
    @overload
    def zipf(self, a: Real, size: None = None) -> int: ...
    @overload
    def zipf(self, a: Reals, size: Size | None = None) -> NDArray[np.int64]: ...
    @overload
    def choice(
        self,
        a: Whole,
        size: None = None,
        replace: bool = True,
        p: None = None,
        axis: int = 0,
        shuffle: bool = True,
    ) -> int: ...
    @overload
    def choice(
        self,
        a: Whole,
        size: Size,
        replace: bool = True,
        p: Reals | None = None,
        axis: int = 0,
        shuffle: bool = True,
    ) -> NDArray[np.int64]: ...
    @overload
    def choice(
        self,
        a: ArrayLike,
        size: Size,
        replace: bool = True,
        p: Reals | None = None,
        axis: int = 0,
        shuffle: bool = True,
    ) -> NDArray[Any]: ...
    @overload
    def choice(
        self,
        a: ArrayLike,
        size: Size | None = None,
        replace: bool = True,
        p: Reals | None = None,
        axis: int = 0,
        shuffle: bool = True,
    ) -> Any: ...
    @overload
    def permutation(
        self, x: Whole, axis: int = 0, *, size: Size | None = None
    ) -> NDArray[np.int64]: ...
    @overload
    def permutation(
        self, x: ArrayLike, axis: int = 0, *, size: Size | None = None
    ) -> NDArray[Any]: ...
    def dirichlet(self, alpha: Reals, size: Size | None = None) -> NDArray[np.float64]: ...
    def multinomial(
        self, n: Wholes, pvals: Reals, size: Size | None = None
    ) -> NDArray[np.int64]: ...
    def multivariate_hypergeometric(
        self,
        colors: Wholes,
        nsample: Whole,
        size: Size | None = None,
        method: Literal["marginals", "count"] = "marginals",
    ) -> NDArray[np.int64]: ...
    def multivariate_normal(
        self,
        mean: Reals,
        cov: Reals,
        size: Size | None = None,
        check_valid: Literal["warn", "raise", "ignore"] = "warn",
        tol: float = 1e-08,
        *,
        method: Literal["svd", "eigh", "cholesky"] = "svd",
    ) -> NDArray[np.float64]: ...
