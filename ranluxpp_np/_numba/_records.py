"""A record that owns its bytes, as `choice` gives in Python. Numba's only point into an array."""

from typing import Any

from llvmlite import ir
from numba import types
from numba.core.imputils import lower_getattr_generic, lower_setattr_generic
from numba.core.registry import cpu_target
from numba.core.typeconv import Conversion
from numba.extending import box, intrinsic, lower_cast, models, register_model

_MEMINFO = types.MemInfoPointer(types.voidptr)


class OwnRecord(types.Record):
    """Its value is Numba's and a meminfo. In an array it is the bytes alone."""

    def __init__(self, plain: types.Record) -> None:
        plain = getattr(plain, "plain", plain)
        self.__dict__.update(vars(plain), plain=plain, name=f"own {plain}")

    def typeof(self, field: str) -> types.Type:
        kind = super().typeof(field)
        return OwnRecord(kind) if isinstance(kind, types.Record) else kind

    def can_convert_to(self, context: Any, other: types.Type) -> Conversion | None:
        return context.can_convert(self.plain, other)

    def can_convert_from(self, context: Any, other: types.Type) -> Conversion | None:
        return Conversion.safe if other == self.plain else None

    def unify(self, context: Any, other: types.Type) -> types.Type | None:
        return self if other == self.plain else None


def _joined(builder: Any, pair: Any, *parts: Any) -> Any:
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
        return _joined(builder, self.get_value_type(), address)

    def has_nrt_meminfo(self) -> bool:
        return True

    def get_nrt_meminfo(self, builder: Any, value: Any) -> Any:
        return builder.extract_value(value, 1)


@lower_cast(types.Record, OwnRecord)
def _from_plain(context: Any, builder: Any, source: Any, kind: OwnRecord, value: Any) -> Any:
    """It goes on pointing into its array."""
    return _joined(builder, context.get_value_type(kind), value)


@lower_cast(OwnRecord, types.Record)
def _to_plain(context: Any, builder: Any, source: Any, kind: types.Record, value: Any) -> Any:
    return builder.bitcast(builder.extract_value(value, 0), context.get_value_type(kind))


@lower_getattr_generic(OwnRecord)
def _get(context: Any, builder: Any, kind: OwnRecord, value: Any, name: str) -> Any:
    (address, meminfo), field = (builder.extract_value(value, k) for k in (0, 1)), kind.typeof(name)
    found = context.get_getattr(kind.plain, name)(context, builder, kind.plain, address, name)
    if isinstance(field, OwnRecord):
        found = _joined(builder, context.get_value_type(field), found, meminfo)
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


@intrinsic
def first_record(_: Any, records: types.Array) -> Any:
    kind = OwnRecord(records.dtype)

    def build(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        array = context.make_array(records)(context, builder, arguments[0])
        context.nrt.incref(builder, records, arguments[0])
        return _joined(builder, context.get_value_type(kind), array.data, array.meminfo)

    return kind(records), build


cpu_target.target_context.refresh()  # a function from the cache can bring us in mid-compilation
