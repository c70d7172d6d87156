"""The methods that give one number a variate, in compiled code."""

from collections.abc import Callable
from typing import Any

from numba import types

from ranluxpp_np._numba import _draws, _runtime
from ranluxpp_np._numba._arguments import Call

_INTEGER_TYPES = ("bool", *(f"{sign}int{width}" for sign in ("", "u") for width in (8, 16, 32, 64)))
_OPTIONS = ("self", "size", "dtype", "method", "out")


def _positive(*names: str) -> str:
    return " and ".join(f"0 < {name} < np.inf" for name in names)


def _not_negative(name: str, most: str = "1e308") -> str:
    return f"is_up_to({name}, {most})"


# Parameters that every NumPy takes. Others go to its method, to word the error or to deal with NaN.
_PLAINLY_VALID = {
    **dict.fromkeys(
        ("exponential", "gumbel", "laplace", "logistic", "normal", "rayleigh"),
        _not_negative("scale"),
    ),
    **dict.fromkeys(("pareto", "power"), _positive("a")),
    **dict.fromkeys(("chisquare", "standard_t"), _positive("df")),
    "beta": _positive("a", "b"),
    "binomial": "n >= 0 and 0 <= p <= 1",
    "f": _positive("dfnum", "dfden"),
    "gamma": f"{_not_negative('shape')} and {_not_negative('scale')}",
    "geometric": "0 < p <= 1",
    "hypergeometric": "0 <= ngood < 10**9 and 0 <= nbad < 10**9 and 0 <= nsample <= ngood + nbad",
    "lognormal": _not_negative("sigma"),
    "logseries": "0 <= p < 1",
    "negative_binomial": "0 < n and 0 < p <= 1 and (1 - p) * (6 * n + 5) < 9e18 * p",
    "noncentral_chisquare": f"{_positive('df')} and {_not_negative('nonc')}",
    "noncentral_f": f"{_positive('dfnum', 'dfden')} and {_not_negative('nonc')}",
    "poisson": _not_negative("lam", "9e18"),
    "standard_gamma": _not_negative("shape", "3e38"),
    "triangular": "left <= mode <= right and left < right",
    "uniform": _not_negative("high - low"),
    "vonmises": _not_negative("kappa"),
    "wald": _positive("mean", "scale"),
    "weibull": _not_negative("a"),
    "zipf": "1 < a < np.inf",
}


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


def _function(call: Call) -> str:
    """Return the name of NumPy's C function."""
    function = "standard_uniform" if call.name == "random" else call.name
    if "method" in call.parameters and call.constant("method") != "zig":
        function += "_inv_fill"
    if "dtype" in call.parameters and call.dtype("float64", "float32") == "float32":
        function += "_f"
    return function


def implementation(call: Call) -> Callable[..., Any]:
    name = call.name
    if name == "integers":
        return _integers(call)
    if "out" in call.parameters and not call.is_none("out"):
        raise call.refuse("out")

    function, body = _function(call), []
    if function == "standard_uniform" and not call.has_size():
        return call.answer_in_two(vars(_draws), "return double(self)")
    result, *letters = list(_runtime.LETTERS[function])
    names = [name for name in call.parameters if name not in _OPTIONS]
    for parameter, letter in zip(names, letters, strict=True):
        if letter == "q":
            call.need(parameter, "an integer", types.Integer)
        else:
            call.need(parameter, "one real number", types.Integer, types.Float, types.Boolean)
        body.append(f"{parameter} = np.{'int64' if letter == 'q' else 'float64'}({parameter})")
    parameters = "".join(f"{parameter}, " for parameter in names)
    arguments = f"self, {function!r}, {_PLAINLY_VALID[name] if names else True}, ({parameters})"
    if not call.has_size():
        return call.answer_in_two(vars(_draws), *body, f"return one({arguments})")
    dtype = {"d": "float64", "f": "float32", "q": "int64"}[result]
    body += [*call.allocate("values", dtype), f"many({arguments}, values)", "return values"]
    return call.answer_in_two(vars(_draws), *body)
