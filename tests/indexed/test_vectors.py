"""Picks, permutations and vectors, in memory and on Dask."""

import copy
import functools
import json
import re
import threading
import tracemalloc

import numpy as np
import pytest

import ranluxpp_np
from indexed_model import Scripted
from model import Model, variate_words
from ranluxpp_np import RanluxPP, default_rng, indexed_rng
from ranluxpp_np.indexed import _generator
from support import DATA, computed, interrupt_when, outcome

same = functools.partial(np.testing.assert_array_equal, strict=True)
COV = [[4, 1, -2], [1, 1.25, -0.25], [-2, -0.25, 1.3125]]
TABLE = np.arange(24.0).reshape(2, 3, 4)
CALLS = [
    ("choice", {"a": 1000}),
    ("choice", {"a": 10**12}),
    ("choice", {"a": 1}),
    ("choice", {"a": ["a", "bb", "c"], "p": [0, 0.25, 0.75]}),
    ("choice", {"a": 1000, "p": np.full(1000, 1e-3, "f4")}),
    ("choice", {"a": TABLE, "axis": -1}),
    ("choice", {"a": TABLE, "axis": 1, "p": [0.5, -0.0, 0.5]}),
    *[("permutation", {"x": x}) for x in (0, 1, 2, 17, 300, ["a", "b", "c"], TABLE)],
    ("permutation", {"x": TABLE, "axis": 2}),
    *[
        ("dirichlet", {"alpha": alpha})
        for alpha in ([0.5, 2, 1, 0], [1e-3] * 3, [0.01, 0.02, 0, 0], [0, 0], [3] * 40, [7], [])
    ],
    *[("multinomial", {"n": n, "pvals": [0.1, 0, 0.6, 0.3]}) for n in (0, 1, 20, 1000, 10**12)],
    ("multinomial", {"n": 300, "pvals": [0.01] * 100}),
    *[
        ("multivariate_hypergeometric", {"colors": [30, 0, 200, 10], "nsample": n, "method": how})
        for n in (0, 5, 120, 121, 240)
        for how in ("marginals", "count")
    ],
    ("multivariate_hypergeometric", {"colors": [], "nsample": 0, "method": "count"}),
    *[
        ("multivariate_normal", {"mean": [1, -2, 0.1], "cov": COV, "method": how})
        for how in ("svd", "eigh", "cholesky")
    ],
    ("multivariate_normal", {"mean": np.arange(30), "cov": np.eye(30) + 0.3}),
]
each_call = pytest.mark.parametrize(
    "number", range(len(CALLS)), ids=[f"{name}-{k}" for k, (name, _) in enumerate(CALLS)]
)
COUNT = 150


def normals(g, mean, cov, method="svd"):
    """The definition, in Python's floats."""
    if method == "cholesky":
        factor = np.linalg.cholesky(cov)
    elif method == "eigh":
        values, vectors = np.linalg.eigh(cov)
        factor = vectors * np.sqrt(abs(values))
    else:
        vectors, values, _ = np.linalg.svd(cov)
        factor = vectors * np.sqrt(values)
    z = g.standard_normal(len(mean))
    return [
        m + functools.reduce(float.__add__, (row * z).tolist())
        for m, row in zip(mean, factor, strict=True)
    ]


def modelled(name, each):
    """Return the variates of stream 7, with these arguments for each."""
    script, here, values = Scripted(), Model.seeded(stream=7), []
    g = np.random.Generator(script)
    method = functools.partial(normals, g) if name == "multivariate_normal" else getattr(g, name)
    for arguments in each:
        script.start(variate_words(copy.copy(here)))
        values.append(np.asarray(method(**arguments)))
        here.advance(1)
    return np.array(values)


@functools.cache
def expected(number):
    name, arguments = CALLS[number]
    return modelled(name, [arguments] * COUNT)


KNOWN = json.loads((DATA / "indexed_vectors.json").read_text())


@pytest.mark.parametrize("case", KNOWN["cases"], ids=lambda case: case["method"])
def test_known_answers(isa, case):
    view = indexed_rng(stream=KNOWN["stream"]).at(KNOWN["offsets"])
    found, values = getattr(view, case["method"])(**case["arguments"]), np.array(case["values"])
    if values.dtype.kind == "i":
        same(found, values)
    else:  # another C library, or a NumPy that fuses multiply and add, differs in the last bits
        np.testing.assert_allclose(found, np.vectorize(float.fromhex)(values), 1e-12, 1e-15)


