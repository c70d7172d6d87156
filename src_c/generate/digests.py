"""Write what the self-checks must find, from Python integers: digests.py OUTPUT."""

import struct
import sys
from collections.abc import Iterable, Iterator
from pathlib import Path

M = 2**576 - 2**240 + 1
A = pow(2, -24 * 2048, M)
LONG_BLOCKS, SHORT_BLOCKS = 300, 24  # the first passes the end of the block kernel's table
FILL_BLOCKS = 48  # more than a refill, which a level may make in another way
NUMBERS = 64
DISTANCE = -(3**360)

# The block after START is one that the block kernel alone gets wrong.
START = pow(A * 2**576, -1, M)
PLAIN = 5**248


def cut(number: int, bits: int = 64) -> list[int]:
    return [number >> shift & 2**bits - 1 for shift in range(0, 576 - bits + 1, bits)]


def stream(x: int, blocks: int, bits: int = 64) -> list[int]:
    return [n for k in range(blocks) for n in cut((x * pow(A, k, M) % M << 576) // M, bits)]


def float_bits(code: str, values: Iterable[float]) -> list[int]:
    return [int.from_bytes(struct.pack(f"<{code}", value), "little") for value in values]


def arithmetic() -> Iterator[int]:
    numbers = (START, PLAIN, M - 1, pow(PLAIN, -1, M))
    for x in (a * b % M for a in numbers for b in numbers):
        yield from cut(x) + stream(x, 1) + cut(x)


def conversions() -> list[int]:
    words, halves = stream(PLAIN, FILL_BLOCKS), stream(PLAIN, FILL_BLOCKS, 32)
    doubles = float_bits("d", ((word >> 11) / 2**53 for word in words))
    return doubles + halves + float_bits("f", ((half >> 8) / 2**24 for half in halves))


def emulator() -> Iterator[int]:
    for bits in (24, 48, 52):
        yield from float_bits("d", (n / 2**bits for n in stream(PLAIN, 6, bits)[:NUMBERS]))


def classic() -> Iterator[int]:
    s, digit, carry = 1, 1, 1
    for _ in range(NUMBERS):
        s = (s * 5**27 + 1) % 2**53
        carry, digit = divmod(5**27 * digit + carry, 2**64)
        yield from (*float_bits("d", [s / 2**53]), digit)


def threefry(key: list[int], words: list[int]) -> list[int]:
    turns = [(14, 16), (52, 57), (23, 40), (5, 37), (25, 33), (46, 12), (58, 22), (32, 32)]
    key = [*key, 0x1BD11BDAA9FC1A22 ^ key[0] ^ key[1] ^ key[2] ^ key[3]]
    for step in range(21):
        if step % 4 == 0:
            s = step // 4
            words = [(w + key[(s + i) % 5] + s * (i == 3)) % 2**64 for i, w in enumerate(words)]
        if step < 20:
            for a, b, turn in zip(
                (0, 2), (3, 1) if step % 2 else (1, 3), turns[step % 8], strict=True
            ):
                words[a] = (words[a] + words[b]) % 2**64
                words[b] = (words[b] << turn | words[b] >> 64 - turn) % 2**64 ^ words[a]
    return words


def keyed() -> list[int]:
    """The parent has drawn half a word, and the keys are the nine limbs of START."""
    keys = [*cut(START), 0, 0, 0]
    h = cut(PLAIN ^ PLAIN >> 256 ^ PLAIN >> 512 ^ (32 * 9 + 2 + 1) << 192)[:4]
    for first in range(0, 12, 4):
        h = threefry(h, keys[first : first + 4])
    return stream(A * sum(word << 64 * i for i, word in enumerate([*h, 1])), 1)


def digest(values: Iterable[int]) -> int:
    total = 0
    for value in values:
        total = (total + value) * 5**27 % 2**64
        total ^= total >> 32
    return total


def main(output: Path) -> None:
    digests = {
        "ARITHMETIC": arithmetic(),
        "JUMP": stream(PLAIN * pow(A, DISTANCE // 9, M), 2)[DISTANCE % 9 :][:9],
        "LCG": stream(START, SHORT_BLOCKS)
        + stream(PLAIN, LONG_BLOCKS)
        + stream(START, FILL_BLOCKS),
        "SKIPPER": stream(PLAIN, SHORT_BLOCKS),
        "KEYED": keyed(),
        "CONVERSIONS": conversions(),
        "EMULATOR": emulator(),
        "CLASSIC": classic(),
    }
    numbers = {"START": START, "PLAIN": PLAIN, "LAST": M - 1, "INVERSE": pow(PLAIN, -1, M)}

    def limbs(number: int) -> str:
        return ", ".join(map(hex, cut(number)))

    lines = [
        "/* Made by generate/digests.py. */",
        f"enum {{ {LONG_BLOCKS = }, {SHORT_BLOCKS = }, {FILL_BLOCKS = }, {NUMBERS = } }};",
        f"static const uint64_t DISTANCE[] = {{{limbs(DISTANCE)}, UINT64_MAX}};",
        *(f"static const rlx_u576 {name} = {{{{{limbs(x)}}}}};" for name, x in numbers.items()),
        *(f"#define {name}_DIGEST UINT64_C({digest(v):#x})" for name, v in digests.items()),
    ]
    output.write_text("\n".join(lines) + "\n")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
