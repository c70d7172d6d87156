"""The types of our generators in compiled code, what their values hold, and the casts."""

from typing import Any

from numba import types
from numba.core import cgutils
from numba.core.errors import TypingError
from numba.core.typeconv import Conversion
from numba.extending import lower_cast, models, register_model

from ranluxpp_np._numba._calls import ADDRESS, INT, SIZE, ask, call, check

NUMBAS_BITS = types.NumPyRandomBitGeneratorType
NUMBAS_GENERATOR = types.NumPyRandomGeneratorType
_HOME = f"{__package__}._types"  # where Numba's cache looks, since that brings the methods too


class GeneratorType(types.Type):
    """It holds a reference, as does Numba's, which can so become ours."""

    __module__ = _HOME

    def __init__(self) -> None:
        super().__init__("ranluxpp_np.Generator")

    def can_convert_from(self, context: Any, other: types.Type) -> Conversion | None:
        return Conversion.safe if isinstance(other, NUMBAS_GENERATOR) else None


class BitsType(NUMBAS_BITS):  # type: ignore[misc, valid-type]
    """A RanluxPP that may have come from Numba's type, and then holds no reference."""

    __module__ = _HOME

    def __init__(self, name: str = "ranluxpp_np.RanluxPP") -> None:
        types.Type.__init__(self, name)

    def unify(self, context: Any, other: types.Type) -> types.Type | None:
        return loose_bits if isinstance(other, NUMBAS_BITS) else None


class HeldBitsType(BitsType):
    """A RanluxPP that holds a reference. It has the fields of Numba's type, for `next_double`."""

    __module__ = _HOME

    def __init__(self) -> None:
        super().__init__("ranluxpp_np.numba.bits_type")

    def can_convert_to(self, context: Any, other: types.Type) -> Conversion | None:
        return Conversion.safe if type(other) is NUMBAS_BITS else None


generator, loose_bits, bits = GeneratorType(), BitsType(), HeldBitsType()
_MEMINFO = "meminfo", types.MemInfoPointer(types.voidptr)
_CALLBACKS = "fnptr_next_uint64", "fnptr_next_uint32", "fnptr_next_double"
_NUMBAS_ADDRESSES = "state_address", "state", *_CALLBACKS, "bit_generator"


@register_model(GeneratorType)
@register_model(BitsType)
class _HandleModel(models.StructModel):
    def __init__(self, manager: Any, kind: types.Type) -> None:
        addresses = "owner", "bitgen", "stream"  # the first is the Python RanluxPP, or null
        super().__init__(manager, kind, [_MEMINFO, *((name, types.voidptr) for name in addresses)])


@register_model(HeldBitsType)
class _HeldBitsModel(models.StructModel):
    def __init__(self, manager: Any, kind: types.Type) -> None:
        addresses = ((name, types.uintp) for name in _NUMBAS_ADDRESSES)
        super().__init__(manager, kind, [("parent", types.pyobject), *addresses, _MEMINFO])


def point_at(builder: Any, handle: Any, bitgen: Any) -> None:
    handle.bitgen = bitgen
    handle.stream = builder.load(builder.bitcast(bitgen, ADDRESS.as_pointer()))


def numbas_parts(context: Any, builder: Any, kind: types.Type, value: Any) -> tuple[Any, Any]:
    """Return the meminfo, if any, and the Python bit generator of a value of Numba's types."""
    theirs, meminfo = context.make_helper(builder, kind, value), None
    if isinstance(kind, NUMBAS_GENERATOR):
        meminfo = theirs.meminfo
        theirs = context.make_helper(builder, types.npy_bitgen, theirs.bit_generator)
    return meminfo, builder.bitcast(theirs.parent, ADDRESS)


def borrowed(context: Any, builder: Any, kind: types.Type, value: Any) -> Any:
    """Return the handle of any generator or bit generator. It takes no new reference."""
    if kind in (generator, loose_bits):
        return context.make_helper(builder, generator, value)
    handle = context.make_helper(builder, generator)
    if kind == bits:
        held = context.make_helper(builder, kind, value)
        handle.meminfo, handle.owner = held.meminfo, held.parent
        handle.bitgen = builder.inttoptr(held.bit_generator, ADDRESS)
        handle.stream = builder.inttoptr(held.state, ADDRESS)
        return handle
    meminfo, handle.owner = numbas_parts(context, builder, kind, value)
    if meminfo:
        handle.meminfo = meminfo
    bitgen = cgutils.alloca_once(builder, ADDRESS)
    check(context, builder, call(builder, "borrow", INT, handle.owner, bitgen))
    point_at(builder, handle, builder.load(bitgen))
    return handle


def value_of(context: Any, builder: Any, kind: types.Type, handle: Any) -> Any:
    """The reverse: return a handle as one of our types."""
    if kind != bits:
        return handle._getvalue()
    held = context.make_helper(builder, bits)
    held.meminfo, held.parent = handle.meminfo, handle.owner
    held.bit_generator = builder.ptrtoint(handle.bitgen, SIZE)
    held.state_address = held.state = builder.ptrtoint(handle.stream, SIZE)
    fields = builder.bitcast(handle.bitgen, SIZE.as_pointer())
    for place, name in enumerate(_CALLBACKS, 1):  # as in NumPy's bitgen_t
        setattr(held, name, builder.load(builder.gep(fields, [INT(place)])))
    return held._getvalue()


@lower_cast(NUMBAS_GENERATOR, GeneratorType)
@lower_cast(NUMBAS_BITS, BitsType)
@lower_cast(HeldBitsType, BitsType)
def _to_ours(context: Any, builder: Any, source: types.Type, kind: types.Type, value: Any) -> Any:
    if kind == bits:  # a cast cannot take a reference
        raise TypingError(
            "Numba's type for a bit generator keeps nothing alive, so it cannot become bits_type: "
            "write default_rng(x).bit_generator for it"
        )
    return borrowed(context, builder, source, value)._getvalue()


@lower_cast(HeldBitsType, NUMBAS_BITS)
def _to_numbas(context: Any, builder: Any, source: types.Type, kind: types.Type, value: Any) -> Any:
    held, theirs = context.make_helper(builder, source, value), context.make_helper(builder, kind)
    with cgutils.if_unlikely(builder, cgutils.is_null(builder, held.parent)):
        ask(context, builder, "refuse_cast")
    for name in ("parent", *_NUMBAS_ADDRESSES):
        setattr(theirs, name, getattr(held, name))
    return theirs._getvalue()
