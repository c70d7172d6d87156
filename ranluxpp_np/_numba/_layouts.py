"""The types of our generators in compiled code, what their values hold, and the casts."""

from typing import Any

from numba import types
from numba.core import cgutils
from numba.core.errors import TypingError
from numba.core.typeconv import Conversion
from numba.extending import lower_cast, models, register_model

from ranluxpp_np._numba._assumptions import BITS_ADDRESSES, CALLBACKS, PASSING, need
from ranluxpp_np._numba._calls import ADDRESS, INT, SIZE, ask, call, check

NUMBAS_BITS = types.NumPyRandomBitGeneratorType
NUMBAS_GENERATOR = types.NumPyRandomGeneratorType
_HOME = f"{__package__}._types"  # the cache imports a type's module, and this one has the methods


class GeneratorType(types.Type):
    """Numba's type for a Generator converts to this, since both keep their generator alive."""

    __module__ = _HOME

    def __init__(self) -> None:
        super().__init__("ranluxpp_np.Generator")

    def can_convert_from(self, context: Any, other: types.Type) -> Conversion | None:
        return Conversion.safe if isinstance(other, NUMBAS_GENERATOR) else None


class BitsType(NUMBAS_BITS):  # type: ignore[misc, valid-type]
    """Our types for a RanluxPP. By itself, it is the one in the caches of 0.2.0."""

    __module__ = _HOME

    def __init__(self, name: str) -> None:
        types.Type.__init__(self, name)

    def unify(self, context: Any, other: types.Type) -> types.Type | None:
        return any_bits if isinstance(other, NUMBAS_BITS) else None


class FullBitsType(BitsType):
    """It also has the fields of Numba's type, for `next_double` and other packages' methods."""

    __module__ = _HOME

    def can_convert_to(self, context: Any, other: types.Type) -> Conversion | None:
        return Conversion.safe if type(other) is NUMBAS_BITS else None


generator = GeneratorType()
bits = FullBitsType("ranluxpp_np.numba.bits_type")  # a RanluxPP, with a reference
any_bits = FullBitsType("ranluxpp_np.BitGenerator")  # that, or a value of Numba's type
_MEMINFO = "meminfo", types.MemInfoPointer(types.voidptr)


@register_model(GeneratorType)
@register_model(BitsType)
class _HandleModel(models.StructModel):
    def __init__(self, manager: Any, kind: types.Type) -> None:
        addresses = "owner", "bitgen", "stream"  # the first is the Python RanluxPP, or null
        super().__init__(manager, kind, [_MEMINFO, *((name, types.voidptr) for name in addresses)])


@register_model(FullBitsType)
class _FullBitsModel(models.StructModel):
    def __init__(self, manager: Any, kind: types.Type) -> None:
        addresses = ((name, types.uintp) for name in BITS_ADDRESSES)
        super().__init__(manager, kind, [("parent", types.pyobject), *addresses, _MEMINFO])


def point_at(builder: Any, handle: Any, bitgen: Any) -> None:
    handle.bitgen = bitgen
    handle.stream = builder.load(builder.bitcast(bitgen, ADDRESS.as_pointer()))


def owner_of(context: Any, builder: Any, kind: types.Type, value: Any) -> Any:
    """Return the Python bit generator of a value that has Numba's fields."""
    if not isinstance(kind, BitsType):
        need(PASSING)
    if isinstance(kind, NUMBAS_GENERATOR):
        kind, value = types.npy_bitgen, context.make_helper(builder, kind, value).bit_generator
    return context.make_helper(builder, kind, value).parent


def borrowed(context: Any, builder: Any, kind: types.Type, value: Any) -> Any:
    """Return the handle of any generator or bit generator. It takes no new reference."""
    if type(kind) in (GeneratorType, BitsType):
        return context.make_helper(builder, generator, value)
    handle = context.make_helper(builder, generator)
    given = context.make_helper(builder, kind, value)
    handle.owner = owner_of(context, builder, kind, value)
    if isinstance(kind, FullBitsType | NUMBAS_GENERATOR):
        handle.meminfo = given.meminfo
    known = (
        builder.inttoptr(given.bit_generator, ADDRESS) if isinstance(kind, FullBitsType) else None
    )
    bitgen = cgutils.alloca_once_value(builder, known or ADDRESS(None))
    if kind != bits:  # in a value that Numba made, `bit_generator` is null
        with builder.if_then(cgutils.is_null(builder, builder.load(bitgen))):
            check(context, builder, call(builder, "borrow", INT, handle.owner, bitgen))
        point_at(builder, handle, builder.load(bitgen))
    else:
        handle.bitgen, handle.stream = known, builder.inttoptr(given.state, ADDRESS)
    return handle


def stream_of(context: Any, builder: Any, kind: types.Type, value: Any) -> Any:
    """It is null for another package's generator, which `borrowed` refuses."""
    if kind != any_bits and isinstance(kind, GeneratorType | BitsType):
        return borrowed(context, builder, kind, value).stream
    return call(builder, "stream_of", ADDRESS, owner_of(context, builder, kind, value))


def value_of(context: Any, builder: Any, kind: types.Type, handle: Any) -> Any:
    """The reverse: return a handle as one of our types."""
    if not isinstance(kind, FullBitsType):
        return handle._getvalue()
    full = context.make_helper(builder, kind)
    full.meminfo, full.parent = handle.meminfo, handle.owner
    full.bit_generator = builder.ptrtoint(handle.bitgen, SIZE)
    full.state_address = full.state = builder.ptrtoint(handle.stream, SIZE)
    fields = builder.bitcast(handle.bitgen, SIZE.as_pointer())
    for place, name in enumerate(CALLBACKS, 1):  # as in NumPy's bitgen_t
        setattr(full, name, builder.load(builder.gep(fields, [INT(place)])))
    return full._getvalue()


def _with_numbas_fields(context: Any, builder: Any, kind: types.Type, given: Any) -> Any:
    need(PASSING)
    found = context.make_helper(builder, kind)
    for name in ("parent", *BITS_ADDRESSES):
        setattr(found, name, getattr(given, name))
    return found._getvalue()


@lower_cast(NUMBAS_GENERATOR, GeneratorType)
@lower_cast(NUMBAS_BITS, FullBitsType)
@lower_cast(FullBitsType, FullBitsType)
def _to_ours(context: Any, builder: Any, source: types.Type, kind: types.Type, value: Any) -> Any:
    if kind == bits:  # a cast cannot take a reference
        raise TypingError(
            "Numba's type for a bit generator keeps nothing alive, so it cannot become bits_type: "
            "write default_rng(x).bit_generator for it"
        )
    if type(source) is NUMBAS_BITS:
        given = context.make_helper(builder, source, value)
        return _with_numbas_fields(context, builder, kind, given)
    return value_of(context, builder, kind, borrowed(context, builder, source, value))


@lower_cast(FullBitsType, NUMBAS_BITS)
def _to_numbas(context: Any, builder: Any, source: types.Type, kind: types.Type, value: Any) -> Any:
    given = context.make_helper(builder, source, value)
    with cgutils.if_unlikely(builder, cgutils.is_null(builder, given.parent)):
        ask(context, builder, "refuse_cast")
    return _with_numbas_fields(context, builder, kind, given)
