"""Parameters that differ from element to element."""

import copy
import functools
import math

import numpy as np
import pytest
from numpy.random import Generator

from ranluxpp_np import RanluxPP, default_rng
from ranluxpp_np.samplers._catalogue import DEFAULTS
from regimes import VALUES, N, mixed
from support import outcome


def agree(name, *parameters, **options):
    def call(g):
        g.random(dtype="f4")  # a half is pending
        return getattr(g, name)(*parameters, **options), g.random(3, "f4")

    ours, plain = default_rng(1), Generator(RanluxPP(1))
    found = outcome(call, ours)
    assert found == outcome(call, plain)
    assert ours.bit_generator.state == plain.bit_generator.state
    return found[0][0] is tuple


@pytest.mark.parametrize("name", VALUES)
def test_mixed_regimes(sampler_isa, name):
    for run in (1, 600):
        assert agree(name, *mixed(name, run))


@pytest.mark.parametrize("name", VALUES)
def test_layouts_and_dtypes(name):
    first, *others = (column[:600] for column in mixed(name, 1))
    kind = first.dtype.kind
    assert agree(name, first[::-2], *(column[::-2] for column in others))
    assert agree(name, first.astype(f">{kind}8"), *others, size=(3, 600))
    assert agree(name, first.reshape(20, 30).T, *(c.reshape(20, 30).T for c in others))
    usual = (3, 9) if name == "integers" else DEFAULTS[name].usual[0]
    for dtype in ("f4", "i2", "u1"):
        small = np.full((300, 1), math.ceil(usual[0]), dtype)
        agree(name, small, *(np.full(3, value) for value in usual[1:]))
    for k in range(len(others) + 1 if kind == "f" else 0):
        for odd in (np.nan, -1, -0.0):
            spoilt = [column.copy() for column in (first, *others)]
            spoilt[k][-2] = odd
            agree(name, *spoilt)


@pytest.mark.parametrize("dtype", ["i4", "u4", "i8", "u8", "i2"])
@pytest.mark.parametrize("endpoint", [False, True])
def test_bounds_at_the_ends_of_a_type(dtype, endpoint):
    least, most = np.iinfo(dtype).min, min(np.iinfo(dtype).max, 2**63 - 2)
    for low in (max(least - 1, -(2**63)), least, 5):
        for high in (5, 6, most, most + 1, min(most + 2, 2**63 - 1)):
            options = {"dtype": dtype, "endpoint": endpoint}
            agree("integers", np.full(99, low), high, **options)
            agree("integers", low, np.array([9, high] * 50), **options)


def near(source, border):
    return abs(border + (-1, 1)[source.integers(2)] * 10 ** source.uniform(-16, -3))


def mean_near_a_border(source, bits):
    """Near a point where the next Poisson count would be one more."""
    sums = np.cumsum(-np.log(bits.take([0], 25)[0]))
    return near(source, sums[source.integers(1 + np.searchsorted(sums, 9.9))])


def poisson_at_a_border(source, bits):
    return (mean_near_a_border(source, bits),)


def binomial_at_a_border(source, bits):
    none_succeed = bits.take([0], 1).item()
    return 9, near(source, 1 - none_succeed ** (1 / 9))


def negative_binomial_at_a_border(source, bits):
    ahead = copy.copy(bits)
    gamma = Generator(ahead).standard_gamma(4)
    return 4, gamma / (gamma + mean_near_a_border(source, ahead))


@functools.cache
def columns_at_borders(name, at_a_border, large, share):
    """A share of the elements have a large mean instead, which takes another method."""
    source, plain, rows = np.random.default_rng(0), Generator(RanluxPP(1)), []
    plain.random(dtype="f4")
    for _ in range(N):
        rows.append(large if source.random() < share else at_a_border(source, plain.bit_generator))
        getattr(plain, name)(*rows[-1])
    return [np.array(column) for column in zip(*rows, strict=True)]


@pytest.mark.parametrize("share", [0, 0.3])
@pytest.mark.parametrize(
    ("name", "at_a_border", "large"),
    [
        ("poisson", poisson_at_a_border, (30,)),
        ("binomial", binomial_at_a_border, (999, 0.7)),
        ("negative_binomial", negative_binomial_at_a_border, (30, 0.5)),
    ],
)
def test_each_element_at_its_border(sampler_isa, name, at_a_border, large, share):
    assert agree(name, *columns_at_borders(name, at_a_border, large, share))


def test_the_bounds_that_btpe_relies_on():
    """We use them in places where NumPy does not, and the exact ratio where it does."""
    log_factorial = np.vectorize(lambda k: math.lgamma(k + 1))
    for n in (61, 62, 80, 100, 333, 1000, 5001, 10**5):
        for p in np.geomspace(30 / n, 0.5, 17):
            variance, mode = n * p * (1 - p), int(n * p + p)
            step = np.arange(
                -min(int(variance / 2 - 1), 1500), min(int(variance / 2 - 1), 1500) + 1
            )
            level = step * np.log(p / (1 - p)) - log_factorial(mode + step)
            level -= log_factorial(n - mode - step)
            k = abs(step)
            error = k / variance * ((k * (k / 3 + 0.625) + 1 / 6) / variance + 0.5)
            assert (abs(level - level[k == 0] + k * k / (2 * variance)) <= error).all()
