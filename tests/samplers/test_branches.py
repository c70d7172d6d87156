"""The samplers' rare branches and near-ties, forced by choosing the words."""

import copy
import functools
import random

import numpy as np
import pytest
from numpy.random import Generator

from ranluxpp_np import default_rng
from support import describe, holding

ONES = 2**64 - 1
BUFFER_END = 1 + 8 + 16 + 32 - 1  # the last block of the first buffer of full length


def method(name, *parameters, **options):
    return lambda g, size: getattr(g, name)(*parameters, size=size, **options)


def each(name, first, *others):
    """With a first parameter for each element."""
    return lambda g, size: getattr(g, name)(np.full(size, first) if size else first, *others)


def vectors(name, *parameters):
    return lambda g, size: getattr(g, name)(*parameters, size).T[0].tolist()


def normal(layer, u, sign=0):
    return int(u * 2**52) << 9 | sign << 8 | layer


def exponential(layer, u):
    return int(u * 2**53) << 11 | layer << 3


def normal32(layer, u):
    return int(u * 2**23) << 9 | layer


def exponential32(layer, u):
    return int(u * 2**23) << 9 | layer << 1


def uniform(u):
    return int(u * 2**64)


def ziggurat(name, draw, unit, bits):
    top, plain = 2**bits - 1, [unit(100, 0.3)]
    yield f"{name}, tail", draw, bits, plain, [unit(0, 0.99)]
    yield f"{name}, wedge accepts", draw, bits, plain, [unit(200, 0.999), 0]
    yield f"{name}, wedge rejects", draw, bits, plain, [unit(200, 0.999), top]
    yield f"{name}, top layer", draw, bits, plain, [unit(1, 0.5), top, unit(1, 0.5), 0]


