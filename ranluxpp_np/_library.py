"""Where the package keeps the C library and its headers."""

import os
import shlex
from pathlib import Path

from ranluxpp_np import _archives

_HOME = Path(__file__).parent


def get_include() -> str:
    """
    Return the folder of the C and C++ headers, such as ``ranluxpp.h``, and the Fortran modules.

    Returns
    -------
    str
        For the include path of an extension module, or of a C or C++ program.

    Examples
    --------
    >>> Path(get_include(), "ranluxpp.h").exists()
    True
    """
    return str(_HOME / "include")


def flags() -> dict[str, list[str]]:
    """Return the compiler's arguments for each option of `config`, in the linker's order."""
    include, lib = _HOME / "include", _HOME / "lib"
    found = _archives.find(_archives.installed())
    numpy = f"-DRANLUXPP_NUMPY_={found.version}" if found else "-DRANLUXPP_NO_ARCHIVES_"
    beside = _archives.find(_HOME.parent / "numpy")  # which is all that pkg-config can name
    parts: dict[str, list[object]] = {
        "cflags": [f"-I{include}", numpy],
        "fortran": [include / "ranluxpp.f90"],
        "fortran-distributions": [
            numpy,
            include / "ranluxpp.f90",
            include / "ranluxpp_distributions.F90",
        ],
        "libs": [
            lib / "libranluxpp.a",
            *((found.random, found.maths) if found else ()),
            *["-lm"] * (os.name != "nt"),
        ],
        "shared": [p for p in lib.glob("*-shared.*") if p.suffix in (".so", ".dylib", ".dll")],
        "cmakedir": [lib / "cmake" / "ranluxpp"],
        "pkgconfigdir": [lib / "pkgconfig" / ("" if beside else "without-archives")],
    }
    return {option: list(map(str, arguments)) for option, arguments in parts.items()}


def for_shell(arguments: list[str]) -> str:
    """Join arguments. On Windows, cmd, PowerShell and bash all read slashes and double quotes."""
    if os.name != "nt":
        return shlex.join(arguments)
    slashed = (argument.replace("\\", "/") for argument in arguments)
    return " ".join(each if shlex.quote(each) == each else f'"{each}"' for each in slashed)
