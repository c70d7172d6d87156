"""Intrinsics that draw from one of NumPy's functions, named as in the catalogue.

A draw is made in line, or else by a call of a C function, or else by the runtime. The first two
need an address from the path's verdict, which its trial sets.
"""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic

from ranluxpp_np._numba import _inline
from ranluxpp_np._numba._calls import ADDRESS, INT, SIZE, WORD, call, check, scratch, variable
from ranluxpp_np._numba._formulas import Formulas
from ranluxpp_np._numba._handles import widened
from ranluxpp_np._numba._inline import DOUBLE, FLOAT, Buffer
from ranluxpp_np._numba._layouts import generator
from ranluxpp_np.samplers._catalogue import ROWS, row_for

VERDICT, FUNCTION, TABLE = ir.LiteralStructType([ADDRESS, ADDRESS]), 0, 1  # rlx_verdict starts so
EXACT = ir.IntType(66)  # holds any signed or unsigned integer, and their differences
TYPES = {"d": DOUBLE, "f": FLOAT, "q": WORD}


class Draw:
    """Builds one draw. Each way that succeeds leaves by `finish`."""

    def __init__(self, context: Any, builder: Any, name: str, rng: Any) -> None:
        self.builder, self.rng = builder, context.make_helper(builder, generator, rng)
        self.verdict = variable(builder, f"gate_{name}", VERDICT)
        self.results: list[tuple[list[Any], Any]] = []
        self.buffer: Buffer | None = None

    def peek(self, half: bool) -> tuple[Any, _inline.Take]:
        """Read the next unit before any other branch. All ways then end in one store of the
        stream's place, and with both LLVM keeps that place in a register through a loop."""
        self.buffer = Buffer(self.builder, self.rng.stream)
        return self.buffer.half() if half else self.buffer.word()

    @contextmanager
    def if_open(self, way: int, valid: Any) -> Iterator[Any]:
        builder = self.builder
        place = cgutils.gep(builder, self.verdict, 0, way)
        # A table's own address orders the reads of it, which saves the quickest way a barrier.
        address = (
            builder.load(place)
            if way == TABLE
            else builder.load_atomic(place, "acquire", SIZE.width // 8)
        )
        with cgutils.if_likely(builder, builder.and_(valid, cgutils.is_not_null(builder, address))):
            yield address

    def finish(self, value: Any, status: Any = None) -> None:
        builder, values = self.builder, [status or INT(0), value]
        if not self.results:
            self.end = builder.append_basic_block("drawn")
        if self.buffer:
            place = self.buffer.next
            # After a call, LLVM would drop a plain load with its store, and reload in every turn.
            called = self.results and builder.load_atomic(place, "monotonic", SIZE.width // 8)
            values.append(called or builder.load(place))
        self.results.append((values, builder.block))
        builder.branch(self.end)

    def by_runtime(self, valid: Any, parameters: Sequence[Any], out: Any, count: Any) -> Any:
        builder = self.builder
        values = scratch(builder, WORD, 4)
        for k, value in enumerate([*parameters, *[WORD(0)] * (4 - len(parameters))]):
            builder.store(builder.bitcast(value, WORD), builder.gep(values, [INT(k)]))
        verdict, out = builder.bitcast(self.verdict, ADDRESS), builder.bitcast(out, ADDRESS)
        arguments = verdict, self.rng.bitgen, builder.zext(valid, INT), values, out, count
        return call(builder, "sample", INT, *arguments)

    def last(self, valid: Any, parameters: Sequence[Any], kind: Any) -> Any:
        """Add the last way, and return the status and the value of whichever was taken."""
        builder, out = self.builder, scratch(self.builder, kind)
        failed = self.by_runtime(valid, parameters, out, SIZE(1))
        self.finish(_as_python(builder, builder.load(out)), failed)
        builder.position_at_end(self.end)
        joined = [builder.phi(value.type) for value in self.results[0][0]]
        for values, block in self.results:
            for phi, value in zip(joined, values, strict=True):
                phi.add_incoming(value, block)
        if self.buffer:
            builder.store(joined.pop(), self.buffer.next)
        return joined


def _as_python(builder: Any, value: Any) -> Any:
    """One float32 is a Python float, and what is computed from it has double precision."""
    return builder.fpext(value, DOUBLE) if value.type == FLOAT else value


def _outcome(kind: types.Type) -> Any:
    """A status and a value, for `checked`."""
    return types.Tuple.from_types([types.int32, kind])


@intrinsic(prefer_literal=True)
def one(_: Any, rng: types.Type, name: Any, valid: types.Type, parameters: types.Type) -> Any:
    """One float or count. `valid` says that the parameters are plainly what NumPy takes."""
    row = ROWS[name.literal_value]

    def build(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        draw = Draw(context, builder, row.name, arguments[0])
        valid, given = arguments[2], cgutils.unpack_tuple(builder, arguments[3], len(parameters))
        result, *kinds = (TYPES[letter] for letter in row.types)
        if row.in_line:
            formulas = Formulas(builder, row, given)
            unit, take = draw.peek(ROWS[row.in_line].types == "f")
            with draw.if_open(TABLE, builder.and_(valid, formulas(row.applies))) as table:
                common, x = _inline.standard(builder, unit, row.in_line, table)
                with cgutils.if_likely(builder, builder.and_(common, formulas(row.sure, x))):
                    take()
                    value = formulas(row.formula, x)
                    draw.finish(builder.fptosi(value, WORD) if result == WORD else value)
        if row.has_scalar:
            with draw.if_open(FUNCTION, valid) as address:
                pointer = ir.FunctionType(result, [ADDRESS, *kinds]).as_pointer()
                narrowed = [builder.fptrunc(p, FLOAT) for p in given] if result == FLOAT else given
                found = builder.call(
                    builder.bitcast(address, pointer), [draw.rng.bitgen, *narrowed]
                )
                draw.finish(_as_python(builder, found))
        return context.make_tuple(builder, signature.return_type, draw.last(valid, given, result))

    result = types.int64 if row.types[0] == "q" else types.float64
    return _outcome(result)(generator, name, types.boolean, parameters), build


@intrinsic
def double(_: Any, rng: types.Type) -> Any:
    """NumPy leaves this one to the bit generator, so it needs no trial."""

    def build(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        unit, take = Buffer(
            builder, context.make_helper(builder, generator, arguments[0]).stream
        ).word()
        _, value = _inline.standard(builder, unit, "standard_uniform", None)
        take()
        return context.make_tuple(builder, signature.return_type, [INT(0), value])

    return _outcome(types.float64)(generator), build


@intrinsic(prefer_literal=True)
def many(
    _: Any, rng: types.Type, name: Any, valid: types.Type, parameters: types.Type, out: types.Type
) -> Any:
    def build(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        array = context.make_array(out)(context, builder, arguments[4])
        given = cgutils.unpack_tuple(builder, arguments[3], len(parameters))
        draw = Draw(context, builder, name.literal_value, arguments[0])
        check(context, builder, draw.by_runtime(arguments[2], given, array.data, array.nitems))
        return context.get_dummy_value()

    return types.none(generator, name, types.boolean, parameters, out), build


def _range(
    context: Any, builder: Any, dtype: types.Type, kinds: Sequence[Any], values: Sequence[Any]
) -> tuple[Any, Any, list[Any]]:
    """Return whether low, high and endpoint fit, the span, and the runtime's parameters."""
    (low, low_sign), (high, high_sign) = (
        widened(context, builder, *pair) for pair in zip(kinds[:2], values[:2], strict=True)
    )
    first, last = (
        builder.sub(builder.zext(word, EXACT), builder.shl(builder.zext(sign, EXACT), EXACT(64)))
        for word, sign in ((low, low_sign), (high, high_sign))
    )
    is_open = builder.not_(values[2])
    last = builder.sub(last, builder.zext(is_open, EXACT))
    least, most = (0, 1) if dtype == types.boolean else (dtype.minval, dtype.maxval)
    valid = cgutils.true_bit
    for pair in ((EXACT(least), first), (first, last), (last, EXACT(most))):
        valid = builder.and_(valid, builder.icmp_signed("<=", *pair))
    # Whether low is negative, whether high is, and whether the dtype is signed
    signs = builder.or_(builder.or_(low_sign, builder.shl(high_sign, INT(1))), INT(4 * (least < 0)))
    parameters = [low, high, builder.zext(is_open, WORD), builder.zext(signs, WORD)]
    return valid, builder.trunc(builder.sub(last, first), WORD), parameters


def _bounded_name(dtype: types.Type) -> str:
    return row_for("integers", str(dtype), False).name


@intrinsic
def integer(
    _: Any, rng: types.Type, low: types.Type, high: types.Type, endpoint: types.Type, kind: Any
) -> Any:
    dtype = kind.dtype
    width = 1 if dtype == types.boolean else dtype.bitwidth

    def build(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        draw = Draw(context, builder, _bounded_name(dtype), arguments[0])
        valid, span, parameters = _range(context, builder, dtype, (low, high), arguments[1:])
        stored = ir.IntType(max(width, 8))
        for bits in (32, 64) if width == 64 else (width,):  # NumPy takes the fewest that will do
            least = 2**32 if bits == 64 else 1
            fits = builder.icmp_unsigned("<", builder.sub(span, WORD(least)), WORD(2**bits - least))
            with draw.if_open(TABLE, builder.and_(valid, fits)):
                wide, resize = ir.IntType(2 * bits), builder.zext if bits == 64 else builder.trunc
                count = builder.add(resize(span, wide), wide(1))
                common, value, take = _inline.bounded(Buffer(builder, draw.rng.stream), bits, count)
                with cgutils.if_likely(builder, common):
                    take()
                    draw.finish(builder.trunc(builder.add(parameters[0], value), stored))
        status, value = draw.last(valid, parameters, stored)
        outcome = status, builder.trunc(value, ir.IntType(width))
        return context.make_tuple(builder, signature.return_type, outcome)

    return _outcome(dtype)(generator, low, high, types.boolean, kind), build


@intrinsic
def integers(
    _: Any, rng: types.Type, low: types.Type, high: types.Type, endpoint: types.Type, out: Any
) -> Any:
    def build(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        array = context.make_array(out)(context, builder, arguments[4])
        valid, _, parameters = _range(context, builder, out.dtype, (low, high), arguments[1:])
        draw = Draw(context, builder, _bounded_name(out.dtype), arguments[0])
        check(context, builder, draw.by_runtime(valid, parameters, array.data, array.nitems))
        return context.get_dummy_value()

    return types.none(generator, low, high, types.boolean, out), build


@intrinsic
def is_within(_: Any, x: types.Type, least: types.Type, most: types.Type) -> Any:
    """Whether the bits of x are within a row's limits."""

    def build(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        bits, low, high = (builder.bitcast(given, WORD) for given in arguments)
        return builder.icmp_unsigned("<=", builder.sub(bits, low), builder.sub(high, low))

    return types.boolean(x, types.int64, types.int64), build
