"""Refuses code that could draw from a bit generator which Python has freed.

Numba holds a reference to a Generator, but to no bare bit generator. One that is an argument lasts
as long as the call. A function that yields outlives that, and so do Numba's containers.
"""

from typing import Any

from numba import types
from numba.core.errors import TypingError
from numba.core.rewrites import Rewrite, register_rewrite

from ranluxpp_np import default_rng

_BARE = types.NumPyRandomBitGeneratorType("bits")
_NUMBAS_OWN = (types.ListType, types.DictType, types.ClassInstanceType)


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
    return []


def _may_be_freed(kind: types.Type, outlives: bool) -> bool:
    outlives |= isinstance(kind, _NUMBAS_OWN)
    return (outlives and kind == _BARE) or any(_may_be_freed(p, outlives) for p in _parts(kind))


def _may_draw(callee: Any, signature: Any) -> bool:
    """Whether a call hands a bare bit generator to us, or to a function of the user's."""
    ours = getattr(callee, "typing_key", None) is default_rng
    handed = (ours or isinstance(callee, types.Dispatcher)) and _BARE in signature.args
    return handed or signature.recvr == _BARE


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
                    "typed container or a jitclass. Pass or store default_rng(bits) instead; its "
                    "bit_generator gives the RanluxPP back.",
                    loc=call.loc,
                )
        return False
