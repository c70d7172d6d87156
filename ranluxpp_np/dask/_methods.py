"""The indexed methods with `chunks`."""

import inspect
from collections.abc import Callable
from functools import wraps
from typing import TYPE_CHECKING, Any

import dask.array as da

from ranluxpp_np.indexed._methods import ALL_NAMES, Methods, missing

_CHUNKS = """\
The result is a lazy Dask array. `chunks` says how to split it, in any of Dask's forms, such as
1000 or (100, 50). With "auto", it follows offsets or a parameter that is a Dask array of the
same shape. It changes no value."""


if TYPE_CHECKING:  # the build writes this stub
    from ranluxpp_np.indexed import _forms

    Lazy = _forms.Lazy[da.Array]
else:

    class Lazy:
        """Each method, with `chunks` after NumPy's arguments. A subclass defines `_call`."""

        __slots__ = ()

        def __getattr__(self, name: str) -> Callable[..., da.Array]:
            raise missing(self, name, ".compute()")


def _with_chunks(method: Callable[..., da.Array]) -> Callable[..., da.Array]:
    plain = inspect.signature(method)
    extra = inspect.Parameter("chunks", inspect.Parameter.POSITIONAL_OR_KEYWORD, default="auto")
    signature = plain.replace(
        parameters=sorted([*plain.parameters.values(), extra], key=lambda p: p.kind)
    )

    @wraps(method)
    def call(*arguments: Any, **options: Any) -> da.Array:
        given = signature.bind(*arguments, **options).arguments
        return method(given.pop("self")._call(given.pop("chunks", "auto")), **given)

    vars(call)["__signature__"] = signature
    text, prompt, example = inspect.cleandoc(method.__doc__ or "").partition(">>>")
    call.__doc__ = f"{text}{_CHUNKS}\n\nIn memory:\n\n{prompt}{example}"
    return call


for _name in ALL_NAMES:
    setattr(Lazy, _name, _with_chunks(getattr(Methods, _name)))
