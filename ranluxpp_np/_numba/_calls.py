"""How compiled code calls _runtime.pyx, and raises what that reports."""

from collections.abc import Sequence
from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic

from ranluxpp_np._numba._errors import Kept
from ranluxpp_np._numba._options import PREFIX

ADDRESS, SIZE = cgutils.voidptr_t, cgutils.intp_t
WORD, INT, VOID = ir.IntType(64), ir.IntType(32), ir.VoidType()


def function(builder: Any, name: str, result: Any, parameters: Sequence[Any]) -> Any:
    kind = ir.FunctionType(result, parameters)
    return cgutils.get_or_insert_function(builder.module, kind, PREFIX + name)


def call(builder: Any, name: str, result: Any, *arguments: Any) -> Any:
    return builder.call(function(builder, name, result, [a.type for a in arguments]), arguments)


def variable(builder: Any, name: str, kind: Any) -> Any:
    """Return the address of a variable. By its name, since a cache cannot hold an address."""
    known = builder.module.globals.get(PREFIX + name)
    return ir.GlobalVariable(builder.module, kind, PREFIX + name) if known is None else known


def scratch(builder: Any, kind: Any, count: int = 1) -> Any:
    """Return room on the stack. Numba's own would be zeroed in each turn of the user's loop."""
    with builder.goto_entry_block():
        return builder.alloca(kind, count)


def check(context: Any, builder: Any, status: Any) -> None:
    """Raise the error that a function of the runtime has reported, if any."""
    with cgutils.if_unlikely(builder, cgutils.is_not_null(builder, status)):
        context.call_conv.return_user_exc(builder, Kept, ())


def ask(context: Any, builder: Any, name: str, *words: Any) -> None:
    """Call the function of that name in _fallback.py, and raise its error."""
    given = scratch(builder, WORD, len(words) + 1)
    for k, word in enumerate(words):
        builder.store(word, builder.gep(given, [INT(k)]))
    text = context.insert_const_string(builder.module, name)
    check(context, builder, call(builder, "ask", INT, text, SIZE(len(words)), given))


@intrinsic(prefer_literal=True)
def refuse(_: Any, what: Any, numbers: types.Type) -> Any:
    """Raise NumPy's error by way of Python, so that it is heard in a prange too."""

    def build(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        words = cgutils.unpack_tuple(builder, arguments[1])
        ask(context, builder, f"refuse_{what.literal_value}", *words)
        return context.get_dummy_value()

    return types.none(what, types.UniTuple(types.int64, len(numbers))), build


@intrinsic
def checked(_: Any, outcome: Any) -> Any:
    """The value of a pair that starts with a status."""

    def build(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        status, value = cgutils.unpack_tuple(builder, arguments[0], 2)
        check(context, builder, status)
        return value

    return outcome[1](outcome), build
