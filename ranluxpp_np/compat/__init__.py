"""The sequences of older RANLUX programs, bit for bit: for reproduction, not for new work."""

import warnings
from collections.abc import Sequence
from typing import Any, SupportsIndex

import numpy as np

from ranluxpp_np import _checks
from ranluxpp_np._prompt import plain_signature, public
from ranluxpp_np.compat import _catalogue, _emulator, _input
from ranluxpp_np.compat._catalogue import NAMES
from ranluxpp_np.compat._programs import james as _james

__all__ = ["NAMES", "emulate", "from_checkpoint", "identify", "rluxgo"]
__dir__ = public(globals())


@plain_signature
def emulate(
    name: str,
    seed: SupportsIndex | Sequence[SupportsIndex] | np.ndarray[Any, Any] | None = None,
    *,
    seeding: str | None = None,
) -> _emulator.Emulator:
    """
    Return a bit generator that replays an original program from a seed.

    Parameters
    ----------
    name : str
        One of `NAMES`, in any letter case; or ``james_ranlux<p>`` or ``clhep_ranlux<p>``.
    seed : int or sequence of int, optional
        The original's seed. None means its default seed, not fresh entropy. A list means
        ``setSeeds`` for CLHEP, and a ``seed_seq`` for C++ and Boost.
    seeding : {"setSeed", "setSeeds", "seed_seq"}, optional
        The call that took the seed, if it was not the constructor. Geant4's ``setTheSeed`` is
        CLHEP's "setSeed".

    Returns
    -------
    BitGenerator
        `Generator.random` gives the original's uniform values, and `random_raw` its integers.

    Raises
    ------
    ValueError
        For a seed that the original refuses, mishandles or gets stuck on.

    Examples
    --------
    >>> compat.emulate("std_ranlux24").advance(9999).random_raw()  # as the C++ standard says
    9901578
    """
    return _emulator.Emulator(_catalogue.seeded(_catalogue.find(name), seed, seeding))


@plain_signature
def from_checkpoint(name: str, data: _input.Data, index: SupportsIndex = 0) -> _emulator.Emulator:
    """
    Return a bit generator that continues from a state that an original program saved.

    Parameters
    ----------
    name : str
        As for `emulate`; `identify` finds it.
    data : os.PathLike, bytes, str or sequence of int
        The file, or what it holds. A str is the text itself, never a file name.
    index : int, optional
        Which generator, in a file of CLHEP, openQCD or HiRep that holds several. For openQCD,
        ``process * threads + thread``.

    Returns
    -------
    BitGenerator

    Raises
    ------
    ValueError
        If the data is truncated, out of range, another variant's or luxury's, or over 1 MiB.
        openQCD's ``export_ranlux`` files and HiRep's may have any size.

    Examples
    --------
    >>> saved = compat.emulate("std_ranlux24").advance(9999).to_checkpoint()
    >>> compat.from_checkpoint("std_ranlux24", saved).random_raw()
    9901578
    """
    return _emulator.Emulator(_catalogue.load(_catalogue.find(name), data, index))


@plain_signature
def identify(data: _input.Data) -> tuple[str, ...]:
    """
    Return the names under which `from_checkpoint` opens a saved state.

    Parameters
    ----------
    data : os.PathLike, bytes, str or sequence of int
        As for `from_checkpoint`.

    Returns
    -------
    tuple of str
        Several names mean that the fields cannot tell those programs apart; they give different
        numbers. For the state of one of CLHEP's other engines there are none, and a warning.

    Examples
    --------
    >>> compat.identify(compat.emulate("gsl_ranlux389").to_checkpoint())
    ('gsl_ranlux389',)
    """
    saved = _input.Saved(data)
    names = _catalogue.openers(saved)
    if not names and (reason := _catalogue.foreign(saved)):
        warnings.warn(f"no name opens this state: {reason}", stacklevel=2)
    return names


@plain_signature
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

    Examples
    --------
    >>> Generator(compat.rluxgo(3, 0)).random(2).round(8)
    array([0.53981817, 0.76155043])
    """
    variant = _james.Ranlux.of(lux)
    start = _catalogue.seeded(variant, seed)
    steps = _checks.integer(k1, "k1", 0) + 10**9 * _checks.integer(k2, "k2", 0)
    blocks, delivered = divmod(steps, variant.p)
    if delivered >= 24:
        raise ValueError(f"k1 and k2 cannot occur with p = {variant.p}: they end inside a skip")
    return _emulator.Emulator(variant.advanced(start, 24 * blocks + delivered))
