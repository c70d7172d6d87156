"""The distributions that compiled code makes in line, each from one standard variate x.

A set-up gives the condition on the parameters, and the formula. It comes before any branch, so LLVM
can lift it out of the user's loop. src_c/samplers has the same for arrays.
"""

from collections.abc import Callable
from typing import Any

from llvmlite import ir
from numba.core import cgutils

from ranluxpp_np._numba._calls import WORD
from ranluxpp_np._numba._inline import DOUBLE
from ranluxpp_np._numba._register import PREFIX
from ranluxpp_np.samplers._catalogue import Row

SetUp = tuple[Any, Callable[[Any], Any]]


def _maths(b: Any, name: str, x: Any) -> Any:
    function = cgutils.get_or_insert_function(b.module, ir.FunctionType(DOUBLE, [DOUBLE]), name)
    if not name.startswith("llvm."):
        function.attributes.add("readnone")
        function.attributes.add("nounwind")
    return b.call(function, [x])


def _always(formula: Callable[..., Any]) -> Callable[..., SetUp]:
    return lambda b, *given: (cgutils.true_bit, lambda x: formula(b, x, *given))


def _normal(b: Any, x: Any, loc: Any, scale: Any) -> Any:
    return b.fadd(loc, b.fmul(scale, x))


def _rayleigh(b: Any, x: Any, scale: Any) -> Any:
    return b.fmul(scale, _maths(b, "llvm.sqrt.f64", b.fadd(x, x)))


def _geometric(b: Any, p: Any) -> SetUp:
    rate = b.fneg(_maths(b, PREFIX + "probed_log1p", b.fneg(p)))
    applies = b.and_(b.fcmp_ordered(">", p, DOUBLE(1e-15)), b.fcmp_ordered("<", p, DOUBLE(1 / 3)))
    return applies, lambda x: b.fptosi(_maths(b, "llvm.ceil.f64", b.fdiv(x, rate)), WORD)


def _triangular(b: Any, left: Any, mode: Any, right: Any) -> SetUp:
    base, rising = b.fsub(right, left), b.fsub(mode, left)
    turn, areas = b.fdiv(rising, base), (b.fmul(rising, base), b.fmul(b.fsub(right, mode), base))

    def formula(u: Any) -> Any:
        rises = b.fcmp_ordered("<=", u, turn)
        area = b.select(rises, b.fmul(u, areas[0]), b.fmul(b.fsub(DOUBLE(1), u), areas[1]))
        root = _maths(b, "llvm.sqrt.f64", area)
        return b.select(rises, b.fadd(left, root), b.fsub(right, root))

    return b.fcmp_ordered("<", base, DOUBLE(1e150)), formula


_SET_UPS: dict[str, Callable[..., SetUp]] = {
    "uniform": _always(lambda b, x, low, high: _normal(b, x, low, b.fsub(high, low))),
    "triangular": _triangular,
    "normal": _always(_normal),
    "lognormal": _always(lambda b, *given: _maths(b, PREFIX + "probed_exp", _normal(b, *given))),
    "exponential": _always(lambda b, x, scale: b.fmul(scale, x)),
    "rayleigh": _always(_rayleigh),
    "geometric": _geometric,
}


def set_up(row: Row, b: Any, *given: Any) -> SetUp:
    if row.in_line == row.name:
        return cgutils.true_bit, lambda x: x
    return _SET_UPS[row.name](b, *given)
