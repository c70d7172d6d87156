"""Before its first use, each of NumPy's C functions must give what its method gives."""

from typing import Any

import numpy as np

from ranluxpp_np import RanluxPP, isa
from ranluxpp_np.indexed._job import Job, Places
from ranluxpp_np.indexed._request import Request
from ranluxpp_np.samplers import _paths

_N = 2001
_EXAMPLES: dict[str, tuple[float, ...]] = {
    "binomial": (20, 0.3),
    "geometric": (0.2,),
    "hypergeometric": (30, 70, 20),
    "logseries": (0.6,),
    "negative_binomial": (5.5, 0.4),
}
_verdicts: dict[tuple[str, str], bool] = {}


def example(request: Request) -> tuple[Any, ...]:
    """Return valid parameters that differ from one another."""
    if request.method == "integers" and request.dtype != bool:
        return (3, 101) if request.dtype.itemsize < 4 else (3, 2**31 - 2**29)
    if request.method == "integers":
        return (0, 2 - request.options["endpoint"])
    return _EXAMPLES.get(request.method, (1.7, 2.9, 4.3)[: len(request.parameters)])


def _trial(request: Request) -> bool:
    request = request.with_parameters(*example(request))
    columns = request.columns(request.checked(), (_N,))
    places = Places.at(RanluxPP(stream=1), 0, _N)
    try:
        plain = Job(request.function, columns, places, False)
    except (AttributeError, KeyError, OSError) as error:
        raise RuntimeError(
            f"NumPy {np.__version__} does not export its samplers: {error}"
        ) from error

    bits, theirs = RanluxPP(stream=1), np.random.Generator(RanluxPP(stream=1))
    found, method = np.empty(32, request.dtype), getattr(theirs, request.method)
    plain.draw_in_turn(bits, found)
    expected = [method(*request.parameters, **request.options) for _ in found]
    if found.tolist() != expected or bits.state != theirs.bit_generator.state:
        raise RuntimeError(
            f"in NumPy {np.__version__}, {request.method} differs from the C function that the "
            "indexed generator calls: update ranluxpp_np, or use an earlier NumPy"
        )

    slow, fast = np.empty((2, _N), request.dtype)
    plain.draw(0, slow)
    Job(request.function, columns, places, True).draw(0, fast)
    return bytes(slow) == bytes(fast)


def may_use_kernel(request: Request) -> bool:
    """Return whether our kernel, if there is one, gives what NumPy's function gives."""
    key = request.function, isa()
    if key not in _verdicts:
        _verdicts[key] = _trial(request)
    return _verdicts[key] and not _paths.is_off(request.function)
