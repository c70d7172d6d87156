"""The ways into our compiled code. Every program pays for this module, so it does little."""

import inspect
from collections.abc import Callable
from importlib import import_module
from typing import Any

import numpy as np
from llvmlite.binding import add_symbol
from numba import types
from numba.core.targetconfig import ConfigStack
from numba.core.typing.templates import infer_getattr, make_overload_method_template
from numba.extending import overload, register_model

from ranluxpp_np import RanluxPP, default_rng
from ranluxpp_np._numba import _runtime
from ranluxpp_np._numba._options import OPTIONS, PREFIX

BITS_METHODS: dict[str, Any] = {
    "advance": lambda self, delta: None,
    "jumped": lambda self, jumps=1: None,
    "keyed": lambda self, *keys: None,
    "random_raw": lambda self, size=None, output=True: None,
}


def later(module: str, name: str, model: Callable[..., Any]) -> Callable[..., Any]:
    """Return an overload with the model's signature, which a module answers when it is used."""
    signature = inspect.signature(model)

    def implementation(*given: Any, **keywords: Any) -> Any:
        import_module(f"{__package__}._types")
        call = import_module(f"{__package__}._arguments").Call(name, signature, given, keywords)
        return import_module(f"{__package__}.{module}").implementation(call)

    implementation.__name__ = implementation.__qualname__ = name  # for Numba's messages
    vars(implementation)["__signature__"] = signature
    return implementation


class _Method(types.BoundFunction):
    def unify(self, context: Any, other: types.Type) -> types.Type | None:
        """A loop can rebind a variable of Numba's type to one of ours, after a call of a method."""
        if not isinstance(other, types.BoundFunction) or not isinstance(other.typing_key, tuple):
            return None
        this = context.unify_pairs(self.this, other.this)
        if this is None or self.typing_key[1:] != other.typing_key[1:]:
            return None
        return context.resolve_getattr(this, self.typing_key[1])


register_model(_Method)(lambda manager, method: manager[method.this])


def _python_can_serve() -> bool:
    """Whether this is a lifted loop, which Numba leaves to Python if it cannot be typed."""
    flags = ConfigStack.top_or_none()
    return flags is not None and flags.enable_pyobject


def add_method(
    kind: type, implementation: Callable[..., Any], last_resort: bool = False, inline: Any = None
) -> None:
    """As `overload_method`. `inline` says which calls to inline.

    A last resort is for a type that is not ours. Other packages' methods come first, and so does
    Python.
    """
    key = types.Type if last_resort else kind
    numbas = make_overload_method_template(
        key, implementation.__name__, implementation, inline=inline or "never", **OPTIONS
    )

    def resolve(self: Any, this: types.Type, name: str) -> types.Type | None:
        if not isinstance(this, kind) or (last_resort and _python_can_serve()):
            return None
        found = numbas.resolve(self, this, name)
        return _Method(found.template, this) if found else None

    infer_getattr(type(numbas)(numbas.__name__, (numbas,), {"resolve": resolve}))
    # Given the test itself, this would lose the calls that leave out an argument.
    overload(implementation, inline="always" if inline else "never", **OPTIONS)(implementation)


def _numpys_on_ours(bit_generator: types.Type) -> Any:
    """NumPy's ways to wrap a bit generator. Any other than ours is not our business."""
    if type(bit_generator).__module__.startswith(__package__):
        return lambda bit_generator: default_rng(bit_generator)
    return None


_runtime.start(lambda: import_module("ranluxpp_np._numba._fallback"))
for _name, _address in _runtime.symbols().items():
    add_symbol(PREFIX + _name, _address)
for _function in (RanluxPP, default_rng):
    overload(_function, **OPTIONS)(
        later("_bits", _function.__name__, lambda seed=None, stream=None: None)
    )
for _wrapper in (np.random.Generator, np.random.default_rng):
    overload(_wrapper, **OPTIONS)(_numpys_on_ours)
for _name, _model in BITS_METHODS.items():  # a passed Generator's bit_generator has Numba's type
    add_method(types.NumPyRandomBitGeneratorType, later("_bits", _name, _model), last_resort=True)
