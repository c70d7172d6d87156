"""`RanluxPP`, its methods and `default_rng`, in compiled code."""

from collections.abc import Callable
from typing import Any

from numba import types

from ranluxpp_np._numba import _handles, _inline, _keys, _layouts
from ranluxpp_np._numba._arguments import Call

_SOURCES = (_layouts.GeneratorType, _layouts.NUMBAS_BITS, _layouts.NUMBAS_GENERATOR)


def _seeded(call: Call) -> str:
    if call.is_none("seed") == call.is_none("stream"):
        raise call.refuse("fresh entropy, or both seed and stream: give one of them")
    name = "stream" if call.is_none("seed") else "seed"
    if not isinstance(_handles.present(call.kind(name)), types.Integer):
        call.need(name, "an integer")
    return f"seeded({name}, {name == 'stream'})"


def _random_raw(call: Call) -> list[str]:
    sized = call.has_size()
    if not call.constant("output"):
        raise call.refuse("output=False: use advance")
    if sized:
        return [*call.allocate("out", "uint64"), "run('fill', (self, out, out.size))", "return out"]
    return ["return word(self)"]


def _body(call: Call) -> list[str]:
    match call.name:
        case "RanluxPP":
            return [f"return {_seeded(call)}"]
        case "default_rng":
            source = _handles.present(call.kind("seed"))
            existing = isinstance(source, _SOURCES) and call.is_none("stream")
            return [f"return shared({'seed' if existing else _seeded(call)}, GENERATOR)"]
        case "bit_generator":
            return ["return shared(self, BITS)"]
        case "advance":
            call.need("delta", "an integer", types.Integer)
            return ["advance(self, delta)", "return self"]
        case "jumped":
            call.need("jumps", "an integer", types.Integer)
            return ["return jumped(self, jumps)"]
    return _random_raw(call)


def implementation(call: Call) -> Callable[..., Any]:
    if call.name == "keyed":
        return _keys.implementation(call)
    names = {"word": _inline.word, "GENERATOR": _layouts.generator, "BITS": _layouts.bits}
    return call.answer(vars(_handles) | names, *_body(call))
