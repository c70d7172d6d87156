"""The methods that give one number a variate, in compiled code."""

from collections.abc import Callable
from typing import Any

from numba import types

from ranluxpp_np._numba import _draws
from ranluxpp_np._numba._arguments import Call
from ranluxpp_np.samplers._catalogue import Row, row_for

_INTEGER_TYPES = ("bool", *(f"{sign}int{width}" for sign in ("", "u") for width in (8, 16, 32, 64)))


def _integers(call: Call) -> Callable[..., Any]:
    bounds = ["low"] if call.is_none("high") else ["low", "high"]
    for name in bounds:
        call.need(name, "an integer", types.Integer)
    call.need("endpoint", "True or False", types.Boolean)
    dtype, given = call.dtype(*_INTEGER_TYPES), "self, " + ", ".join(["0", *bounds][-2:])
    if not call.has_size():
        return call.answer_in_two(vars(_draws), f"return integer({given}, endpoint, np.{dtype})")
    body = *call.allocate("out", dtype), f"integers({given}, endpoint, out)", "return out"
    return call.answer_in_two(vars(_draws), *body)


def _row(call: Call) -> Row:
    dtype = call.dtype("float64", "float32") if "dtype" in call.parameters else None
    inverse = "method" in call.parameters and call.constant("method") != "zig"
    return row_for(call.name, dtype, inverse)


def implementation(call: Call) -> Callable[..., Any]:
    if call.name == "integers":
        return _integers(call)
    if "out" in call.parameters and not call.is_none("out"):
        raise call.refuse("out")

    row, body = _row(call), []
    if row.name == "standard_uniform" and not call.has_size():
        return call.answer_in_two(vars(_draws), "return double(self)")
    for parameter, letter in zip(row.parameters, row.types[1:], strict=True):
        if letter == "q":
            call.need(parameter, "an integer", types.Integer)
        else:
            call.need(parameter, "one real number", types.Integer, types.Float, types.Boolean)
        body.append(f"{parameter} = np.{'int64' if letter == 'q' else 'float64'}({parameter})")
    parameters = "".join(f"{parameter}, " for parameter in row.parameters)
    valid = [f"is_within({text}, {low}, {high})" for text, (low, high) in row.limits.items()]
    arguments = f"self, {row.name!r}, {' and '.join(valid) or True}, ({parameters})"
    if not call.has_size():
        return call.answer_in_two(vars(_draws), *body, f"return one({arguments})")
    body += [*call.allocate("values", row.dtypes[0]), f"many({arguments}, values)", "return values"]
    return call.answer_in_two(vars(_draws), *body)
