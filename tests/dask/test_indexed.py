"""The indexed generator on Dask equals the one in memory. CI runs this in both of Dask's modes."""

import contextlib
import pickle

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import ranluxpp_np
from indexed_model import CALLS
from ranluxpp_np import RanluxPP, indexed_rng
from support import computed_despite_a_death

da = pytest.importorskip("dask.array")
lazy_rng = ranluxpp_np.dask.indexed_rng

axes = st.lists(st.integers(0, 7), min_size=1, max_size=3).map(tuple)
IMAGE = np.linspace(0, 30, 600).reshape(20, 30)


def same(lazy, expected):
    assert (lazy.dtype, lazy.shape) == (np.asarray(expected).dtype, np.shape(expected))
    np.testing.assert_array_equal(lazy.compute(scheduler="sync"), expected, strict=True)


@pytest.mark.parametrize(("name", "parameters", "options"), CALLS, ids=str)
def test_every_method(name, parameters, options):
    lazy, eager = lazy_rng(2), indexed_rng(2)
    for given_ in (parameters, [da.from_array(np.array([p]), 1) for p in parameters]):
        found = getattr(lazy, name)(*given_, size=(9, 50), chunks=(5, 33), **options)
        same(found, getattr(eager, name)(*parameters, size=(9, 50), **options))
    assert lazy.bit_generator.state == eager.bit_generator.state


@given(st.lists(axes, max_size=3).map(tuple))
def test_every_chunking(chunks):
    shape = tuple(map(sum, chunks))
    same(lazy_rng(2).poisson(9.5, shape, chunks), indexed_rng(2).poisson(9.5, shape))


@pytest.mark.parametrize("chunks", ["auto", 7, (20, 1), (3, -1)])
def test_parameters_of_each_kind(chunks):
    column, row = IMAGE[:, :1], IMAGE[1].astype("f4")
    for loc, scale, size in [
        (IMAGE, 2, None),
        (column, row, None),
        (1, row, (20, 30)),
        ([1], column, (20, 30)),
    ]:
        expected = indexed_rng(2).normal(loc, scale, size)
        for wrap in (np.asarray, lambda p: da.from_array(np.asarray(p), 6)):
            same(lazy_rng(2).normal(wrap(loc), scale, size, chunks=chunks), expected)
            same(lazy_rng(2).normal(loc, wrap(scale), size, chunks=chunks), expected)


def test_a_dask_scalar_as_a_parameter():
    total = da.arange(4, chunks=2).sum()
    same(lazy_rng(2).poisson(total, (4, 5), chunks=3), indexed_rng(2).poisson(6, (4, 5)))
    same(lazy_rng(2).poisson(total), np.int64(indexed_rng(2).poisson(6)))


def test_chunks_follow_a_dask_parameter():
    expected = da.from_array(IMAGE, (7, 11))
    assert lazy_rng(2).poisson(expected).chunks == expected.chunks


def test_xarray_stays_lazy():
    xarray, read = pytest.importorskip("xarray"), []

    def chunked(values):
        array = da.from_array(values, (7, 11))
        meta = np.empty((0, 0), values.dtype)
        return xarray.DataArray(array.map_blocks(lambda x: read.append(1) or x, meta=meta))

    offsets = np.arange(600).reshape(20, 30)
    arrays = [
        lazy_rng(2).poisson(chunked(IMAGE)),
        lazy_rng(2).poisson(chunked(IMAGE).variable),
        lazy_rng(2).at(chunked(offsets)).poisson(xarray.DataArray(IMAGE)),
    ]
    assert not read
    for lazy in arrays:
        assert lazy.chunks == ((7, 7, 6), (11, 11, 8))
        same(lazy, indexed_rng(2).poisson(IMAGE))


