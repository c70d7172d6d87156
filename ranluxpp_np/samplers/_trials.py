"""What each fast path must draw exactly as NumPy does, before it is used."""

import copy
from collections.abc import Callable, Iterable
from importlib import import_module
from typing import Any

import numpy as np

from ranluxpp_np import RanluxPP, default_rng
from ranluxpp_np.samplers import _ranges
from ranluxpp_np.samplers._ranges import Parameters

Trial = Callable[[np.random.Generator], Any]

N = 3001  # several buffers, and dozens of rare cases
N_AT_EDGE = 101
_BY_LOOPS = (  # by their number of parameters
    "standard_cauchy",
    "geometric logseries pareto power rayleigh standard_t weibull zipf",
    "f gumbel laplace logistic negative_binomial noncentral_chisquare vonmises wald",
    "hypergeometric noncentral_f triangular",
)
ENTRIES = {  # what a vector is made of
    "dirichlet": "standard_gamma",
    "multinomial": "binomial",
    "marginals": "hypergeometric",
    "normals": "standard_normal",
}
_PASSING = (MemoryError, RecursionError)


def _draws(
    method: str, usual: list[Parameters], edges: Iterable[Parameters] = (), /, **options: Any
) -> Trial:
    """One value and an array for each usual set of parameters, and a short array at each edge."""
    calls = [(given, size) for given in usual for size in (None, max(N // len(usual), N // 3))]
    calls += [(given, N_AT_EDGE) for given in edges]
    return lambda g: [getattr(g, method)(*given, size=size, **options) for given, size in calls]


def _ranged(method: str, count: int = 0, /, **options: Any) -> Trial:
    """Over all the ranges of its `count` parameters."""
    return _draws(method, _ranges.usual(method, count), _ranges.edges(method, count), **options)


def _mixed(method: str, count: int) -> Trial:
    """The same, and then all in one array, since that takes another way than scalars."""
    sets = _ranges.usual(method, count) * 9 + _ranges.edges(method, count)
    kinds = ["i8" if method == "binomial" else "f8", "f8"]

    def arrays(g: np.random.Generator) -> Any:
        columns = map(np.array, zip(*sets, strict=True), kinds)
        return getattr(g, method)(*columns, size=(N // 2 // len(sets), len(sets)))

    return _both(_ranged(method, count), arrays)


def _both(first: Trial, second: Trial) -> Trial:
    return lambda g: [first(g), second(g)]


def _integers(size: int) -> Trial:
    unsigned, signed = np.dtype(f"u{size}"), np.dtype(f"i{size}")

    def arrays(g: np.random.Generator) -> Any:
        low, high = np.transpose(_ranges.bounds(signed)[1])
        return g.integers(low, high, size=(N_AT_EDGE, len(low)), dtype=signed, endpoint=True)

    scalars = _both(
        _draws("integers", _ranges.bounds(unsigned)[0], dtype=unsigned, endpoint=True),
        _draws("integers", [], _ranges.bounds(signed)[1], dtype=signed, endpoint=True),
    )
    return _both(scalars, arrays)


def _choice(g: np.random.Generator) -> list[Any]:
    usual = [(7,), (np.arange(7.0),)]
    return [
        _draws("choice", usual, [(1,), (2**32,), (10**12,), (2**63 - 1,)])(g),
        _draws("choice", usual, p=np.arange(7) / 21)(g),
        *[_draws("choice", [], [(n,)], p=np.full(n, 1 / n))(g) for n in (1, 10_000)],
    ]


def _shuffle(g: np.random.Generator) -> list[Any]:
    arrays: list[Any] = [np.arange(N), np.arange(90, dtype="f4").reshape(30, 3), list(range(9))]
    for array in arrays:
        g.shuffle(array)
    g.shuffle(arrays[1], 1)
    return arrays


def _permuted(g: np.random.Generator) -> list[Any]:
    cube = np.arange(360).reshape(3, 4, 30)
    return [g.permuted(x, axis=axis) for x in (cube, cube.T) for axis in range(3)]


def _subsets(g: np.random.Generator) -> list[Any]:
    """On both sides of each border between NumPy's methods."""
    sizes = [(7, 7), (2**32 + 9, 20), (2**63 - 1, 20), (10_000, 501), (10_001, 10_001)]
    sizes += [(10_001, size) for size in (200, 201, 500, 501)]
    return [
        *[g.choice(*pair, False, shuffle=mix) for pair in sizes for mix in (False, True)],
        *[g.choice(101, size, False, np.arange(101) / 5050) for size in (1, 30, 100)],
    ]


def _vectors(method: str) -> Trial:
    return lambda g: [getattr(g, method)(*given, size=41) for given in _ranges.VECTORS[method]]


TRIALS: dict[str, Trial] = {
    "random": _both(_ranged("random", dtype="f4"), _ranged("random")),
    "uniform": _ranged("uniform", 2),
    "standard_normal": _ranged("standard_normal"),
    "standard_normal_f": _ranged("standard_normal", dtype="f4"),
    "normal": _ranged("normal", 2),
    "lognormal": _ranged("lognormal", 2),
    "standard_exponential": _ranged("standard_exponential"),
    "standard_exponential_f": _ranged("standard_exponential", dtype="f4"),
    "standard_exponential_inv_fill": _ranged("standard_exponential", method="inv"),
    "standard_exponential_inv_fill_f": _ranged("standard_exponential", method="inv", dtype="f4"),
    "exponential": _ranged("exponential", 1),
    "standard_gamma": _mixed("standard_gamma", 1),
    "standard_gamma_f": _ranged("standard_gamma", 1, dtype="f4"),
    "gamma": _mixed("gamma", 2),
    "chisquare": _mixed("chisquare", 1),
    "beta": _mixed("beta", 2),
    "poisson": _mixed("poisson", 1),
    "binomial": _mixed("binomial", 2),
    **{f"bounded_uint{8 * size}_fill": _integers(size) for size in (1, 2, 4, 8)},
    "bounded_bool_fill": _draws("integers", [(0, 2), (1, 2)], [(0, 1)], dtype=np.bool_),
    "bytes": lambda g: [g.bytes(length) for length in (1, 4, 6, N)],
    "shuffle": _shuffle,
    "permuted": _permuted,
    "choice": _choice,
    "choice_without_replacement": _subsets,
    **{name: _vectors(name) for name in _ranges.VECTORS},
    **{
        name: _ranged(name, count)
        for count, names in enumerate(_BY_LOOPS)
        for name in names.split()
    },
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
    with np.errstate(all="ignore"):
        same = _same(trial(default_rng(bits)), trial(np.random.Generator(twin)))
    return same and bits.state == twin.state


def is_numpys(error: BaseException) -> bool:
    """Whether an error in a trial says that NumPy lacks or refuses something.

    A signal handler can raise anything at any time, but it leaves a frame of its own.
    """
    traceback = error.__traceback__
    while traceback:
        package = str(traceback.tb_frame.f_globals.get("__name__")).partition(".")[0]
        if package not in ("ctypes", "importlib", "numpy", "ranluxpp_np"):
            return False
        traceback = traceback.tb_next
    return type(error).__module__ == "builtins" and not isinstance(error, _PASSING)


def addresses(names: Iterable[str]) -> list[int]:
    """Find the running NumPy's C functions, as its own CFFI example does."""
    import ctypes  # some builds of Python lack it

    library = ctypes.CDLL(import_module("numpy.random._generator").__file__)
    return [ctypes.c_void_p.from_buffer(library[f"random_{name}"]).value or 0 for name in names]
