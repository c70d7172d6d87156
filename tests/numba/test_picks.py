"""shuffle, permutation, choice and vectors in compiled code."""

import copyreg

import numpy as np
import pytest

from compiled import function, numba, same
from ranluxpp_np import RanluxPP, default_rng
from ranluxpp_np._numba import _fallback
from ranluxpp_np.samplers import _trials


@pytest.fixture(params=["ours", "NumPy's"])
def either_way(request, fresh, monkeypatch):
    if request.param != "ours":
        monkeypatch.setattr(_trials, "why_not_ours", lambda *_: "it is off")


@pytest.mark.parametrize("dtype", ["i1", "c16"])
def test_one_axis(dtype, either_way):
    body = """
        rng.shuffle(x)
        rng.shuffle(x[::-3])
        return x, rng.permutation(x[::2]), rng.permutation(len(x) - 1), rng.integers(0, 9, 5, "u1")
    """
    for length in (0, 1, 2, 3000):
        same(function(body, "x"), np.arange(length).astype(dtype))


def test_rows(either_way):
    f = function("rng.shuffle(x)\nrng.shuffle(x.T)\nreturn x, rng.permutation(x.T)", "x")
    for shape in ((30, 2, 3), (5, 0, 1), (0, 1, 4)):
        same(f, np.arange(np.prod(shape)).reshape(shape))
    picks = "return rng.choice(x), rng.choice(x, (2, 3))"
    same(function(picks, "x"), np.arange(12.0).reshape(4, 3))


def test_lists_and_tuples():
    body = """
        x = [3, 1, 4, 1, 5, 9]
        rng.shuffle(x)
        return x, rng.permutation(x), rng.choice(x), rng.choice((2.5, 7.0), 9, p=(0, 1))
    """
    same(function(body))
    words, expected = numba.typed.List("abcdef"), list("abcdef")
    function("rng.shuffle(x)", "x")(RanluxPP(1), words)
    default_rng(1).shuffle(expected)
    assert list(words) == expected


def test_choice(either_way):
    body = """
        one = [rng.choice(a, None, replace, shuffle=mix) for _ in range(20)]
        return one, rng.choice(a, count, replace, shuffle=mix)
    """
    f = function(body, "a, count, replace, mix")
    for a in (-1, 0, 1, 7, 20_000, 2**40):
        for count in (0, 5, 900):
            for replace, mix in ((True, True), (False, True), (False, False)):
                same(f, a, count, replace, mix)


@pytest.mark.parametrize("dtype", ["f8", "f4"])
def test_weighted_choice(dtype, either_way):
    body = "return [rng.choice(a, p=p) for _ in range(50)], rng.choice(a, count, replace, p)"
    f = function(body, "a, count, replace, p")
    weights = [[1], [0, 0.5, 0, 0.5, 0], np.arange(300) / 44850, [0.3, 0.7 + 1.2e-8], [0.3, 0.7002]]
    for p in [*weights, [], [0.5, 0.6], [-1, 2], [np.nan, 1], [np.inf, 0]]:
        for count, replace in ((0, True), (1, True), (2000, True), (2, False)):
            same(f, len(p), count, replace, np.array(p, dtype))
    same(f, 3, 1, True, np.array([0.5, 0.5], dtype))


@pytest.mark.parametrize("dtype", ["f8", "f4", "i2"])
def test_dirichlet(dtype, either_way):
    body = "return [rng.dirichlet(a) for _ in range(9)], rng.dirichlet(a[::-1], (count, 2))"
    for alpha in ([1, 1, 1], [2.5, 0.5, 30, 0], [0.05, 0.01], [7], [], np.arange(300), [1, -1]):
        for count in (0, 1, 200):
            same(function(body, "a, count"), np.array(alpha).astype(dtype), count)


def test_multinomial(either_way):
    body = "return [rng.multinomial(n, p) for _ in range(9)], rng.multinomial(n, p, size=count)"
    good = [0.2, 0, 0.3, 0.5], [1], [0.2, 0.1], np.full(300, 1 / 300), [0.6, 0.4 + 8e-13, 0]
    for p in (*good, [0.6, 0.5, 0], [-0.1, 1], [np.nan, 1], [1.5], []):
        for n, count in ((0, 3), (1, 0), (12, 500), (10**6, 20), (2**62, 2), (-1, 1)):
            same(function(body, "n, p, count"), n, np.array(p, float), count)
    same(function("return rng.multinomial(9, [0.5, 0.5], ()), rng.dirichlet((1, 2), size=(2, 0))"))
    same(function("return rng.dirichlet([1.0], -1)"))


def test_plain_calls_do_not_go_through_python(monkeypatch):
    body = """
        p = np.arange(1, 401) / 80200
        vectors = rng.dirichlet(p), rng.multinomial(9, p, 3)
        few = rng.choice(100, 5, False), rng.choice(9, None, False), rng.choice(9, 0, False)
        return vectors, few, rng.choice(20_000, 900, False), rng.choice(400, 300, False, p)
    """
    for name in ("choose", "vectors"):
        monkeypatch.delattr(_fallback, name)
    same(function(body))


def test_an_error_stays_whole_whatever_pickle_is_told(monkeypatch):
    kind = np.exceptions.AxisError
    monkeypatch.setitem(copyreg.dispatch_table, kind, lambda error: (kind.__new__, (kind,)))
    same(function("return rng.permutation(x, axis)", "x, axis"), np.arange(3), 4)


@pytest.mark.slow
def test_any_axis():
    body = """
        rng.shuffle(x, axis)
        rng.shuffle(x[::-2], axis=axis)
        return x, rng.permutation(x.T, axis), rng.permutation(4, axis)
    """
    for shape in ((9,), (5, 4, 3), (2, 0, 3)):
        for axis in range(-4, 4):
            same(function(body, "x, axis"), np.arange(np.prod(shape)).reshape(shape), axis)


def records():
    x = np.zeros(50, [("a", "f8"), ("row", "i8", 2), ("inner", [("k", "i8")])])
    x["a"] = x["inner"]["k"] = range(50)
    x["row"] = np.arange(100).reshape(50, 2)
    return x


def test_a_chosen_record_is_a_copy():
    body = """
        one = rng.choice(x)
        one["a"], one["row"][0], one["inner"]["k"] = -1, -2, -3
        two = rng.choice(x)
        before = x.copy()
        x["a"][:] = 99
        x[0] = one
        return x, before, two["a"], np.array([rng.choice(x) for _ in range(3)])
    """
    same(function(body, "x"), records())
    assert function("return rng.choice(x)", "x")(RanluxPP(1), records()) == (
        default_rng(1).choice(records())
    )


def test_it_lasts_as_long_as_its_parts():
    body = """
        row, inner, best, last = rng.choice(x)["row"], rng.choice(x)["inner"], x[0], None
        for i in range(20):
            one = rng.choice(x)
            if one["a"] > best["a"]:
                best = one
            if i == 5:
                last = one
        return row.copy(), inner["k"], best["a"], last.a if last is not None else 0
    """
    same(function(body, "x"), records().view(np.recarray))
