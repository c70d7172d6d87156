# As in NumPy's stubs, a number fits the forms for arrays too, and the first form that fits counts.
# mypy: disable-error-code=overload-overlap

from typing import Any, Literal, overload

import numpy as np
from numpy.typing import ArrayLike, DTypeLike, NDArray

from ranluxpp_np._types import Real, Reals, Size, Whole, Wholes
from ranluxpp_np.indexed._simple import SimpleInMemory

class InMemory(SimpleInMemory):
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
