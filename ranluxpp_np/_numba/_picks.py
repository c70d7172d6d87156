"""`shuffle`, `permutation` and `choice` in compiled code."""

from collections.abc import Callable
from typing import Any

from numba import types
from numba.core import cgutils
from numba.core.errors import TypingError
from numba.extending import intrinsic

from ranluxpp_np._numba._arguments import LISTS, Call
from ranluxpp_np._numba._assumptions import RECORDS, need
from ranluxpp_np._numba._calls import ADDRESS, INT, SIZE, WORD, call, check, checked
from ranluxpp_np._numba._draws import integer, integers
from ranluxpp_np._numba._handles import run

# For an array that has one axis, or is in C order
_SHUFFLE = "run('shuffle', (self, {0}, {0}.nbytes // max(len({0}), 1), {0}.strides[0], len({0})))"
_SHUFFLE_ALONG_AXIS = (
    "turned = np.swapaxes(x, 0, np.int64(axis))",
    "rows = turned.copy()",
    _SHUFFLE.format("rows"),
    "for place in np.ndindex(rows.shape): turned[place] = rows[place]",
)


@intrinsic
def choose(
    _: Any, rng: types.Type, count: Any, replace: Any, p: types.Type, shuffle: Any, out: types.Type
) -> Any:
    """Choose indices: one if `out` is None. p is None, or a contiguous array of floats."""

    def build(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        bitgen = context.make_helper(builder, rng, arguments[0]).bitgen
        index = cgutils.alloca_once(builder, WORD)
        weights, places = [ADDRESS(None), SIZE(0), SIZE(0)], [index, SIZE(1)]
        if p != types.none:
            array = context.make_array(p)(context, builder, arguments[3])
            weights = [builder.bitcast(array.data, ADDRESS), array.nitems, array.itemsize]
        if out != types.none:
            array = context.make_array(out)(context, builder, arguments[5])
            places = [array.data, array.nitems]
        flags = (builder.zext(arguments[k], INT) for k in (2, 4))
        status = call(builder, "choose", INT, bitgen, arguments[1], *flags, *weights, *places)
        check(context, builder, status)
        return builder.load(index)

    return types.int64(rng, types.int64, types.boolean, p, types.boolean, out), build


@intrinsic
def first_record(_: Any, records: types.Array) -> Any:
    """It keeps the array alive."""
    from ranluxpp_np._numba._record_layout import joined, own  # which may not fit this Numba

    def build(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        array = context.make_array(records)(context, builder, arguments[0])
        context.nrt.incref(builder, records, arguments[0])
        pair = context.get_value_type(signature.return_type)
        return joined(builder, pair, array.data, array.meminfo)

    return own(records.dtype)(records), build


def _population(call: Call, name: str) -> int:
    """Return the number of axes, which is 0 for an integer."""
    kind = call.kind(name)
    if isinstance(kind, types.Array) and kind.ndim:
        return int(kind.ndim)
    if not call.is_flat(name):
        call.need(name, "an integer, an array with an axis, or a list of numbers", types.Integer)
    return int(call.is_flat(name))


def _axis_check(call: Call, axes: int) -> list[str]:
    call.need("axis", "an integer", types.Integer)
    check = f"if not -{axes} <= np.int64(axis) < {axes}: refuse('axis', (axis, {axes}))"
    return [check] if call.is_given("axis") else []


def _shuffle(call: Call) -> list[str]:
    kind = call.kind("x")
    call.need("x", "an array or a list", types.Array, *LISTS)
    if isinstance(kind, LISTS):
        if call.constant("axis") != 0:
            raise call.refuse("an axis other than 0 for a list")
        return [
            "old, order = x.copy(), np.arange(len(x))",
            _SHUFFLE.format("order"),
            "for i in range(len(x)): x[i] = old[order[i]]",
        ]
    if not kind.mutable or not kind.ndim:
        raise call.refuse("an array that is read-only or has no axis")
    in_place = kind.ndim == 1 or (kind.layout == "C" and not call.is_given("axis"))
    body = [*_axis_check(call, kind.ndim), "if not x.size: return"]
    if in_place:
        return [*body, _SHUFFLE.format("x")]
    return [*body, *_SHUFFLE_ALONG_AXIS]


def _permutation(call: Call) -> list[str]:
    axes = _population(call, "x")
    if axes:
        body = [*_axis_check(call, axes), "x = np.asarray(x).copy()"]
    else:
        body = ["x = np.arange(np.int64(x))"]
    if axes > 1 and call.is_given("axis"):
        return [*body, *_SHUFFLE_ALONG_AXIS, "return x"]
    return [*body, _SHUFFLE.format("x"), "return x"]


def _choice(call: Call) -> list[str]:
    axes, sized, p = _population(call, "a"), call.has_size(), call.kind("p")
    if call.constant("axis") != 0:
        raise call.refuse("an axis other than 0")
    for name in ("replace", "shuffle"):
        call.need(name, "True or False", types.Boolean)
    if sized and call.kind("size") == types.Tuple(()):
        raise call.refuse("size=()")
    body = ["items = np.asarray(a)", "count = len(items)"] if axes else ["count = np.int64(a)"]
    weights = "None" if p == types.none else call.floats("p", types.float32, types.float64)
    general = f"choose(self, count, replace, {weights}, shuffle, {'index' if sized else None})"
    plain = f"replace and count > 0 and {p == types.none}"
    if sized:
        body += [
            *call.allocate("index", "int64"),
            f"if {plain}: integers(self, 0, count, False, index)",
        ]
        body += [f"else: {general}"]
        picked = "items[index.ravel()].reshape(index.shape + items.shape[1:])"
    else:
        body += [
            f"index = checked(integer(self, 0, count, False, np.int64)) if {plain} else {general}"
        ]
        picked = "items[index]" + ".copy()" * (axes > 1)
        if axes == 1 and isinstance(call.kind("a").dtype, types.Record):
            need(RECORDS, "_records")
            picked = "first_record(items[index : index + 1].copy())"
    return [*body, f"return {picked if axes else 'index'}"]


def implementation(call: Call) -> Callable[..., Any]:
    bodies = {"choice": _choice, "permutation": _permutation, "shuffle": _shuffle}
    if call.name not in bodies:
        raise TypingError(f"{call.name} is not supported in compiled code")
    names = (run, checked, choose, first_record, integer, integers)
    return call.answer({each.__name__: each for each in names}, *bodies[call.name](call))
