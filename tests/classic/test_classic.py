"""LCG, MWC and CMWC against published values and their recurrences in plain integers."""

import json
import signal
from decimal import Decimal

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.random import Generator

from ranluxpp_np.classic import CMWC, LCG, MWC
from support import cases, numpy_draw

QUICK = {"multiplier": 1664525, "increment": 1013904223, "bits": 32}
BASES = [2**32 - 1, 2**32, 2**64]


@pytest.mark.parametrize("case", cases("mcnp.json"), ids=lambda case: str(case["generator"]))
def test_mcnp(case):
    number = case["generator"]
    values = LCG.mcnp(number, start=1).random_raw(123460)
    for k in (5, 123456, 123460):
        assert values[k - 1] == case[f"s_{k}"]
        assert LCG.mcnp(number, start=1).advance(k).state["state"]["s"] == case[f"s_{k}"]
        assert LCG.mcnp(number, start=case[f"s_{k}"]).advance(-k).state["state"]["s"] == 1
    expected = {key: case[key] for key in ("multiplier", "increment", "bits")}
    expected |= {"s": case["default_start"], "stride": 152917}
    assert LCG.mcnp(number).state["state"] == expected
    assert LCG.mcnp(number).jumped(3).random_raw() == LCG.mcnp(number).random_raw(458752)[-1]


def test_32_bit_generator():
    """The check values are from Numerical Recipes in C, section 7.1."""
    bits = LCG(**QUICK, start=0)
    assert bits.random_raw(4).tolist() == [0x3C6EF35F, 0x47502932, 0xD1CCF6E9, 0xAAF95334]
    assert bits.advance(2**32 - 4).state == LCG(**QUICK, start=0).state


@given(st.integers(32, 64), st.integers(0), st.integers(0), st.integers(0), st.integers(0, 2**80))
def test_lcg(bits, g, c, s, k):
    modulus = 2**bits
    g, c, s = (g * 0x9E3779B97F4A7C15 | 3) % modulus, (c | 1) % modulus, s % modulus

    def make(start=s):
        return LCG(multiplier=g, increment=c, bits=bits, start=start)

    far = pow(g, k, modulus * (g - 1))
    assert make().advance(k).state["state"]["s"] == (far * s + c * (far - 1) // (g - 1)) % modulus

    t = s
    values = [t := (g * t + c) % modulus for _ in range(40)]
    assert make().random_raw(40).tolist() == values
    assert Generator(make()).random(40).tolist() == [min(v / modulus, 1 - 2**-53) for v in values]
    tops = "".join(f"{v:0{bits}b}"[: 32 if bits >= 56 else 16] for v in values)
    for width, dtype in ((32, np.uint32), (64, np.uint64)):
        expected = [int(tops[i * width : (i + 1) * width], 2) for i in range(10)]
        assert numpy_draw(make(), 10, dtype).tolist() == expected


def test_uniform_stays_below_one():
    for bits in (54, 63, 64):
        generator = Generator(LCG(multiplier=1, increment=1, bits=bits, start=2**bits - 2))
        assert generator.random(2).tolist() == [1 - 2**-53, 0]


def test_seeded_multiplicative_states_are_odd():
    assert all(child.random_raw() % 2 for child in LCG.mcnp(5).spawn(40))


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"multiplier": 6}, "odd"),
        ({"multiplier": 2**32 + 1}, "multiplier"),
        ({"increment": -1}, "increment"),
        ({"bits": 31}, "bits"),
        ({"bits": 65}, "bits"),
        ({"stride": 0}, "stride"),
        ({"start": 2**32}, "start"),
        ({"start": 1, "seed": 1}, "exclude"),
        ({"increment": 0, "start": 0}, "stuck"),
        ({"increment": 0, "start": 2**31}, "stuck"),
        ({"multiplier": 1, "increment": 0}, "stuck"),
    ],
)
def test_lcg_refuses(options, cause):
    with pytest.raises(ValueError, match=cause):
        LCG(**QUICK | options)


def test_mcnp_refuses():
    for number in (0, 8):
        with pytest.raises(ValueError, match="generator"):
            LCG.mcnp(number)


def with_carry(a, b, digits, carry, count, complement=False):
    """Return the next digits, and the last carry."""
    x = list(digits)
    for n in range(count):
        carry, digit = divmod(a * x[n] + carry, b)
        x.append(b - 1 - digit if complement else digit)
    return x[len(digits) :], carry


def test_model_on_the_textbook_case():
    assert with_carry(7, 10, [1], 3, 12)[0] == [0, 1, 7, 9, 7, 5, 0, 4, 8, 8, 1, 3]
    runs = [with_carry(7, 10, [1], 3, n) for n in range(1, 23)]
    assert [(digits[-1], carry) == (1, 3) for digits, carry in runs] == [False] * 21 + [True]


