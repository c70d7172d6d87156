"""The part of a trial that needs Python: the comparison with NumPy's methods."""

import copy
from collections.abc import Callable, Iterable
from functools import partial
from importlib import import_module
from typing import Any

import numpy as np

from ranluxpp_np._ranluxpp import RanluxPP
from ranluxpp_np.samplers._catalogue import CONSTANTS, ROWS, Parameters, Row

N, N_AT_EDGE = CONSTANTS["RLX_USUAL_VALUES"], CONSTANTS["RLX_EDGE_VALUES"]
_PASSING = (MemoryError, RecursionError)


def _distribution(row: Row, g: np.random.Generator) -> list[Any]:
    """A value and an array for each usual set, a short array at each edge, and then all in one."""
    calls: list[tuple[Parameters, Any]] = [(given, N_AT_EDGE) for given in row.edges]
    calls += [(given, size) for given in row.usual for size in (None, N // min(len(row.usual), 3))]
    if row.parameters:  # integers' usual sets have another dtype than their edges
        sets = [*row.usual] * 9 * (row.method != "integers") + [*row.edges]
        columns = tuple(map(np.array, zip(*sets, strict=True), row.types[1:]))
        calls.append((columns, (N // 2 // len(sets), len(sets))))
    return [row.ask(g, *call) for call in calls]


def _vectors(row: Row, g: np.random.Generator) -> list[Any]:
    return [row.ask(g, given, 41) for given in row.usual]


def _counted(g: np.random.Generator) -> list[Any]:
    sets = [*ROWS["multivariate_hypergeometric_count"].usual] * 8
    return [g.multivariate_hypergeometric(colours, n, method="count") for colours, n in sets]


def _choice(g: np.random.Generator) -> list[Any]:
    pools: list[Any] = [7, np.arange(7.0)]
    weights = None, pools[1] / 21
    return [
        *[g.choice(a, size=n, p=p) for a in pools for n in (None, N // 2) for p in weights],
        *[g.choice(a, size=N_AT_EDGE) for a in (1, 2**32, 10**12, 2**63 - 1)],
        *[g.choice(a, size=N_AT_EDGE, p=np.full(a, 1 / a)) for a in (1, 10_000)],
    ]


def _shuffle(g: np.random.Generator) -> list[Any]:
    """Above 4096 items, partners are found in groups."""
    arrays: list[Any] = [np.arange(5000), np.arange(90, dtype="f4").reshape(30, 3), list(range(9))]
    for array in arrays:
        g.shuffle(array)
    g.shuffle(arrays[1], 1)
    if type(g) is np.random.Generator:
        return [*arrays, g.permutation(17)]
    g.shuffle(order := np.arange(17))  # which is how the indexed generator permutes
    return [*arrays, order]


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


TRIALS: dict[str, Callable[[np.random.Generator], Any]] = {
    **{
        name: partial(_distribution if row.types else _vectors, row)
        for name, row in ROWS.items()
        if row.usual
    },
    "random": lambda g: [
        g.random(size=size, dtype=dtype) for dtype in (np.float32, np.float64) for size in (None, N)
    ],
    "bytes": lambda g: [g.bytes(length) for length in (1, 4, 6, N)],
    "shuffle": _shuffle,
    "permuted": _permuted,
    "choice": _choice,
    "choice_without_replacement": _subsets,
    "multivariate_hypergeometric_count": _counted,
}


def _same(ours: Any, theirs: Any) -> bool:
    if type(ours) is not type(theirs):
        return False
    if isinstance(ours, list):
        return len(ours) == len(theirs) and all(map(_same, ours, theirs))
    a, b = np.asarray(ours), np.asarray(theirs)
    return (a.dtype, a.shape, a.tobytes()) == (b.dtype, b.shape, b.tobytes())


def why_not_ours(row: Row, ours: np.random.Generator) -> str | None:
    """Compare a generator that may take the path with a plain one, in values and state."""
    theirs, trial = np.random.Generator(copy.copy(ours.bit_generator)), TRIALS[row.name]
    try:
        with np.errstate(all="ignore"):
            same = _same(trial(ours), trial(theirs))
    except Exception as error:
        return refusal(error)
    same = same and ours.bit_generator.state == theirs.bit_generator.state
    return None if same else f"NumPy's {row.method} differs from ours"


def why_not_function(row: Row, function: Callable[[RanluxPP, int, int], bytes]) -> str | None:
    """The same for NumPy's C function, which draws some values with the set of a given number."""
    for number, given in enumerate([*row.usual, *row.edges]):
        bits, theirs = RanluxPP(stream=number), np.random.Generator(RanluxPP(stream=number))
        try:
            with np.errstate(all="ignore"):
                expected = row.ask(theirs, given, N_AT_EDGE).tobytes()
        except Exception as error:
            reason = refusal(error)
            if isinstance(error, ValueError):  # the indexed generator asks NumPy, and refuses too
                continue
            return reason
        if (
            function(bits, number, N_AT_EDGE) != expected
            or bits.state != theirs.bit_generator.state
        ):
            return f"NumPy's {row.method} differs from its C function"
    return None


def refusal(error: Exception) -> str:
    """Describe an error which says that NumPy lacks or refuses something. Raise any other.

    A signal handler can raise anything at any time, but it leaves a frame of its own.
    """
    traceback = error.__traceback__
    while traceback:
        package = str(traceback.tb_frame.f_globals.get("__name__")).partition(".")[0]
        if package not in ("ctypes", "importlib", "numpy", "ranluxpp_np"):
            raise error
        traceback = traceback.tb_next
    if type(error).__module__ != "builtins" or isinstance(error, _PASSING):
        raise error
    return f"{type(error).__name__}: {error}"


def addresses(names: Iterable[str]) -> list[int]:
    """Find the running NumPy's C functions, as its own CFFI example does."""
    import ctypes  # some builds of Python lack it

    library = ctypes.CDLL(import_module("numpy.random._generator").__file__)
    return [ctypes.c_void_p.from_buffer(library[f"random_{name}"]).value or 0 for name in names]
