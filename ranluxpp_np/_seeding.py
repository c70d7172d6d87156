"""Seed sequences. What they give is part of the permanent stream: see docs/algorithm.md."""

from typing import Any

import numpy as np
from numpy.random import SeedSequence
from numpy.random.bit_generator import ISeedSequence


def from_seed(seed: Any) -> ISeedSequence:
    if isinstance(seed, ISeedSequence):
        return seed
    try:
        return SeedSequence(seed)
    except (TypeError, ValueError) as error:
        kind = TypeError if isinstance(error, TypeError) else ValueError
        raise kind(
            "seed must be None, a non-negative integer, a sequence of those, or a SeedSequence "
            f"({error})"
        ) from None


def draw(seed_seq: ISeedSequence, words: int) -> int:
    """Return 64-bit words of the sequence as one number, first word lowest."""
    state = np.asarray(seed_seq.generate_state(words, np.uint64), dtype="<u8")
    if state.shape != (words,):
        raise ValueError(f"the seed sequence gave {state.size} words when asked for {words}")
    return int.from_bytes(state.tobytes(), "little")


def derive(purpose: bytes, *numbers: int) -> SeedSequence:
    """Return a sequence that depends only on a four-letter purpose and non-negative numbers."""
    parts = [b"RLX+", purpose]
    for number in numbers:  # each with its length, so that no two lists give the same words
        words = -(-number.bit_length() // 32)
        parts += [words.to_bytes(4, "little"), number.to_bytes(4 * words, "little")]
    return SeedSequence(np.frombuffer(b"".join(parts), "<u4").astype(np.uint32))


def after_jump(parent: ISeedSequence, *place: int) -> SeedSequence:
    """Return the sequence of a generator that jumped from `parent`'s to the given place."""
    return derive(b"jump", draw(parent, 2), *place)