def near_the_ends(low, high):
    return st.integers(low, high) | st.sampled_from([low, low + 1, high - 1, high])


@pytest.mark.parametrize("kind", [MWC, CMWC])
@pytest.mark.parametrize("b", BASES)
@given(data=st.data())
def test_recurrence(kind, b, data):
    a = data.draw(near_the_ends(2, b - 1))
    digits = data.draw(st.lists(near_the_ends(0, b - 1), min_size=1, max_size=5))
    carry, lag = data.draw(near_the_ends(0, a - 1)), len(digits)

    def make():
        return kind(multiplier=a, base=b, lag=lag, digits=digits, carry=carry)

    first, after = with_carry(a, b, digits, carry, 1, kind is CMWC)
    if (digits[1:] + first, after) == (digits, carry):
        with pytest.raises(ValueError, match="fixed point"):
            make()
        return
    expected, last = with_carry(a, b, digits, carry, 40, kind is CMWC)
    assert make().random_raw(40).tolist() == expected
    moved = make().advance(40)
    assert (moved.state["state"]["digits"], moved.state["state"]["carry"]) == (
        expected[-lag:],
        last,
    )
    assert moved.advance(-40).state == make().state

    wide = b == 2**64
    words = (
        expected
        if wide
        else [x << 32 | y for x, y in zip(expected[::2], expected[1::2], strict=True)]
    )
    assert numpy_draw(make(), 20, np.uint64).tolist() == words[:20]
    assert numpy_draw(make(), 20, np.float64).tolist() == [(w >> 11) / 2**53 for w in words[:20]]
    assert numpy_draw(make(), 40, np.uint32).tolist() == [x >> 32 * wide for x in expected]


def test_period():
    bits = MWC(1, multiplier=4294967118, base=2**32)
    start = bits.state
    assert bits.advance(9223371654602686463).state == start
    assert bits.advance(9223371654602686462).state != start


def test_jump_lengths():
    assert MWC(1).jumped(-2).state == MWC(1).advance(-(2**65)).state
    small = {"multiplier": 4294967118, "base": 2**32}
    assert MWC(1, **small).jumped().state == MWC(1, **small).advance(2**32).state


def test_cmwc4096():
    bits, start = CMWC(1), CMWC(1).state["state"]
    expected = with_carry(18782, 2**32 - 1, start["digits"], start["carry"], 20000, True)[0]
    assert bits.random_raw(20000).tolist() == expected
    assert CMWC(1).advance(20000).state == bits.state
    assert bits.jumped().advance(-(2**64) - 20000).state == CMWC(1).state
    with pytest.raises(ValueError, match="too long"):
        bits.advance(10**100000)


@pytest.mark.skipif(not hasattr(signal, "setitimer"), reason="needs interval timers")
def test_long_advance_can_be_interrupted():
    bits = CMWC(1)
    handler = signal.signal(signal.SIGALRM, signal.default_int_handler)
    try:
        signal.setitimer(signal.ITIMER_REAL, 0.3)
        with pytest.raises(KeyboardInterrupt):
            bits.advance(2**8000)
    finally:
        signal.signal(signal.SIGALRM, handler)
    assert bits.state == CMWC(1).state


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"base": 10}, "base"),
        ({"base": 2**32}, "multiplier"),
        ({"multiplier": 1}, "multiplier"),
        ({"lag": 0}, "lag"),
        ({"lag": 4097}, "lag"),
        ({"digits": [1], "carry": 2**64 - 742}, "carry"),
        ({"digits": [2**64], "carry": 1}, "digits"),
        ({"digits": [1, 2], "carry": 1}, "length 1"),
        ({"digits": [1]}, "both"),
        ({"digits": [1], "carry": 1, "seed": 1}, "either"),
        ({"digits": [0], "carry": 0}, "fixed point"),
        ({"digits": [2**64 - 1], "carry": 2**64 - 743}, "fixed point"),
        ({"multiplier": 4, "digits": [(2**64 - 1) // 3], "carry": 1}, "fixed point"),
    ],
)
def test_mwc_refuses(options, cause):
    with pytest.raises(ValueError, match=cause):
        MWC(**options)


def test_mwc_and_cmwc_states_are_not_mixed():
    with pytest.raises(ValueError, match="must be 'MWC'"):
        MWC(1).state = CMWC(1, lag=1).state


@pytest.mark.parametrize("bits", [LCG.mcnp(2), MWC(1)], ids=["LCG", "MWC"])
def test_a_rounded_state_is_told_so(bits):
    def as_javascript(text):
        return int(Decimal(repr(float(text))))

    with pytest.raises(ValueError, match="a JSON tool may have rounded it"):
        bits.state = json.loads(json.dumps(bits.state), parse_int=as_javascript)
