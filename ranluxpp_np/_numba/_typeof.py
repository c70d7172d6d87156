"""Tells Numba the type of a Python object that is one of our generators."""

from functools import cache
from importlib import import_module
from typing import Any

import numpy as np
from numba.core.compiler_lock import global_compiler_lock
from numba.core.errors import TypingError
from numba.core.typing.typeof import Purpose, typeof_impl

from ranluxpp_np._numba._assumptions import EXTENSION, PASSING, why_off
from ranluxpp_np._ranluxpp import RanluxPP

_numbas_bits, _numbas_generator = map(typeof_impl.dispatch, (RanluxPP, np.random.Generator))
_CONSTANT = Purpose.constant
_PASS_IT_IN = (
    "compiled code cannot use a generator that is a global, a variable of an enclosing function or "
    "a default argument: pass it in as an argument"
)


@cache
def _ours() -> Any:
    with global_compiler_lock:  # the import adds to tables that a compiling thread reads
        is_off = why_off(PASSING) or why_off(EXTENSION, "_types")
    return not is_off and import_module(f"{__package__}._layouts").bits


@typeof_impl.register(RanluxPP)
def _bits(bits: RanluxPP, context: Any) -> Any:
    if context.purpose is _CONSTANT:
        raise TypingError(_PASS_IT_IN)
    return _ours() or _numbas_bits(bits, context)


@typeof_impl.register(np.random.Generator)
def _generator(rng: np.random.Generator, context: Any) -> Any:
    """It keeps Numba's type, and so the samplers that programs have always had for it."""
    if context.purpose is _CONSTANT and isinstance(rng.bit_generator, RanluxPP):
        raise TypingError(_PASS_IT_IN)
    return _numbas_generator(rng, context)
