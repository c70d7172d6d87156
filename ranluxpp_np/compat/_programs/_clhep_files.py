"""What CLHEP's engines share: lists of seeds, and the frame around a saved state."""

import re
from collections.abc import Callable
from functools import cache
from itertools import takewhile

from ranluxpp_np import _checks
from ranluxpp_np.compat import _fields, _seeds
from ranluxpp_np.compat._input import Saved, Token, inexact
from ranluxpp_np.compat._variant import Place, Variant, Writer

_COUNTS = {"RanluxEngine": 30, "Ranlux64Engine": 29, "RanluxppEngine": 20}  # after the id
_OTHERS = (
    *("MixMaxRng", "RanecuEngine", "MTwistEngine", "HepJamesRandom", "RanshiEngine", "DualRand"),
    *("TripleRand", "Hurd160Engine", "Hurd288Engine", "RandEngine", "DRand48Engine"),
)
_TRAILER = re.compile("RANDGAUSS|RANDFLAT|RandGauss|RandFlat")
_FRACTION = re.compile(r"0\.[0-9]+|[0-9](\.[0-9]+)?e-[0-9]+")


def seed_list(variant: Variant, seed: object, seeding: str | None) -> list[int] | None:
    """Return the entries that setSeeds would read, or None if another call is meant."""
    entries = _seeds.entries(seed)
    if entries is not None and seeding == "setSeed":
        raise TypeError("seed must be an integer for setSeed; a list means setSeeds")
    if entries is None and seeding == "setSeeds":
        entries = [_seeds.number(variant, seed, None, -(2**63), 63, _seeds.SIGNED)]
    if entries == []:
        raise ValueError("seed must not be an empty list")
    return entries


def until_zero(entries: list[int]) -> list[int]:
    if entries[0] == 0:
        raise ValueError("seed must not be 0 or start with it: CLHEP then reads outside an array")
    return list(takewhile(bool, entries[:24]))


@cache
def _engine_id(name: str) -> int:
    """The CRC of the engine's name, highest bit first and from 0."""
    crc = 0
    for byte in name.encode():
        crc ^= byte << 24
        for _ in range(8):
            crc = crc << 1 ^ (0x104C11DB7 if crc >> 31 else 0)
    return crc


def _engine_at(tokens: list[Token], i: int, names: dict[int, str]) -> str | None:
    """Return the engine whose state starts here. Some files have junk above the id's 32 bits."""
    value = tokens[i].value
    followed = i + 1 == len(tokens) or tokens[i + 1].value is not None
    return names.get(value % 2**32) if value is not None and value > 0 and followed else None


def _states(saved: Saved) -> list[tuple[str, list[int]]]:
    """Return each engine and its integers. Text around whole states is ignored."""
    tokens, names = saved.tokens(), {_engine_id(name): name for name in _COUNTS}
    states, i = list[tuple[str, list[int]]](), 0
    while i < len(tokens):
        found, i = _engine_at(tokens, i, names), i + 1
        if found is None:
            continue
        numbers: list[int] = []
        while i < len(tokens) and (value := tokens[i].value) is not None:
            if len(numbers) == _COUNTS[found] and _engine_at(tokens, i, names):
                break
            numbers.append(value)
            i += 1
        if len(numbers) < _COUNTS[found] and i < len(tokens) and not _TRAILER.match(tokens[i].text):
            raise inexact(tokens[i])
        _fields.length(numbers, _COUNTS[found], f"integers after the id of {found}")
        states.append((found, numbers))
    return states


def read(engine: str, saved: Saved, index: int) -> list[int]:
    """Return the integers after the id."""
    states = saved.once(_states)
    if not states:
        numbers = saved.integers()
        _fields.length(numbers, 1 + _COUNTS[engine], "integers")
        raise ValueError(f"the engine id is {_checks.show(numbers[0])}, which is not {engine}'s")
    _fields.pick(index, len(states))
    found, numbers = states[index]
    if found != engine:
        raise ValueError(f"the engine id is that of {found}, not of {engine}")
    return numbers


def layouts(engine: str, fields: Callable[[Place], list[int]]) -> dict[str, Writer]:
    """Return the writers for an engine, given the integers that follow its id."""

    def writer(head: str, width: int) -> Writer:
        return lambda place: head + _fields.lines([_engine_id(engine), *fields(place)], width)

    begin, uvec = f"{engine}-begin\n", "" if engine == "RanluxppEngine" else "Uvec\n"
    return {
        "saveStatus": writer(uvec or begin, 1),
        "put": writer(begin + uvec, 1),
        "line": writer("", 1 + _COUNTS[engine]),
    }


def foreign(saved: Saved) -> str | None:
    """Say what a state is, if it is of CLHEP's but none that we read."""
    try:
        tokens = saved.tokens()
    except ValueError:
        return None
    ids = {_engine_id(name): name for name in _OTHERS}
    marks = {f"{name}-begin": name for name in _OTHERS} | {"mixmax": "MixMaxRng"}
    numbers = [token.value for token in tokens if token.value is not None]
    name = next((marks[token.text] for token in tokens if token.text in marks), None)
    name = name or (ids.get(numbers[0] % 2**32) if numbers else None)
    if name is None and len(numbers) == 626 and 0 <= numbers[-1] <= 624:
        name = "MTwistEngine"  # its file has a seed, 624 words and a count, but no id
    if name is not None:
        return f"it is a state of CLHEP's {name}, which is not RANLUX"
    fractions = sum(bool(_FRACTION.fullmatch(token.text)) for token in tokens)
    if fractions in (12, 13, 24, 25) and len(numbers) >= 4:
        return (
            "it seems to be in CLHEP's form from before Uvec, with fractions, which we do not read"
        )
    return None
