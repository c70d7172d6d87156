"""Where NumPy keeps the archives of its samplers. src_c/library/archives.c names their functions.

Meson runs this file by itself, with NumPy's folder or nothing. It prints a line for each field.
"""

import re
import sys
from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple


class Archives(NamedTuple):
    version: str  # three numbers with commas, which C and Fortran can both use
    random: Path
    maths: Path
    licence: Path


def installed() -> Path | None:
    spec = find_spec("numpy")
    return Path(spec.origin).parent if spec and spec.origin else None


def find(numpy: Path | None) -> Archives | None:
    """Some builds of NumPy come without them."""
    if numpy is None:
        return None
    found = [
        path
        for folder, name in (("random", "npyrandom"), ("_core", "npymath"))
        for spelt in (f"lib{name}.a", f"{name}.lib")
        if (path := numpy / folder / "lib" / spelt).is_file()
    ]
    if len(found) != 2:
        return None
    numbers = re.findall(r"(\d+)\.(\d+)\.(\d+)", (numpy / "version.py").read_text("utf-8"))[0]
    return Archives(",".join(numbers), found[0], found[1], numpy / "random" / "LICENSE.md")


if __name__ == "__main__":
    print(*find(Path(sys.argv[1]).absolute() if sys.argv[1] else installed()) or (), sep="\n")
