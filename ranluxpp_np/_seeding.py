"""Seed sequences. What they give is part of the permanent stream: see docs/algorithm.md."""

from __future__ import annotations

from collections.abc import Collection
from typing import TYPE_CHECKING, Any, cast

import numpy as np
from numpy.random import SeedSequence
from numpy.random.bit_generator import ISeedSequence

if TYPE_CHECKING:  # numpy.typing takes milliseconds to import
    from numpy.typing import NDArray

_PREFIX = b"RLX+"


def _copied(seed: Any, levels: int = 32) -> Any:
    """Return a seed that cannot follow the caller's: SeedSequence keeps it, and reads it to spawn.

    It also recurses in C, and a list that holds itself would overflow the stack.
    """
    if isinstance(seed, np.ndarray) and (seed.dtype != object or not seed.ndim):
        return seed.copy()
    if not isinstance(seed, Collection) or isinstance(seed, str | range):
        return seed
    if levels == 0:
        raise ValueError("it is nested too deeply")
    items = [item if type(item) is int else _copied(item, levels - 1) for item in seed]
    if isinstance(seed, np.ndarray):
        return np.fromiter(items, object)
    return tuple(items) if isinstance(seed, tuple) else items


def from_seed(seed: Any) -> ISeedSequence:
    try:
        if type(seed) is not int:  # the usual seed skips the slower tests
            if isinstance(seed, ISeedSequence):
                return seed
            if isinstance(seed, list | tuple | np.ndarray):  # it refuses other collections
                seed = _copied(seed)
        return SeedSequence(seed)
    except (TypeError, ValueError) as error:
        kind = TypeError if isinstance(error, TypeError) else ValueError
        raise kind(
            "seed must be None, a non-negative integer, a sequence of those, or a SeedSequence "
            f"({error})"
        ) from None


def words(seed_seq: ISeedSequence, count: int) -> NDArray[np.uint64]:
    state = np.asarray(seed_seq.generate_state(count, np.uint64), np.uint64)
    if state.shape != (count,):
        raise ValueError(f"the seed sequence gave {state.size} words when asked for {count}")
    return state


def derive(purpose: bytes, *numbers: int) -> SeedSequence:
    """Return a sequence that depends only on a four-letter purpose and non-negative numbers."""
    parts = [_PREFIX, purpose]
    for number in numbers:  # each with its length, so that no two lists give the same words
        length = -(-number.bit_length() // 32)
        parts += [length.to_bytes(4, "little"), number.to_bytes(4 * length, "little")]
    return _with_list(SeedSequence(np.frombuffer(b"".join(parts), "<u4").astype(np.uint32)))


def _with_list(seed_seq: Any) -> SeedSequence:
    """Return the sequence with its array of entropy as a list, which JSON takes."""
    array, words = seed_seq.entropy, seed_seq.entropy.tolist()
    # As unpickling would: the constructor takes a microsecond for each item of a list.
    match seed_seq.__reduce__():
        case make, arguments, tuple(fields):
            twin = make(*arguments)
            twin.__setstate__(tuple([words if f is array else f for f in fields]))
            if twin.entropy is words:
                return cast("SeedSequence", twin)
    return SeedSequence(**(seed_seq.state | {"entropy": words}))


def upgraded(seed_seq: ISeedSequence) -> ISeedSequence:
    """Mend a derived sequence that was pickled with an array as its entropy."""
    entropy = seed_seq.entropy if type(seed_seq) is SeedSequence else None
    derived = (
        isinstance(entropy, np.ndarray)
        and entropy.dtype == np.uint32
        and entropy.astype("<u4").tobytes().startswith(_PREFIX)
    )
    return _with_list(seed_seq) if derived else seed_seq


def after_jump(parent: ISeedSequence, *place: int) -> tuple[Any, ...]:
    """Return what to `derive` for a generator that jumped from `parent`'s to the given place."""
    # The pool is what generate_state would hash, and takes no time.
    pool = parent.pool if isinstance(parent, SeedSequence) else parent.generate_state(4)
    return b"jump", int.from_bytes(np.asarray(pool, "<u4").tobytes(), "little"), *place
