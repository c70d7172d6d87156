"""`is` for our types. Numba's own is always False for a generator."""

import operator
from typing import Any

from numba.core import cgutils
from numba.extending import lower_builtin

from ranluxpp_np._numba._calls import ask
from ranluxpp_np._numba._layouts import (
    NUMBAS_BITS,
    NUMBAS_GENERATOR,
    BitsType,
    GeneratorType,
    any_bits,
    owner_of,
    stream_of,
)


def _address(context: Any, builder: Any, kind: Any, value: Any) -> Any:
    """That of its stream, or else of another package's bit generator."""
    stream = stream_of(context, builder, kind, value)
    if kind != any_bits and isinstance(kind, BitsType | GeneratorType):
        return stream
    owner = owner_of(context, builder, kind, value)
    return builder.select(cgutils.is_null(builder, stream), owner, stream)


@lower_builtin(operator.is_, BitsType, BitsType)
@lower_builtin(operator.is_, BitsType, NUMBAS_BITS)
@lower_builtin(operator.is_, NUMBAS_BITS, BitsType)
def _same_bits(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    pairs = zip(signature.args, arguments, strict=True)
    return builder.icmp_unsigned("==", *(_address(context, builder, *pair) for pair in pairs))


@lower_builtin(operator.is_, GeneratorType, GeneratorType)
@lower_builtin(operator.is_, GeneratorType, NUMBAS_GENERATOR)
@lower_builtin(operator.is_, NUMBAS_GENERATOR, GeneratorType)
def _same_generator(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    """Our value holds only the bit generator, on which Python may have several generators."""
    with cgutils.if_unlikely(builder, _same_bits(context, builder, signature, arguments)):
        ask(context, builder, "refuse_identity")
    return cgutils.false_bit
