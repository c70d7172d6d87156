"""Turns the expressions in a row of the catalogue into LLVM's, for a draw in the user's loop."""

import ast
from functools import reduce
from typing import Any

from llvmlite import ir
from numba.core import cgutils

from ranluxpp_np._numba._inline import DOUBLE
from ranluxpp_np._numba._options import PREFIX
from ranluxpp_np.samplers._catalogue import CONSTANTS, Row

_ARITHMETIC = {ast.Add: "fadd", ast.Sub: "fsub", ast.Mult: "fmul", ast.Div: "fdiv"}
_COMPARISONS = {ast.Lt: "<", ast.Gt: ">", ast.Eq: "=="}


class Formulas:
    """All that needs no x is computed at once, before any branch, so that LLVM can lift it out of
    the user's loop."""

    def __init__(self, builder: Any, row: Row, given: list[Any]) -> None:
        self.builder = builder
        reals = (p if p.type == DOUBLE else builder.sitofp(p, DOUBLE) for p in given)
        self.known = dict(zip(row.parameters, reals, strict=True))  # by the text of each
        for node in ast.walk(ast.parse(f"{row.formula}, {row.sure or 0}")):
            if isinstance(node, ast.BinOp | ast.UnaryOp | ast.IfExp | ast.Call) and not any(
                getattr(part, "id", "") == "x" for part in ast.walk(node)
            ):
                self.known[ast.unparse(node)] = self._value(node)

    def __call__(self, text: str, x: Any = None) -> Any:
        """An empty condition is true."""
        self.known["x"] = x
        return self._value(ast.parse(text, mode="eval").body) if text else cgutils.true_bit

    def _value(self, node: ast.expr) -> Any:
        b, value = self.builder, self._value
        match node:
            case _ if ast.unparse(node) in self.known:
                return self.known[ast.unparse(node)]
            case ast.Name(name):
                return DOUBLE(CONSTANTS[name])
            case ast.Constant(number):
                return DOUBLE(number)
            case ast.UnaryOp(ast.USub(), operand):
                return b.fneg(value(operand))
            case ast.BinOp(left, operator, right):
                return getattr(b, _ARITHMETIC[type(operator)])(value(left), value(right))
            case ast.Compare(left, [operator], [right]):
                return b.fcmp_ordered(_COMPARISONS[type(operator)], value(left), value(right))
            case ast.BoolOp(ast.And(), conditions):
                return reduce(b.and_, map(value, conditions))
            case ast.IfExp(condition, if_so, otherwise):
                return b.select(value(condition), value(if_so), value(otherwise))
            case ast.Call(ast.Name("by_sign"), [sign, otherwise, if_negative]):
                is_negative = b.fcmp_ordered("<", value(sign), DOUBLE(0))
                return b.select(is_negative, value(if_negative), value(otherwise))
            case ast.Call(ast.Name(name), [argument]):
                return b.call(self._function(name), [value(argument)])
        raise NotImplementedError(ast.unparse(node))

    def _function(self, name: str) -> Any:
        kind = ir.FunctionType(DOUBLE, [DOUBLE])
        if name in ("sqrt", "ceil", "fabs"):  # which are exact everywhere
            return self.builder.module.declare_intrinsic(f"llvm.{name}", [DOUBLE], kind)
        function = cgutils.get_or_insert_function(
            self.builder.module, kind, f"{PREFIX}probed_{name}"
        )
        function.attributes.add("readnone")
        function.attributes.add("nounwind")
        return function
