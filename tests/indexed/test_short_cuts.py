"""Small calls and crowded offsets have ways of their own to the same values."""

import itertools
import tracemalloc

import numpy as np
import pytest

from indexed_model import PARAMETERS
from ranluxpp_np import RanluxPP, indexed_rng
from ranluxpp_np.indexed import _generator
from support import outcome

SPAN = 30_000
SOURCE = np.random.default_rng(0)
SUBSET = SOURCE.choice(SPAN, SPAN // 5, replace=False)
PATTERNS = {
    "shuffled": SUBSET,
    "sorted": np.sort(SUBSET),
    "descending": np.sort(SUBSET)[::-1],
    "thin": np.sort(SUBSET[:1200]),
    "repeated": SOURCE.integers(250, 800, (40, 50)),
    "clusters": np.r_[20_000:20_100, 7, 300:700, 25_000, 701:900, 1100:1103, 1300:1500],
}
DRAWS = {
    "normal": lambda g, x, **size: g.normal(x, 2, **size),
    "gamma": lambda g, x, **size: g.gamma(2.5, x, **size),
    "poisson": lambda g, x, **size: g.poisson(x, **size),
    "integers": lambda g, x, **size: g.integers(3 * 2**30, **size),
    "multinomial": lambda g, x, **size: g.multinomial(x.astype(int), [0.2, 0.3, 0.5], **size),
}


@pytest.mark.parametrize("name", DRAWS)
@pytest.mark.parametrize("start", [-SPAN // 2, 2**63 - SPAN, -(2**63)])
def test_crowded_offsets(sampler_isa, name, start):
    x = np.linspace(0.5, 30, SPAN)
    whole = DRAWS[name](indexed_rng(RanluxPP(1).advance(4 + start)), x, size=SPAN)
    rng = indexed_rng(RanluxPP(1).advance(4), threads=2)
    for pattern, places in PATTERNS.items():
        assert np.array_equal(DRAWS[name](rng.at(places + start), x[places]), whole[places]), (
            pattern
        )


def test_offsets_that_wrap_round_do_not_follow_one_another():
    ends = np.r_[np.arange(-100, 0) + (2**63 - 1), np.arange(100) + -(2**63)]
    rng = indexed_rng(1)
    assert np.array_equal(rng.at(ends).normal(), rng.at(ends.astype(object)).normal())


def test_out_in_fortran_order():
    view, out = indexed_rng(1).at(SUBSET.reshape(60, -1)), np.empty((60, 100), order="F")
    assert np.array_equal(view.random(out=out), view.random())


@pytest.mark.parametrize("stride", [1, 10**9])
def test_memory_follows_the_request(stride):
    view = indexed_rng(1).at(SUBSET * stride)
    view.normal()
    tracemalloc.start()
    view.normal()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 40 * SUBSET.size + 2**16


@pytest.mark.parametrize("name", PARAMETERS)
def test_small_calls_equal_the_long_way(name, monkeypatch):
    usual, answered, quick = PARAMETERS[name][0], [], _generator.quick
    odd = [-1, 0, -0.0, 0.5, np.nan, True, np.float32(3), np.int8(3), 2**63, np.array(3), [3]]
    odd += [np.full(6, 3), np.full(6, 3.0), np.full((2, 3), 0.5), np.ones(12)[::2], np.zeros(0)]
    odd += [np.array([3.0, -1, 3, 3, 3, 3]), np.full(6, 0.5, ">f8"), np.ma.ones(6)]
    sets = [usual, *[(*usual[:k], x, *usual[k + 1 :]) for k in range(len(usual)) for x in odd]]
    sets.append([np.full(6, value) for value in usual])

    def outcomes():
        rng, found = indexed_rng(1), []
        for given, size in itertools.product(sets, [None, 6, (2, 3), (), 0, -1, [6]]):
            for source in (rng, rng.at(np.arange(6) ** 3), rng.at(5)):

                def call(g, given=given, size=size):
                    return getattr(g, name)(*given, size=size)

                found.append(outcome(call, source))
        return found, rng.bit_generator.state

    def watched(*arguments):
        answered.append(quick(*arguments))
        return answered[-1]

    monkeypatch.setattr(_generator, "quick", watched)
    expected = outcomes()
    taken = any(found is not None for found in answered) or name == "wald"
    assert taken, f"{name} never took the short cut: is its path off?"
    monkeypatch.setattr(_generator, "quick", lambda *_: None)
    assert outcomes() == expected
