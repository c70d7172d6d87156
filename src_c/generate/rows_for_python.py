"""Write the catalogue for the package, and the methods of each row that has a summary:
rows_for_python.py ROWS CYTHON_METHODS INDEXED_METHODS STUB_OF_ALL_METHODS."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from method_types import stub
from row import Distribution, load, write

DISTRIBUTIONS, METHODS = load()
SIMPLE = {index: row for index, row in enumerate(DISTRIBUTIONS) if row.summary}
NUMBER = r"^#define (\w+) ([-\d.,e/() ]+?)(?: /\*.*)?$"
HEAD = """\
from typing import Any, Generic, TypeVar

from ranluxpp_np._types import Reals, Size, Wholes

Floats = TypeVar("Floats")
Counts = TypeVar("Counts")
"""


def rows() -> Iterator[str]:
    """The fields of _catalogue.Row, and the numbers that the C has as macros."""
    yield "ROWS = ["
    for row in DISTRIBUTIONS:
        options = {**row.options, "dtype": "float32"} if row.types[0] == "f" else row.options
        found: dict[str, Any] = {"name": row.name, "method": row.method or row.name}
        found |= {"options": options, "dtypes": row.dtypes, "types": row.types}
        found |= {"parameters": tuple(row.parameters), "limits": row.limits}
        found |= {"joint": bool(row.together or row.takes)}
        found |= {name: getattr(row, name) for name in ("in_line", "formula", "applies", "sure")}
        found |= {"has_scalar": row.scalar or not row.call, "usual": row.usual, "edges": row.edges}
        yield f"    {found!r},"
    for path in METHODS:
        yield f"    {vars(path) | {'method': path.method or path.name}!r},"
    yield "]\nCONSTANTS = {"
    for source in sorted(Path(__file__).parents[1].glob("[st]*/**/*.[ch]")):  # samplers and trials
        for name, number in re.findall(NUMBER, source.read_text("utf-8"), re.M):
            yield f"    {name!r}: ({number}),"
    yield "}"


def head(row: Distribution, real: str, whole: str, last: str) -> str:
    """Return the start of a method, with these annotations for its parameters."""
    defaults = [""] * len(row.parameters) + [f" = {value!r}" for value in row.defaults]
    given = zip(row.parameters.items(), defaults[len(row.defaults) :], strict=True)
    texts = [f"{name}{whole if r.kind is int else real}{default}" for (name, r), default in given]
    return f"def {row.name}({', '.join(['self', *texts, last])})"


def cython() -> Iterator[str]:
    yield "from ranluxpp_np.samplers._paths cimport PATHS\nclass Simple:"
    for index, row in SIMPLE.items():
        given = ", ".join([*row.parameters, "None", "None", "None"][:3])
        yield f"    {head(row, '', '', 'size=None')}:"
        yield f"        return variates(<Path>PATHS[{index}], self, {given}, size, None)"


def indexed() -> Iterator[str]:
    yield f"{HEAD}\nclass Simple(Generic[Floats, Counts]):\n    __slots__ = ()"
    yield "    def _simple(self, method: str, size: Size | None, *parameters: Any) -> Any: ..."
    for row in SIMPLE.values():
        result = "Counts" if row.types[0] == "q" else "Floats"
        yield f"    {head(row, ': Reals', ': Wholes', 'size: Size | None = None')} -> {result}:"
        yield f'        """{row.summary}\n\n        >>> indexed_rng(1).{row.name}{row.example[0]}'
        yield f'        {row.example[1]}\n        """'
        yield f"        return self._simple({', '.join([repr(row.name), 'size', *row.parameters])})"


if __name__ == "__main__":
    write(rows(), cython(), indexed(), stub("\n".join(indexed())))
