"""The Numba extension. Numba calls `init` in every program that compiles anything."""

from ranluxpp_np._numba._assumptions import EXTENSION, why_off


def claim_types() -> None:
    """Have Numba ask us for the type of a `RanluxPP`."""
    why_off(EXTENSION, "_typeof")


def init() -> None:
    """Name our functions. What compiles them is imported when a program uses one."""
    claim_types()
    why_off(EXTENSION, "_register")
