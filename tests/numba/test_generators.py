"""Making, passing and sharing generators in compiled code."""

import contextlib
import re
import runpy
import threading
import warnings

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.random import PCG64, Generator

from compiled import function, numba, same
from ranluxpp_np import RanluxPP, default_rng
from ranluxpp_np.classic import MWC
from support import ROOT

SIMULATE = """
    out, root = np.empty((n, 4)), RanluxPP(7)
    rng.random(3, np.float32)
    for i in prange(n):
        own = default_rng(bits.jumped(i))
        out[i, 0] = own.normal() + own.poisson(3.0)
        out[i, 1] = own.integers(0, i + 1) + own.random(40)[-1] + own.choice(3)
        out[i, 2] = default_rng(root.jumped(i).advance(i)).random()
        out[i, 3] = default_rng(5).random() * 2 + default_rng(i).random()
    between = rng.random(dtype=np.float32), rng.normal()  # Numba must not move these past a loop
    for i in prange(n):
        out[i, 2] += default_rng(bits.jumped(i)).random()
    bits.advance(5)
    return out, between
"""


@pytest.mark.parametrize("threads", [1, 2, 7])
def test_any_number_of_threads(threads, fresh):
    numba.set_num_threads(threads)
    same(function(SIMULATE, "n", parallel=True), 300, bits=RanluxPP(3, luxury=4))


@given(st.integers(-(2**63), 2**63 - 1) | st.integers(-(2**21), 2**21))
def test_seeds_and_offsets(n):
    body = """
        rng.random(dtype=np.float32)
        moved = bits.jumped(n).random_raw(), bits.jumped().random_raw((2, 9))
        return moved, bits.advance(n).random_raw()
    """
    seeds = "return ranluxpp_np.RanluxPP(n).random_raw(), default_rng(stream=n).random()"
    for f in (function(body, "n"), function(seeds, "n")):
        same(f, n)
        same(f, np.uint64(n % 2**64))


HISTORIES = """
    out, kept = [], default_rng(bits.jumped(0))
    for i, length in enumerate(lengths):
        own = default_rng(bits.jumped(i) if i % 3 else RanluxPP(i))
        for _ in range(length):
            out.append(own.random())
        moved = default_rng(own.bit_generator.jumped(1))
        out.append(moved.random())
        if i % 4 == 0:
            out.extend(own.random(length))
        if i % 7 == 0:
            kept = own
        out.append(kept.random() + own.random())  # so that `own` is freed last
    return np.array(out)
"""


@pytest.mark.parametrize("options", [{}, {"engine": "lcg"}, {"luxury": 4, "engine": "swb"}])
def test_a_history_owes_nothing_to_the_one_before(isa, options):
    """It gets that one's memory, and after a long one it makes its words in other batches."""
    ends = [9 * blocks + k for blocks in (1, 5, 13, 257) for k in (-1, 0, 1)]
    lengths = np.array([(before, length) for before in (0, 100) for length in [0, *ends]]).ravel()
    same(function(HISTORIES, "lengths"), lengths, bits=RanluxPP(4, **options))


def test_more_threads_than_may_keep_a_spare_generator():
    draw, found = function("return bits.jumped(i).jumped(1).random_raw()", "i"), []
    for i in range(1100):
        thread = threading.Thread(target=lambda i=i: found.append(draw(RanluxPP(1), i)))
        thread.start()
        thread.join()
    assert found == [RanluxPP(1).jumped(i + 1).random_raw() for i in range(1100)]


def test_a_negative_stream():
    assert same(function("return RanluxPP(stream=n).random_raw()", "n"), -1)[0] is ValueError


def test_one_stream_under_every_name():
    @numba.njit
    def make(bits, i):
        return default_rng(bits.jumped(i))

    @numba.njit
    def draw(rng):
        return default_rng(rng).random()

    def f(bits, theirs):
        values = [draw(theirs), draw(bits), draw(theirs.bit_generator)]
        values.append(draw(make(bits, len(values))))
        for _ in range(3):
            values.append(draw(default_rng(bits).bit_generator))
            bits = bits.jumped(1)
        return values

    ours, plain = RanluxPP(1), RanluxPP(1)
    found = numba.njit(f)(ours, Generator(ours))
    with pytest.raises(TypeError, match="cannot be returned to Python"):
        make(ours, 2)
    make, draw = make.py_func, draw.py_func
    assert found == f(plain, Generator(plain))
    assert ours.state == plain.state


