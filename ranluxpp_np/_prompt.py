"""Keeps what help() and tab completion show short."""

from collections.abc import Callable
from functools import partial
from types import FunctionType
from typing import Any, TypeVar

_Shown = TypeVar("_Shown")


def plain_signature(shown: _Shown) -> _Shown:
    """Drop a function's annotations, or those of a class's methods, at run time.

    Python prints each alias expanded, which fills a screen. Type checkers read the source.
    """
    classes = shown.__mro__ if isinstance(shown, type) else ()
    ours = (kind for kind in classes if kind.__module__.startswith("ranluxpp_np"))
    for each in (shown, *(member for kind in ours for member in vars(kind).values())):
        if isinstance(each, FunctionType):
            each.__annotations__ = {}
    return shown


def public(names: dict[str, Any]) -> Callable[[], list[str]]:
    """Return a __dir__ for the module that has these globals."""
    return partial(_listed, names)  # help() would show a function


def _listed(names: dict[str, Any]) -> list[str]:
    return sorted({*names["__all__"], *(name for name in names if name.startswith("__"))})
