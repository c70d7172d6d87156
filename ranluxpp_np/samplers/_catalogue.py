"""The catalogue of distributions and other fast paths. The build copies it from src_c/samplers."""

from collections.abc import Mapping, Sequence
from types import SimpleNamespace
from typing import Any

import numpy as np

from ranluxpp_np.samplers import _rows

Parameters = tuple[Any, ...]
CONSTANTS = _rows.CONSTANTS  # the C macros that are numbers


class Row(SimpleNamespace):
    """src_c/generate/row.py explains most of the fields."""

    name: str
    method: str
    usual: Sequence[Parameters]
    entry: str = ""
    types: str = ""  # empty unless the row is one of NumPy's C functions
    dtypes: tuple[str, ...] = ()
    options: Mapping[str, Any] = {}
    parameters: tuple[str, ...] = ()
    limits: Mapping[str, tuple[int, int]] = {}
    joint: bool = False  # whether one parameter is valid depends on the others
    has_scalar: bool = False  # a C function, ours or NumPy's, has the method's parameters
    in_line: str = ""
    formula: str
    applies: str
    sure: str
    edges: Sequence[Parameters] = ()

    def ask(self, rng: Any, given: Parameters, size: Any, signed: bool | None = None) -> Any:
        """Return what a generator's method gives for these parameters of the row's."""
        if self.method != "integers":
            return getattr(rng, self.method)(*given, size=size, **self.options)
        low, high, is_open = given
        dtype = self.dtypes[-1 if (np.min(low) < 0 if signed is None else signed) else 0]
        return rng.integers(low, high, size=size, dtype=dtype, endpoint=not np.any(is_open))


ROWS = {fields["name"]: Row(**fields) for fields in _rows.ROWS}
# By method, the row for its default options
DEFAULTS = {row.method: row for row in reversed(ROWS.values()) if row.types}
_BY_OPTIONS = {
    (row.method, dtype, row.options.get("method") == "inv"): row
    for row in ROWS.values()
    for dtype in row.dtypes
}


def row_for(method: str, dtype: str | None, inverse: bool) -> Row:
    """The dtype is the name of one that NumPy's method takes, or None if it takes none."""
    return DEFAULTS[method] if dtype is None else _BY_OPTIONS[method, dtype, inverse]
