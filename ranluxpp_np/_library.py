"""Where the package keeps the C library and its headers."""

import os
import shlex
from pathlib import Path

_HOME = Path(__file__).parent


def get_include() -> str:
    """
    Return the folder of ``ranluxpp.h``, ``ranluxpp.hpp`` and the Fortran module ``ranluxpp.f90``.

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
    return {
        "cflags": [f"-I{get_include()}"],
        "fortran": [str(_HOME / "include" / "ranluxpp.f90")],
        "libs": [str(_HOME / "lib" / "libranluxpp.a"), *["-lm"] * (os.name != "nt")],
    }


def for_shell(arguments: list[str]) -> str:
    """Join arguments. On Windows, cmd, PowerShell and bash all read slashes and double quotes."""
    if os.name != "nt":
        return shlex.join(arguments)
    slashed = (argument.replace("\\", "/") for argument in arguments)
    return " ".join(each if shlex.quote(each) == each else f'"{each}"' for each in slashed)
