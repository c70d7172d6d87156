"""Where the C library and its headers are, and what a compiler must be told of them."""

import contextlib
import hashlib
import os
import re
import shlex
import stat
import tempfile
from collections.abc import Callable, Container, Iterable
from pathlib import Path

import numpy as np

from ranluxpp_np import _archives
from ranluxpp_np._version import SHARED_NUMPY, __version__

_HOME = Path(__file__).parent
_LIB, _MATHS = _HOME / "lib", ["-lm"] * (os.name != "nt")
# pkg-config runs no code, so it cannot copy a NumPy that was installed later. It can refuse one:
# this "package" is a link to NumPy's own description, and the error shows its name.
_SAME_NUMPY = "the-numpy-of-the-last-config--pkgconfigdir"


def get_include() -> str:
    """
    Return the folder of the C and C++ headers, such as ``ranluxpp.h``, and the Fortran modules.

    Returns
    -------
    str
        For the include path of an extension module, or of a C or C++ program.

    Raises
    ------
    FileNotFoundError
        In an editable install, which has no such folder.

    Examples
    --------
    >>> Path(get_include(), "ranluxpp.h").exists()
    True
    """
    if not (_HOME / "include").is_dir():
        raise FileNotFoundError(
            f"{_HOME} has no C headers or library, as in any editable install. Run "
            "'pip install .' in ranluxpp-np's source folder, without -e."
        )
    return str(_HOME / "include")


def _temporary_folder() -> Path:
    """Return the same one each time, unless somebody else could have filled it."""
    user = getattr(os, "getuid", int)()
    folder = Path(tempfile.gettempdir(), f"ranluxpp-np-{user}")
    with contextlib.suppress(FileExistsError):
        folder.mkdir(0o700)
    is_ours = (folder.lstat().st_uid, folder.lstat().st_mode) == (user, stat.S_IFDIR | 0o700)
    return folder if is_ours else Path(tempfile.mkdtemp())


def _cached(files: dict[str, bytes]) -> Path:
    """Return a folder with these files. It is named for them, so machines can share a home."""
    name = Path("ranluxpp-np", hashlib.sha256(b"".join(files.values())).hexdigest()[:16])
    try:
        cache = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache").absolute()
        _archives.write(cache / name, files)
    except (OSError, RuntimeError):  # there is no home, or it is read-only
        cache = _temporary_folder()
        _archives.write(cache / name, files)
    return cache / name


def _archives_to_link(samplers: _archives.Samplers | None) -> list[Path]:
    if not samplers:
        return [_LIB / _archives.OURS]
    folder = _cached(_archives.copies(samplers, _LIB / _archives.OURS))
    return [folder / _archives.OURS, folder / _archives.NUMPYS]


def _pkg_config_folder() -> Path:
    """Like CMake's file, this follows the NumPy beside the package, if there is one."""
    numpy = _HOME.parent / "numpy"
    numpy = numpy if numpy.is_dir() else Path(np.__file__).parent
    if not (samplers := _archives.find(numpy)):
        return _LIB / "pkgconfig" / "without-archives"
    lib, include = (
        re.sub(r"""[\s"'#]""", r"\\\g<0>", path.as_posix())
        for path in (_archives_to_link(samplers)[0].parent, _HOME / "include")
    )
    text = f"libdir={lib}\nincludedir={include}\n\nName: ranluxpp\nVersion: {__version__}\n"
    text += "Description: RANLUX++, with the numbers of ranluxpp-np\nCflags: -I${includedir}\n"
    text += " ".join(["Libs: -L${libdir} -lranluxpp -lranluxpp-numpy", *_MATHS]) + "\n"
    theirs = numpy / "_core" / "lib" / "pkgconfig" / "numpy.pc"
    if os.name == "nt" or not theirs.is_file():  # Windows lets few users make links
        return _cached({"ranluxpp.pc": text.encode()})
    version = re.findall(r"^Version: *(\S+)", theirs.read_text("utf-8"), re.M)[0]
    text += f"Requires.private: {_SAME_NUMPY} = {version}\n# {theirs}\n"  # a folder for each NumPy
    folder = _cached({"lib/pkgconfig/ranluxpp.pc": text.encode()}) / "lib" / "pkgconfig"
    # NumPy's file adds ../../include to the flags, and gfortran warns if that is missing.
    (folder / "../../include").mkdir(exist_ok=True)
    with contextlib.suppress(FileExistsError):
        (folder / f"{_SAME_NUMPY}.pc").symlink_to(theirs)
    return folder


def flags(options: Container[str]) -> list[str]:
    """Return the compiler's arguments for these options of `config`, in the linker's order."""
    include, samplers = Path(get_include()), _archives.find(_archives.installed())
    lacking = ["-DRANLUXPP_NO_ARCHIVES_"] * (not samplers)
    modules = include / "ranluxpp.f90", include / "ranluxpp_distributions.F90"
    parts: dict[str, Callable[[], Iterable[object]]] = {
        "cflags": lambda: [f"-I{include}", *lacking],
        "fortran": lambda: modules[:1],
        "fortran-distributions": lambda: [*lacking, *modules],
        "libs": lambda: [*_archives_to_link(samplers), *_MATHS],
        "shared": lambda: [
            path for path in _LIB.glob("*-shared.*") if path.suffix in (".so", ".dylib", ".dll")
        ],
        "cmakedir": lambda: [_LIB / "cmake" / "ranluxpp"],
        "pkgconfigdir": lambda: [_pkg_config_folder()],
    }
    chosen = (str(each) for option, make in parts.items() if option in options for each in make())
    return list(dict.fromkeys(chosen))


def caution_on_shared() -> str | None:
    """Say why the shared library may not give this Python's numbers, if that is so."""
    if not SHARED_NUMPY:
        return "the shared C library has no distributions: its build could not link NumPy's"
    if _archives.version_in(np.__version__) == SHARED_NUMPY:
        return None
    return (
        f"the shared C library follows NumPy {SHARED_NUMPY}, not this Python's {np.__version__}, "
        "so some of its distributions may give other numbers. Link with 'config --libs', or run "
        f"'pip install numpy=={SHARED_NUMPY}'."
    )


def for_shell(arguments: list[str]) -> str:
    """Join arguments. On Windows, cmd, PowerShell and bash all read slashes and double quotes."""
    if os.name != "nt":
        return shlex.join(arguments)
    slashed = (argument.replace("\\", "/") for argument in arguments)
    return " ".join(each if shlex.quote(each) == each else f'"{each}"' for each in slashed)
