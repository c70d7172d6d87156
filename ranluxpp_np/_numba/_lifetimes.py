"""Refuses code that could draw from a bit generator which Python has freed.

Numba holds a reference to a Generator, but to no bare bit generator. One that is an argument lasts
as long as the call. A function that yields outlives that, and so do Numba's containers.
"""

from typing import Any

from numba import types
from numba.core.errors import TypingError
from numba.core.rewrites import Rewrite, register_rewrite

_BARE = types.NumPyRandomBitGeneratorType("bits")
_USERS_CLASSES = (types.ClassInstanceType, types.StructRef)
_CONTAINERS = (types.ListType, types.DictType, *_USERS_CLASSES)


def _parts(kind: types.Type) -> list[types.Type]:
    match kind:
        case types.BaseTuple():
            return list(kind)
        case types.ListType() | types.List():
            return [kind.dtype]
        case types.DictType():
            return [kind.value_type]
        case types.ClassInstanceType():
            return list(kind.struct.values())
        case types.StructRef():
            return list(kind.field_dict.values())
        case types.Optional():
            return [kind.type]
        case types.IteratorType():
            return [kind.yield_type]
        case types.SimpleIterableType():  # such as a dictionary's values
            return [kind.iterator_type]
    return []


def _may_be_freed(kind: types.Type, outlives: bool) -> bool:
    outlives |= isinstance(kind, _CONTAINERS)
    return (outlives and kind == _BARE) or any(_may_be_freed(p, outlives) for p in _parts(kind))


def _is_loose(kind: types.Type) -> bool:
    """Whether it has a bare bit generator that a function would take to be safe."""
    return _may_be_freed(kind, True) and not _may_be_freed(kind, False)


def _may_draw(callee: Any, signature: Any) -> bool:
    """Whether a call hands a bare bit generator to us, or to code of the user's."""
    if isinstance(callee, types.BoundFunction):
        harmless = not isinstance(callee.this, _USERS_CLASSES)
    else:
        module = getattr(getattr(callee, "typing_key", None), "__module__", None) or ""
        harmless = module.partition(".")[0] in ("numba", "builtins", "_operator")
    return signature.recvr == _BARE or (not harmless and any(map(_is_loose, signature.args)))


@register_rewrite("after-inference")
class _Check(Rewrite):
    """It never rewrites anything."""

    def __init__(self, state: Any) -> None:
        yields = state.func_ir.is_generator
        self.at_risk = any(_may_be_freed(kind, yields) for kind in state.args)

    def match(self, function: Any, block: Any, kinds: Any, signatures: Any) -> bool:
        for call in block.find_exprs("call") if self.at_risk else ():
            if _may_draw(kinds[call.func.name], signatures[call]):
                raise TypingError(
                    "Numba does not keep a bare bit generator alive in a function that yields, a "
                    "typed container, a jitclass or a structref. Pass or store default_rng(bits) "
                    "instead; its bit_generator gives the RanluxPP back.",
                    loc=call.loc,
                )
        return False
