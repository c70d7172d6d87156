"""How our generators pass between Python and compiled code."""

from typing import Any

from numba import types
from numba.core import cgutils
from numba.extending import NativeValue, box, unbox

from ranluxpp_np._numba import _layouts
from ranluxpp_np._numba._calls import ADDRESS, INT, call


@unbox(_layouts.GeneratorType)
@unbox(_layouts.BitsType)
def _unbox(kind: types.Type, source: Any, c: Any) -> NativeValue:
    builder, handle = c.builder, c.context.make_helper(c.builder, _layouts.generator)
    bitgen = cgutils.alloca_once(builder, ADDRESS)
    value = cgutils.alloca_once_value(builder, c.context.get_constant_null(kind))
    owner = call(builder, "unbox", ADDRESS, source, INT(int(kind == _layouts.generator)), bitgen)
    with cgutils.if_likely(builder, cgutils.is_not_null(builder, owner)):
        handle.owner = owner
        handle.meminfo = c.pyapi.nrt_meminfo_new_from_pyobject(ADDRESS(None), owner)
        c.pyapi.decref(owner)
        _layouts.point_at(builder, handle, builder.load(bitgen))
        builder.store(_layouts.value_of(c.context, builder, kind, handle), value)
    return NativeValue(builder.load(value), is_error=cgutils.is_null(builder, owner))


@box(_layouts.GeneratorType)
@box(_layouts.BitsType)
def _box(kind: types.Type, value: Any, c: Any) -> Any:
    given = c.context.make_helper(c.builder, kind, value)
    owner = given.parent if isinstance(kind, _layouts.FullBitsType) else given.owner
    found = call(c.builder, "box", ADDRESS, owner, INT(int(kind == _layouts.generator)))
    c.context.nrt.decref(c.builder, kind, value)
    return found
