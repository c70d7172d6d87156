"""keyed_rng against its one rule: a Python loop over a plain Generator for each element."""

import numpy as np
import pytest
from numpy.random import Generator

from indexed_model import CALLS
from ranluxpp_np import RanluxPP, keyed_rng
from ranluxpp_np.indexed import _generator
from regimes import VALUES, mixed
from support import describe

COLOURS = [30, 0, 20, 11]
VECTORS = [
    ("choice", (1000,), {}),
    ("choice", (np.arange(12).reshape(4, 3),), {}),
    ("choice", (4,), {"p": [0.1, 0, 0.6, 0.3]}),
    ("dirichlet", ([1.5, 0.3, 1],), {}),
    ("dirichlet", ([0.05, 0.01, 0.02],), {}),
    ("multinomial", (7, [0.2, 0.3, 0.5]), {}),
    ("multinomial", (3000, [0.2, 0.3, 0.5]), {}),
    *[("multivariate_hypergeometric", (COLOURS, n), {}) for n in (12, 50)],
    *[("multivariate_hypergeometric", (COLOURS, n), {"method": "count"}) for n in (0, 2, 50)],
    ("multivariate_normal", ([1, 2], [[4, 0], [0, 1]]), {"method": "cholesky"}),  # exact products
    *[("permutation", (n,), {}) for n in (0, 1, 2, 9, 150)],
    ("integers", (5, 6), {"dtype": "i1"}),
    ("normal", (np.nan, 1), {}),
    ("poisson", (1e10,), {}),
]


class Twins:
    """Each call also goes to a loop over Generators, and must agree."""

    def __init__(self, count, bits=None, threads=1):
        bits, events = bits or RanluxPP(1), np.arange(count) ** 3
        self.count, self.rng = count, keyed_rng(bits, 5, events, "x", threads=threads)
        self.plain = [Generator(bits.keyed(5, event, "x")) for event in events]

    def call(self, name, given=(), options=None, rest=(), parts=None):
        """`parts` gives element i's own part of the parameters."""
        options = options or {}
        found = getattr(self.rng, name)(*given, size=(self.count, *rest), **options)
        for i, rng in enumerate(self.plain):
            own = parts(i) if parts else given
            if name == "permutation":
                each = [rng.permutation(*own) for _ in np.ndindex(rest)]
                expected = np.array(each, np.int64).reshape(found[i].shape)
            else:
                expected = getattr(rng, name)(*own, size=rest or None, **options)
            expected = np.asarray(expected, None if rest else found.dtype)
            assert (found.dtype, found[i].shape) == (expected.dtype, expected.shape)
            assert found[i].tobytes() == expected.tobytes(), (name, given, options, rest, i)

    def stand_alike(self):
        self.call("random", options={"dtype": "f4"})
        self.call("random")


@pytest.mark.parametrize("call", CALLS + VECTORS, ids=str)
def test_each_call(sampler_isa, call):
    for count, rests in ((300, [(), ()]), (6, [(), (1,), (3,), (0,), (2, 20), (700,), ()])):
        twins = Twins(count)
        for rest in rests:
            twins.call(*call, rest=rest)
            twins.stand_alike()


def random_calls(twins, seed, count=150):
    source, calls = np.random.default_rng(seed), CALLS + VECTORS
    for _ in range(count):
        rest = [(), (), (), (2,), (9,), (3, 40)][source.integers(6)]
        twins.call(*calls[source.integers(len(calls))], rest=rest)
    twins.stand_alike()


@pytest.mark.parametrize("options", [{}, {"p": 24, "engine": "swb"}, {"primitive": True}], ids=str)
@pytest.mark.parametrize("count", [1, 11])
def test_any_sequence_of_calls(isa, options, count):
    bits = RanluxPP(2, **options)
    bits.fill(np.empty(7, "u4"))
    random_calls(Twins(count, bits), count)


