"""What compiled code asks of Python: the trials, and NumPy's own method for whatever is unusual.

The arguments are numbers and addresses, from src_c/numba/runtime.c or from `refuse`. Code in
Numba's cache calls these functions by name.
"""

import threading
from types import SimpleNamespace
from typing import Any

import numpy as np
from numpy.lib.array_utils import normalize_axis_index
from numpy.typing import NDArray

from ranluxpp_np import RanluxPP, _warnings
from ranluxpp_np._numba import _errors, _runtime
from ranluxpp_np.samplers._catalogue import ROWS
from ranluxpp_np.samplers._paths import verdict

_ROWS = tuple(ROWS.values())


def _array(address: int, count: int, dtype: Any, stride: int | None = None) -> NDArray[Any]:
    if not count:
        return np.empty(0, dtype)
    layout = {"data": (address, False), "shape": (count,), "typestr": np.dtype(dtype).str}
    layout |= {"strides": None if stride is None else (stride,), "version": 3}
    return np.asarray(SimpleNamespace(__array_interface__=layout))


def _numpys(bitgen: int) -> Any:
    bits: Any = SimpleNamespace(capsule=_runtime.capsule(bitgen), lock=threading.RLock())
    return np.random.Generator(bits)


def hold_trial(number: int) -> None:
    verdict(_ROWS[number].name)


def sample(bitgen: int, number: int, address: int, out: int, count: int) -> None:
    """There are four 64-bit values at the address. The last has the signs of integers' bounds."""
    row, values = _ROWS[number], _array(address, 4, "u8")
    given = [values.view("i8" if t == "q" else "f8")[k].item() for k, t in enumerate(row.types[1:])]
    low, high, _, signs = values.tolist()
    if row.method == "integers":
        given[:2] = low - (signs & 1) * 2**64, high - (signs & 2) * 2**63
    found = row.ask(_numpys(bitgen), tuple(given), count, signed=bool(signs >> 2))
    _array(out, count, found.dtype)[:] = found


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


def vectors(bitgen: int, counted: int, n: int, row: int, width: int, out: int, count: int) -> None:
    rng, given = _numpys(bitgen), _array(row, width, "f8") + 0  # dirichlet can hang on -0.0
    found = rng.multinomial(n, given, count) if counted else rng.dirichlet(given, count)
    _array(out, found.size, found.dtype)[:] = found.ravel()


def refuse_seed(number: int, is_stream: int) -> None:
    RanluxPP(stream=number) if is_stream else RanluxPP(number)


def refuse_bits(address: int) -> None:
    raise _errors.not_ours(_runtime.object_at(address))


def refuse_cast() -> None:
    raise TypeError(
        "Numba's type for a bit generator cannot hold a RanluxPP that compiled code has made: "
        "declare ranluxpp_np.numba.bits_type"
    )


def refuse_identity() -> None:
    raise TypeError(
        "compiled code cannot tell whether generators on one bit generator are one object: for "
        "'a is b', write default_rng(a).bit_generator is default_rng(b).bit_generator"
    )


def refuse_text(letter: int) -> None:
    chr(letter).encode()


def refuse_size(length: int) -> None:
    np.empty(length)


def refuse_axis(axis: int, axes: int) -> None:
    normalize_axis_index(axis, axes)


warn_of_race = _warnings.warn_of_race
