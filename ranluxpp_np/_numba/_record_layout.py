"""A record that owns its bytes, as `choice` gives in Python. Numba's only point into an array."""

from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.core.imputils import lower_getattr_generic, lower_setattr_generic
from numba.core.registry import cpu_target
from numba.core.typeconv import Conversion
from numba.extending import NativeValue, box, lower_cast, models, register_model, unbox

_MEMINFO = types.MemInfoPointer(types.voidptr)


class OwnRecord(types.Record):
    """Its value is Numba's and a meminfo. In an array it is the bytes alone."""

    __module__ = f"{__package__}._records"  # the cache imports this, which keeps records alive

    def __init__(self, plain: types.Record) -> None:
        plain = getattr(plain, "plain", plain)
        self.__dict__.update(vars(plain), plain=plain, name=f"own {plain}")

    def typeof(self, field: str) -> types.Type:
        kind = super().typeof(field)
        if isinstance(kind, types.NestedArray) and isinstance(kind.dtype, types.Record):
            return types.NestedArray(own(kind.dtype), kind.shape)
        return own(kind) if isinstance(kind, types.Record) else kind

    def can_convert_to(self, context: Any, other: types.Type) -> Conversion | None:
        """It is never exact, or a helper's version for plain records could be chosen over ours."""
        found = context.can_convert(self.plain, other)
        return found and max(found, Conversion.safe)

    def unify(self, context: Any, other: types.Type) -> types.Type | None:
        return self if other == self.plain else None


def own(plain: types.Record) -> OwnRecord:
    """Unless told of the conversion, Numba warns that it takes one record for another's subtype."""
    kind = OwnRecord(plain)
    cpu_target.typing_context.tm.set_safe_convert(kind.plain, kind)
    return kind


def joined(builder: Any, pair: Any, *parts: Any) -> Any:
    value = pair(None)
    for place, part in enumerate(parts):
        value = builder.insert_value(value, builder.bitcast(part, pair.elements[place]), place)
    return value


@register_model(OwnRecord)
class _Model(models.RecordModel):
    def get_value_type(self) -> Any:
        meminfo = self._dmm[_MEMINFO].get_value_type()
        return ir.LiteralStructType([super().get_value_type(), meminfo])

    get_argument_type = get_return_type = get_value_type

    def as_data(self, builder: Any, value: Any) -> Any:
        return builder.load(builder.extract_value(value, 0))

    def load_from_data_pointer(self, builder: Any, address: Any, align: Any = None) -> Any:
        return joined(builder, self.get_value_type(), address)

    def has_nrt_meminfo(self) -> bool:
        return True

    def get_nrt_meminfo(self, builder: Any, value: Any) -> Any:
        return builder.extract_value(value, 1)


@lower_cast(types.Record, OwnRecord)
@lower_cast(OwnRecord, types.Record)
@lower_cast(OwnRecord, OwnRecord)
def _cast(context: Any, builder: Any, source: Any, kind: types.Record, value: Any) -> Any:
    """A plain record goes on pointing into its array. _records.py says when one may be made."""
    parts = cgutils.unpack_tuple(builder, value) if isinstance(source, OwnRecord) else [value]
    if isinstance(kind, OwnRecord):
        return joined(builder, context.get_value_type(kind), *parts)
    return builder.bitcast(parts[0], context.get_value_type(kind))


@lower_getattr_generic(OwnRecord)
def _get(context: Any, builder: Any, kind: OwnRecord, value: Any, name: str) -> Any:
    (address, meminfo), field = (builder.extract_value(value, k) for k in (0, 1)), kind.typeof(name)
    found = context.get_getattr(kind.plain, name)(context, builder, kind.plain, address, name)
    if isinstance(field, OwnRecord):
        found = joined(builder, context.get_value_type(field), found, meminfo)
    elif isinstance(field, types.NestedArray):
        array = context.make_array(field)(context, builder, found)
        array.meminfo = meminfo
        found = array._getvalue()
    context.nrt.incref(builder, field, found)
    return found


@lower_setattr_generic(OwnRecord)
def _set(context: Any, builder: Any, signature: Any, arguments: Any, name: str) -> None:
    setter = context.get_setattr(name, types.none(signature.args[0].plain, signature.args[1]))
    setter(builder, (builder.extract_value(arguments[0], 0), arguments[1]))


@box(OwnRecord)
def _box(kind: OwnRecord, value: Any, c: Any) -> Any:
    found = c.box(kind.plain, c.builder.extract_value(value, 0))
    c.context.nrt.decref(c.builder, kind, value)
    return found


@unbox(OwnRecord)
def _unbox(kind: OwnRecord, source: Any, c: Any) -> NativeValue:
    """Numba makes an entry from Python for each helper that takes one."""
    plain = c.unbox(kind.plain, source)
    value = joined(c.builder, c.context.get_value_type(kind), plain.value)
    return NativeValue(value, plain.is_error, plain.cleanup)


def with_copy(context: Any, builder: Any, kind: OwnRecord, value: Any) -> Any:
    """Return a new reference to a copy of a record."""
    meminfo = context.nrt.meminfo_alloc(builder, context.get_constant(types.intp, kind.size))
    copy = joined(builder, value.type, context.nrt.meminfo_data(builder, meminfo), meminfo)
    builder.store(builder.load(builder.extract_value(value, 0)), builder.extract_value(copy, 0))
    return copy


cpu_target.target_context.refresh()  # a function from the cache can bring us in mid-compilation
