"""A Sphinx extension: a summary table for each class, and links to NumPy's manual."""

import inspect
import re
import zlib
from pathlib import Path
from typing import Any

import numpy as np

NUMPY = "https://numpy.org/doc/stable/"
METHODS = [name for name in vars(np.random.Generator) if not name.startswith("_")]
# The kind of each of NumPy's objects that we name, and its page
PAGES = {
    "Generator": ("class", "generator.html#$"),
    "RandomState": ("class", "legacy.html#$"),
    "PCG64": ("class", "bit_generators/pcg64.html#$"),
    "BitGenerator": ("class", "bit_generators/generated/numpy.random.BitGenerator.html"),
    "SeedSequence": ("class", "bit_generators/generated/numpy.random.SeedSequence.html"),
    **{f"Generator.{m}": ("method", f"generated/numpy.random.Generator.{m}.html") for m in METHODS},
}
_CLASSES = "Generator|RandomState|PCG64|SeedSequence"
# One of those by itself in prose or in backticks, or a method of Generator in backticks
NAMED = rf"(?<!\S)(`)?(?:numpy\.random\.)?({_CLASSES}|Generator\.\w+)(?(1)`)(?![`(\w]|\.\w)"


def write_inventory(app: Any, config: Any) -> None:
    """Stand in for NumPy's objects.inv, so that the site builds without a network."""
    head = "# Sphinx inventory version 2\n# Project: NumPy\n# Version: \n# Compressed by zlib\n"
    lines = (f"numpy.random.{n} py:{k} 1 reference/random/{p} -\n" for n, (k, p) in PAGES.items())
    path = Path(app.doctreedir, "numpy.inv")
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(head.encode() + zlib.compress("".join(lines).encode()))
    config.intersphinx_mapping = {"numpy": (NUMPY, str(path))}


def extend(_: Any, what: str, name: str, found: Any, options: Any, lines: list[str]) -> None:
    end = next((k for k, line in enumerate(lines) if ">>>" in line), len(lines))
    for k, line in enumerate(lines[:end]):
        if not line.startswith(":rtype"):
            lines[k] = re.sub(NAMED, r":obj:`\2 <numpy.random.\2>`", line)
    owner, _, member = name.rpartition(".")
    if what == "method" and owner.endswith("IndexedGenerator") and member in METHODS:
        lines += ["", f"See NumPy's :meth:`~numpy.random.Generator.{member}`.", ""]
    if what == "class":
        lines += ["", ".. rubric:: Summary", "", ".. autosummary::", "   :nosignatures:", ""]
        for member in dir(found):
            home = next(kind for kind in found.__mro__ if member in vars(kind))
            if (
                member[0] != "_"
                and member not in ("cffi", "ctypes")
                and "ranluxpp" in home.__module__
            ):
                lines += [f"   {member}"] * bool(inspect.getdoc(vars(home)[member]))
        lines.append("")


def setup(app: Any) -> None:
    app.connect("config-inited", write_inventory, priority=100)
    app.connect("autodoc-process-docstring", extend, priority=900)  # after Napoleon
