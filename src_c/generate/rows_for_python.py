"""Write the catalogue for the package, and the methods of each row that has a summary:
rows_for_python.py ROWS CYTHON_METHODS INDEXED_METHODS THEIR_STUB."""

from collections.abc import Iterator
from typing import Any

from row import Distribution, load, write

DISTRIBUTIONS, METHODS = load()
SIMPLE = {index: row for index, row in enumerate(DISTRIBUTIONS) if row.summary}
HEAD = """\
from typing import Any, Generic, TypeVar

from ranluxpp_np._types import Reals, Size, Wholes

Floats = TypeVar("Floats")
Counts = TypeVar("Counts")
"""
STUB_HEAD = """\
from typing import overload, type_check_only

import numpy as np
from numpy.typing import NDArray

from ranluxpp_np._types import Chunks, Real, Whole
"""


def rows() -> Iterator[str]:
    """The fields of _catalogue.Row."""
    yield "ROWS = ["
    for row in DISTRIBUTIONS:
        options = {**row.options, "dtype": "float32"} if row.types[0] == "f" else row.options
        found: dict[str, Any] = {"name": row.name, "method": row.method or row.name}
        found |= {"options": options, "dtypes": row.dtypes, "types": row.types}
        found |= {"parameters": tuple(row.parameters), "limits": row.limits}
        found |= {"joint": bool(row.together or row.takes), "in_line": row.in_line}
        found |= {"has_scalar": row.scalar or not row.call, "usual": row.usual, "edges": row.edges}
        yield f"    {found!r},"
    for path in METHODS:
        yield f"    {vars(path) | {'method': path.method or path.name}!r},"
    yield "]"


def head(row: Distribution, real: str, whole: str, last: str) -> str:
    """Return the start of a method, with these annotations for its parameters."""
    defaults = [""] * len(row.parameters) + [f" = {value!r}" for value in row.defaults]
    given = zip(row.parameters.items(), defaults[len(row.defaults) :], strict=True)
    texts = [f"{name}{whole if r.kind is int else real}{default}" for (name, r), default in given]
    return f"def {row.name}({', '.join(['self', *texts, last])})"


def result(row: Distribution, real: str, whole: str) -> str:
    return whole if row.types[0] == "q" else real


def typed(row: Distribution, more: str = "") -> str:
    return head(row, ": Reals", ": Wholes", f"size: Size | None = None{more}")


def cython() -> Iterator[str]:
    yield "from ranluxpp_np.samplers._paths cimport PATHS\nclass Simple:"
    for index, row in SIMPLE.items():
        given = ", ".join([*row.parameters, "None", "None", "None"][:3])
        yield f"    {head(row, '', '', 'size=None')}:"
        yield f"        return variates(<Path>PATHS[{index}], self, {given}, size, None)"


def indexed(is_stub: bool) -> Iterator[str]:
    yield f"{HEAD}\nclass Simple(Generic[Floats, Counts]):\n    __slots__ = ()"
    yield "    def _simple(self, method: str, size: Size | None, *parameters: Any) -> Any: ..."
    for row in SIMPLE.values():
        yield f"    {typed(row)} -> {result(row, 'Floats', 'Counts')}:"
        yield f'        """{row.summary}\n\n        >>> indexed_rng(1).{row.name}{row.example[0]}'
        yield f'        {row.example[1]}\n        """'
        given = ", ".join([repr(row.name), "size", *row.parameters])
        yield "        ..." if is_stub else f"        return self._simple({given})"


def stub() -> Iterator[str]:
    """With what indexed/_forms.pyi and dask/_methods.pyi derive from."""
    yield "# mypy: disable-error-code=overload-overlap"
    yield STUB_HEAD
    yield from indexed(True)
    yield "@type_check_only\nclass SimpleInMemory:\n    __slots__ = ()"
    for row in SIMPLE.values():
        one = head(row, ": Real", ": Whole", "size: None = None")
        yield f"    @overload\n    {one} -> {result(row, 'float', 'int')}: ..."
        yield f"    @overload\n    {typed(row)} -> NDArray[np.{row.dtypes[0]}]: ..."
    yield "@type_check_only\nclass SimpleLazy(Generic[Floats]):\n    __slots__ = ()"
    for row in SIMPLE.values():
        yield f"""    {typed(row, ', chunks: Chunks = "auto"')} -> Floats: ..."""


if __name__ == "__main__":
    write(rows(), cython(), indexed(False), stub())
