"""Tells PyInstaller of what it cannot see: imports by compiled modules, and those on demand."""

from pathlib import Path

from PyInstaller.utils.hooks import copy_metadata

_HOME = Path(__file__).parents[1]

# By the names of the files, since importing some would need Dask or Numba
hiddenimports = [
    ".".join(path.relative_to(_HOME.parent).with_name(path.name.split(".")[0]).parts)
    for path in _HOME.rglob("*")
    if path.suffix in (".py", ".so", ".pyd") and path.stem != "__init__"
    if path.parent.name not in ("lib", "_pyinstaller")
]
excludedimports = ["numba", "llvmlite"]  # they are bundled only if the application imports them
datas = copy_metadata("ranluxpp-np")  # Numba finds our extension there