def rare_cases():
    """A name, a draw, the bits in a unit, the units of an ordinary value, and the rare ones."""
    yield from ziggurat("normal", method("standard_normal"), normal, 64)
    yield from ziggurat("lognormal", method("lognormal", 0.1, 0.7), normal, 64)
    yield from ziggurat("exponential", method("standard_exponential"), exponential, 64)
    yield from ziggurat("normal32", method("standard_normal", dtype="f4"), normal32, 32)
    yield from ziggurat(
        "exponential32", method("standard_exponential", dtype="f4"), exponential32, 32
    )

    attempt = [normal(100, 0.3), uniform(0.5)]
    failures = {
        "tail": [normal(0, 0.99)],
        "wedge accepts": [normal(200, 0.999), 0],
        "wedge rejects": [normal(200, 0.999), ONES],
        "cube of a negative": [normal(255, 0.9, 1)],
        "rejects": [normal(240, 0.7, 1), ONES],
    }
    for name, units in failures.items():
        yield f"gamma, {name}", method("standard_gamma", 1.1), 64, attempt, units
        yield f"beta's first, {name}", method("beta", 1.1, 3), 64, attempt * 2, units
        yield f"beta's second, {name}", method("beta", 3, 1.1), 64, attempt * 2, attempt + units
        yield f"own gammas, {name}", each("standard_gamma", 1.1), 64, attempt, units
        yield (
            f"t, {name}",
            method("standard_t", 2.2),
            64,
            attempt[:1] + attempt,
            attempt[:1] + units,
        )
        yield f"dirichlet, {name}", vectors("dirichlet", [1.1]), 64, attempt, units
    yield from ziggurat("rayleigh", method("rayleigh", 2), exponential, 64)
    yield from ziggurat("geometric", method("geometric", 0.1), exponential, 64)
    for name in ("gumbel", "laplace", "logistic"):
        yield f"{name}, zero", method(name), 64, [2**63], [0]
    body = [uniform(0.2), exponential(100, 0.3)]
    yield (
        "small gamma, tail",
        method("standard_gamma", 0.5),
        64,
        body,
        [2**62, exponential(0, 0.99)],
    )
    yield "small gamma, rejects", method("standard_gamma", 0.5), 64, body, [ONES, 8 * 100]
    yield "small beta, zeros", method("beta", 0.5, 0.5), 64, [2**62] * 2, [0, 0]
    yield "own poisson, long", each("poisson", 4), 64, [2**50], [ONES] * 4
    for name, units in {"left": [uniform(0.95), 0], "right": [ONES, 2**11]}.items():
        yield f"btpe, far {name}", method("binomial", 1000, 0.3), 64, [2**62] * 2, units
        yield f"own btpe, far {name}", each("binomial", 1000, 0.3), 64, [2**62] * 2, units
    yield "own binomial, beyond the bound", each("binomial", 10**4, 1e-6), 64, [2**63], [ONES]
    yield "hypergeometric, zero", method("hypergeometric", 30, 70, 20), 64, [2**63] * 2, [0, ONES]
    yield "own bounds", each("integers", 999), 32, [2**31 + 9], [0]

    yield "poisson, long", method("poisson", 4), 64, [2**50], [ONES] * 4
    for mean in (10, 100, 1e6):
        for name, units in {
            "division by zero": [0, uniform(0.5)],
            "far out": [uniform(0.9999), uniform(1e-5)],
            "dropped": [uniform(0.99), uniform(0.5)],
            "rejects": [uniform(0.98), ONES],
        }.items():
            yield f"poisson {mean}, {name}", method("poisson", mean), 64, [2**63, 2**60], units
            yield f"own poisson {mean}, {name}", each("poisson", mean), 64, [2**63, 2**60], units
    yield "binomial, beyond the bound", method("binomial", 10**4, 1e-6), 64, [2**63], [ONES]

    for dtype, high, bits in (
        ("u1", 7, 8),
        ("u1", 101, 8),
        ("i2", 999, 16),
        ("i2", 30001, 16),
        ("i4", 999, 32),
        ("i8", 999, 32),
        ("i8", 3 * 10**9 + 1, 32),
        ("i8", 10**12 + 1, 64),
    ):
        # The product's low half is just on Lemire's threshold, or just below it.
        kept, rejected = ((2**bits % high - d) * pow(high, -1, 2**bits) % 2**bits for d in (0, 1))
        draw = method("integers", high, dtype=dtype)
        yield f"{dtype} below {high}", draw, bits, [kept], [rejected] * max(32 // bits, 1)


def agree(bits, draw, size):
    ours, plain = bits, copy.copy(bits)
    assert describe(draw(default_rng(ours), size)) == describe(draw(Generator(plain), size))
    assert ours.state == plain.state


def block_of(units, bits):
    number = sum(unit << bits * i for i, unit in enumerate(units))
    return [number >> 64 * i & ONES for i in range(9)]


def used(words, draw):
    """The value that NumPy makes from the start of a block, and where it stops."""
    bits = holding(words)
    start, value, state = bits.state, draw(Generator(bits), None), bits.state
    same_block = state["state"]["x"] == start["state"]["x"]
    return value, (state["state"]["position"] - state["has_uint32"] / 2 if same_block else 9)


@pytest.mark.parametrize("case", list(rare_cases()), ids=lambda case: case[0])
def test_rare_branches(sampler_isa, case):
    name, draw, bits, ordinary, rare = case
    count = 576 // bits
    filler, usual = ordinary * count, max(len(ordinary) * bits, 32) / 64
    if "binomial" not in name:  # whether NumPy passes its bound there is up to rounding
        assert used(block_of(rare + filler, bits), draw)[1] > usual

    # The rare units stand at each place in the block, up to the last word of a buffer.
    for before in range(0, count, max(32 // bits, 1)):
        lead = before % len(ordinary)
        words = block_of(filler[:lead] + filler[: before - lead] + rare + filler, bits)
        for blocks_on, size in (
            (BUFFER_END, 200),
            (BUFFER_END - 5, 200),
            (0, before // len(ordinary) + 1),
        ):
            source = holding(words, blocks_on)
            Generator(source).random(9 * blocks_on + lead)  # a word at a time, through the buffers
            agree(source, draw, size)


@pytest.mark.parametrize("before", range(18))
def test_shuffle_rejects(isa, before):
    source = holding(block_of([1] * before + [127] * 18, 32), BUFFER_END)
    Generator(source).random(9 * BUFFER_END)
    agree(source, lambda g, size: g.permutation(size), 100)


def ties():
    """A draw, a source of words, and the bits to search in them: the lowest, and how many."""

    def words(*first):
        return lambda r: [make(r) for make in first] + [r.getrandbits(64) for _ in range(9)]

    def anything(r):
        return r.getrandbits(64)

    def wedge(unit):
        return lambda r: unit(r.randrange(1, 256), 1 - r.random() / 300)

    for name, unit, options, low, width in (
        ("standard_normal", normal, {}, 9, 52),
        ("standard_exponential", exponential, {}, 11, 53),
        ("standard_normal", normal32, {"dtype": "f4"}, 9, 23),
        ("standard_exponential", exponential32, {"dtype": "f4"}, 9, 23),
    ):
        draw, second = method(name, **options), (40, 24) if options else (75, 53)
        yield f"{unit.__name__} layer", draw, words(anything), low, width
        yield f"{unit.__name__} wedge", draw, words(wedge(unit)), *second
    for shape in (1.0001, 2.5, 1e4, 1e8):
        yield f"gamma {shape}", method("standard_gamma", shape), words(anything), 75, 53
    yield "beta", method("beta", 1.5, 2), words(anything), 203, 53
    for how in (method, each):
        one = [("binomial", 20, 0.3), ("binomial", 60, 0.5), ("binomial", 3000, 0.99)]
        one += [("binomial", 2 * 10**9, 1e-8), ("geometric", 0.4), ("geometric", 1e-6)]
        two = [("poisson", mean) for mean in (0.5, 4, 10, 100, 1499, 1500, 28000, 1e9)]
        two += [("binomial", 61, 0.5), ("binomial", 999, 0.7), ("binomial", 2 * 10**9, 0.3)]
        if how is method:  # these have one way for both
            two += [("hypergeometric", n, 2 * n, n) for n in (30, 10**8)]
            two += [("logseries", 0.99), ("zipf", 1.4), ("zipf", 3), ("standard_gamma", 0.5)]
        for given in one + two:
            yield f"{how.__name__} {given} first", how(*given), words(anything), 11, 53
        for given in two:
            yield f"{how.__name__} {given} second", how(*given), words(anything), 75, 53
    yield "own gamma", each("standard_gamma", 2.5), words(anything), 75, 53
    for shape in (1.0001, 1e4):
        yield (
            f"gamma32 {shape}",
            method("standard_gamma", shape, dtype="f4"),
            words(anything),
            40,
            24,
        )
    yield "multinomial", vectors("multinomial", 20, [0.1, 0.9]), words(anything), 11, 53
    yield "choice", method("choice", 9, p=np.arange(9) / 36), words(anything), 11, 53


@functools.cache
def near_ties(name, draw, make, low, width):
    """Bisect one number to where NumPy's answer changes. Return blocks on both sides of it."""
    source, found, blocks = random.Random(name), 0, []
    for _ in range(400):
        number = sum(word << 64 * i for i, word in enumerate(make(source)[:9]))

        def words(value, number=number):
            return block_of([number & ~(2**width - 1 << low) | value << low], 576)

        def answer(value):
            result, stop = used(words(value), draw)
            return stop, result if isinstance(result, int) else None

        left, right = source.getrandbits(width) if "first" in name or low == 11 else 0, 2**width - 1
        if (first := answer(left)) == answer(right):
            continue
        while right - left > 1:
            middle = (left + right) // 2
            left, right = (middle, right) if answer(middle) == first else (left, middle)
        for step in (0, 1, 2**10, 2**20, 2**30, 2**40):
            blocks += words(max(left - step, 0)), words(min(right + step, 2**width - 1))
        found += 1
        if found == 6:
            break
    assert found == 6
    return blocks


@pytest.mark.parametrize("case", list(ties()), ids=lambda case: case[0])
def test_near_ties(sampler_isa, case):
    for words in near_ties(*case):
        agree(holding(words), case[1], 600)
