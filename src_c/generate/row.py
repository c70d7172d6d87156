"""What a row of the catalogue says. Each family has its rows in samplers/NAME/NAME.py."""

import ast
import runpy
import struct
import sys
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

TINY, HUGE, MAX = 5e-324, 1e154, sys.float_info.max
BELOW_1, ABOVE_1 = 1 - 2**-53, 1 + 2**-52
SIZES = (1e-300, 0.5, 1e4, 1e300)
MATHS = ("log", "exp", "expm1", "log1p", "pow")
GAMMAS = ("log", "pow")  # what any gamma needs, since its shape may be small
MODERATE, CALM_SHAPES = (1e-30, 1e30), (0.25, 1e30)

_C_TYPES = {"d": "double", "f": "float", "q": "int64_t"}
_C_TYPES |= {"Q": "uint64_t", "I": "uint32_t", "H": "uint16_t", "B": "uint8_t"}

Sets = Sequence[tuple[Any, ...]]


class Range(NamedTuple):
    """Values that every NumPy takes. Others are left to it, to word the error or to deal with NaN.

    Both ends are included, and neither is negative. Nor is -0.0 within, which NumPy often refuses.
    """

    kind: type
    ends: tuple[float, float] | None = None

    def bits(self, value: Any) -> int:
        packed = (
            struct.pack("<d", value) if self.kind is float else struct.pack("<Q", value % 2**64)
        )
        return int.from_bytes(packed, "little")


REAL, WHOLE = Range(float), Range(int)
NOT_NEGATIVE, POSITIVE = Range(float, (0, MAX)), Range(float, (TINY, MAX))
COUNT = Range(int, (0, 2**63 - 1))


@dataclass
class Method:
    """A fast path for which we call no function of NumPy's. samplers/_trials.py has its calls."""

    name: str
    method: str = ""  # NumPy's, if that has another name
    entry: str = ""  # the distribution of each entry of a vector
    usual: Sets = ()  # parameters for its trial


