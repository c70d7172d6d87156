"""The C++ standard's engines, with the texts of libstdc++ and libc++."""

from collections.abc import Iterable, Mapping
from typing import Any, ClassVar, Self

from ranluxpp_np.compat import _fields, _seeds
from ranluxpp_np.compat._digits import join, split, turn
from ranluxpp_np.compat._input import Saved
from ranluxpp_np.compat._ring import Ring, from_ring, to_ring
from ranluxpp_np.compat._variant import Place, Variant, Writer


def _seed_seq(entries: list[int]) -> list[int]:
    """Return 24 words of std::seed_seq::generate, by the standard's [rand.util.seedseq]."""
    n, p, q, mask = 24, 10, 13, 2**32 - 1
    words, rounds = [0x8B8B8B8B] * n, max(len(entries) + 1, n)
    for k in range(rounds + n):
        own, near, far, before = k % n, (k + p) % n, (k + q) % n, (k - 1) % n
        if k < rounds:
            mixed = words[own] ^ words[near] ^ words[before]
            first = 1664525 * (mixed ^ mixed >> 27) & mask
            entry = entries[k - 1] if 0 < k <= len(entries) else 0
            second = first + (own + entry if k else len(entries)) & mask
            words[near], words[far] = words[near] + first & mask, words[far] + second & mask
        else:
            mixed = words[own] + words[near] + words[before] & mask
            first = 1566083941 * (mixed ^ mixed >> 27) & mask
            second = first - own & mask
            words[near], words[far] = words[near] ^ first, words[far] ^ second
        words[own] = second
    return words


def _from_words(variant: Variant, words: list[int]) -> Place:
    each = variant.bits // 24
    numbers = [join(words[i : i + each], 32) % 2**variant.bits for i in range(0, 24, each)]
    return _seeds.from_digits(variant, [join(numbers, variant.bits)], numbers[-1] == 0)


def from_integer(variant: Variant, seed: object, default: int) -> Place:
    value = _seeds.number(variant, seed, default, 0, 64, _seeds.UNSIGNED)
    return _from_words(variant, _seeds.lecuyer((value or 19780503) % _seeds.PRIME or 1, 24))


def _write(place: Place, indexed: bool) -> str:
    variant, ring = place.variant, to_ring(place)
    oldest = ring.steps * 24 // variant.bits if indexed else 0
    numbers = [*turn(split(ring.digits[0], variant.bits), -oldest), *ring.carries]
    numbers += [oldest] * indexed + [ring.delivered] * (variant.p > 24)
    return _fields.lines(numbers, len(numbers))


class Engine(Variant):
    skips_late = True
    seedings = ("seed_seq",)
    layouts: ClassVar[Mapping[str, Writer]] = {
        "libstdc++": lambda place: _write(place, indexed=True),
        "libc++": lambda place: _write(place, indexed=False),
    }

    @classmethod
    def named(cls) -> Iterable[Self]:
        yield from (cls("std_ranlux24_base", 24), cls("std_ranlux24", 223, 24, 23))
        yield from (cls("std_ranlux48_base", 24, 48, 12), cls("std_ranlux48", 778, 48, 11))

    def start(self, seed: Any, seeding: str | None) -> Place:
        entries = _seeds.entries(seed)
        if entries is None and seeding:
            entries = _seeds.entries([] if seed is None else [seed])
        return (
            from_integer(self, seed, 0)
            if entries is None
            else _from_words(self, _seed_seq(entries))
        )

    def read(self, saved: Saved, index: int) -> Place:
        numbers, size, discards = saved.integers(), 576 // self.bits, self.p > 24
        oldest = 0
        if len(numbers) != size + 1 + discards:  # libc++ turns the ring to 0, and omits the index
            _fields.length(numbers, size + 2 + discards, "integers")
            oldest = _fields.index(numbers[size + 1], size, "the ring index")
        _fields.pick(index, 1)
        delivered = oldest
        if discards:
            delivered = _fields.index(numbers[-1], self.used + 1, "the count of used numbers")
        digits, carry = _fields.digits(numbers[:size], oldest), _fields.carry(numbers[size])
        return from_ring(self, Ring((digits,), (carry,), oldest * self.bits // 24, delivered))