@each_call
def test_values(isa, number):
    (name, arguments), values = CALLS[number], expected(number)

    def draw(source, **more):
        return getattr(source, name)(**arguments, **more)

    rng = indexed_rng(stream=7)
    same(np.concatenate([draw(rng, size=n) for n in (1, 0, 2, 17, COUNT - 20)]), values)
    assert rng.bit_generator.state == RanluxPP(stream=7).advance(COUNT).state
    order = np.random.default_rng(1).permutation(COUNT).reshape(5, -1)
    same(draw(rng.at(order - COUNT)), values[order])
    one = draw(indexed_rng(stream=7))
    assert np.array_equal(one, values[0])
    assert type(one) is type(draw(np.random.default_rng(1)))


@each_call
def test_threads_chunks_and_numpys_functions_alone(indexed, number, monkeypatch):
    name, arguments = CALLS[number]
    options = {} if indexed is indexed_rng else {"chunks": (20, 45)}
    rng, shape = indexed(stream=7, threads=3), (50, 100)
    found = getattr(rng, name)(**arguments, size=shape, **options)
    assert rng.bit_generator.state == RanluxPP(stream=7).advance(5000).state
    announced, found = (found.shape, found.dtype), computed(found)
    assert announced == (found.shape, found.dtype)
    same(found[0], expected(number)[:100])
    same(computed(getattr(rng.at([-4999, -5000]), name)(**arguments)), found[0, [1, 0]])
    assert np.array_equal(computed(getattr(indexed(stream=7), name)(**arguments)), found[0, 0])
    monkeypatch.setattr(_generator, "may_use_ours", lambda loop: False)
    same(getattr(indexed_rng(stream=7), name)(**arguments, size=shape), found)


SHARES = np.random.default_rng(0).dirichlet([0.3] * 3, (12, 10))
ROWS = {
    "choice": ("p", SHARES.astype("f4"), {"a": np.array([[1, 2], [3, 4], [5, 6]])}),
    "dirichlet": ("alpha", SHARES * np.geomspace(0.01, 30, 10)[:, None], {}),
    "multinomial": ("pvals", SHARES, {"n": np.arange(10) ** 3}),
    "multivariate_normal": ("mean", SHARES, {"cov": COV}),
}


@pytest.mark.parametrize("name", ROWS)
@pytest.mark.parametrize("rows", [np.s_[:], np.s_[:, :1], 0], ids=["all", "column", "row"])
def test_a_row_for_each_variate(indexed, name, rows):
    key, table, others = ROWS[name]
    table = table[rows]
    each = [
        others
        | {key: np.broadcast_to(table, (12, 10, 3))[i, j]}
        | ({"n": j**3} if "n" in others else {})
        for i, j in np.ndindex(12, 10)
    ]
    values = modelled(name, each)
    values = values.reshape(12, 10, *values.shape[1:])
    forms = [others | {key: table}]
    if indexed is not indexed_rng:
        import dask.array as da

        forms.append(
            {k: da.from_array(v, 2) if k in (key, "n") else v for k, v in forms[0].items()}
        )
    for given in forms:
        same(computed(getattr(indexed(stream=7), name)(**given, size=(12, 10))), values)
        view = indexed(stream=7).at(np.arange(120).reshape(12, 10))
        same(computed(getattr(view, name)(**given)), values)
        if table.shape == (12, 10, 3):
            same(computed(getattr(indexed(stream=7), name)(**given)), values)


BAD = [
    *[("choice", (a,)) for a in (0, -1, 1.5, [], 2**64, None)],
    *[("choice", (3, 2, True, p)) for p in ([1, 0], [1, 1, 0], [2, -1, 0], [np.nan] * 3, "abc")],
    ("choice", (3, 2, True, np.full(3, 1 / 3 + 1e-8))),
    ("choice", (TABLE, 2, True, None, 3)),
    ("choice", (3, -1)),
    *[("permutation", given) for given in ((1.5,), (TABLE, 3), ("text",), (2**62,))],
    *[("dirichlet", (alpha,)) for alpha in ([1, -1], [1j], ["a"])],
    *[("multinomial", given) for given in ((-1, [1]), (3, []), (3, [0.7, 0.7, 0]), (3, [np.nan]))],
    ("multinomial", (np.ones(2), [1])),
    ("multinomial", ([1, 2], [[1]] * 3)),
    *[
        ("multivariate_hypergeometric", given)
        for given in (([1, 2], 4), ([1.5], 1), ([[1]], 1), ([10**9], 1), ([1], 1, 1, "other"))
    ],
    *[
        ("multivariate_normal", given)
        for given in (
            ([0, 0], COV),
            (0, [[1]]),
            ([0], [1]),
            ([1j], [[1]]),
            ([0], [[-1]], 1, "raise"),
        )
    ],
]


@pytest.mark.parametrize(("name", "given"), BAD, ids=lambda x: str(x)[:30])
def test_numpys_kind_of_error(indexed, name, given):
    def call(g):
        return getattr(g, name)(*given)

    rng, ((kind, _), _) = indexed(1), outcome(call, np.random.default_rng(1))
    with pytest.raises(kind):
        call(rng)
    assert rng.bit_generator.state == RanluxPP(1).state