@dataclass
class Distribution:
    name: str  # of NumPy's C function, after "random_"
    parameters: Mapping[str, Range] = field(default_factory=dict)
    defaults: tuple[float, ...] = ()  # of the last parameters
    together: Mapping[str, Range] = field(default_factory=dict)  # expressions, in C and Python
    dtypes: tuple[str, ...] = ("float64",)  # of the results that it serves

    # With these two, the build writes the method for each generator, and its types.
    summary: str = ""
    example: tuple[str, str] = ("", "")  # what follows indexed_rng(1).name, and what that prints
    # Without them the method is written by hand, and takes a dtype.
    method: str = ""  # if that has another name
    options: Mapping[str, Any] = field(default_factory=dict)  # its others that lead to this row

    # The family's C defines each that is set, as RLX_CHOOSE(name) and so on. Rows that share a
    # function give its name as a string, in place of True.
    choose: bool | str = False  # picks a kernel for an array
    loop: bool | str = False  # makes an array a value at a time, with any parameters
    scalar: bool = False  # makes one value
    call: str = ""  # calls NumPy's function, if that needs more than the parameters as they are
    takes: str = ""  # checks the parameters, in place of their ranges
    never_ends: bool = False  # finds words on which NumPy's function would hang without drawing

    # The functions in MATHS that must give NumPy's results to the last bit. A use that has a
    # margin, or that NumPy's own function confirms, does not count.
    maths: tuple[str, ...] = ()
    ziggurats: bool = True  # whether our code may draw a normal or an exponential
    # Compiled loops make it in line from one standard variate, x, where the parameters meet the
    # condition `applies` and x meets `sure`. These expressions are in Python's syntax, with C's
    # functions and constants. The build turns them into C, and _numba/_formulas.py into LLVM.
    in_line: str = ""  # the row of x
    formula: str = "x"
    applies: str = ""
    sure: str = ""
    # A compiled program may flush tiny numbers to zero, or trap on an overflow. Setting that aside
    # takes longer than a draw, so it is not done where neither can arise: for parameters that are
    # 0 or MODERATE in size. A row that needs exp, expm1 or pow must give narrower sizes to gain so.
    calm: Mapping[str, tuple[float, float]] = field(default_factory=dict)

    # The trial is long for each usual set of parameters. The first gets a kernel, if any does.
    # A later NumPy may change its algorithm in any part of a range. So the edges have both ends
    # and the middle of the range of each kernel, and of each stretch that is left to NumPy.
    usual: Sets = ()
    edges: Sets = ()

    def __post_init__(self) -> None:
        count = len(self.parameters)
        self.usual = self.usual or [(1.7, 2.9, 4.3)[:count]]
        self.edges = self.edges or [(size,) * count for size in SIZES if count]
        if count > 3 or any(len(given) != count for given in (*self.usual, *self.edges)):
            raise ValueError(f"{self.name}: each set must have its parameters, three at most")
        if not set(self.maths) <= set(MATHS):
            raise ValueError(f"{self.name}: trials/needs.c has probes only for {MATHS}")

    @property
    def types(self) -> str:
        """NumPy's letters for the result, and then for each parameter."""
        wide = {"float64": "d", "float32": "f", "int64": "q", "uint64": "Q"}
        result = (wide | {"uint32": "I", "uint16": "H", "uint8": "B", "bool": "B"})[self.dtypes[0]]
        real = "f" if result == "f" else "d"
        return result + "".join("q" if r.kind is int else real for r in self.parameters.values())

    @property
    def c_types(self) -> list[str]:
        return [_C_TYPES[letter] for letter in self.types]

    @property
    def formula_in_c(self) -> str:
        """NumPy's build may fuse an a + b c."""
        tree = ast.parse(self.formula)
        text = ast.unparse(tree)
        for node in ast.walk(tree):
            match node:
                case ast.BinOp(a, ast.Add(), ast.BinOp(b, ast.Mult(), c)):
                    parts = ", ".join(map(ast.unparse, (a, b, c)))
                    text = text.replace(ast.unparse(node), f"affine(fused, {parts})")
        return text

    @property
    def limits(self) -> dict[str, tuple[int, int]]:
        """The ends of each checked parameter and expression, as bits."""
        ranges = {**self.parameters, **self.together}.items()
        return {text: (r.bits(r.ends[0]), r.bits(r.ends[1])) for text, r in ranges if r.ends}


def formula(name: str, parameters: Mapping[str, Range], **others: Any) -> Distribution:
    """The row of a distribution that has an RLX_DEFINE_FORMULA."""
    return Distribution(name, parameters, loop=True, scalar=True, **others)


def count(name: str, parameters: Mapping[str, Range], **others: Any) -> Distribution:
    """The row of a distribution of whole numbers, with a loop and a scalar form."""
    return Distribution(name, parameters, dtypes=("int64",), loop=True, scalar=True, **others)


def load() -> tuple[list[Distribution], list[Method]]:
    """Return every family's rows. A row's number is its place in the two lists together."""
    files = sorted((Path(__file__).parents[1] / "samplers").glob("*/*.py"))
    rows = [row for path in files for row in runpy.run_path(str(path))["ROWS"]]
    return (
        [row for row in rows if isinstance(row, Distribution)],
        [row for row in rows if isinstance(row, Method)],
    )


def write(*texts: Iterable[str]) -> None:
    """Write the lines of each file that the command names, unless it has them already."""
    for output, lines in zip(map(Path, sys.argv[1:]), texts, strict=True):
        mark = {".c": "/* {} */", ".h": "/* {} */", ".F90": "! {}"}.get(output.suffix, "# {}")
        text = "\n".join([mark.format("Made from the rows in src_c/samplers."), *lines, ""])
        if not output.exists() or output.read_text("utf-8") != text:
            output.write_text(text, "utf-8")
