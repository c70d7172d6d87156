"""The indexed generator's arguments, errors, threads and state."""

import base64
import copy
import inspect
import pickle
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from numpy.random import PCG64, Generator

from indexed_model import PARAMETERS
from ranluxpp_np import RanluxPP, default_rng, indexed_rng
from support import cases, describe, endless_geometric, interrupt_when, outcome, python

START = RanluxPP(1).state
ODD = [-1, 0, -0.0, 1, 2.5, 1e-320, 1e19, 10**400, np.nan, np.inf, -np.inf, None, "x", 1j, [], True]


@pytest.mark.parametrize("name", PARAMETERS)
def test_signatures_are_numpys(name):
    ours = inspect.signature(getattr(indexed_rng(1), name)).parameters.values()
    written = ", ".join(p.name if p.default is p.empty else f"{p.name}={p.default!r}" for p in ours)
    written = written.replace("<class 'numpy.", "np.").replace("'>", "")
    assert getattr(Generator, name).__doc__.strip().startswith(f"{name}({written})")


@pytest.mark.parametrize("name", [name for name, sets in PARAMETERS.items() if sets[0]])
@pytest.mark.parametrize("length", [None, 3, 40_000])
def test_numpys_limits_and_errors(name, length):
    """Each parameter in turn is odd: by itself, or as the last element of an array."""
    usual = PARAMETERS[name][0]
    for k in range(len(usual)):
        for odd in ODD:
            if length and not isinstance(odd, int | float):
                continue
            given = [*usual]
            given[k] = np.array([usual[k]] * (length - 1) + [odd]) if length else odd
            rng = indexed_rng(1)
            found, _ = outcome(lambda g, p=given: getattr(g, name)(*p), rng)
            if name == "zipf" and found[0] is ValueError and "does not finish" in found[1]:
                continue  # and NumPy 2.0 would hang
            expected, _ = outcome(lambda g, p=given: getattr(g, name)(*p), Generator(PCG64(1)))
            if name == "integers" and odd in (1e19, 10**400) and length:
                assert issubclass(found[0], Exception)
            else:
                assert found[:-1] == expected[:-1], (given, found[-1])
            assert (rng.bit_generator.state == START) == (
                issubclass(found[0], Exception) or odd == []
            )


@pytest.mark.parametrize(
    ("call", "error", "cause"),
    [
        (lambda g: g.normal(size=-1), ValueError, "size"),
        (lambda g: g.normal(size=1.5), TypeError, "size"),
        (lambda g: g.normal(size=2**62), ValueError, "too big"),
        (lambda g: g.normal([1, 2], size=3), ValueError, "broadcast"),
        (lambda g: g.normal([[1], [2]], size=3), ValueError, "broadcast"),
        (lambda g: g.normal([1, 2], [1, 2, 3]), ValueError, "broadcast"),
        (lambda g: g.normal(0, -1, size=0), ValueError, "scale"),
        (lambda g: g.uniform(0, np.inf), OverflowError, "range"),
        (lambda g: g.random(dtype=int), TypeError, "dtype"),
        (lambda g: g.integers(5, dtype=float), TypeError, "dtype"),
        (lambda g: g.integers(300, dtype="u1"), ValueError, "out of bounds"),
        (lambda g: g.random(out=[0.0]), TypeError, "NumPy array"),
        (lambda g: g.random(out=np.empty(3, "f4")), TypeError, "float64"),
        (lambda g: g.random(out=np.empty(6)[::2]), ValueError, "contiguous"),
        (lambda g: g.random(out=np.frombuffer(bytes(8))), ValueError, "writable"),
        (lambda g: g.random(2, out=np.empty(3)), ValueError, "size"),
        (lambda g: g.at([1.5]), TypeError, "offsets"),
        (lambda g: g.at([1, 2]).normal([1, 2, 3]), ValueError, "offsets' shape"),
        (lambda g: g.at([1, 2]).normal([[1], [2]]), ValueError, "offsets' shape"),
        (lambda g: g.at([1, 2]).normal(size=3), ValueError, "offsets' shape"),
        (lambda g: indexed_rng(g, threads=0), ValueError, "threads"),
        (lambda g: indexed_rng(g, luxury=4), TypeError, "luxury"),
        (lambda g: indexed_rng(PCG64(1)), TypeError, "PCG64"),
    ],
)
def test_bad_input_changes_nothing(call, error, cause):
    rng = indexed_rng(1)
    with pytest.raises(error, match=cause):
        call(rng)
    assert rng.bit_generator.state == START


def test_other_methods_say_what_to_use():
    others = {n for n in dir(Generator) if not n.startswith("_")} - set(dir(indexed_rng(1)))
    assert others == {"bytes", "permuted", "shuffle"}
    for name in others:
        for source in (indexed_rng(1), indexed_rng(1).at([1])):
            with pytest.raises(AttributeError, match=rf"no {name}, because .* Use .*default_rng"):
                getattr(source, name)
    assert not hasattr(indexed_rng(1), "nothing")


@pytest.mark.parametrize("threads", [1, 2])
def test_out_is_filled_in_c_order(threads):
    shape = np.linspace(0.5, 3, 90_000).reshape(300, 300)
    expected = indexed_rng(1).standard_gamma(shape)
    for out in (np.empty((300, 300)), np.empty((300, 300), order="F"), shape.copy(order="F")):
        given = out if out[0, 1] == shape[0, 1] else shape
        assert indexed_rng(1, threads=threads).standard_gamma(given, out=out) is out
        assert np.array_equal(out, expected)


