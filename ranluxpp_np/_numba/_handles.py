"""Intrinsics that make a generator, or move one."""

from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic

from ranluxpp_np._numba import _layouts
from ranluxpp_np._numba._assumptions import ALLOCATOR, why_off
from ranluxpp_np._numba._calls import (
    ADDRESS,
    INT,
    SIZE,
    VOID,
    WORD,
    call,
    check,
    function,
    variable,
)
from ranluxpp_np._numba._layouts import borrowed, point_at, value_of


def new(context: Any, builder: Any, start: str, *arguments: Any) -> Any:
    """Make a generator: by our allocator, just before its meminfo, or more slowly by Numba's."""
    handle = context.make_helper(builder, _layouts.generator)
    size = builder.load(variable(builder, "size", SIZE))
    if why_off(ALLOCATOR):
        destroy = function(builder, "destroy", VOID, [ADDRESS, SIZE, ADDRESS])
        handle.meminfo = context.nrt.meminfo_alloc_dtor(builder, size, destroy)
        bitgen = context.nrt.meminfo_data(builder, handle.meminfo)
    else:
        allocate = ir.FunctionType(ADDRESS, [SIZE, ADDRESS]).as_pointer()
        api = builder.bitcast(context.nrt.get_nrt_api(builder), allocate.as_pointer())
        external = builder.load(builder.gep(api, [INT(1)]))  # allocate_external, in nrt_external.h
        meminfo = builder.call(external, [SIZE(0), variable(builder, "allocator", ir.IntType(8))])
        cgutils.guard_memory_error(context, builder, meminfo, "no memory for a generator")
        handle.meminfo, bitgen = meminfo, builder.gep(meminfo, [builder.neg(size)])
    call(builder, start, VOID, bitgen, *arguments)
    point_at(builder, handle, bitgen)
    return value_of(context, builder, _layouts.bits, handle)


def widened(context: Any, builder: Any, kind: types.Type, value: Any) -> tuple[Any, Any]:
    """Return a signed or unsigned integer as 64 bits, and whether it is negative."""
    signed = isinstance(kind, types.Integer) and kind.signed
    word = context.cast(builder, value, kind, types.int64 if signed else types.uint64)
    return word, builder.trunc(builder.lshr(word, WORD(63)), INT) if signed else INT(0)


def present(kind: types.Type) -> types.Type:
    """Return the type of a value that may be None. Numba then raises an error if it is."""
    return kind.type if isinstance(kind, types.Optional) else kind


@intrinsic
def shared(_: Any, source: types.Type, result: types.TypeRef) -> Any:
    """The same stream, which now lasts as long as the result does."""
    source = present(source)

    def build(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        handle = borrowed(context, builder, source, arguments[0])
        with builder.if_else(cgutils.is_null(builder, handle.meminfo)) as (bare, counted):
            with bare:
                drop = function(builder, "drop", VOID, [ADDRESS, SIZE, ADDRESS])
                handle.meminfo = context.nrt.meminfo_alloc_dtor(builder, SIZE(8), drop)
                place = context.nrt.meminfo_data(builder, handle.meminfo)
                call(builder, "hold", VOID, place, handle.owner)
            with counted:
                context.nrt.incref(builder, _layouts.generator, handle._getvalue())
        return value_of(context, builder, result.instance_type, handle)

    return result.instance_type(source, result), build


@intrinsic
def seeded(_: Any, number: types.Type, is_stream: types.Type) -> Any:
    number = present(number)

    def build(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        word, negative = widened(context, builder, number, arguments[0])
        kind = builder.zext(arguments[1], INT)
        with cgutils.if_unlikely(builder, cgutils.is_not_null(builder, negative)):
            check(context, builder, call(builder, "refuse_seed", INT, word, kind))
        return new(context, builder, "seed", word, kind)

    return _layouts.bits(number, types.boolean), build


@intrinsic
def jumped(_: Any, parent: types.Type, streams: types.Type) -> Any:
    def build(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        stream = borrowed(context, builder, parent, arguments[0]).stream
        distance = widened(context, builder, streams, arguments[1])
        return new(context, builder, "jump", stream, *distance)

    return _layouts.bits(parent, streams), build


@intrinsic
def advance(_: Any, bits: types.Type, words: types.Type) -> Any:
    def build(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        stream = borrowed(context, builder, bits, arguments[0]).stream
        distance = widened(context, builder, words, arguments[1])
        call(builder, "advance", VOID, stream, *distance)
        return context.get_dummy_value()

    return types.none(bits, words), build


@intrinsic(prefer_literal=True)
def run(_: Any, name: Any, given: types.BaseTuple) -> Any:
    """Call a function of the runtime, and raise its error. It gets an array's data, a generator's
    callbacks, a bit generator's stream, an int for a flag, and any other number as it is."""

    def lowered(context: Any, builder: Any, kind: types.Type, value: Any) -> Any:
        if isinstance(kind, types.Array):
            return builder.bitcast(context.make_array(kind)(context, builder, value).data, ADDRESS)
        if isinstance(kind, types.Integer | types.Boolean):
            return builder.zext(value, INT) if isinstance(kind, types.Boolean) else value
        handle = borrowed(context, builder, kind, value)
        return handle.bitgen if kind == _layouts.generator else handle.stream

    def build(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        pairs = zip(given, cgutils.unpack_tuple(builder, arguments[1]), strict=True)
        values = (lowered(context, builder, *pair) for pair in pairs)
        check(context, builder, call(builder, name.literal_value, INT, *values))
        return context.get_dummy_value()

    return types.none(name, given), build
