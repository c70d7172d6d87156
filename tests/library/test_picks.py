"""Shuffles and choices in C, C++ and Fortran give the values and the state of NumPy's methods."""

import ctypes
import json
from ctypes import c_char_p, c_int, c_int64, c_size_t, c_uint64, c_void_p

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.random import Generator

from ranluxpp_np import RanluxPP
from support import TESTS, config, holding, run

HERE = TESTS / "library"
SIGNATURES = {
    "from_state": (c_void_p, c_char_p, c_size_t),
    "save": (c_size_t, c_void_p, c_char_p),
    "free": (None, c_void_p),
    "error": (c_char_p,),
    "shuffle": (None, c_void_p, c_void_p, c_size_t, c_size_t),
    "partners_": (c_size_t, c_void_p, c_uint64, c_void_p, c_size_t),
    "choice": (c_int64, c_void_p, c_int64, c_void_p),
    "fill_choice": (c_int, c_void_p, c_void_p, c_size_t, c_int64, c_void_p, c_int),
    "tabulate_": (c_int, c_void_p, c_size_t, c_void_p, c_void_p),
}


@pytest.fixture(scope="module")
def call():
    """Calls a C function. A Generator as the first argument stands for one of C's, and moves."""
    library = ctypes.CDLL(*config("--shared"))

    def call(name, *arguments):
        function = getattr(library, f"ranluxpp_{name}")
        function.restype, *function.argtypes = SIGNATURES[name]
        plain = [x.ctypes.data if isinstance(x, np.ndarray) else x for x in arguments]
        if not arguments or not isinstance(arguments[0], Generator):
            return function(*plain)
        bits, saved = arguments[0].bit_generator, ctypes.create_string_buffer(512)
        g = call("from_state", text := json.dumps(bits.state).encode(), len(text))
        result = function(g, *plain[1:])
        call("save", g, saved), call("free", g)
        bits.state = json.loads(saved.value)
        return result

    return call


def twins(seed=1):
    """For an odd seed, each has a half pending."""
    pair = Generator(RanluxPP(seed)), Generator(RanluxPP(seed))
    for rng in pair:
        rng.random(seed % 2, "f4")
    return pair


def same_state(a, b):
    return a.bit_generator.state == b.bit_generator.state


@pytest.mark.parametrize("size", [1, 3, 4, 8, 24, 100])
def test_shuffle(call, size):
    ours, theirs = twins()
    for count in (0, 1, 2, 3, 9, 256, 257, 70_000):
        items = np.random.default_rng(0).integers(256, size=(count, size), dtype="u1")
        expected = theirs.permutation(items)
        call("shuffle", ours, items, count, size)
        assert np.array_equal(items, expected)
        assert same_state(ours, theirs)


@pytest.mark.parametrize("top", [2**32 + 20, 2**31 + 900, 2**30 + 900])
def test_a_shuffle_of_billions(call, top):
    """By the rule of NumPy's random_interval, since the array itself would not fit."""
    (ours, theirs), found, expected = twins(), np.empty(2000, "u8"), []
    done = 0
    while done < len(found):
        done += call("partners_", ours, top - done, found[done:], len(found) - done)
    while len(expected) < len(found):
        width = 64 if top >= 2**32 else 32
        partner = int(theirs.integers(2**width, dtype=f"u{width // 8}")) % 2 ** top.bit_length()
        if partner <= top:
            expected, top = [*expected, partner], top - 1
    assert found.tolist() == expected
    assert same_state(ours, theirs)


@given(
    seed=st.integers(0, 99),
    population=st.sampled_from([1, 2, 7, 300, 10_001, 30_000]),
    share=st.sampled_from([0, 1e-9, 0.01, 0.03, 0.5, 1]),
    weighted=st.booleans(),
    replace=st.booleans(),
)
def test_choice(call, seed, population, share, weighted, replace):
    (ours, theirs), p, possible = twins(seed), None, population
    if weighted:
        p = np.random.default_rng(seed).integers(3, size=population) ** 4.0
        p[seed % population] = 0.3
        p, possible = p / p.sum() * (1 + (seed - 50) * 2.9e-10), np.count_nonzero(p)
    out = np.empty(int(np.ceil(share * possible)), np.int64)
    assert call("fill_choice", ours, out, len(out), population, p, replace) == 0
    assert np.array_equal(out, theirs.choice(population, len(out), replace, p))
    assert call("choice", ours, population, p) == theirs.choice(population, p=p)
    assert same_state(ours, theirs)


def test_a_huge_population_and_an_empty_one(call):
    (ours, theirs), out = twins(), np.empty(50, np.int64)
    for replace in (True, False):
        assert call("fill_choice", ours, out, 50, 2**62 + 1, None, replace) == 0
        assert np.array_equal(out, theirs.choice(2**62 + 1, 50, replace))
        assert call("fill_choice", ours, out, 0, 0, None, replace) == 0
    assert same_state(ours, theirs)


