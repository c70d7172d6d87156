"""The stream from its definition, in plain integers. Nothing here uses the package."""

import functools

import numpy as np

M = 2**576 - 2**240 + 1
LITTLE_A = M - (M - 1) // 2**24
LUXURY_P = (24, 48, 97, 223, 389)


def block(x):
    return (x << 576) // M


def cut(number, bits):
    mask = 2**bits - 1
    return [number >> shift & mask for shift in range(0, 576 - bits + 1, bits)]


def subtract_with_borrow(digits, carry, steps):
    """Return the last 24 digits and the carry after literal RANLUX steps."""
    y = list(digits)
    for _ in range(steps):
        d = y[-10] - y[-24] - carry
        y.append(d % 2**24)
        carry = int(d < 0)
    return y[-24:], carry


def threefry(key, counter):
    """Threefry-4x64-20, with the words permuted after each round as in the paper."""
    turns = [(14, 16), (52, 57), (23, 40), (5, 37), (25, 33), (46, 12), (58, 22), (32, 32)]
    key = [*key, functools.reduce(int.__xor__, key, 0x1BD11BDAA9FC1A22)]

    def mix(a, b, turn):
        return (a + b) % 2**64, (a + b ^ b << turn ^ b >> 64 - turn) % 2**64

    def with_key(x, s):
        return [(x[i] + key[(s + i) % 5] + (s if i == 3 else 0)) % 2**64 for i in range(4)]

    x = with_key(counter, 0)
    for n in range(20):
        (a, b), (c, d) = mix(*x[:2], turns[n % 8][0]), mix(*x[2:], turns[n % 8][1])
        x = with_key([a, d, c, b], (n + 1) // 4) if n % 4 == 3 else [a, d, c, b]
    return x


def key_number(key):
    if isinstance(key, str | bytes):
        text = key.encode() if isinstance(key, str) else key
        key = functools.reduce(lambda h, c: (h ^ c) * 1099511628211, text, 14695981039346656037)
    return int(key) % 2**64


@functools.cache
def _power(base, exponent):
    return pow(base, exponent, M)


class Model:
    def __init__(self, x, p=2048, primitive=False, position=0):
        self.x, self.position, self.p, self.primitive = x, position, p, primitive
        self.multiplier = _power(LITTLE_A, p) + 13 * primitive
        self.half = None

    @classmethod
    def seeded(cls, seed=None, stream=None, **options):
        if stream is None:
            words = np.random.SeedSequence(seed).generate_state(4, np.uint64)
            stream = sum(int(word) << 64 * i for i, word in enumerate(words))
        return cls(1, **options).advance(9 * (stream * 2**96 + 1))

    def advance(self, n):
        blocks, self.position = divmod(self.position + n, 9)
        self.x = self.x * _power(self.multiplier, blocks) % M
        self.half = None
        return self

    def keyed(self, *keys):
        numbers = [*map(key_number, keys), 0, 0, 0]
        c = 32 * len(keys) + 2 * self.position + (self.half is not None)
        h = cut(self.x ^ self.x >> 256 ^ self.x >> 512 ^ c << 192, 64)[:4]
        for first in range(0, len(keys), 4):
            h = threefry(h, numbers[first : first + 4])
        start = 2**256 + sum(word << 64 * i for i, word in enumerate(h))
        return Model(_power(LITTLE_A, 2048) * start % M, self.p, self.primitive)

    def words(self, count):
        words = []
        while len(words) < count:
            fresh = cut(block(self.x), 64)[self.position :][: count - len(words)]
            words += fresh
            self.position = (self.position + len(fresh)) % 9
            if self.position == 0:
                self.x = self.x * self.multiplier % M
        return words

    def doubles(self, count):
        return [(word >> 11) / 2**53 for word in self.words(count)]

    def halves(self, count):
        halves = []
        for _ in range(count):
            if self.half is None:
                self.half, low = divmod(self.words(1)[0], 2**32)
            else:
                self.half, low = None, self.half
            halves.append(low)
        return halves

    def floats(self, count):
        return [(half >> 8) / 2**24 for half in self.halves(count)]

    @property
    def state(self):
        return {
            "bit_generator": "RanluxPP",
            "state": {
                "x": self.x,
                "position": self.position,
                "p": self.p,
                "primitive": self.primitive,
            },
            "has_uint32": int(self.half is not None),
            "uinteger": self.half or 0,
        }


def edge_states():
    """States next to the ends of the range, or whose bits or digits have long runs."""
    cuts = (0, 1, 24, 64, 239, 240, 241, 335, 336, 337, 512, 552, 575, 576)
    runs = {2**high - 2**low for high in cuts for low in cuts if low < high}
    numbers = runs | {2**576 - 1 - run for run in runs}
    from_digits = {y - (y >> 336) + carry for y in numbers for carry in (0, 1)}
    return sorted(x for x in numbers | from_digits | {2, M - 2, M - 1, M // 2} if 0 < x < M)


def variate_words(model):
    """The words that the variate of the model's next word may use."""
    yield cut(block(model.x), 64)[model.position]
    a = model.multiplier
    side = pow(model.x, 9, M) * pow(a, model.position, M)
    while True:
        side = side * _power(a, 2**400) % M
        yield from cut(block(side), 64)
