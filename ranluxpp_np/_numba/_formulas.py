"""The distributions that compiled code makes in line, each from one standard variate x.

A set-up comes before any branch, so LLVM can lift it out of the user's loop. src_c/samplers has the
same for arrays.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

from llvmlite import ir
from numba.core import cgutils

from ranluxpp_np._numba._calls import WORD
from ranluxpp_np._numba._inline import DOUBLE
from ranluxpp_np._numba._options import PREFIX
from ranluxpp_np.samplers._catalogue import Row


class SetUp(NamedTuple):
    applies: Any  # to these parameters
    formula: Callable[[Any], Any]
    is_sure: Callable[[Any], Any] = lambda _: cgutils.true_bit  # of the value for this x


def _maths(b: Any, name: str, x: Any) -> Any:
    function = cgutils.get_or_insert_function(b.module, ir.FunctionType(DOUBLE, [DOUBLE]), name)
    if not name.startswith("llvm."):
        function.attributes.add("readnone")
        function.attributes.add("nounwind")
    return b.call(function, [x])


def _always(formula: Callable[..., Any]) -> Callable[..., SetUp]:
    return lambda b, *given: SetUp(cgutils.true_bit, lambda x: formula(b, x, *given))


def _normal(b: Any, x: Any, loc: Any, scale: Any) -> Any:
    return b.fadd(loc, b.fmul(scale, x))


def _rayleigh(b: Any, x: Any, scale: Any) -> Any:
    return b.fmul(scale, _maths(b, "llvm.sqrt.f64", b.fadd(x, x)))


def _geometric(b: Any, p: Any) -> SetUp:
    rate = b.fneg(_maths(b, PREFIX + "probed_log1p", b.fneg(p)))
    applies = b.and_(b.fcmp_ordered(">", p, DOUBLE(1e-15)), b.fcmp_ordered("<", p, DOUBLE(1 / 3)))
    return SetUp(applies, lambda x: b.fptosi(_maths(b, "llvm.ceil.f64", b.fdiv(x, rate)), WORD))


def _triangular(b: Any, left: Any, mode: Any, right: Any) -> SetUp:
    base, rising = b.fsub(right, left), b.fsub(mode, left)
    turn, areas = b.fdiv(rising, base), (b.fmul(rising, base), b.fmul(b.fsub(right, mode), base))

    def formula(u: Any) -> Any:
        rises = b.fcmp_ordered("<=", u, turn)
        area = b.select(rises, b.fmul(u, areas[0]), b.fmul(b.fsub(DOUBLE(1), u), areas[1]))
        root = _maths(b, "llvm.sqrt.f64", area)
        return b.select(rises, b.fadd(left, root), b.fsub(right, root))

    return SetUp(b.fcmp_ordered("<", base, DOUBLE(1e150)), formula)


def _gamma(b: Any, shape: Any, *scale: Any) -> SetUp:
    applies = b.fcmp_ordered("==", shape, DOUBLE(1))
    return SetUp(applies, lambda x: b.fmul(*scale, x) if scale else x)


def _binomial(b: Any, n: Any, p: Any) -> SetUp:
    """One trial. binomial.h explains the margins."""
    likely = b.fcmp_ordered(">", p, DOUBLE(0.5))
    edge = b.select(likely, p, b.fsub(DOUBLE(1), p))

    def is_sure(u: Any) -> Any:
        clear = b.fcmp_ordered(">", _maths(b, "llvm.fabs.f64", b.fsub(u, edge)), DOUBLE(1e-11))
        return b.and_(clear, b.fcmp_ordered("<", u, DOUBLE(1 - 2**-16)))

    applies = b.and_(b.icmp_signed("==", n, WORD(1)), b.fcmp_ordered(">", p, DOUBLE(0)))
    return SetUp(
        applies, lambda u: b.zext(b.xor(b.fcmp_ordered(">", u, edge), likely), WORD), is_sure
    )


_SET_UPS: dict[str, Callable[..., SetUp]] = {
    "uniform": _always(lambda b, x, low, high: _normal(b, x, low, b.fsub(high, low))),
    "triangular": _triangular,
    "normal": _always(_normal),
    "lognormal": _always(lambda b, *given: _maths(b, PREFIX + "probed_exp", _normal(b, *given))),
    "exponential": _always(lambda b, x, scale: b.fmul(scale, x)),
    "rayleigh": _always(_rayleigh),
    "geometric": _geometric,
    "standard_gamma": _gamma,
    "gamma": _gamma,
    "binomial": _binomial,
}


def set_up(row: Row, b: Any, *given: Any) -> SetUp:
    if row.in_line == row.name:
        return SetUp(cgutils.true_bit, lambda x: x)
    return _SET_UPS[row.name](b, *given)
