"""Before its first use, each of NumPy's C functions must give what its method gives."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from ranluxpp_np import RanluxPP, isa
from ranluxpp_np.indexed._job import Job
from ranluxpp_np.indexed._places import Places
from ranluxpp_np.indexed._request import Request
from ranluxpp_np.indexed._vectors import (
    Colours,
    Dirichlet,
    Multinomial,
    Normals,
    Permutation,
    Vectors,
    WeightedChoice,
)
from ranluxpp_np.samplers import _paths, _ranges
from ranluxpp_np.samplers._trials import ENTRIES, N_AT_EDGE, is_numpys

_N = 2001
_N_IN_TURN = 32
_N_VECTORS = 8
_verdicts: dict[tuple[str, str], bool] = {}


def _job(request: Request, count: int, fast: bool) -> Job:
    columns = request.columns(request.checked(), (count,))
    return Job(request.function, columns, Places.at(RanluxPP(stream=1), 0, count), fast)


def _differs(method: str) -> RuntimeError:
    return RuntimeError(
        f"in NumPy {np.__version__}, {method} differs from the C function that the "
        "indexed generator calls: update ranluxpp_np, or use an earlier NumPy"
    )


def _agrees(request: Request, count: int) -> bool:
    """Return whether a kernel agrees with the C function, which must agree with the method."""
    try:
        plain = _job(request, count, False)
    except Exception as error:
        if not is_numpys(error):
            raise
        if isinstance(error, ValueError):  # NumPy refuses these parameters, and so will we
            return True
        raise RuntimeError(
            f"NumPy {np.__version__} does not export its samplers: {error}"
        ) from error

    bits, theirs = RanluxPP(stream=1), np.random.Generator(RanluxPP(stream=1))
    found, method = np.empty(_N_IN_TURN, request.dtype), getattr(theirs, request.method)
    plain.draw_in_turn(bits, found)
    expected = np.array(
        [method(*request.parameters, **request.options) for _ in found], found.dtype
    )
    if bytes(found) != bytes(expected) or bits.state != theirs.bit_generator.state:
        raise _differs(request.method)

    kernel = _job(request, count, True)
    if not kernel.has_kernel():
        return True
    slow, fast = np.empty((2, count), request.dtype)
    plain.draw(0, slow)
    kernel.draw(0, fast)
    return bytes(slow) == bytes(fast)


def _trial(request: Request) -> bool:
    method, options, count = request.method, request.options, len(request.parameters)
    if method == "integers":
        (usual, edges), options = _ranges.bounds(request.dtype), options | {"endpoint": True}
    else:
        usual, edges = _ranges.usual(method, count), _ranges.edges(method, count)
    with np.errstate(all="ignore"):
        verdicts = [
            _agrees(Request(method, *given, **options), size)
            for sets, size in ((usual, _N), (edges, N_AT_EDGE))
            for given in sets
        ]
    return all(verdicts)


def may_use_kernel(request: Request) -> bool:
    """Return whether our kernel, if there is one, gives what NumPy's function gives."""
    key = request.function, isa()
    if key not in _verdicts:
        _verdicts[key] = _trial(request)
    return _verdicts[key] and not _paths.why_off(request.function)


def _vector_calls(loop: str) -> Iterator[tuple[Vectors, tuple[Any, ...], str, tuple[Any, ...]]]:
    """Give our request and its parameters, and NumPy's method and its arguments."""
    if loop == "dirichlet":
        yield from ((Dirichlet(), given, loop, given) for given in _ranges.VECTORS[loop])
    elif loop == "multinomial":
        yield from ((Multinomial(), given, loop, given) for given in _ranges.VECTORS[loop])
    elif loop == "normals":
        yield Normals(np.eye(9), "raise", 1e-8, "cholesky"), ([0] * 9,), "standard_normal", (9,)
    elif loop == "permutation":
        yield from ((Permutation(n, 0), (), loop, (n,)) for n in (1, 2, 17, 600))
    elif loop == "pick":
        for p in (np.ones(1), np.arange(100) / 4950):
            yield WeightedChoice(len(p), 0), (p,), "choice", (len(p), None, True, p)
    else:
        for colours, n in _ranges.VECTORS[name := "multivariate_hypergeometric"]:
            if loop == "marginals" or sum(colours) < 1000:
                yield Colours(colours, n, loop), (), name, (colours, n, None, loop)


def _loop_agrees(vectors: Vectors, given: tuple[Any, ...], name: str, arguments: Any) -> bool:
    """As `_agrees`, with NumPy's functions for each entry in place of its C function."""
    trials, rows = vectors.checked(*given)
    places = Places.at(RanluxPP(stream=1), 0, _N_IN_TURN)
    plain, ours = (
        vectors.job([trials, np.array(0, np.int64)], places, f, rows) for f in (False, True)
    )
    found: Any = np.empty((3, _N_IN_TURN, vectors.entries(rows)), vectors.raw_type)
    bits, theirs = RanluxPP(stream=1), np.random.Generator(RanluxPP(stream=1))
    plain.draw_in_turn(bits, found[0, :_N_VECTORS])
    expected = np.array([getattr(theirs, name)(*arguments) for _ in range(_N_VECTORS)], found.dtype)
    if bytes(found[0, :_N_VECTORS]) != bytes(expected) or bits.state != theirs.bit_generator.state:
        raise _differs(name)
    plain.draw(0, found[1])
    ours.draw(0, found[2])
    return bytes(found[1]) == bytes(found[2])


def may_use_loop(loop: str) -> bool:
    """Return whether we may make a vector's entries ourselves."""
    key = loop, isa()
    if key not in _verdicts:
        with np.errstate(all="ignore"):
            _verdicts[key] = False not in [_loop_agrees(*call) for call in _vector_calls(loop)]
    return _verdicts[key] and not _paths.why_off(ENTRIES.get(loop, ""))
