"""`keyed` in compiled code."""

from collections.abc import Callable
from typing import Any

from numba import types
from numba.core import cgutils
from numba.extending import intrinsic

from ranluxpp_np._keys import ON_FLOATS, check_count
from ranluxpp_np._numba._arguments import LISTS, Call
from ranluxpp_np._numba._calls import ADDRESS, INT, SIZE, WORD, call, check, scratch
from ranluxpp_np._numba._handles import new, present, widened
from ranluxpp_np._numba._layouts import bits, borrowed

_MIXED = (
    "If you wrote none, Numba has rounded a variable that is both signed and unsigned, such as one "
    "that takes random_raw(). Converting it here would merge streams: write i = np.uint64(i) where "
    "it is first set."
)
_INTEGERS = types.Integer, types.Boolean
_PADDED = types.UnicodeCharSeq, types.CharSeq  # items of an array of strings
_TEXTS = types.UnicodeType, types.Bytes, *_PADDED


@intrinsic
def keyed(_: Any, parent: types.Type, keys: types.BaseTuple) -> Any:
    """Each key is one of _INTEGERS or _TEXTS."""
    kinds = [present(types.unliteral(kind)) for kind in keys]

    def number(context: Any, builder: Any, kind: types.Type, value: Any) -> Any:
        if isinstance(kind, _INTEGERS):
            return widened(context, builder, kind, value)[0]
        if padded := isinstance(kind, _PADDED):
            data, length = cgutils.alloca_once_value(builder, value), SIZE(kind.count)
            width = INT(4 * isinstance(kind, types.UnicodeCharSeq))
        else:
            text, is_bytes = (
                context.make_helper(builder, kind, value),
                isinstance(kind, types.Bytes),
            )
            data = text.data
            length, width = (text.nitems, INT(0)) if is_bytes else (text.length, text.kind)
        given, out = (builder.bitcast(data, ADDRESS), length, width), scratch(builder, WORD)
        check(context, builder, call(builder, "text_key", INT, *given, INT(int(padded)), out))
        return builder.load(out)

    def build(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        numbers = scratch(builder, WORD, len(kinds))
        for k, value in enumerate(cgutils.unpack_tuple(builder, arguments[1])):
            builder.store(number(context, builder, kinds[k], value), builder.gep(numbers, [INT(k)]))
        stream = borrowed(context, builder, parent, arguments[0]).stream
        return new(context, builder, "keyed", stream, numbers, SIZE(len(kinds)))

    return bits(parent, types.BaseTuple.from_types(kinds)), build


def _converted(call: Call, kind: types.Type, key: str) -> str:
    kind = present(types.unliteral(kind))
    if isinstance(kind, _INTEGERS + _TEXTS):
        return key
    if isinstance(kind, types.IntEnumMember):
        return f"{key}.value"
    if isinstance(kind, types.Float):
        raise call.refuse(f"a key that is a float. {_MIXED} Other floats are refused, {ON_FLOATS}")
    if isinstance(kind, (types.BaseTuple, *LISTS)):
        raise call.refuse(f"a key of type {kind}: unpack it, as in keyed(*keys)")
    hint = ". In Python, keyed_rng makes a generator for each element" * isinstance(
        kind, types.Array
    )
    raise call.refuse(f"a key of type {kind}: it must be an integer or a string{hint}")


def implementation(call: Call) -> Callable[..., Any]:
    kinds = call.given.get("keys", ())
    if kinds and isinstance(kinds[0], types.StarArgTuple | types.StarArgUniTuple):
        kinds = kinds[0]  # Numba has packed them, as it does when it lowers a call
    try:
        check_count(len(kinds))
    except ValueError as error:
        raise call.refuse(f"this call: {error}") from None
    keys = "".join(_converted(call, kind, f"keys[{k}]") + ", " for k, kind in enumerate(kinds))
    return call.answer({"keyed": keyed}, f"return keyed(self, ({keys}))")
