"""Copies NumPy's archive of samplers, under names that cannot meet a program's own.

Each global name gets a $ for its second letter, and is hidden. Its length stays, so no offset in
the archive moves, and so does its place in a sorted index. src_c/library/archives.c names the
functions that we call.

Meson and CMake run this file by itself, with Python 3.8+: _archives.py NUMPY FOLDER [LIBRARY].
NUMPY is NumPy's folder, or empty for this Python's. If that has an archive, it prints NumPy's
version and the two files of NumPy's that it read.
"""

from __future__ import annotations

import os
import re
import struct
import sys
from collections.abc import Iterator
from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple

OURS, NUMPYS = "libranluxpp.a", "libranluxpp-numpy.a"
_NO_VERSION = b"unknown\0NumPy's version"  # in src_c/library/numpy_version.c
# NumPy's Windows objects tell the linker to export their functions, and to link with Python.
_DIRECTIVES = re.compile(rb'/EXPORT:\w+|/DEFAULTLIB:"python\w+\.lib"')


class Samplers(NamedTuple):
    version: str
    archive: Path
    version_file: Path


def installed() -> Path | None:
    spec = find_spec("numpy")
    return Path(spec.origin).parent if spec and spec.origin else None


def version_in(text: str) -> str:
    return str(re.findall(r"\d+\.\d+\.\d+", text)[0])


def find(numpy: Path | None) -> Samplers | None:
    """Some builds of NumPy come without the archive."""
    for name in ("libnpyrandom.a", "npyrandom.lib"):
        if numpy and (archive := numpy / "random" / "lib" / name).is_file():
            source = numpy / "version.py"
            return Samplers(version_in(source.read_text("utf-8")), archive, source)
    return None


def _members(archive: bytearray) -> Iterator[memoryview]:
    start = len(b"!<arch>\n")
    while start < len(archive):
        header, start = archive[start : start + 60], start + 60
        size = int(header[48:58])
        name_size = int(header[3:16]) if header.startswith(b"#1/") else 0  # Apple's long names
        yield memoryview(archive)[start + name_size : start + size]
        start += size + size % 2


def _global_names(archive: bytearray) -> set[bytes]:
    """Read the index, which is the first member. Names of the compiler's own are left out."""
    index = bytes(next(_members(archive)))
    if archive.startswith(b"!<arch>\n/"):
        names = index[4 + 4 * int.from_bytes(index[:4], "big") :].split(b"\0")
    else:  # Apple's, where a C name gains an underscore
        names = [n[1:] for n in index[8 + int.from_bytes(index[:4], "little") :].split(b"\0")]
    return {name for name in names if re.fullmatch(rb"[a-z]\w+", name)}


def _hide_elf(member: memoryview) -> None:
    wide, order = member[4] == 2, "<" if member[5] == 1 else ">"
    header, section = ("40xQ10xHH", "4xI16xQQ4xI8xQ") if wide else ("32xI10xHH", "4xI8xII4xI4xI")
    first, step, count = struct.unpack_from(order + header, member)
    for at in range(first, first + step * count, step):
        kind, start, size, locals_, each = struct.unpack_from(order + section, member, at)
        symbols = range(start + locals_ * each, start + size, each) if kind == 2 else ()  # SYMTAB
        for other in (symbol + (5 if wide else 13) for symbol in symbols):
            if any(member[other + 1 : other + 3]):  # it has a section, so it is defined here
                member[other] = member[other] & ~3 | 2  # STV_HIDDEN


def _hide_mach_o(member: memoryview) -> None:
    at = 32
    for _ in range(struct.unpack_from("<I", member, 16)[0]):
        command, size, start, count = struct.unpack_from("<4I", member, at)
        for kind in range(start + 4, start + 16 * count, 16) if command == 2 else ():  # LC_SYMTAB
            if member[kind] == 0x0F:  # external, and defined here
                member[kind] |= 0x10  # N_PEXT
        at += size


def copies(samplers: Samplers, library: Path | None = None) -> dict[str, bytes]:
    """Return NumPy's archive and our library, which then calls it and knows its version."""
    archive = bytearray(samplers.archive.read_bytes())
    names = re.compile(b"|".join(_global_names(archive)))
    for member in _members(archive):
        if bytes(member[:4]) == b"\x7fELF":
            _hide_elf(member)
        elif bytes(member[:4]) == b"\xcf\xfa\xed\xfe":
            _hide_mach_o(member)
    found = {NUMPYS: _DIRECTIVES.sub(lambda match: b" " * len(match[0]), archive)}
    if library:
        version = samplers.version.encode().ljust(len(_NO_VERSION), b"\0")
        found[OURS] = library.read_bytes().replace(_NO_VERSION, version)
    return {
        name: names.sub(lambda match: match[0][:1] + b"$" + match[0][2:], data)
        for name, data in found.items()
    }


def write(folder: Path, files: dict[str, bytes]) -> None:
    """Another build may be writing or reading the same files, so each appears whole."""
    for name, data in files.items():
        path, draft = folder / name, folder / f"draft-{os.urandom(8).hex()}"
        if path.is_file() and path.read_bytes() == data:
            continue
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            draft.write_bytes(data)
            draft.replace(path)
        except PermissionError:  # Windows keeps a file that another build has made and opened
            if not path.is_file() or path.read_bytes() != data:
                raise
        finally:
            draft.unlink(missing_ok=True)


if __name__ == "__main__":
    if samplers := find(Path(sys.argv[1]).absolute() if sys.argv[1] else installed()):
        write(Path(sys.argv[2]), copies(samplers, *map(Path, sys.argv[3:])))
        print(*samplers, sep="\n")