def test_views():
    rng = indexed_rng(1)
    view, values = rng.at(np.arange(6).reshape(2, 3)), indexed_rng(1).normal(size=6)
    assert rng.bit_generator.state == START
    rng.random(5)
    out = np.empty((2, 3))
    assert view.standard_normal(out=out) is out
    assert out.ravel().tolist() == view.normal(size=(2, 3)).ravel().tolist() == values.tolist()
    assert describe(rng.at(0).normal()) == describe(values[5])
    assert rng.at([]).poisson().shape == (0,)


def test_a_pending_half_is_left_alone():
    bits, plain = RanluxPP(1), Generator(RanluxPP(1))
    halves = [Generator(bits).random(dtype="f4")]
    found = indexed_rng(bits).random(3, "f4")
    halves.append(Generator(bits).random(dtype="f4"))
    assert halves == plain.random(2, "f4").tolist()
    assert np.array_equal(found, plain.random(6, "f4")[::2])


def test_seeds_spawn_pickle_and_copy():
    rng = indexed_rng(1, threads=None, luxury=4)
    bits = rng.bit_generator
    for seed in (bits, rng, default_rng(bits), np.random.RandomState(bits)):
        assert indexed_rng(seed).bit_generator is default_rng(seed).bit_generator is bits
    twins = [pickle.loads(pickle.dumps(rng)), copy.copy(rng), copy.deepcopy(rng)]
    assert {repr(twin) for twin in twins} == {repr(rng)}
    assert len({g.normal() for g in (rng, *twins)}) == 1
    (child,) = rng.spawn(1)
    assert repr(child) == repr(indexed_rng(RanluxPP(1, luxury=4).spawn(1)[0], threads=None))


@pytest.mark.parametrize("case", cases("stored_indexed.json"), ids=lambda case: case["name"])
def test_stored_pickles(case):
    if case["name"] == "dask":
        pytest.importorskip("dask.array")
    rng = pickle.loads(base64.b64decode(case["pickle"]))
    assert rng.bit_generator.state == case["state"]
    assert repr(rng).endswith(f"threads={case['threads']})")
    values = rng.poisson(9.5, 6)
    assert (values.compute() if case["name"] == "dask" else values).tolist() == case["next"]


@pytest.mark.parametrize("threads", [2, 7, None, 10**30])
def test_threads_do_not_show(threads):
    lam, offsets = np.linspace(0, 20, 500, dtype="f4"), np.arange(60_000) ** 2
    for draw in (lambda g: g.poisson(lam, (400, 500)), lambda g: g.at(offsets).normal(offsets)):
        assert np.array_equal(draw(indexed_rng(1, threads=threads)), draw(indexed_rng(1)))


def test_without_threads_to_be_had(monkeypatch):
    def refuse(thread):
        raise RuntimeError("can't start new thread")

    monkeypatch.setattr(threading.Thread, "start", refuse)
    assert np.array_equal(indexed_rng(1, threads=4).random(10**5), default_rng(1).random(10**5))


def test_threads_that_share_a_generator_get_different_words():
    rng, sizes = indexed_rng(1, threads=2), [1, 40_000, None, 17] * 25
    with ThreadPoolExecutor(4) as pool:
        found = np.hstack(list(pool.map(lambda n: rng.gamma(2.5, size=n), sizes)))
    assert np.array_equal(np.sort(found), np.sort(indexed_rng(1).gamma(2.5, size=len(found))))


@pytest.mark.parametrize("threads", [1, 2])
def test_ctrl_c_leaves_the_generator_where_it_was(threads):
    rng, out, running = (
        indexed_rng(1, threads=threads),
        np.zeros(10**8, "f4"),
        threading.active_count(),
    )
    interrupt_when(lambda: out[0], lambda: rng.standard_gamma(0.9, dtype="f4", out=out))
    assert out[-1] == 0
    assert rng.bit_generator.state == START
    time.sleep(0.01)
    assert threading.active_count() <= running + 1  # the watcher may not have ended


def test_words_are_not_given_back_after_another_draw():
    rng, out, drawn = indexed_rng(1), np.zeros(10**8, "f4"), []
    interrupt_when(
        lambda: out[0] and not drawn.append(rng.random()),
        lambda: rng.standard_gamma(0.9, dtype="f4", out=out),
    )
    assert rng.bit_generator.state == RanluxPP(1).advance(10**8 + 1).state


@pytest.mark.parametrize("threads", [1, 2])
def test_a_sampler_that_would_not_finish(threads):
    p, bits, _ = endless_geometric()
    bits.advance(-45_000)
    before = bits.state
    with pytest.raises(ValueError, match=r"geometric sampler .* does not finish"):
        indexed_rng(bits, threads=threads).geometric(p, 50_000)
    assert bits.state == before
    assert indexed_rng(bits).at(45_000).geometric(0.5) == 53


@pytest.mark.parametrize("a", [1 + 2**-52, 1e4, np.inf])
def test_zipf_ends(a):
    """NumPy 2.0 hangs on these, and later releases give a value."""
    result, _ = outcome(lambda g: g.zipf(a), indexed_rng(1))
    assert result[0] is int or (result[0] is ValueError and "does not finish" in result[1])


def test_a_numpy_that_differs_is_refused(monkeypatch, fresh):
    class Other(Generator):
        def wald(self, mean, scale, size):
            return super().wald(scale, mean, size)

    monkeypatch.setattr(np.random, "Generator", Other)
    with pytest.raises(RuntimeError, match="wald differs"):
        indexed_rng(1).wald(1, 2)
    code = "import ctypes, ranluxpp_np as r; ctypes.CDLL = lambda _: {}; r.indexed_rng().normal()"
    assert "does not export its samplers" in python("-c", code, check=False).stderr
