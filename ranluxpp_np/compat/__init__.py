"""The sequences of older RANLUX programs, bit for bit: for reproduction, not for new work."""

from typing import SupportsIndex

from ranluxpp_np import _checks
from ranluxpp_np.compat import _checkpoint, _emulator, _input, _seeds, _variants
from ranluxpp_np.compat._variants import NAMES

__all__ = ["NAMES", "emulate", "from_checkpoint", "rluxgo"]


def emulate(name: str, seed: SupportsIndex | None = None) -> _emulator.Emulator:
    """
    Return a bit generator that replays an original program from a seed.

    Parameters
    ----------
    name : str
        One of `NAMES`, in any letter case.
    seed : int, optional
        The original's seed. None means its default seed, not fresh entropy.

    Returns
    -------
    BitGenerator
        `Generator.random` gives the original's uniform values, and `random_raw` its integers.

    Raises
    ------
    ValueError
        For a seed that the original refuses, mishandles or gets stuck on.
    """
    return _emulator.Emulator(_seeds.seeded(_variants.find(name), seed))


def from_checkpoint(name: str, data: _input.Data) -> _emulator.Emulator:
    """
    Return a bit generator that continues from a state that an original program saved.

    Parameters
    ----------
    name : str
        One of `NAMES`, or ``james_ranlux<p>`` for James's generator with another p.
    data : os.PathLike, bytes, str or sequence of int
        The file, or what it holds. A str is the text itself, never a file name.

    Returns
    -------
    BitGenerator

    Raises
    ------
    ValueError
        If the data is truncated, out of range, over 1 MiB, or another variant's or luxury's.
    """
    return _emulator.Emulator(_checkpoint.load(_variants.find(name), data))


def rluxgo(
    lux: SupportsIndex, seed: SupportsIndex, k1: SupportsIndex = 0, k2: SupportsIndex = 0
) -> _emulator.Emulator:
    """
    Return James's RANLUX after ``CALL RLUXGO(LUX, INT, K1, K2)``, restarted by one jump.

    Parameters
    ----------
    lux : int
        A luxury level from 0 to 4, or p from 24 to 2000.
    seed : int
        From 0 to ``2**31 - 1``; 0 means 314159265.
    k1, k2 : int, optional
        The counts from ``RLUXAT``: ``k1 + 10**9 * k2`` numbers were delivered or skipped.

    Returns
    -------
    BitGenerator
    """
    variant = _variants.james(lux)
    start = _seeds.seeded(variant, seed)
    steps = _checks.integer(k1, "k1", 0) + 10**9 * _checks.integer(k2, "k2", 0)
    blocks, delivered = divmod(steps, variant.p)
    if delivered >= 24:
        raise ValueError(f"k1 and k2 cannot occur with p = {variant.p}: they end inside a skip")
    return _emulator.Emulator(start.advanced(24 * blocks + delivered))
