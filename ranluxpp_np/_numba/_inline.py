"""The common cases, read in line from the stream's buffer. A rare case takes nothing from it."""

from collections.abc import Callable
from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic

from ranluxpp_np._numba._calls import INT, WORD, call
from ranluxpp_np._numba._layouts import borrowed
from ranluxpp_np.samplers._catalogue import CONSTANTS

DOUBLE, FLOAT = ir.DoubleType(), ir.FloatType()
CURSOR = WORD.as_pointer()
HEAD = ir.LiteralStructType([CURSOR, CURSOR, WORD])  # as in ranluxpp.h
LAYER = ir.LiteralStructType([WORD, DOUBLE])  # a fraction below the first, times the second

Take = Callable[[], None]


class Buffer:
    """Each method returns the next unit, and a function that moves the stream past it."""

    def __init__(self, builder: Any, stream: Any) -> None:
        head = builder.bitcast(stream, HEAD.as_pointer())
        self.builder, self.stream = builder, stream
        self.next, self.end, self.pending = (cgutils.gep(builder, head, 0, i) for i in range(3))

    def _cursor(self) -> Any:
        builder = self.builder
        cursor = cgutils.alloca_once_value(builder, first := builder.load(self.next))
        with cgutils.if_unlikely(
            builder, builder.icmp_unsigned(">=", first, builder.load(self.end))
        ):
            builder.store(call(builder, "refill", CURSOR, self.stream), cursor)
        return builder.load(cursor)

    def word(self) -> tuple[Any, Take]:
        builder, cursor = self.builder, self._cursor()
        return builder.load(cursor), lambda: builder.store(builder.gep(cursor, [INT(1)]), self.next)

    def half(self) -> tuple[Any, Take]:
        builder, cursor = self.builder, self._cursor()  # a refill can bring a pending half to light
        word, pending = builder.load(cursor), builder.load(self.pending)
        fresh = builder.icmp_signed("<", pending, WORD(0))

        def take() -> None:
            builder.store(builder.gep(cursor, [builder.zext(fresh, INT)]), self.next)
            builder.store(
                builder.select(fresh, builder.lshr(word, WORD(32)), WORD(-1)), self.pending
            )

        return builder.select(fresh, builder.and_(word, WORD(2**32 - 1)), pending), take


def _bits(builder: Any, unit: Any, low: int, count: int) -> Any:
    return builder.and_(builder.lshr(unit, WORD(low)), WORD(2**count - 1))


def standard(builder: Any, unit: Any, name: str, table: Any) -> tuple[Any, Any]:
    """Return whether a unit's uniform, normal or exponential is a common one, and its value."""
    single = name.endswith("_f")
    if f"RLX_LAYOUT_{name}" not in CONSTANTS:
        low, count = (8, 24) if single else (11, 53)
        fraction = builder.sitofp(_bits(builder, unit, low, count), DOUBLE)
        return cgutils.true_bit, builder.fmul(fraction, DOUBLE(2.0**-count))

    layer_low, low, count = CONSTANTS[f"RLX_LAYOUT_{name}"]
    layer_bits = CONSTANTS["RLX_SIGN_BIT"] + (
        "normal" in name
    )  # the table has a half for each sign
    index, fraction = _bits(builder, unit, layer_low, layer_bits), _bits(builder, unit, low, count)
    layer = builder.gep(builder.bitcast(table, LAYER.as_pointer()), [index])
    limit, width = (builder.load(cgutils.gep(builder, layer, 0, i)) for i in range(2))
    value = builder.fmul(builder.sitofp(fraction, DOUBLE), width)
    if single:  # the product was exact
        value = builder.fpext(builder.fptrunc(value, FLOAT), DOUBLE)
    return builder.icmp_unsigned("<", fraction, limit), value


def bounded(buffer: Buffer, width: int, count: Any) -> tuple[Any, Any, Take]:
    """The same for an integer below `count`, from `width` bits, by Lemire's method.

    The count is an integer of twice that width, from 1 to 2^width.
    """
    builder, narrow, wide = buffer.builder, ir.IntType(width), count.type
    unit, take = buffer.word() if width == 64 else buffer.half()
    product = builder.mul(builder.zext(builder.trunc(unit, narrow), wide), count)
    rest, step = builder.trunc(product, narrow), builder.trunc(count, narrow)
    sure = builder.icmp_unsigned(">=", rest, step)
    accepted = cgutils.alloca_once_value(builder, sure)
    with cgutils.if_unlikely(builder, builder.not_(sure)):
        threshold = builder.urem(builder.neg(step), step)
        builder.store(builder.icmp_unsigned(">=", rest, threshold), accepted)
    value = builder.trunc(builder.lshr(product, wide(width)), narrow)
    return builder.load(accepted), builder.zext(value, WORD), take


@intrinsic
def word(_: Any, bits: types.Type) -> Any:
    def build(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        unit, take = Buffer(builder, borrowed(context, builder, bits, arguments[0]).stream).word()
        take()
        return unit

    return types.uint64(bits), build