@pytest.mark.parametrize("other", [PCG64(1), Generator(PCG64(1)), MWC(1)], ids=type)
def test_another_bit_generator(other):
    with pytest.raises(TypeError, match=r"needs a RanluxPP, not (PCG64|MWC)"):
        function("return rng.random()")(other)


@pytest.mark.parametrize("wrap", ["np.random.Generator", "np.random.default_rng"])
def test_numpys_ways_to_wrap_a_bit_generator(wrap):
    same(function(f"return {wrap}(RanluxPP(5)).beta(0.001, 0.001, 99), {wrap}(bits).normal()"))


@pytest.mark.parametrize("source", [RanluxPP(1), default_rng(1), Generator(RanluxPP(1))], ids=type)
def test_one_that_is_not_passed_in(source):
    @numba.stencil
    def kernel(a):
        return a[1] + default_rng(source).random()

    for f in (
        lambda: default_rng(source).random(),
        lambda given=source: default_rng(given).random(),
        lambda: kernel(np.zeros(3)),
    ):
        with pytest.raises(numba.TypingError, match="pass it in as an argument"):
            numba.njit(f)()


@pytest.mark.parametrize("parallel", [False, True])
def test_a_stencil_that_is_given_one(parallel):
    kernel = numba.stencil(lambda a, bits: default_rng(bits.jumped(int(a[0]))).normal())
    found = numba.njit(lambda a, b: kernel(a, b), parallel=parallel)(np.arange(5.0), RanluxPP(1))
    assert found.tolist() == [default_rng(RanluxPP(1).jumped(i)).normal() for i in range(5)]


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        ("normal(0, 6.5 - i)", "scale < 0"),
        ("random(6 - np.int64(i))", "negative dimensions"),
        ("integers(0, 9, (2, 6 - np.int64(i)))", "negative dimensions"),
        ("permutation(np.ones(2), np.int64(i) // 7)", "axis 1 is out of bounds"),
    ],
)
def test_an_error_in_a_prange_is_heard_every_time(call, cause):
    f = function(f"for i in prange(8):\n    default_rng(bits.jumped(i)).{call}", parallel=True)
    numba.set_num_threads(2)
    with warnings.catch_warnings(record=True, action="default") as heard:
        for _ in range(3):
            with contextlib.suppress(SystemError, ValueError):  # some of Numba's thread layers
                f(RanluxPP(1))
    assert sum(bool(re.search(f"{cause}.*prange", str(each.message))) for each in heard) == 3


def test_an_error_in_a_ufunc():
    f = numba.vectorize(["f8(i8, f8)"])(lambda seed, scale: default_rng(seed).normal(0, scale))
    with warnings.catch_warnings(record=True, action="always") as heard:
        for scales in (-1.0, np.arange(4000) % 2 - 0.5):
            with pytest.raises(ValueError, match="scale < 0"):
                f(np.arange(4000), scales)
    assert len(heard) <= 2


def test_a_generator_or_a_seed_that_may_be_none():
    body = """
        out = np.zeros(9)
        for i in prange(9):
            own = default_rng(bits.jumped(i)) if i % 2 else None
            seed = np.int64(i) if i % 3 else None
            if own is not None:
                out[i] = own.random() + own.normal() + own.integers(9)
                out[i] += default_rng(own).random(2)[1]
            if seed is not None:
                out[i] += default_rng(seed).random()
        return out
    """
    same(function(body, parallel=True))


def test_nor_when_warnings_are_errors(capfd):
    with warnings.catch_warnings(action="error"), pytest.raises(ValueError, match="scale < 0"):
        function("rng.normal(0, -1)", nogil=True)(RanluxPP(1))
    assert "scale < 0" in capfd.readouterr().err


def test_a_trial_leaves_no_floating_point_flag(fresh):
    def draws(seed):
        rng = default_rng(seed)
        return rng.gamma(2.5) + rng.beta(2, 3) + rng.poisson(4) + rng.weibull(2) + rng.f(3, 4)

    with np.errstate(all="raise"):
        assert numba.vectorize(["f8(i8)"])(draws)([1, 2]).tolist() == [draws(1), draws(2)]


def test_the_example(capsys):
    runpy.run_path(str(ROOT / "examples" / "histories.py"), run_name="__main__")
    text = capsys.readouterr().out
    share, error = map(float, re.search(r"uncollided +(\S+) \+- (\S+)", text).groups())
    assert abs(share - np.exp(-2)) < 4 * error < 0.002
    assert re.search(r"was (\w+); in plain Python it is \1\n", text)
