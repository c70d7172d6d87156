"""Read a checkpoint's bytes or integers from whatever form it was saved in."""

import codecs
import os
import re
import stat
from collections.abc import Sequence
from decimal import Decimal
from itertools import islice
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ranluxpp_np import _checks

Data: TypeAlias = (
    os.PathLike[Any] | bytes | bytearray | memoryview | str | Sequence[int] | NDArray[Any]
)

_LIMIT = 1 << 20
_MARKS = (  # UTF-32's little-endian mark starts like UTF-16's
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_COMMENT = re.compile("[#!%]|//")
_TOKEN = re.compile(r"""[^\s,;\[\](){}"'\ufeff\x1a]+""")
_NUMBER = re.compile(r"[+-]?[0-9]{1,30}(\.[0-9]{0,30})?([eEdD][+-]?[0-9]{1,3})?")
_PATH_HINT = "a str is the checkpoint itself, so give a file as a pathlib.Path"


def _check_size(size: int) -> None:
    if size > _LIMIT:
        raise ValueError("it is over 1 MiB, far more than any RANLUX state")


def read_bytes(data: object) -> bytes:
    if isinstance(data, os.PathLike):
        if not stat.S_ISREG(os.stat(data).st_mode):  # reading a pipe could wait for ever
            raise ValueError(f"{os.fspath(data)!r} is not a regular file")
        with open(data, "rb") as file:
            data = file.read(_LIMIT + 1)
    if isinstance(data, bytes | bytearray | memoryview):
        _check_size(memoryview(data).nbytes)
        return bytes(data)
    if isinstance(data, str | Sequence | np.ndarray):
        raise ValueError("GSL saves binary data: give bytes, or the file as a pathlib.Path")
    raise TypeError(
        f"data must be a path, bytes, text or a sequence of integers, not {type(data).__name__}"
    )


def _decode(data: bytes) -> str:
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), "utf-8")
    if encoding == "utf-8" and data.count(0) > len(data) // 4:  # UTF-16 without a mark
        encoding = "utf-16-be" if data[::2].count(0) > data[1::2].count(0) else "utf-16-le"
    # A title may be in any code page. A damaged number is caught as a token.
    return data.decode(encoding, "replace")


def _integer(token: str) -> int | None:
    """Read an integer, also as a float that shows all its digits, as numpy.savetxt writes."""
    if not _NUMBER.fullmatch(token):
        return None
    if token.isdigit():
        return int(token)
    number = Decimal(token.lower().replace("d", "e"))
    exponent = number.as_tuple().exponent
    return int(number) if int(exponent) <= 0 and number == int(number) else None


def _parse(text: str) -> list[int]:
    numbers: list[int] = []
    for line_number, line in enumerate(text.splitlines(), 1):
        tokens = _TOKEN.findall(_COMMENT.split(line, maxsplit=1)[0])
        values = [_integer(token) for token in tokens]
        if None not in values:
            numbers += [value for value in values if value is not None]
        elif numbers or all(map(_NUMBER.fullmatch, tokens)):  # otherwise it is a title
            token = _checks.show(tokens[values.index(None)])
            raise ValueError(f"line {line_number} has {token}, which is not an exact integer")
    return numbers


def read_integers(data: object) -> list[int]:
    if isinstance(data, str):
        _check_size(len(data))
        numbers = _parse(data)
    elif isinstance(data, Sequence | np.ndarray) and not isinstance(
        data, bytes | bytearray | memoryview
    ):
        items = list(islice(data.flat if isinstance(data, np.ndarray) else data, _LIMIT // 8 + 1))
        _check_size(8 * len(items))
        return [_checks.integer(item, "each item of data") for item in items]
    else:
        numbers = _parse(_decode(read_bytes(data)))
    if not numbers:
        hint = f"; {_PATH_HINT}" if isinstance(data, str) else ""
        raise ValueError(f"it has no line of integers only{hint}")
    return numbers