@pytest.mark.parametrize("chunks", [7, -1])
def test_nothing_follows_the_callers_arrays(chunks):
    image, mean = IMAGE.copy(), np.array(2.0)
    lazy = lazy_rng(2).normal(mean, image, chunks=chunks)
    image[:], mean[()] = 5, 5
    same(lazy, indexed_rng(2).normal(2, IMAGE))

    offsets = da.arange(9, chunks=chunks)
    view = lazy_rng(2).at(offsets)
    with contextlib.suppress(TypeError):  # some releases cannot assign under query planning
        offsets[0] = 5
    same(view.normal(), indexed_rng(2).normal(size=9))


def test_default_rng_shares_the_bit_generator():
    rng = lazy_rng(2)
    assert ranluxpp_np.default_rng(rng).bit_generator is rng.bit_generator


def test_at():
    lazy, offsets = lazy_rng(2), np.arange(600).reshape(20, 30) * 152917 - 9
    views = [lazy.at(offsets), lazy.at(da.from_array(offsets, 8))]
    lazy.random(5)
    for view in views:
        same(view.poisson(IMAGE, chunks=9), indexed_rng(2).at(offsets).poisson(IMAGE))
    far = [-1, 2**63, 2**200]
    same(lazy_rng(2).at(far).normal(chunks=2), indexed_rng(2).at(far).normal())


def test_names_are_deterministic_and_distinct():
    def names():
        rng = lazy_rng(2)
        arrays = [rng.normal(size=10), rng.normal(size=10), lazy_rng(2, p=97).normal(size=10)]
        for draw in (
            lambda g: g.normal(size=10, chunks=5),
            lambda g: g.normal(size=(10, 1)),
            lambda g: g.normal(1, size=10),
            lambda g: g.laplace(size=10),
            lambda g: g.normal(np.zeros(10)),
            lambda g: g.normal(np.ones(10)),
            lambda g: g.normal(0, np.ones(10)),
            lambda g: g.random(10),
            lambda g: g.random(10, "f4"),
            lambda g: g.integers(5, size=10),
            lambda g: g.integers(5, size=10, endpoint=True),
            lambda g: g.at(np.arange(10) * 2).random(),
        ):
            arrays.append(draw(lazy_rng(2)))
        return [array.name for array in arrays]

    assert names() == names()
    assert len(set(names())) == 15


class Alike:
    def __repr__(self):
        return "alike"


def objects(*items):
    return np.fromiter(items, object)


SQUARE = np.arange(1, 10).reshape(3, 3)
VIEWS = [SQUARE, SQUARE.T, SQUARE[::-1], SQUARE[:, ::-1], np.broadcast_to(SQUARE[0], (3, 3))]
VIEWS += [np.broadcast_to(SQUARE[:1].T, (3, 3)), SQUARE.astype(float).T]
POOLS = [
    *VIEWS,
    *[
        objects(*pair)
        for pair in (("a-b", "c"), ("a", "b-c"), (b"a", b"b-c"), (1, 2), (1.0, 2), (True, 2))
    ],
    *[objects(x, 2) for x in (np.nan, -np.nan)],
    *[objects(Alike(), Alike()) for _ in range(2)],
    *[objects(view, 0) for view in VIEWS[:2]],
    *[np.array([1, 2], kind) for kind in ("i8", "u8", "M8[s]", "M8[D]")],
    *[np.array([(1, 2)] * 2, [(a, "i4"), (b, "O")]) for a, b in ("ab", "ba")],
    *[np.array(pair, np.dtypes.StringDType()) for pair in (["x" * 99, "y"], ["z" * 99, "y"])],
]


@pytest.mark.parametrize("name", ["choice", "permutation"])
def test_pools_that_differ_do_not_share_a_name(name):
    arrays = [getattr(lazy_rng(1).at(range(9)), name)(pool) for pool in POOLS]
    assert len({array.name for array in arrays}) == len(POOLS)
    for found, pool in zip(da.compute(*arrays, scheduler="sync"), POOLS, strict=True):
        assert repr(found) == repr(getattr(indexed_rng(1).at(range(9)), name)(pool))


