"""What each fast path must draw exactly as NumPy does, before it is used."""

import copy
import ctypes
from collections.abc import Callable, Iterable
from importlib import import_module
from typing import Any

import numpy as np

from ranluxpp_np import RanluxPP, default_rng

Trial = Callable[[np.random.Generator], Any]

N = 3001  # several buffers, and dozens of rare cases


def _draws(method: str, /, *parameters: tuple[Any, ...], **options: Any) -> Trial:
    """One value and an array, for each set of parameters."""
    return lambda g: [
        getattr(g, method)(*given, size=size, **options)
        for given in parameters or [()]
        for size in (None, N)
    ]


def _integers(dtype: type[np.integer[Any]]) -> Trial:
    """A range for each of the kernel's loops: with few rejections, many, and none."""
    top = int(np.iinfo(dtype).max)
    spans = {0, 4, 999, 3 * 2**30, 2**32 - 1, 10**12, top // 3 * 2, top}
    ranges = [(top - span, top) for span in sorted(spans) if span <= top]
    return _draws("integers", *ranges, dtype=dtype, endpoint=True)


def _shuffle(g: np.random.Generator) -> list[Any]:
    arrays: list[Any] = [np.arange(N), np.arange(90, dtype="f4").reshape(30, 3), list(range(9))]
    for array in arrays:
        g.shuffle(array)
    return arrays


TRIALS: dict[str, Trial] = {
    "random": lambda g: [_draws("random", dtype=dtype)(g) for dtype in (np.float32, np.float64)],
    "uniform": _draws("uniform", (0.1, 0.8)),
    "standard_normal": _draws("standard_normal"),
    "standard_normal_f": _draws("standard_normal", dtype=np.float32),
    "normal": _draws("normal", (0.1, 0.7)),
    "lognormal": _draws("lognormal", *[(0.1, 0.7 * 2**k) for k in range(10)]),
    "standard_exponential": _draws("standard_exponential"),
    "standard_exponential_f": _draws("standard_exponential", dtype=np.float32),
    "standard_exponential_inv_fill": _draws("standard_exponential", method="inv"),
    "standard_exponential_inv_fill_f": _draws("standard_exponential", method="inv", dtype="f4"),
    "exponential": _draws("exponential", (0.7,)),
    "standard_gamma": _draws("standard_gamma", (1,), (1.1,), (30,)),
    "standard_gamma_f": _draws("standard_gamma", (2.1,), dtype=np.float32),
    "gamma": _draws("gamma", (1, 0.7), (1.1, 0.7), (30, 0.7)),
    "chisquare": _draws("chisquare", (2,), (2.2,), (60,)),
    "beta": _draws("beta", (1.1, 30), (3, 2)),
    "poisson": _draws("poisson", (0.3,), (9.9,), (10,), (300.5,), (10**8,)),
    "binomial": _draws("binomial", (1, 0.5), (20, 0.3), (20, 0.9), (60, 0.5), (2999, 0.01)),
    "bounded_uint64_fill": _integers(np.uint64),
    "bounded_uint32_fill": _integers(np.uint32),
    "bounded_uint16_fill": _integers(np.uint16),
    "bounded_uint8_fill": _integers(np.uint8),
    "bounded_bool_fill": _draws("integers", (0, 2), (1, 2), dtype=np.bool_),
    "bytes": lambda g: [g.bytes(length) for length in (1, 4, 6, N)],
    "shuffle": _shuffle,
    "choice": lambda g: [
        _draws("choice", (7,), (np.arange(7.0),), p=p)(g) for p in (None, np.arange(7) / 21)
    ],
}


def _same(ours: Any, theirs: Any) -> bool:
    if type(ours) is not type(theirs):
        return False
    if isinstance(ours, list):
        return len(ours) == len(theirs) and all(map(_same, ours, theirs))
    a, b = np.asarray(ours), np.asarray(theirs)
    return (a.dtype, a.shape, a.tobytes()) == (b.dtype, b.shape, b.tobytes())


def passes(name: str, bits: RanluxPP) -> bool:
    """Whether the path, which `bits` may take, gives NumPy's values and leaves NumPy's state."""
    twin, trial = copy.copy(bits), TRIALS[name]
    same = _same(trial(default_rng(bits)), trial(np.random.Generator(twin)))
    return same and bits.state == twin.state


def addresses(names: Iterable[str]) -> list[int]:
    """Find the running NumPy's C functions, as its own CFFI example does."""
    library = ctypes.CDLL(import_module("numpy.random._generator").__file__)
    return [ctypes.c_void_p.from_buffer(library[f"random_{name}"]).value or 0 for name in names]
