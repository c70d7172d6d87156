"""Read a checkpoint's bytes or integers from whatever form it was saved in."""

import builtins
import codecs
import os
import re
import stat
from collections.abc import Callable, Sequence
from decimal import Decimal
from itertools import groupby, islice
from typing import Any, NamedTuple, TypeAlias, TypeVar

import numpy as np
from numpy.typing import NDArray

from ranluxpp_np import _checks

Data: TypeAlias = (
    os.PathLike[Any] | bytes | bytearray | memoryview | str | Sequence[int] | NDArray[Any]
)

_T = TypeVar("_T")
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


class Token(NamedTuple):
    line: int
    text: str
    value: int | None


def inexact(token: Token) -> ValueError:
    shown = _checks.show(token.text)
    return ValueError(f"line {token.line} has {shown}, which is not an exact integer")


def _tokens(text: str) -> list[Token]:
    return [
        Token(number, word, _integer(word))
        for number, line in enumerate(text.splitlines(), 1)
        for word in _TOKEN.findall(_COMMENT.split(line, maxsplit=1)[0])
    ]


def _below_titles(saved: "Saved") -> list[int]:
    numbers: list[int] = []
    for _, group in groupby(saved.tokens(), lambda token: token.line):
        line = list(group)
        bad = next((token for token in line if token.value is None), None)
        if bad is None:
            numbers += [token.value for token in line if token.value is not None]
        elif numbers or all(_NUMBER.fullmatch(token.text) for token in line):
            raise inexact(bad)
    return numbers


class Saved:
    """A saved state, which is read once however many variants look at it."""

    def __init__(self, data: object) -> None:
        self._path: os.PathLike[Any] | None = None
        self._bytes: memoryview | None = None
        self._tokens: list[Token] | None = None
        self._hint: str | None = ""  # for text without integers
        self._results: dict[Callable[[Saved], Any], Any] = {}
        if isinstance(data, os.PathLike):
            status = os.stat(data)
            if not stat.S_ISREG(status.st_mode):  # reading a pipe could wait for ever
                raise ValueError(f"{os.fspath(data)!r} is not a regular file")
            self._path, self.size = data, status.st_size
        elif isinstance(data, bytes | bytearray | memoryview):
            view = memoryview(data)
            self._bytes = (
                view if view.c_contiguous and view.nbytes else memoryview(bytes(view))
            ).cast("B")
            self.size = view.nbytes
        elif isinstance(data, str):
            _check_size(len(data))
            self._tokens, self.size, self._hint = _tokens(data), len(data), f"; {_PATH_HINT}"
        elif isinstance(data, Sequence | np.ndarray):
            items = list(
                islice(data.flat if isinstance(data, np.ndarray) else data, _LIMIT // 8 + 1)
            )
            self.size = 8 * len(items)
            _check_size(self.size)
            self._tokens = [Token(1, "", _checks.integer(n, "each item of data")) for n in items]
            self._hint = None
        else:
            kind = type(data).__name__
            raise TypeError(
                f"data must be a path, bytes, text or a sequence of integers, not {kind}"
            )

    def part(self, start: int, length: int) -> builtins.bytes:
        """Return some bytes of binary data of any size; none of text."""
        if self._path is not None and self._bytes is None:
            with open(self._path, "rb") as file:
                file.seek(start)
                return file.read(length)
        return b"" if self._bytes is None else self._bytes[start : start + length].tobytes()

    def bytes(self) -> builtins.bytes:
        if self._path is None and self._bytes is None:
            raise ValueError("GSL saves binary data: give bytes, or the file as a pathlib.Path")
        _check_size(self.size)
        if self._bytes is None:
            self._bytes = memoryview(self.part(0, _LIMIT))
        return self._bytes.tobytes()

    def tokens(self) -> list[Token]:
        if self._tokens is None:
            self._tokens = _tokens(_decode(self.bytes()))
        return self._tokens

    def once(self, parse: Callable[["Saved"], _T]) -> _T:
        """Return parse(self) or raise its ValueError, as it did the first time."""
        if parse not in self._results:
            try:
                self._results[parse] = parse(self)
            except ValueError as error:
                self._results[parse] = error
        result: _T = self._results[parse]
        if isinstance(result, ValueError):
            raise result
        return result

    def integers(self) -> list[int]:
        """Return the integers, which may have title lines above them."""
        numbers = self.once(_below_titles)
        if not numbers and self._hint is not None:
            raise ValueError(f"it has no line of integers only{self._hint}")
        return numbers

    def is_text(self) -> bool:
        try:
            return len(self.integers()) > 1
        except ValueError:
            return False