@pytest.mark.parametrize(
    "draw",
    [
        lambda g, a: g.poisson(a, (3, 3)),
        lambda g, a: g.integers(a.astype(object), size=(3, 3)),
        lambda g, a: g.at(a.astype(int, copy=False)).normal(),
        lambda g, a: g.dirichlet(a, 3),
        lambda g, a: g.multivariate_normal([0, 0, 0], a, 3, "ignore"),
    ],
)
def test_nor_do_views_of_one_parameter(draw):
    arrays = [draw(lazy_rng(1), view) for view in VIEWS]
    for found, view in zip(da.compute(*arrays, scheduler="sync"), VIEWS, strict=True):
        assert np.array_equal(found, draw(indexed_rng(1), view))
    assert arrays[1].name == draw(lazy_rng(1), VIEWS[1].copy()).name


def test_a_pool_that_holds_itself():
    pool = objects([])
    pool[0].append(pool)
    assert lazy_rng(1).choice(pool, 1).compute(scheduler="sync")[0] is pool[0]


def test_slice_of_a_huge_array(monkeypatch):
    module, tasks = ranluxpp_np.dask._indexed, []
    call = module._Task.__call__
    monkeypatch.setattr(module._Task, "__call__", lambda *a: tasks.append(a[0]) or call(*a))
    lazy = lazy_rng(2).normal(size=(10**5, 10**5), chunks=1000)
    same(lazy[76_543, 12_345:12_349], indexed_rng(2).at(7_654_312_345 + np.arange(4)).normal())
    assert len(tasks) == 1
    assert len(pickle.dumps(tasks[0])) < 1000


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda g: g.normal(0, -1, 4), "scale"),
        (lambda g: g.normal(da.ones(4), -1), "scale"),
        (lambda g: g.poisson([1, -1]), "lam"),
        (lambda g: g.normal(da.ones(4), size=3), "broadcast"),
        (lambda g: g.normal(size=(2**40, 2**40)), "size"),
        (lambda g: g.normal(size=4, chunks=((1, 2),)), "(?i)chunks"),
        (lambda g: g.normal(size=4, chunks=0), "chunks must be at least 1"),
        (lambda g: g.normal(size=4, chunks=-2), "chunks must be at least 1"),
        (lambda g: g.normal(size=10, chunks=((2.5,) * 4,)), "(?i)chunks"),
        (lambda g: g.dirichlet([1, 2], (4, 4), chunks=(2, 0)), "chunks must be at least 1"),
        (lambda g: g.normal(da.ones(4).map_blocks(abs, chunks=((np.nan,),))), "unknown"),
        (lambda g: g.at(da.arange(4).map_blocks(abs, chunks=((np.nan,),))), "unknown"),
        (lambda g: g.at(da.ones(4)), "offsets"),
        (lambda g: g.random(out=np.empty(3)), "out"),
        (lambda g: g.normal(colour=1), "colour"),
    ],
)
def test_bad_input_changes_nothing(call, cause):
    rng = lazy_rng(2)
    with pytest.raises((TypeError, ValueError), match=cause):
        call(rng)
    assert rng.bit_generator.state == RanluxPP(2).state


def test_a_bad_lazy_parameter_is_found_when_computed():
    lazy = lazy_rng(2).poisson(da.arange(9, chunks=3) - 1)
    with pytest.raises(ValueError, match="lam"):
        lazy.compute(scheduler="sync")
    with pytest.raises(AttributeError, match="because"):
        _ = lazy_rng(2).shuffle


def test_spawn():
    same(lazy_rng(2).spawn(1)[0].normal(size=5), indexed_rng(2).spawn(1)[0].normal(size=5))


@pytest.mark.slow
def test_cluster_with_a_worker_killed(tmp_path):
    image = np.linspace(0, 30, 300_000).reshape(600, 500)
    lazy = lazy_rng(2).poisson(da.from_array(image, (130, 170)))
    assert np.array_equal(computed_despite_a_death(lazy, tmp_path), indexed_rng(2).poisson(image))
