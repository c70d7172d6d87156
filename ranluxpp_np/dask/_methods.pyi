from typing import Any, Literal

from dask.array import Array
from numpy.typing import ArrayLike, DTypeLike

from ranluxpp_np._types import Chunks, Reals, Size, Whole, Wholes
from ranluxpp_np.indexed._simple import SimpleLazy

class Lazy(SimpleLazy[Array]):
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
