"""Versions, a self-check of every kernel that this CPU can run, and the fast paths in use."""

import platform
import textwrap
from collections.abc import Sequence
from importlib.util import find_spec

import numpy as np

from ranluxpp_np import RanluxPP, __version__, _library, available_isas, default_rng, isa
from ranluxpp_np._multiplier import fault, select_isa
from ranluxpp_np._numba._assumptions import EXTENSION, FEATURES, RECORDS, why_off
from ranluxpp_np._parameters import DEFAULT_P, MODULUS, STREAM_BITS
from ranluxpp_np.samplers import _paths

_STREAM = 314159265
_BLOCKS = 600  # more than twice through the block kernel's table
_FIRST_WORD = 0x825CA842E3EAC49D


def _expected() -> list[int]:
    """Compute the stream from its definition, with Python integers."""
    multiplier = pow(2, -24 * DEFAULT_P, MODULUS)
    x = pow(multiplier, _STREAM << STREAM_BITS, MODULUS)
    words: list[int] = []
    for _ in range(_BLOCKS):
        x = x * multiplier % MODULUS
        block = (x << 576) // MODULUS
        words += (block >> shift & 2**64 - 1 for shift in range(0, 576, 64))
    return words


def _is_right(bits: RanluxPP, words: Sequence[int]) -> bool:
    raw = bits.random_raw(len(words)).tolist()
    doubles = bits.advance(-len(words)).fill(np.empty(len(words))).tolist()
    return raw[0] == _FIRST_WORD and raw == words and doubles == [(w >> 11) / 2**53 for w in words]


def _why_numba_is_off() -> str | None:
    """Compile a draw, since most of the extension loads only then."""

    def draw(seed: int) -> float:
        return default_rng(RanluxPP(seed).jumped(1)).normal()

    try:
        import numba

        if numba.config.DISABLE_JIT:
            return "NUMBA_DISABLE_JIT is set"
        right = numba.njit(draw)(1) == draw(1)
    except Exception as error:
        said = f"{type(error).__name__}: {error}"
        return (
            why_off(EXTENSION, "_types") or f"Numba has not loaded it, or cannot compile it: {said}"
        )
    return why_off(EXTENSION) or (None if right else "it gives other numbers than Python")


def report() -> bool:
    """Print the report, and return whether every check passed."""
    print(f"ranluxpp_np {__version__}")
    print(f"NumPy {np.__version__}, Python {platform.python_version()}, {platform.platform()}")
    if caution := _library.caution_on_shared():
        print(caution)
    print(f"ISA in use: {isa()} (available: {', '.join(available_isas())})")

    words, in_use, passed = _expected(), isa(), True
    try:
        for level in available_isas():
            if part := fault(level):
                print(f"known answers, {part} on {level}: FAILED")
                passed = False
                continue
            select_isa(level)
            for engine in ("lcg", "swb"):
                right = _is_right(RanluxPP(stream=_STREAM, engine=engine), words)
                print(f"known answers, {engine} on {level}: {'ok' if right else 'FAILED'}")
                passed &= right
    finally:
        select_isa(in_use)

    reasons = _paths.report()
    active = ", ".join(name for name, reason in reasons.items() if reason is None)
    print(textwrap.fill(f"fast paths active: {active or 'none'}", 100, subsequent_indent="  "))
    for name, reason in reasons.items():
        if reason is not None:
            print(f"fast path {name} is off, and NumPy's own code serves: {reason}")
    if find_spec("numba"):
        reason = _why_numba_is_off()
        print(f"Numba extension: {f'off, {reason}' if reason else 'on'}")
        for feature in () if reason else FEATURES:
            if why := why_off(feature, "_records" * (feature == RECORDS)):
                print(f"Numba extension: its {feature} is off, {why}")
    return passed
