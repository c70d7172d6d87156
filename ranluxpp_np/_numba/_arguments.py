"""Checks of the types that a call has in compiled code, and the source text that answers it."""

import inspect
import re
from collections.abc import Callable
from hashlib import sha256
from typing import Any

import numpy as np
from numba import from_dtype, njit, typeof, types
from numba.core.errors import TypingError

from ranluxpp_np import __version__
from ranluxpp_np._numba._calls import checked, refuse
from ranluxpp_np._numba._options import OPTIONS

LISTS = (types.List, types.ListType)
_NUMBERS = (types.Number, types.Boolean)
_compiled: dict[tuple[Any, ...], Any] = {}


class Call:
    """The types of a call's arguments, by the names in a Python function's signature."""

    def __init__(
        self, name: str, signature: inspect.Signature, given: Any, keywords: dict[str, Any]
    ) -> None:
        self.name, self.parameters = name, signature.parameters
        try:
            self.given = signature.bind(*given, **keywords).arguments
        except TypeError as error:
            raise TypingError(f"{name}{signature} in compiled code: {error}") from None

    def refuse(self, what: str) -> TypingError:
        return TypingError(f"{self.name} in compiled code does not support {what}")

    def _raw(self, name: str) -> types.Type:
        return self.given.get(name, types.Omitted(self.parameters[name].default))

    def kind(self, name: str) -> Any:
        found = self._raw(name)
        return types.unliteral(typeof(found.value) if isinstance(found, types.Omitted) else found)

    def is_given(self, name: str) -> bool:
        return not isinstance(self._raw(name), types.Omitted)

    def is_none(self, name: str) -> bool:
        return bool(self.kind(name) == types.none)

    def need(self, name: str, wanted: str, *classes: type) -> None:
        if not isinstance(self.kind(name), classes):
            raise self.refuse(f"{name} of type {self.kind(name)}: it must be {wanted}")

    def constant(self, name: str) -> Any:
        """Return an argument's value. If Numba has not said it, it asks again and does."""
        found = self._raw(name)
        if isinstance(found, types.Omitted):
            return found.value
        if isinstance(found, types.Literal):
            return found.literal_value
        raise self.refuse(f"{name} that is not a constant")

    def has_size(self) -> bool:
        size = self.kind("size")
        lengths = size if isinstance(size, types.BaseTuple) else [size]
        if size != types.none and not all(isinstance(n, types.Integer) for n in lengths):
            raise self.refuse(f"size of type {size}: it must be an integer or a tuple of those")
        return bool(size != types.none)

    def lengths(self) -> list[str]:
        """Return an expression for each of the size's."""
        size = self.kind("size")
        if isinstance(size, types.BaseTuple) and self.has_size():
            return [f"size[{k}]" for k in range(len(size))]
        return ["size"] * self.has_size()

    def size_checks(self) -> list[str]:
        return [f"if np.int64({n}) < 0: refuse('size', ({n},))" for n in self.lengths()]

    def allocate(self, name: str, dtype: str) -> list[str]:
        """Return the lines that make an array of the call's size."""
        return [*self.size_checks(), f"{name} = np.empty(size, np.{dtype})"]

    def is_flat(self, name: str) -> bool:
        """Whether it is a tuple or list of numbers, of which Numba can make an array."""
        kind = self.kind(name)
        return isinstance(kind, (types.UniTuple, *LISTS)) and isinstance(kind.dtype, _NUMBERS)

    def floats(self, name: str, *kept: types.Type) -> str:
        """Return an expression for a vector as a contiguous array, of a `kept` type or float64."""
        kind = self.kind(name)
        is_vector = self.is_flat(name) or (isinstance(kind, types.Array) and kind.ndim == 1)
        if not is_vector or not isinstance(kind.dtype, types.Integer | types.Float | types.Boolean):
            wanted = "an array with one axis, or a list, of real numbers"
            raise self.refuse(f"{name} of type {kind}: it must be {wanted}")
        conversion = "" if kind.dtype in kept else ".astype(np.float64)"
        return f"np.ascontiguousarray(np.asarray({name})){conversion}"

    def dtype(self, *allowed: str) -> str:
        """Return the name of a NumPy type, as it follows ``np.``."""
        found = self._raw("dtype")
        if isinstance(found, types.DTypeSpec):
            spelling = str(found.dtype)
        elif isinstance(found, types.Function):  # int, float or bool
            spelling = found.typing_key
        else:
            spelling = self.constant("dtype")
        try:
            dtype = np.dtype(spelling)
        except TypeError:
            dtype = np.dtype(object)
        if dtype not in allowed:
            raise self.refuse(f"this dtype: it must be one of {', '.join(allowed)}")
        return f"{from_dtype(dtype)}".replace("bool", "bool_")

    def answer(self, names: dict[str, Any], *body: str) -> Callable[..., Any]:
        """Return a function with the call's signature and these lines, which see `names`."""
        written = [
            "*" * (p.kind is p.VAR_POSITIONAL) + name
            if p.default is p.empty
            else f"{name}={_spelt(p.default)}"
            for name, p in self.parameters.items()
        ]
        # Numba's cache can mix up two functions of one name, also from two releases.
        name = f"{self.name}_{sha256(repr((__version__, body)).encode()).hexdigest()[:12]}"
        names = names | {"np": np, "refuse": refuse, "__name__": __name__}
        exec("\n    ".join([f"def {name}({', '.join(written)}):", *body]), names)
        function: Callable[..., Any] = names[name]
        return function

    def answer_in_two(self, names: dict[str, Any], *body: str) -> Callable[..., Any]:
        """The same for a method that Numba inlines. Without a size, the lines return an outcome.

        Only a raise in the user's own function lets Numba prune the atomic reference counts around
        each draw. The rest stays apart from that function's fastmath and parallel passes.
        """
        key = self.name, body
        if key not in _compiled:
            decorate = njit(no_cpython_wrapper=True, **OPTIONS["jit_options"])
            _compiled[key] = decorate(self.answer(names, *body))
        used = [name for name in self.parameters if re.search(rf"\b{name}\b", " ".join(body))]
        inner = _compiled[key]
        inner_call = f"{inner.__name__}({', '.join(f'{name}={name}' for name in used)})"
        line = f"return {inner_call}" if self.has_size() else f"return checked({inner_call})"
        return self.answer({"checked": checked, inner.__name__: inner}, line)


def _spelt(default: object) -> str:
    return f"np.{default.__name__}" if isinstance(default, type) else repr(default)
