"""Derives from the indexed methods' own annotations what each returns in memory, and on Dask."""

import ast
import re
from collections.abc import Iterator
from pathlib import Path

BY_HAND = Path(__file__).parents[2] / "ranluxpp_np" / "indexed" / "_methods.py"
HEAD = """\
# As in NumPy's stubs, a number fits the forms for arrays too, and the first form that fits counts.
# mypy: disable-error-code=overload-overlap
from typing import Any, Generic, Literal, TypeVar, overload

import numpy as np
from numpy.typing import ArrayLike, DTypeLike, NDArray

from ranluxpp_np._types import Chunks, Real, Reals, Size, Whole, Wholes

Array = TypeVar("Array")
"""

# Ways to narrow a signature, as patterns and their replacements
NO_OUT = [(r"NDArray\[Any] \| None", "None")]
ONE = [(r"(Real|Whole)s\b", r"\1"), (r"Size \| None", "None"), *NO_OUT]
USUAL = [(r"DTypeLike=([\w.]+)", r"type[\1]=\1")]
WHOLE, SIZED = [("ArrayLike", "Whole")], [(r"Size \| None=None", "Size")]

FLOATS, COUNTS, ANY = "NDArray[np.float64]", "NDArray[np.int64]", "NDArray[Any]"
# By a method's name, or else by the annotation of its result: its forms, and what each returns
FORMS = {
    "Floats": [(ONE, "float"), ([], FLOATS)],
    "Counts": [(ONE, "int"), ([], COUNTS)],
    "Items": [(ONE, "float"), (USUAL, FLOATS), ([], "NDArray[np.floating[Any]]")],
    "integers": [(ONE + USUAL, "np.int64"), (ONE, "np.integer[Any]"), (USUAL, COUNTS), ([], ANY)],
    "choice": [(ONE + WHOLE, "int"), (WHOLE + SIZED, COUNTS), (SIZED, ANY), ([], "Any")],
    "permutation": [(WHOLE, COUNTS), ([], ANY)],
}


def narrowed(method: ast.FunctionDef, ways: list[tuple[str, str]]) -> str:
    parameters = ast.unparse(method.args)
    for pattern, replacement in ways:
        parameters = re.sub(pattern, replacement, parameters)
    return f"def {method.name}({parameters})"


def stub(from_rows: str) -> Iterator[str]:
    """`from_rows` is the source of the other methods."""
    methods = [
        (method, kind.name)
        for kind in ast.parse(from_rows + "\n" + BY_HAND.read_text("utf-8")).body
        if isinstance(kind, ast.ClassDef)
        for method in kind.body
        if isinstance(method, ast.FunctionDef) and not method.name.startswith("_")
    ]
    yield f"{HEAD}\nclass InMemory:\n    __slots__ = ()"
    yield "    def _simple(self, method: str, size: Size | None, *parameters: Any) -> Any: ..."
    for method, owner in methods:
        result = getattr(method.returns, "id", "")
        forms = FORMS.get(method.name) or FORMS[result]
        is_vector = owner == "Methods" and result != "Items"  # so one variate is an array too
        for ways, returned in forms[is_vector:]:
            yield (
                "    @overload\n" * (not is_vector)
                + f"    {narrowed(method, ways)} -> {returned}: ..."
            )
    yield "class Lazy(Generic[Array]):\n    __slots__ = ()"
    chunks = [(r"^([^*]*?)(, \*.*)?$", r'\1, chunks: Chunks = "auto"\2')]
    yield from (f"    {narrowed(method, NO_OUT + chunks)} -> Array: ..." for method, _ in methods)
