"""The Dask array equals the serial array, however and wherever it is computed."""

import copy
import pickle

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.random import PCG64, Generator

import ranluxpp_np
from ranluxpp_np import RanluxPP
from ranluxpp_np.classic import MWC
from ranluxpp_np.compat import emulate
from support import computed_despite_a_death, python

da = pytest.importorskip("dask.array")
random = ranluxpp_np.dask.random

axes = st.lists(st.integers(0, 7), min_size=1, max_size=3).map(tuple)


@pytest.mark.parametrize("dtype", [np.float64, np.float32])
@given(
    chunks=st.lists(axes, max_size=3).map(tuple), halves=st.integers(0, 3), gap=st.integers(0, 9)
)
def test_every_chunking(dtype, chunks, halves, gap):
    bits = RanluxPP(2)
    Generator(bits).random(halves, np.float32)
    bits.random_raw(gap)  # leaves a pending half far behind
    shape, twin = tuple(map(sum, chunks)), copy.copy(bits)
    found = random(bits, shape, chunks=chunks, dtype=dtype).compute(scheduler="sync")
    np.testing.assert_array_equal(found, Generator(twin).random(shape, dtype), strict=True)
    assert bits.state == twin.state


def test_names_are_deterministic_and_distinct():
    def names():
        bits = RanluxPP(2)
        arrays = [random(bits, 10), random(bits, 10), random(RanluxPP(2, p=97), 10)]
        arrays += [random(RanluxPP(2), 10, chunks=5), random(RanluxPP(2), 10, dtype="f4")]
        return [array.name for array in [*arrays, random(RanluxPP(2), (10, 1))]]

    assert names() == names()
    assert len(set(names())) == 6


def test_slice_of_a_huge_array(monkeypatch):
    computed, chunk = [], ranluxpp_np.dask._chunk
    monkeypatch.setattr(ranluxpp_np.dask, "_chunk", lambda *a: computed.append(a) or chunk(*a))
    bits = RanluxPP(2)
    found = random(bits, (10**6, 10**6))[765_432, 123_456:123_460].compute(scheduler="sync")
    assert np.array_equal(found, Generator(RanluxPP(2).advance(765_432_123_456)).random(4))
    assert len(computed) == 1
    assert len(pickle.dumps(computed[0])) < 1000
    assert bits.state == RanluxPP(2).advance(10**12).state


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"size": -1}, "size"),
        ({"size": 1.5}, "size"),
        ({"size": range(10**30)}, "size"),
        ({"size": (2**40, 2**40)}, "size"),
        ({"size": 4, "dtype": int}, "dtype"),
        ({"size": 4, "chunks": ((1, 2),)}, "(?i)chunks"),
        ({"size": 4, "chunks": 0}, "chunks must be at least 1"),
        ({"size": 4, "chunks": ((np.nan, 2),)}, "(?i)chunks"),
    ],
)
def test_bad_input_changes_nothing(options, cause):
    bits = RanluxPP(2)
    with pytest.raises((TypeError, ValueError), match=cause):
        random(bits, **options)
    assert bits.state == RanluxPP(2).state


def test_other_generators_are_refused():
    for other in (PCG64(1), Generator(RanluxPP(1))):
        with pytest.raises(TypeError, match="must be a RanluxPP"):
            random(other, 4)


@pytest.mark.parametrize("kind", [RanluxPP, MWC])
def test_dasks_own_generator(kind):
    rng = da.random.default_rng(kind(2))
    expected = [Generator(child).normal(size=10) for child in kind(2).spawn(4)]
    assert np.array_equal(rng.normal(size=40, chunks=10).compute(), np.concatenate(expected))
    if not da.array_expr_enabled():  # there Dask's choice fails, with PCG64 too
        assert set(rng.choice(3, size=60, chunks=20).compute()) == {0, 1, 2}
    assert np.array_equal(rng.permutation(30).compute(), Generator(kind(2)).permutation(30))


def test_dasks_own_generator_refuses_an_emulator():
    with pytest.raises(TypeError, match="no child streams"):
        da.random.default_rng(emulate("gsl_ranlux")).random(4)


@pytest.mark.slow
def test_cluster_with_a_worker_killed(tmp_path):
    array = random(RanluxPP(2), (600, 500), chunks=(130, 170))
    found = computed_despite_a_death(array, tmp_path)
    assert np.array_equal(found, Generator(RanluxPP(2)).random((600, 500)))


@pytest.mark.parametrize("planning", ["False", "True"])
def test_both_of_dasks_modes(planning):
    code = """if True:
        import dask.array as da, ranluxpp_np.dask
        lazy = ranluxpp_np.dask.random(ranluxpp_np.RanluxPP(2), (30, 20), chunks=(7, 9))
        assert type(lazy) is da.Array
        print(da.array_expr_enabled(), (lazy * 2**53).astype(int).sum().compute())
    """
    total = (Generator(RanluxPP(2)).random(600) * 2**53).astype(int).sum()
    found = python("-c", code, env={"DASK_ARRAY__QUERY_PLANNING": planning}).stdout
    assert found == f"{planning} {total}\n"