@pytest.mark.parametrize(
    "given",
    [({1, 2},), (5.0,), ([],), (0,), ("ab",), (np.empty((0, 2)),), ([], 0, True, [])],
    ids=str,
)
def test_numpys_words_for_what_cannot_be_chosen_from(indexed, given):
    def call(g):
        return g.choice(*given)

    found, expected = outcome(call, indexed(1)), outcome(call, np.random.default_rng(1))
    assert found == expected if len(given) == 1 else found[0][0] is expected[0][0] is ValueError


@pytest.mark.parametrize(
    "item", [None, "ab", {"a": 1}, (1, 2), [], [3], threading.Lock()], ids=type
)
def test_one_pick_is_the_object_itself(indexed, item):
    pool = np.empty(2, object)
    pool[0] = pool[1] = item
    for found in (indexed(1).choice(pool), indexed(1).at(5).choice(pool, p=[0.5, 0.5])):
        if indexed is not indexed_rng:
            found = found.compute(scheduler="sync")
            found = found[()] if isinstance(item, list | tuple) else found
        assert found is item or (type(found) is dict and found == item)  # Dask rebuilds a dict


ZEROS = [
    *[("dirichlet", (a,)) for a in ([0, 0.01], [0.01, 0, 0.02], [0.01, 0], [0, 0], [0, 2], [0])],
    *[("multinomial", (9, p)) for p in ([0, 1], [0.5, 0, 0.5], [1, 0], [0.5, 0.5, 0, 0])],
    *[("choice", (3, None, True, p)) for p in ([0, 0, 1], [0.5, 0, 0.5], [1, 0, 0])],
    ("multivariate_normal", ([0, 1], [[1, 0], [0, 0]])),
]


@pytest.mark.parametrize(("name", "given"), ZEROS, ids=str)
def test_a_negative_zero_is_a_zero(indexed, name, given):
    signed = [np.where(np.equal(p, 0), -0.0, p) if isinstance(p, list) else p for p in given]
    for make in (indexed, default_rng):
        found = computed(getattr(make(1), name)(*signed))
        assert np.array_equal(found, computed(getattr(make(1), name)(*given)))


def test_numpys_own_dirichlet_gets_no_negative_zero():
    """It would never return. A subclass of ndarray goes to it."""
    found = default_rng(1).dirichlet(np.ma.array([-0.0, 0.01, 0.02]))
    same(found, np.random.Generator(RanluxPP(1)).dirichlet([0, 0.01, 0.02]))


@pytest.mark.parametrize("own", [(7, 1, 500), (5, 1), (7, 5, 500), (500,), (7, 1, 1)])
def test_each_variate_finds_its_row(own):
    means = np.arange(np.prod(own) * 2.0).reshape(*own, 2)
    crowded = np.random.default_rng(1).permutation(17_500).reshape(7, 5, 500)
    for source in (indexed_rng(1), indexed_rng(1, threads=2), indexed_rng(1).at(crowded)):
        found = source.multivariate_normal(means, np.zeros((2, 2)), crowded.shape)
        same(found, np.broadcast_to(means, found.shape))


def test_one_bad_row_among_many(indexed):
    p = np.full((1000, 4), 0.25)
    p[777, 1] += 1.6e-8
    with pytest.raises(ValueError, match="sum to 1"):
        indexed(1).choice(4, p=p)
    with pytest.raises(ValueError, match="do not broadcast to size"):
        indexed(1).dirichlet(p, 999)
    with pytest.warns(RuntimeWarning, match="positive-semidefinite"):
        indexed(1).multivariate_normal([0], [[-1]])


def test_dask_keeps_and_tells_apart_what_it_is_given():
    da, lazy_rng = (
        pytest.importorskip("dask.array"),
        pytest.importorskip("ranluxpp_np.dask").indexed_rng,
    )
    items = np.arange(5000)
    first = lazy_rng(1).permutation(items, size=2)
    assert first.name == lazy_rng(1).permutation(items.copy(), size=2).name
    items[2500] = -1
    assert first.name != lazy_rng(1).permutation(items, size=2).name
    same(computed(first), indexed_rng(1).permutation(5000, size=2))
    lazy = da.from_array(items, 999)
    with pytest.raises(TypeError, match=r"cannot be lazy: compute\(\) it"):
        lazy_rng(1).choice(lazy)
    assert computed(lazy_rng(1).choice(lazy.compute())) == indexed_rng(1).choice(items)


def advised(error, **names):
    """Run both ways round that a message gives."""
    first, second = re.search(r"Use (.*); or (\S+), whose", str(error.value)).groups()
    names |= {"np": np, "ranluxpp_np": ranluxpp_np}
    return eval(first, names), eval(second, names)


