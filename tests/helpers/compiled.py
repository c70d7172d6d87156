"""Compares a function that Numba has compiled with the same function as plain Python."""

import copy
import functools
import textwrap

import numpy as np
import pytest
from numpy.random import Generator

import ranluxpp_np
from ranluxpp_np import RanluxPP, default_rng
from support import describe

numba = pytest.importorskip("numba")


@functools.cache
def function(body, parameters="", **options):
    """Compile these lines, which have `bits`, its generator `rng`, and the parameters."""
    names = {"np": np, "prange": numba.prange, "ranluxpp_np": ranluxpp_np}
    names |= {"RanluxPP": RanluxPP, "default_rng": default_rng}
    lines = textwrap.indent("rng = default_rng(bits)\n" + textwrap.dedent(body), "    ")
    exec(f"def f(bits, {parameters}):\n{lines}", names)
    return numba.njit(**options)(names["f"])


def plain(value):
    """Numba returns Python's numbers where NumPy has its own."""
    if isinstance(value, list | tuple):
        return [plain(item) for item in value]
    if isinstance(value, np.ndarray):
        return value.dtype.str, list(value.shape), value.tobytes().hex()
    return value.item() if isinstance(value, np.generic) else value


def result(f, bits, *given):
    try:
        return describe(plain(f(bits, *copy.deepcopy(given)))), bits.state
    except (ValueError, OverflowError) as error:
        return type(error), str(error), bits.state


def same(f, *given, bits=None):
    """Check values, errors and the state afterwards, against NumPy's own methods."""
    bits = RanluxPP(1) if bits is None else bits
    found = result(f, copy.copy(bits), *given)
    python = type(same)(f.py_func.__code__, f.py_func.__globals__ | {"default_rng": numpys})
    assert found == result(python, copy.copy(bits), *given), given
    return found


def numpys(*seed, **options):
    return Generator(default_rng(*seed, **options).bit_generator)
