"""Everything that a program needs once it has one of our types. Numba's cache names this module."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numba import types
from numba.core.registry import cpu_target
from numba.extending import lower_builtin, overload_attribute

from ranluxpp_np._numba import _boxing, _identity  # noqa: F401
from ranluxpp_np._numba._assumptions import RACES, why_off
from ranluxpp_np._numba._layouts import BitsType, FullBitsType, GeneratorType, generator  # noqa: F401
from ranluxpp_np._numba._options import OPTIONS
from ranluxpp_np._numba._register import BITS_METHODS, add_method, later
from ranluxpp_np.indexed._methods import Methods
from ranluxpp_np.samplers._catalogue import DEFAULTS

_PICKS: dict[str, Callable[..., None]] = {
    "choice": lambda self, a, size=None, replace=True, p=None, axis=0, shuffle=True: None,
    "permutation": lambda self, x, axis=0: None,
    "shuffle": lambda self, x, axis=0: None,
}
_VECTORS: dict[str, Callable[..., None]] = {
    "dirichlet": lambda self, alpha, size=None: None,
    "multinomial": lambda self, n, pvals, size=None: None,
}


def _add_inlined(implementation: Callable[..., Any]) -> None:
    """Numba cannot inline ``rng.normal(*pair)`` or a call in a stencil. Those are plain calls."""
    add_method(GeneratorType, implementation, inline=lambda call, *_: call.vararg is None)

    @lower_builtin((GeneratorType, implementation.__name__), generator, types.VarArg(types.Any))
    def plain_call(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        function = implementation(*signature.args)
        return context.compile_internal(builder, function, signature, arguments)


why_off(RACES, "_races")
for _name, _model in BITS_METHODS.items():
    add_method(BitsType, later("_bits", _name, _model))
overload_attribute(GeneratorType, "bit_generator", **OPTIONS)(
    later("_bits", "bit_generator", lambda self: None)
)
for _name, _method in vars(np.random.Generator).items():
    if _name in DEFAULTS:
        _add_inlined(later("_methods", _name, getattr(Methods, _name)))
    elif _name in _VECTORS:
        add_method(GeneratorType, later("_vectors", _name, _VECTORS[_name]))
    elif callable(_method) and not _name.startswith("_"):
        add_method(GeneratorType, later("_picks", _name, _PICKS.get(_name, lambda *_, **__: None)))
for _context in (cpu_target.typing_context, cpu_target.target_context):
    _context.refresh()  # a function from the cache can bring us in mid-compilation
