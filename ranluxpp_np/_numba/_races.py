"""Watches the generators that go into a parallel loop, and warns if two threads draw from one.

Only the place where Numba starts its threads knows which loops are parallel and what they share.
It has no hook, so we wrap it. A function that does not use us is compiled as before.
"""

import inspect
from collections.abc import Collection, Iterator
from typing import Any

from numba import types
from numba.core import cgutils
from numba.parfors import parfor_lowering

from ranluxpp_np._numba import _layouts
from ranluxpp_np._numba._assumptions import PASSING, why_off
from ranluxpp_np._numba._calls import INT, VOID, ask, call
from ranluxpp_np._numba._options import PREFIX

_OURS = _layouts.GeneratorType, _layouts.BitsType
_ANY = _OURS if why_off(PASSING) else (*_OURS, _layouts.NUMBAS_GENERATOR, _layouts.NUMBAS_BITS)
_start_threads = parfor_lowering.call_parallel_gufunc


def _parts(kind: types.Type) -> dict[Any, types.Type]:
    """Return what a value holds in fixed places. Not a list: each turn may have its own item."""
    match kind:
        case types.BaseTuple():
            return dict(enumerate(kind))
        case types.ClassInstanceType():
            return dict(kind.struct)
        case types.StructRef():
            return dict(kind.field_dict)
        case types.BoundFunction():
            return {None: kind.this}
    return {}


def _holds(kind: types.Type, wanted: tuple[type, ...]) -> bool:
    return isinstance(kind, wanted) or any(_holds(part, wanted) for part in _parts(kind).values())


def _part(context: Any, builder: Any, kind: types.Type, value: Any, place: Any) -> Any:
    if isinstance(kind, types.BoundFunction):
        return value
    if isinstance(kind, types.BaseTuple):
        return builder.extract_value(value, place)
    found = context.get_getattr(kind, place)(context, builder, kind, value, place)
    context.nrt.decref(builder, _parts(kind)[place], found)  # the tuple or object still holds it
    return found


def _generators(context: Any, builder: Any, kind: types.Type, value: Any) -> Iterator[Any]:
    if isinstance(kind, _ANY):
        yield kind, value
    for place, part in _parts(kind).items():
        if _holds(part, _ANY):
            yield from _generators(
                context, builder, part, _part(context, builder, kind, value, place)
            )


def _needs_watching(kinds: Collection[types.Type], loop: Any) -> bool:
    """A function with only Numba's types may still use us in a helper, whose code its loop has."""
    return any(_holds(kind, _OURS) for kind in kinds) or (
        any(_holds(kind, _ANY) for kind in kinds) and PREFIX in loop.library.get_llvm_str()
    )


def _start_watched(*given: Any, **keywords: Any) -> None:
    arguments = inspect.signature(_start_threads).bind(*given, **keywords).arguments
    lowerer, of_tuples = arguments["lowerer"], arguments["exp_name_to_tuple_var"]
    context, builder, kinds = lowerer.context, lowerer.builder, lowerer.fndesc.typemap
    if not _needs_watching(kinds.values(), arguments["cres"]):
        _start_threads(*given, **keywords)
        return

    names = dict.fromkeys(of_tuples.get(name, [name])[0] for name in arguments["expr_args"])
    shared = [
        each
        for name in names
        if name in kinds and _holds(kinds[name], _ANY)
        for each in _generators(context, builder, kinds[name], lowerer.loadvar(name))
    ]
    streams = [_layouts.stream_of(context, builder, *each) for each in shared]
    for each, stream in zip(shared, streams, strict=True):
        context.nrt.incref(builder, *each)  # a turn could replace a jitclass's field
        call(builder, "watch", VOID, stream)
    _start_threads(*given, **keywords)
    raced = INT(0)
    for each, stream in zip(shared, streams, strict=True):
        raced = builder.or_(raced, call(builder, "was_shared", INT, stream))
        context.nrt.decref(builder, *each)
    with cgutils.if_unlikely(builder, cgutils.is_not_null(builder, raced)):
        ask(context, builder, "warn_of_race")


parfor_lowering.call_parallel_gufunc = _start_watched