def test_where_numpys_functions_make_every_value(monkeypatch):
    monkeypatch.setattr(_generator, "may_use_ours", lambda _: False)
    twins = Twins(5)
    for call in CALLS + VECTORS:
        twins.call(*call)
        if np.dtype(call[2].get("dtype")).itemsize >= 4:
            twins.call(*call, rest=(20,))
    with pytest.raises(RuntimeError, match="several integers"):
        twins.call("integers", (9,), {"dtype": "u1"}, (2,))
    twins.stand_alike()


@pytest.mark.parametrize("name", VALUES)
def test_array_parameters(sampler_isa, name):
    for count, rest in ((900, ()), (40, (3,)), (6, (500,))):
        twins = Twins(count)
        columns = [
            c[: count * np.prod(rest, dtype=int)].reshape(count, *rest) for c in mixed(name, 1)
        ]
        for given in [columns, [c[:, :1] for c in columns]] if rest else [columns]:
            with np.errstate(all="ignore"):
                twins.call(name, given, rest=rest, parts=lambda i, c=given: [x[i] for x in c])
            twins.stand_alike()


@pytest.mark.parametrize(("dtype", "most"), [("?", 2), ("u1", 256), ("i2", 2**15), ("u4", 2**32)])
def test_narrow_integers_with_arrays_of_bounds(dtype, most):
    high = np.random.default_rng(0).choice([1, 2, most * 2 // 3 + 1, most], (3, 9000))
    for rest in ((), (5,), (9000,)):
        twins, own = Twins(3), high[:, : rest[0]] if rest else high[:, 0]
        twins.call("integers", (0, own), {"dtype": dtype}, rest, lambda i, own=own: (0, own[i]))
        twins.stand_alike()


@pytest.mark.parametrize("rest", [(), (2,), (600,)])
def test_a_row_for_each_element(rest):
    twins, rows = Twins(4), np.random.default_rng(0).dirichlet([1, 2, 3], 4)
    spread = rows.reshape(4, *[1] * len(rest), 3)
    twins.call("dirichlet", (spread * 5,), rest=rest, parts=lambda i: (rows[i] * 5,))
    twins.call("multinomial", (9, spread), rest=rest, parts=lambda i: (9, rows[i]))
    found = twins.rng.choice(3, (4, *rest), p=spread)
    assert (found == [g.choice(3, rest, p=p) for g, p in zip(twins.plain, rows, strict=True)]).all()
    twins.stand_alike()


@pytest.mark.parametrize(("count", "rest"), [(70_000, ()), (700, (101,)), (3, (70_001,))])
def test_threads_and_out(count, rest):
    def results(threads, order):
        rng, size = keyed_rng(1, np.arange(count), threads=threads), (count, *rest)
        out = np.empty(size, "f4", order)
        assert rng.standard_normal(dtype="f4", out=out) is out
        found = [out.copy("C"), rng.integers(7, size=size, dtype="u1"), rng.poisson(3, size)]
        found += [rng.multivariate_hypergeometric(COLOURS, 3, size, "count"), rng.random()]
        return [*map(describe, found)]

    assert results(1, "C") == results(3, "F") == results(1, "F")
    if rest:
        twins = Twins(count, threads=2)
        twins.call("gamma", (2.5,), rest=rest)
        twins.call("multivariate_hypergeometric", (COLOURS, 3), {"method": "count"}, rest)
        twins.stand_alike()


def test_elements_that_drift_far_apart():
    """More blocks are in use at once than a thread keeps the fractions of."""
    twins = Twins(40)
    odd = np.arange(40)[:, None] % 2  # the even elements draw nothing
    twins.call(
        "integers", (0, 1 + odd * 2**40), rest=(9 * 1024,), parts=lambda i: (0, 1 + i % 2 * 2**40)
    )
    twins.call("normal")
    twins.call("poisson", (4,))
    lam = np.linspace(0, 9, 40)
    for _ in range(3):
        twins.call("poisson", (lam[:, None],), rest=(1000,), parts=lambda i: (lam[i],))
        twins.call("normal")
        twins.call("beta", (2, 3))