def test_a_uniform_on_an_edge(call):
    weights, p, limits = np.array([0, 1, 0, 2, 4, 0.0]), np.empty(6), np.empty(6, "u8")
    assert call("tabulate_", weights, 6, p, limits) == 0
    for uniform in {int(n) + step for n in limits for step in (-1, 0, 1)} - {-1, 2**53, 2**53 + 1}:
        ours, theirs = (Generator(holding([uniform << 11, *range(1, 9)])) for _ in range(2))
        assert call("choice", ours, 6, p) == theirs.choice(6, p=p) == (limits <= uniform).sum()


@pytest.mark.parametrize("excess", [-1.4902e-8, -1.4901e-8, 1.4901e-8, 1.4902e-8])
def test_the_sum_may_be_as_far_from_one_as_numpy_allows(call, excess):
    p, (ours, theirs) = np.full(10**6, (1 + excess) / 10**6), twins()
    if abs(excess) < 2**-26:
        assert call("choice", ours, len(p), p) == theirs.choice(len(p), p=p)
        return
    with pytest.raises(ValueError, match="sum to 1"):
        theirs.choice(len(p), p=p)
    assert call("choice", ours, len(p), p) == -1


@pytest.mark.parametrize(
    ("population", "p", "replace", "cause"),
    [
        (3, [0.5, -0.25, 0.75], True, "index 1 is -0.25"),
        (3, [0.5, 0.5, np.nan], True, "at least 0 and finite, and the one at index 2"),
        (2, [np.inf, 0], False, "index 0 is inf"),
        (2, [1, 2], True, "p must add up to 1, not 3: divide it by its sum"),
        (2, [0, 0], True, "p must add up to 1, not 0"),
        (2, [1e308, 1e308], True, "not inf"),
        (3, [1, 0, 0], False, "2 picks without replacement need as many chances above 0"),
        (0, None, True, "something to choose from, not 0"),
        (-5, None, False, "something to choose from, not -5"),
        (1, None, False, "not 2 different picks among 1"),
        (2**32, [1], True, "at most 4294967295"),
    ],
)
def test_bad_arguments_draw_nothing(call, population, p, replace, cause):
    (ours, theirs), out, p = twins(), np.full(2, 7), p and np.array(p, float)
    assert call("fill_choice", ours, out, 2, population, p, replace) == -1
    assert cause in call("error").decode()
    assert not replace or call("choice", ours, population, p) == -1
    assert (out.tolist(), same_state(ours, theirs)) == ([7, 7], True)
    assert ("divide" in call("error").decode()) == ("divide" in cause)
    if "divide" in cause:
        assert call("choice", ours, population, p / p.sum()) >= 0


def numbers(lines):
    return [[float(word) for word in line.split()] for line in lines]


@pytest.mark.parametrize(
    "compiler", ["g++ -std=c++11", "clang++ -std=c++20 -stdlib=libc++ -Ofast -march=native"]
)
def test_cpp(build, compiler):
    *lines, a, b, c, d, e, state = run(build(compiler, HERE / "picks.cpp")).stdout.splitlines()
    rng = Generator(RanluxPP(1))
    expected = [rng.permutation(n) for n in (0, 1, 2, 513, 514, 5000, 3000, 7)]
    expected += [rng.permutation(np.arange(100) < 50)[::-1], Generator(RanluxPP(7)).permutation(26)]
    for w in ([1], [1], [0, 0.1, 0, 0, 0.7, 0], range(1000), np.arange(1.25, 3, 0.5) ** 2):
        expected += [p := np.array(w) / np.cumsum(w)[-1], rng.choice(len(p), 600, p=p)]
    assert numbers(lines) == [each.tolist() for each in expected]
    assert all("each weight must be at least 0 and finite" in line for line in (a, d, e))
    assert all("sum must be above 0, and finite" in line for line in (b, c))
    assert json.loads(state) == rng.bit_generator.state


@pytest.mark.parametrize(
    "flags", ["-fcheck=bits,bounds,do,mem,recursion", "-O3 -fno-automatic -w -fdefault-integer-8"]
)
def test_fortran(build, flags):
    program = build(f"gfortran -std=f2008 {flags}", HERE / "picks.f90")
    *lines, length, total, state = run(program).stdout.splitlines()
    rng, p = Generator(RanluxPP(1)), np.arange(5) / 10
    row = rng.permutation(1500)
    rng.shuffle(row[::-3])
    expected = [row, 2 * rng.permutation(9), 111 * rng.permutation(9)]
    expected += [np.r_[rng.permutation(40) < 20, rng.permutation(100), rng.permutation(5)]]
    first = rng.choice(10), rng.choice(10**12), (shorts := rng.choice(8, 8, False))
    expected += [np.r_[*first, rng.choice(5, 300, p=p)]]
    one, shorts[::2] = rng.choice(5, p=p[::-1]), rng.choice(5, 4, False, p)
    expected += [np.r_[one, 0, shorts], np.r_[-1, shorts]]
    assert numbers(lines) == [each.tolist() for each in expected]
    assert length == "choice: p must have 4 chances, not 5"
    assert total.startswith("-1 -1 choice: p must add up to 1, not 2")
    assert json.loads(state) == rng.bit_generator.state
