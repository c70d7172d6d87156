"""The parameters with which each method is tried against NumPy, for both kinds of generator.

A later NumPy may change its algorithm in any part of a range. So `edges` has both ends and the
middle of the range of each of our kernels, and of each stretch that goes to NumPy's C function.
"""

from typing import Any

import numpy as np

Parameters = tuple[Any, ...]

_TINY, _HUGE, _MAX = 5e-324, 1e154, float(np.finfo(float).max)
_BELOW_1, _ABOVE_1 = 1 - 2**-53, 1 + 2**-52
_MOST = 9 * 10**18
_SHAPES = (_TINY, 0.5, _BELOW_1, _ABOVE_1, 1e4, 1e8, 1e8 + 1, 3e38, _MAX / 2)
_SCALES = (0, _TINY, _HUGE, _MAX)
_SIZES = (1e-300, 0.5, 1e4, 1e300)
_NORMALS = [(0, 0), (-_MAX, _TINY), (_HUGE, _HUGE), (_MAX, _MAX)]

_USUAL: dict[str, list[Parameters]] = {
    "beta": [(3, 2), (1.1, 30), (0.3, 0.9)],
    "binomial": [(20, 0.3), (1, 0.5), (20, 0.9), (60, 0.5), (2999, 0.01), (999, 0.3)],
    "chisquare": [(2.2,), (2,), (60,)],
    "exponential": [(0.7,)],
    "gamma": [(1.1, 0.7), (1, 0.7), (30, 0.7)],
    "geometric": [(0.2,), (0.4,)],
    "hypergeometric": [(30, 70, 20), (30, 20, 9)],
    "logseries": [(0.6,)],
    "lognormal": [(0.1, 0.7)],
    "negative_binomial": [(5.5, 0.4)],
    "normal": [(0.1, 0.7)],
    "poisson": [(0.3,), (9.9,), (10,), (300.5,), (10**8,)],
    "standard_gamma": [(1.1,), (1,), (30,), (0.7,)],
    "uniform": [(0.1, 0.8)],
}
_EDGES: dict[str, list[Parameters]] = {
    "beta": [
        *zip(_SHAPES, _SHAPES, strict=True),
        (_ABOVE_1, 1e8),
        (1e8, _ABOVE_1),
        (0.5, 1e8),
        (0.051, 0.051),
        (1, 1),
    ],
    "binomial": [
        *[(n, mean / n) for n in (100, 10**9, _MOST) for mean in (2e-9, 29.9, 30.1)],
        *[(1, 2e-9), (1, 1 - 2e-9), (10**9, 1 - 1e-8)],
        *[(0, 0.5), (9, 0), (9, _TINY), (9, 1), (10**9, 0.3), (_MOST, 0.5)],
        *[(61, 0.5), (10**5, 0.9), (2 * 10**9, 0.5), (2 * 10**9, 1e-8), (2 * 10**9, 2e-8)],
    ],
    "chisquare": [(2 * shape,) for shape in _SHAPES],
    "exponential": [(scale,) for scale in _SCALES],
    "gamma": [(0, 1), *[(shape, 0.7) for shape in _SHAPES], *[(2, scale) for scale in _SCALES]],
    "geometric": [(1e-300,), (1.1e-15,), (1.1e-9,), (1e-3,), (0.333,), (0.334,), (0.999,), (1,)],
    "hypergeometric": [
        (1, 1, 1),
        (9, 11, 10),
        (12, 7, 10),
        (10**9 - 1, 10**8, 9),
        (5, 10**6, 10**5),
        (30_000, 70_000, 20_000),
        (10**9 - 1, 10**9 - 1, 10**9),
    ],
    "logseries": [(0,), (1e-9,), (1 - 1e-8,), (_BELOW_1,)],
    "lognormal": _NORMALS,
    "negative_binomial": [(1e-300, 1), (1e-3, 1e-15), (1e4, 0.5), (1e18, 0.5)],
    "noncentral_chisquare": [(1, 3), (_ABOVE_1, 3), (3, 0), *[(x, x) for x in _SIZES]],
    "normal": _NORMALS,
    "poisson": [(m,) for m in (0, _TINY, 1e-15, 1e-7, 10 - 1e-14, 1e5, 1e9, 1e9 + 1, 1e14, 9e18)],
    "standard_gamma": [(shape,) for shape in (0, *_SHAPES)],
    "triangular": [(0, 0, 1e-300), (-1e4, 0, 1e4), (0, 9e149, 9e149), (-1e300, 1e300, 1e300)],
    "uniform": [(0, 0), (0, _TINY), (-_HUGE, _HUGE), (-_MAX, 0), (0, _MAX)],
    "vonmises": [(0, 0), (3, 1e-5), (-9, 0.01), (1e9, 1e6), *[(x, x) for x in _SIZES]],
    "zipf": [(1.001,), (1.4,), (6,), (30,), (1000,)],  # NumPy 2.0 does not finish much beyond these
}
VECTORS: dict[str, list[Parameters]] = {
    "dirichlet": [
        ([0.1, 0.01, 0],),
        ([1, 2.5, 0.5, 30],),
        ([1e8, 1e300],),
        ([7],),
        ([0.09, 0.01, 0, 0],),
        ([0, 0],),
    ],
    "multinomial": [
        (n, p) for n in (0, 1, 20, 10**4, _MOST) for p in ([0.3, 0, 0.6, 0.1, 0], [0.2, 0.1], [1])
    ],
    "multivariate_hypergeometric": [
        *[([30, 0, 20, 10, 5], n) for n in (0, 5, 32, 33, 65)],
        ([10**8, 9, 8 * 10**8], 10**8),
    ],
}


def usual(method: str, count: int) -> list[Parameters]:
    """Return the sets of `count` parameters for a long trial. The first gets a kernel if any do."""
    return _USUAL.get(method, [(1.7, 2.9, 4.3)[:count]])


def edges(method: str, count: int) -> list[Parameters]:
    """Return the sets of `count` parameters for a short trial."""
    return _EDGES.get(method, [(size,) * count for size in _SIZES if count])


def bounds(dtype: np.dtype[Any]) -> tuple[list[Parameters], list[Parameters]]:
    """Return the usual closed ranges of integers, and those at the other end of the type."""
    least, most = (0, 1) if dtype.kind == "b" else (np.iinfo(dtype).min, np.iinfo(dtype).max)
    whole = int(most - least)
    # One for each of the kernel's loops: with few rejections, many, and none
    spans = {0, 4, 999, 3 * 2**30, 2**32 - 1, 2**32, 10**12, whole // 3 * 2, whole}
    fitting = sorted(span for span in spans if span <= whole)
    return [(most - span, most) for span in fitting], [(least, least + span) for span in fitting]
