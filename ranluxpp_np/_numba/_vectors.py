"""`dirichlet` and `multinomial` in compiled code."""

from collections.abc import Callable
from typing import Any

from numba import types
from numba.extending import intrinsic

from ranluxpp_np._numba._arguments import Call
from ranluxpp_np._numba._calls import ADDRESS, INT, call, check


@intrinsic
def vectors(
    _: Any, rng: types.Type, n: types.Type, row: types.Type, out: types.Type, count: types.Type
) -> Any:
    """Integers in `out` ask for a multinomial."""

    def build(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        bitgen = context.make_helper(builder, rng, arguments[0]).bitgen
        given = context.make_array(row)(context, builder, arguments[2])
        result = context.make_array(out)(context, builder, arguments[3])
        first = bitgen, INT(int(out.dtype == types.int64)), arguments[1], given.data, given.nitems
        last = builder.bitcast(result.data, ADDRESS), arguments[4]
        check(context, builder, call(builder, "vectors", INT, *first, *last))
        return context.get_dummy_value()

    return types.none(rng, types.int64, row, out, types.intp), build


def implementation(call: Call) -> Callable[..., Any]:
    counted = call.name == "multinomial"
    if counted:
        call.need("n", "an integer", types.Integer)
    lengths = "".join(f"np.intp({length}), " for length in call.lengths())
    body = [
        f"row = {call.floats('pvals' if counted else 'alpha', types.float64)}",
        *call.size_checks(),
        f"out = np.empty(({lengths}len(row),), np.{'int64' if counted else 'float64'})",
        f"vectors(self, {'n' if counted else 0}, row, out, {lengths.replace(',', ' *')}1)",
    ]
    return call.answer({"vectors": vectors}, *body, "return out")
