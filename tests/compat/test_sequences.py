"""The emulated variants against values that the original programs printed."""

import hashlib

import numpy as np
import pytest
from numpy.random import Generator, SeedSequence

from model import subtract_with_borrow
from ranluxpp_np import RanluxPP, available_isas, compat
from ranluxpp_np.compat import emulate, rluxgo
from support import cases

CASES = cases("compat.json")
NAMES = sorted({case["name"] for case in CASES})  # test_seedings_and_steps.py has the rest


def test_names():
    assert (len(NAMES), len(compat.NAMES)) == (29, 39)
    more = {case["name"] for case in cases("seedings_and_layouts.json")} - {"clhep_ranlux100"}
    assert set(compat.NAMES) == {*NAMES, *more, "boost_ranlux3", "boost_ranlux4"}
    assert emulate("GSL_RanLxD1", 3).state == emulate("gsl_ranlxd1", 3).state
    with pytest.raises(ValueError, match="nearest are gsl_ranlxd2"):
        emulate("ranlxd2")
    with pytest.raises(ValueError, match="nearest are std_ranlux24;"):
        emulate("boost_ranlux24")
    with pytest.raises(TypeError, match="name"):
        emulate(3)


def test_boosts_ten_thousandth_numbers():
    """As Boost 1.74 prints them. test_originals.py has the rest, where Boost is installed."""
    assert emulate("boost_ranlux3").advance(9999).random_raw() == 5957620
    assert emulate("boost_ranlux4").advance(9999).random_raw() == 8587295


@pytest.mark.parametrize("name", NAMES)
def test_known_answers(select_level, name):
    for case in (case for case in CASES if case["name"] == name):
        outputs = []
        for level in available_isas():
            select_level(level)
            values = Generator(emulate(name, case["seed"])).random(10**6)
            assert values[:4].tolist() == case["first"], level
            assert values[9999] == case["at_9999"], level
            last = Generator(emulate(name, case["seed"]).advance(999_999)).random()
            assert last == case["at_999999"], level
            outputs.append(values.astype("<f8", copy=False).view("<u8"))
            assert np.array_equal(outputs[-1], outputs[0]), level  # much quicker than another hash
        assert hashlib.sha256(outputs[0]).hexdigest() == case["sha256"]


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("std_ranlux24_base", 7937952),
        ("std_ranlux48_base", 61839128582725),
        ("std_ranlux24", 9901578),
        ("std_ranlux48", 249142670248501),
    ],
)
def test_ten_thousandth_value_of_the_cpp_standard(name, value):
    assert emulate(name).advance(9999).random_raw() == value


@pytest.mark.parametrize(
    ("name", "bits", "raw_bits"),
    [
        ("james_ranlux3", 24, 24),
        ("luscher_ranlxd1", 48, 48),
        ("gsl_ranlxd1", 48, 32),
        ("sibidanov_double", 52, 52),
    ],
)
def test_integers_come_from_whole_numbers(name, bits, raw_bits):
    numbers = [int(u * 2**bits) for u in Generator(emulate(name, 9)).random(3000)]
    raw = emulate(name, 9).random_raw(3000).tolist()
    if name.startswith("james"):  # the padding of a uniform can round it up
        assert all(n - r in (0, 1) for n, r in zip(numbers, raw, strict=True))
        numbers = raw
    assert raw == [n >> bits - raw_bits for n in numbers]
    text = [f"{n:0{bits}b}" for n in numbers]
    for width, dtype in ((32, np.uint32), (64, np.uint64)):
        each = -(-width // bits)
        expected = [int("".join(text[i : i + each])[:width], 2) for i in range(0, 3000, each)]
        found = Generator(emulate(name, 9)).integers(2**width, size=len(expected), dtype=dtype)
        assert found.tolist() == expected


@pytest.mark.parametrize(
    ("name", "seed"),
    [("james_ranlux3", 314159265), ("luscher_ranlxs0", 1), ("root_ranluxpp", 314159265)],
)
def test_default_seeds(name, seed):
    assert emulate(name).state == emulate(name, seed).state


@pytest.mark.parametrize(
    ("name", "seed", "cause"),
    [
        ("gsl_ranlux", 2147483563, "stuck"),
        ("gsl_ranlxs0", 2**31, "stuck"),
        ("gsl_ranlux", 2**63, "GSL's seeding"),
        ("james_ranlux3", 2**31, "RLUXGO"),
        ("clhep_ranlux3", 0, "CLHEP"),
        ("luscher_ranlxd1", 0, "from 1"),
        ("luscher_ranlxd1", 2**31, "from 1"),
        ("std_ranlux24", 2**64, "64-bit"),
        ("sibidanov_float", None, "no default"),
        *[(name, -1, "seed must be") for name in NAMES],
    ],
)
def test_refused_seeds(name, seed, cause):
    with pytest.raises(ValueError, match=cause):
        emulate(name, seed)


def test_no_children():
    bits = emulate("gsl_ranlux")
    for make in (lambda: type(bits)(SeedSequence(1)), lambda: Generator(bits).spawn(1)):
        with pytest.raises(TypeError, match="no child streams"):
            make()
    with pytest.raises(TypeError, match="seed must be an integer"):
        emulate("gsl_ranlux", SeedSequence(1))


def test_root_is_the_numbered_stream():
    numbers = emulate("root_ranluxpp", 5).advance(12 * 2**40 + 12).random_raw(12).tolist()
    words = RanluxPP(stream=5).advance(9 * 2**40).random_raw(9).astype("<u8").tobytes()
    assert sum(n << 48 * i for i, n in enumerate(numbers)) == int.from_bytes(words, "little")


def james(p, seed, count):
    """Yield each delivered digit, its uniform, and the steps made before it, literally."""
    digits = [seed := seed * 40014 % 2147483563 for _ in range(24)]
    digits = [digit % 2**24 for digit in reversed(digits)]
    carry = int(digits[0] == 0)
    for steps in range(count):
        digits, carry = subtract_with_borrow(digits, carry, 1)
        if steps % p < 24:
            y = digits[-1]
            padded = float(np.float32(y / 2**24 + digits[-10] / 2**48)) or 2**-48
            yield y, padded if y < 2**12 else y / 2**24, steps


@pytest.mark.parametrize(("lux", "p"), [(0, 24), (3, 223), (389, 389), (25, 25), (2000, 2000)])
@pytest.mark.parametrize("seed", [77, 2147483563])  # the second starts from zeros and a carry
def test_rluxgo(isa, lux, p, seed):
    digits, uniforms, counts = zip(*james(p, seed, 12_000), strict=True)
    assert rluxgo(lux, seed).random_raw(len(digits)).tolist() == list(digits)
    assert Generator(rluxgo(lux, seed)).random(len(digits)).tolist() == list(uniforms)
    for n in (1, 23, 24, 25, 100):
        assert rluxgo(lux, seed, counts[n]).random_raw(30).tolist() == list(digits[n : n + 30])


def test_rluxgo_billions():
    k2, k1 = divmod(223 * 10**11 + 5, 10**9)
    assert rluxgo(3, 1, k1, k2).state == emulate("james_ranlux3", 1).advance(24 * 10**11 + 5).state


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ((5, 1), "lux"),
        ((-1, 1), "lux"),
        ((2001, 1), "lux"),
        ((3, 1, 24), "skip"),
        ((3, 1, -1), "k1"),
    ],
)
def test_rluxgo_refuses(arguments, cause):
    with pytest.raises(ValueError, match=cause):
        rluxgo(*arguments)
