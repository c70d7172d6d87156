"""The Numba extension. Numba calls `init` in every program that compiles anything."""

from importlib import import_module

# Why the extension is off
fault: str | None = None


def _load(module: str) -> bool:
    global fault
    try:
        if not fault:
            import_module(f"{__name__}.{module}")
    except Exception as error:  # a Numba that has changed must not disturb other programs
        fault = f"{type(error).__name__}: {error}"
    return not fault


def claim_types() -> None:
    """Have Numba ask us for the type of a `RanluxPP`."""
    _load("_typeof")


def init() -> None:
    """Name our functions. What compiles them is imported when a program uses one."""
    claim_types()
    _load("_register")


def load_types() -> bool:
    """Import our types and their methods, and return whether the extension is on."""
    from numba.core.compiler_lock import global_compiler_lock

    with global_compiler_lock:  # the import adds to tables that a compiling thread reads
        return _load("_types")
