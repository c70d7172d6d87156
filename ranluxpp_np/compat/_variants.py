"""The table of RANLUX variants. docs/compat.md describes each."""

import difflib
import re
from collections.abc import Iterator
from typing import NamedTuple

from ranluxpp_np import _checks
from ranluxpp_np._parameters import DEFAULT_P, LUXURY_P

JAMES_MAX_P = 2000  # RLUXGO falls back to luxury 4 above this


class Variant(NamedTuple):
    name: str
    family: str  # decides the seeding and the checkpoint format
    p: int  # 24-bit steps from one block to the next
    bits: int = 24  # of a number
    used: int = 24  # numbers taken from a block

    @property
    def generators(self) -> int:
        return 4 if self.family == "luscher" else 1

    @property
    def per_round(self) -> int:
        """Numbers from one block of every generator."""
        return self.used * self.generators

    @property
    def raw_bits(self) -> int:
        return 32 if self.family == "gsl_ranlxd" else self.bits

    @property
    def padded(self) -> bool:
        return self.family in ("james", "clhep")

    @property
    def cuts_state(self) -> bool:
        return self.family == "sibidanov"

    @property
    def whole_blocks(self) -> bool:
        """Whether the original makes a block before it delivers any of it."""
        return self.family in ("gsl_ranlxs", "gsl_ranlxd", "luscher")

    @property
    def luxury(self) -> int:
        """James's code for p."""
        return LUXURY_P.index(self.p) if self.p in LUXURY_P else self.p


def _table() -> Iterator[Variant]:
    for family in ("james", "clhep"):
        for level, p in enumerate(LUXURY_P):
            yield Variant(f"{family}_ranlux{level}", family, p)
    yield Variant("gsl_ranlux", "gsl_ranlux", 223)
    yield Variant("gsl_ranlux389", "gsl_ranlux", 389)
    for source in ("gsl", "luscher"):
        for kind, bits, levels in (("ranlxs", 24, (0, 1, 2)), ("ranlxd", 48, (1, 2))):
            family = f"gsl_{kind}" if source == "gsl" else source
            for level in levels:
                p = (218, 404, 794)[level]
                yield Variant(f"{source}_{kind}{level}", family, p, bits, 576 // bits)
    yield Variant("std_ranlux24_base", "std", 24)
    yield Variant("std_ranlux24", "std", 223, 24, 23)
    yield Variant("std_ranlux48_base", "std", 24, 48, 12)
    yield Variant("std_ranlux48", "std", 778, 48, 11)
    yield Variant("root_ranluxpp", "root", DEFAULT_P, 48, 12)
    yield Variant("sibidanov_double", "sibidanov", DEFAULT_P, 52, 11)
    yield Variant("sibidanov_float", "sibidanov", DEFAULT_P)


_VARIANTS = {variant.name: variant for variant in _table()}
NAMES = tuple(_VARIANTS)


def james(lux: object) -> Variant:
    """Return the variant for RLUXGO's first argument, a luxury level or p."""
    code = _checks.integer(lux, "lux")
    if code in LUXURY_P:
        code = LUXURY_P.index(code)
    if not (0 <= code <= 4 or 24 <= code <= JAMES_MAX_P):
        raise ValueError(
            f"lux must be a level from 0 to 4 or p from 24 to {JAMES_MAX_P}, not "
            f"{_checks.show(code)}; RLUXGO replaces a negative one by level 3, and others by 4"
        )
    return Variant(f"james_ranlux{code}", "james", LUXURY_P[code] if code <= 4 else code)


def find(name: object) -> Variant:
    if not isinstance(name, str):
        raise TypeError(f"the variant's name must be a string, not {type(name).__name__}")
    key = name[:60].lower()
    if key in _VARIANTS:
        return _VARIANTS[key]
    custom = re.fullmatch("james_ranlux([1-9][0-9]+)", key)
    if custom and 24 <= int(custom[1]) <= JAMES_MAX_P:
        return james(int(custom[1]))
    nearest = difflib.get_close_matches(key, NAMES, cutoff=0.4)
    hint = f"the nearest are {', '.join(nearest)}; " if nearest else ""
    raise ValueError(f"unknown variant {_checks.show(name)}: {hint}compat.NAMES lists them all")
