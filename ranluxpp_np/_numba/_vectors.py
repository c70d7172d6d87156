"""`dirichlet` and `multinomial` in compiled code."""

from collections.abc import Callable
from typing import Any

from numba import types

from ranluxpp_np._numba._arguments import Call
from ranluxpp_np._numba._handles import run


def implementation(call: Call) -> Callable[..., Any]:
    counted = call.name == "multinomial"
    if counted:
        call.need("n", "an integer", types.Integer)
    lengths = "".join(f"np.intp({length}), " for length in call.lengths())
    trials, count = "np.int64(n)" if counted else 0, f"{lengths.replace(',', ' *')}1"
    body = [
        f"row = {call.floats('pvals' if counted else 'alpha', types.float64)}",
        *call.size_checks(),
        f"out = np.empty(({lengths}len(row),), np.{'int64' if counted else 'float64'})",
        f"run('vectors', (self, {counted}, {trials}, row, len(row), out, {count}))",
    ]
    return call.answer({"run": run}, *body, "return out")
