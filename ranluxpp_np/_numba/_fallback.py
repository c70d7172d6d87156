"""What compiled code asks of Python: the trials, and NumPy's own method for whatever is unusual.

The arguments are numbers and addresses, from src_c/numba/runtime.c or from `refuse`. Code in
Numba's cache calls these functions by name.
"""

import threading
from types import SimpleNamespace
from typing import Any

import numpy as np
from numpy.lib.array_utils import normalize_axis_index

from ranluxpp_np import RanluxPP
from ranluxpp_np._numba import _errors, _runtime
from ranluxpp_np.indexed._request import Array, Request
from ranluxpp_np.indexed._trials import may_use_kernel
from ranluxpp_np.samplers import _paths, _ranges
from ranluxpp_np.samplers._trials import N_AT_EDGE, N, is_numpys

UNTRIED, CLOSED, BY_FUNCTION, BY_KERNEL = range(4)  # rlx_way


def _array(address: int, count: int, dtype: Any, stride: int | None = None) -> Array:
    if not count:
        return np.empty(0, dtype)
    layout = {"data": (address, False), "shape": (count,), "typestr": np.dtype(dtype).str}
    layout |= {"strides": None if stride is None else (stride,), "version": 3}
    return np.asarray(SimpleNamespace(__array_interface__=layout))


def _numpys(bitgen: int) -> Any:
    bits: Any = SimpleNamespace(capsule=_runtime.capsule(bitgen), lock=threading.RLock())
    return np.random.Generator(bits)


def _request(gate: int, address: int) -> Request:
    """Return the call that one of NumPy's C functions stands for, with four 64-bit values."""
    function, values = _runtime.GATES[gate], _array(address, 4, "u8")
    if function.startswith("bounded"):
        low, high, is_open, signs = values.tolist()
        name = function.split("_")[1].removeprefix("u" * (signs >> 2))
        bounds = low - (signs & 1) * 2**64, high - (signs & 2) * 2**63
        return Request("integers", *bounds, dtype=np.dtype(name), endpoint=not is_open)

    result, *letters = list(_runtime.LETTERS[function])
    options: dict[str, Any] = {}
    if result == "f":
        function, options["dtype"] = function.removesuffix("_f"), np.float32
    if function.endswith("_inv_fill"):
        function = function.removesuffix("_inv_fill")
        options = {"dtype": np.float64, "method": "inv"} | options
    given = [values.view("i8" if k == "q" else "f8")[i].item() for i, k in enumerate(letters)]
    return Request("random" if function == "standard_uniform" else function, *given, **options)


def _scalar_agrees(gate: int, name: str) -> bool:
    if name.startswith("bounded"):  # these have no function of ours
        return True
    count = len(_runtime.LETTERS[name]) - 1
    trials = (_ranges.usual(name, count), N), (_ranges.edges(name, count), N_AT_EDGE)
    return all(_runtime.scalar_agrees(gate, given, size) for sets, size in trials for given in sets)


def _way(gate: int, values: int) -> int:
    name = _runtime.GATES[gate]
    reason = _paths.why_off(name)
    if reason == _paths.WAITING:
        return UNTRIED
    if name not in _runtime.LETTERS:
        return CLOSED if reason else BY_KERNEL
    try:
        if may_use_kernel(_request(gate, values)) and _scalar_agrees(gate, name):
            return BY_KERNEL
    except RuntimeError as error:  # the C function is missing, or is not what the method does
        if not is_numpys(error):
            raise
        return CLOSED
    return CLOSED if name.startswith("bounded") else BY_FUNCTION  # only a kernel packs integers


def hold_trial(gate: int, values: int) -> None:
    if (way := _way(gate, values)) != UNTRIED:
        _runtime.set_gate(gate, way)


def sample(bitgen: int, gate: int, values: int, out: int, count: int) -> None:
    request = _request(gate, values)
    method = getattr(_numpys(bitgen), request.method)
    _array(out, count, request.dtype)[:] = method(
        *request.parameters, size=count, **request.options
    )


def shuffle(bitgen: int, items: int, size: int, stride: int, count: int) -> None:
    _numpys(bitgen).shuffle(_array(items, count, f"V{size}", stride))


def choose(
    bitgen: int,
    a: int,
    replace: int,
    mix: int,
    p: int,
    length: int,
    size: int,
    out: int,
    count: int,
) -> None:
    weights = _array(p, length, f"f{size}") if size else None
    chosen = _numpys(bitgen).choice(a, count, bool(replace), weights, shuffle=bool(mix))
    _array(out, count, "i8")[:] = chosen


def refuse_seed(number: int, is_stream: int) -> None:
    RanluxPP(stream=number) if is_stream else RanluxPP(number)


def refuse_bits(address: int) -> None:
    raise _errors.not_ours(_runtime.object_at(address))


def refuse_cast() -> None:
    raise TypeError(
        "Numba's type for a bit generator cannot hold a RanluxPP that compiled code has made: "
        "declare ranluxpp_np.numba.bits_type"
    )


def refuse_size(length: int) -> None:
    np.empty(length)


def refuse_axis(axis: int, axes: int) -> None:
    normalize_axis_index(axis, axes)


warn_of_race = _errors.warn_of_race