def test_the_advice_works(indexed):
    rng, x = indexed(1), np.arange(12).reshape(3, 4)
    with pytest.raises(AttributeError, match="no bytes, because") as error:
        _ = rng.bytes
    found, other = advised(error, rng=rng, n=5)
    assert found == indexed_rng(1).integers(256, size=5, dtype="u1").tobytes()
    assert len(other(5)) == 5

    with pytest.raises(AttributeError, match="no permuted, because") as error:
        _ = rng.permuted
    found, other = advised(error, rng=rng, x=x)
    for result in (computed(found), other(x, axis=-1)):
        assert not np.array_equal(result, x)
        same(np.sort(result), x)

    with pytest.raises(AttributeError, match="no shuffle, because") as error:
        _ = rng.shuffle
    found, other = advised(error, rng=rng, x=x)
    other(shuffled := x.copy())
    assert sorted(computed(found).tolist()) == sorted(shuffled.tolist()) == x.tolist()

    with pytest.raises(ValueError, match="only with replacement") as error:
        rng.choice(9, 7, replace=False)
    found, other = advised(error, rng=rng, a=9, n=7)
    assert len(set(computed(found))) == len(set(other(9, 7, False))) == 7

    with pytest.raises(ValueError, match="only with replacement") as error:
        rng.choice(3, 2, replace=False, p=[0.5, 0, 0.5])  # a permutation would drop the weights
    only = eval(re.search(r"Use (\S+), whose", str(error.value))[1], globals() | {"rng": rng})
    assert set(only(3, 2, False, [0.5, 0, 0.5])) == {0, 2}


@pytest.mark.slow
def test_a_long_permutation_is_not_endless():
    """It takes more side blocks than any one number may."""
    found = indexed_rng(1).permutation(6 * 10**7)
    assert found.sum() == len(found) * (len(found) - 1) // 2
    assert abs(found[: 10**6].mean() / len(found) - 0.5) < 2e-3


@pytest.mark.parametrize(
    "call",
    [
        lambda g: g.permutation(10**8),
        lambda g: g.multivariate_normal(np.zeros(700), np.eye(700), 10**5, method="cholesky"),
    ],
)
def test_ctrl_c_gives_the_words_back(call):
    rng, start = indexed_rng(1), RanluxPP(1).state
    interrupt_when(lambda: rng.bit_generator.state != start, lambda: call(rng))
    assert rng.bit_generator.state == start


def test_counting_takes_no_memory_for_the_balls_that_stay():
    rng = indexed_rng(1)
    rng.multivariate_hypergeometric([1], 1, method="count")
    tracemalloc.start()
    found = rng.multivariate_hypergeometric([3 * 10**12, 10**12], 1000, 100, "count")
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 2**18
    assert abs(found[:, 0].mean() - 750) < 6


def test_goodness_of_fit():
    stats, rng, n = pytest.importorskip("scipy.stats"), indexed_rng(5), 60_000
    p = np.array([0.1, 0.2, 0.3, 0.4])

    def fits(values, distribution):
        edges = np.unique(distribution.ppf(np.linspace(0.05, 0.95, 19)))
        chances = np.diff([0, *distribution.cdf(edges), 1])
        counts = np.bincount(np.searchsorted(edges, values), minlength=len(chances))
        return stats.chisquare(counts, n * chances).pvalue > 1e-3

    assert stats.chisquare(np.bincount(rng.choice(4, n, p=p)), n * p).pvalue > 1e-3
    orders = np.unique(rng.permutation(4, size=n), axis=0, return_counts=True)[1]
    assert len(orders) == 24
    assert stats.chisquare(orders).pvalue > 1e-3
    assert fits(rng.dirichlet([2, 0.5, 3], n)[:, 2], stats.beta(3, 2.5))
    assert not np.isnan(rng.dirichlet([1e-3] * 3, n)).any()
    assert fits(rng.multinomial(200, p, n)[:, 2], stats.binom(200, 0.3))
    for how in ("marginals", "count"):
        found = rng.multivariate_hypergeometric([30, 50, 20], 40, n, how)
        assert fits(found[:, 1], stats.hypergeom(100, 50, 40))
    found = rng.multivariate_normal([1, 2, 3], COV, n) @ [1, -1, 2]
    assert fits(found, stats.norm(5, np.sqrt([1, -1, 2] @ np.array(COV) @ [1, -1, 2])))


def test_a_numpy_whose_method_has_changed(fresh, monkeypatch):
    class Changed(np.random.Generator):
        def permutation(self, x):
            return super().permutation(x)[::-1]

    default_rng(1)
    monkeypatch.setattr(np.random, "Generator", Changed)
    with pytest.raises(RuntimeError, match="shuffle differs"):
        indexed_rng(1).permutation(5)
