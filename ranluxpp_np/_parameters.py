"""RANLUX++'s constants, and the rules for its parameters."""

from math import gcd

from ranluxpp_np import _checks

MODULUS = 2**576 - 2**240 + 1
DEFAULT_P = 2048
LUXURY_P = (24, 48, 97, 223, 389)
STREAM_BITS = 96  # a stream is 2^96 blocks long
ENGINES = ("auto", "lcg", "swb")  # in the order of rlx_engine
SWB_MAX_P = 65536


def order(p: int, primitive: bool) -> int:
    """Return the period in blocks."""
    q = (MODULUS - 1) // 48
    return MODULUS - 1 if primitive else q // gcd(q, p)


def check_p(p: object, name: str) -> int:
    return _checks.integer(p, name, 24, 2**32 - 1)


def choose_p(p: object, luxury: object, primitive: bool) -> int:
    if (p is not None) + (luxury is not None) + primitive > 1:
        raise ValueError("p, luxury and primitive exclude each other: give at most one")
    if luxury is not None:
        return LUXURY_P[_checks.integer(luxury, "luxury", 0, 4)]
    return DEFAULT_P if p is None else check_p(p, "p")


def check_engine(engine: object, p: int, primitive: bool) -> str:
    if not isinstance(engine, str) or engine not in ENGINES:
        kind = ValueError if isinstance(engine, str) else TypeError
        raise kind(f"engine must be 'auto', 'lcg' or 'swb', not {_checks.show(engine)}")
    if engine == "swb" and primitive:
        raise ValueError("engine 'swb' cannot run primitive=True, which is no RANLUX skip")
    if engine == "swb" and p > SWB_MAX_P:
        raise ValueError(f"engine 'swb' needs p of at most {SWB_MAX_P}, not {p}")
    return ENGINES[ENGINES.index(engine)]


def check_stream(stream: object, period: int) -> int:
    index = _checks.integer(stream, "stream", 0)
    if index << STREAM_BITS >= period:
        raise ValueError(
            f"stream must be below order(A) / 2**96, a number of "
            f"{(period >> STREAM_BITS).bit_length()} bits; a larger one would repeat another"
        )
    return index
