"""The indexed generator's values: the definition, known answers, and their distributions."""

import copy
import functools
import itertools
import json
import random

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from indexed_model import CALLS, PARAMETERS, variates
from model import M, Model, variate_words
from ranluxpp_np import RanluxPP, default_rng, indexed_rng
from regimes import VALUES, mixed
from support import DATA, cases, holding

same = functools.partial(np.testing.assert_array_equal, strict=True)
each_call = pytest.mark.parametrize("number", range(len(CALLS)), ids=[str(c) for c in CALLS])
COUNT, START = 700, 5


def generator(**options):
    return indexed_rng(RanluxPP(stream=7).advance(START), **options)


def without_fast_paths(monkeypatch):
    monkeypatch.setattr("ranluxpp_np.indexed._generator.may_use_ours", lambda request: False)
    monkeypatch.setattr("ranluxpp_np.indexed._generator.quick", lambda *_: None)


@functools.cache
def expected(number):
    return variates(Model.seeded(stream=7).advance(START), range(COUNT), *CALLS[number])


@pytest.mark.parametrize("case", cases("indexed.json"))
def test_known_words(case):
    options = {key: case[key] for key in ("stream", "p", "primitive") if key in case}
    model = Model.seeded(**options).advance(case["offset"])
    assert [f"{w:016x}" for w in itertools.islice(variate_words(model), 12)] == case["words"]
    view, offsets = indexed_rng(**options).at(case["offset"]), [case["offset"]]
    assert view.integers(2**64, dtype=np.uint64) == int(case["words"][0], 16)
    for call in [("poisson", (9.99,), {}), ("noncentral_f", (0.5, 0.5, 19), {})]:
        value, _ = variates(Model.seeded(**options), offsets, *call)
        assert getattr(view, call[0])(*call[1]) == value[0]


@pytest.mark.parametrize("case", json.loads((DATA / "indexed.json").read_text())["variates"])
def test_known_variates(isa, case):
    method = getattr(indexed_rng(stream=case["stream"]), case["method"])
    # Builds of NumPy that fuse multiply and add differ in the last bits.
    np.testing.assert_allclose(method(*case["arguments"], size=12), case["values"], rtol=1e-14)


def test_the_model_has_every_method_and_long_variates():
    methods = {name for name in dir(generator()) if not name.startswith("_")}
    vectors = {
        "choice",
        "permutation",
        "dirichlet",
        "multinomial",
        "multivariate_normal",
        "multivariate_hypergeometric",
    }
    assert methods == {*PARAMETERS, *vectors, "at", "bit_generator", "spawn"}
    assert expected(CALLS.index(("poisson", (9.5,), {})))[1] > 1 + 2 * 9


@each_call
def test_values(isa, number):
    (name, parameters, options), (values, _) = CALLS[number], expected(number)

    def draw(source, parameters=parameters, **more):
        return getattr(source, name)(*parameters, **options, **more)

    rng = generator()
    same(draw(rng, size=COUNT), values)
    assert rng.bit_generator.state == RanluxPP(stream=7).advance(START + COUNT).state

    rng = generator()
    same(np.concatenate([draw(rng, size=n) for n in (1, 0, 2, 3, 17, 129, 548)]), values)
    order = np.random.default_rng(1).permutation(COUNT).reshape(7, -1)
    same(draw(rng.at(order - COUNT)), values[order])
    if parameters:
        same(
            draw(
                generator(),
                [np.full(COUNT, p, type(p) if abs(p) < 2**63 else object) for p in parameters],
            ),
            values,
        )

    one = draw(generator())
    assert one == values[0]
    assert type(one) is type(draw(np.random.default_rng(1)))


@each_call
def test_long_arrays_equal_numpys_function_alone(number, monkeypatch):
    """Enough values for the kernels' rare cases. test_values ties that function to the model."""
    name, parameters, options = CALLS[number]
    found = getattr(generator(threads=3), name)(*parameters, size=100_003, **options)
    without_fast_paths(monkeypatch)
    same(found, getattr(generator(), name)(*parameters, size=100_003, **options))


@pytest.mark.parametrize("name", VALUES)
def test_mixed_parameters_equal_numpys_function_alone(sampler_isa, name, monkeypatch):
    columns = mixed(name, 1)
    sources = generator, lambda: generator().at(np.arange(len(columns[0])) ** 2 // 200)
    found = [getattr(source(), name)(*columns).tobytes() for source in sources]
    without_fast_paths(monkeypatch)
    assert found == [getattr(source(), name)(*columns).tobytes() for source in sources]


def test_each_poisson_mean_at_its_border(sampler_isa, monkeypatch):
    source, here, means = np.random.default_rng(0), Model.seeded(stream=7).advance(START), []
    for _ in range(1500):
        words = itertools.islice(variate_words(copy.copy(here)), 12)
        sums = np.cumsum([-np.log((word >> 11) / 2**53) for word in words])
        means.append(
            abs(source.choice(sums) + source.choice([-1, 1]) * 10 ** source.uniform(-16, -3))
        )
        here.advance(1)
    found = generator().poisson(means)
    without_fast_paths(monkeypatch)
    same(found, generator().poisson(means))


@pytest.mark.parametrize("options", [{"p": 24}, {"p": 389}, {"primitive": True}])
def test_other_multipliers(isa, options):
    for call in [("standard_normal", (), {}), ("poisson", (9.5,), {}), ("gamma", (1.5, 2), {})]:
        values, _ = variates(Model.seeded(3, **options), range(400), *call)
        same(getattr(indexed_rng(3, **options), call[0])(*call[1], size=400), values)


def test_parameters_that_vary(isa):
    """The need for side blocks comes and goes, with gaps of all lengths."""
    lam = np.concatenate(
        [[x] * n for x, n in [(0, 300), (9, 200), (0.1, 900), (50, 300), (0, 600), (3, 3)]]
    )
    column, row = np.array([[0.5], [1], [2.5]]), np.linspace(0.1, 4, 50, dtype=np.float32)
    for name, parameters, options in [
        ("poisson", (lam,), {}),
        ("normal", (column, row), {}),
        ("gamma", (column, row), {}),
        ("gamma", (2.5, row), {}),
        ("uniform", (-row[::-1], column), {}),
        ("binomial", (np.arange(50) * 9, column / 3), {}),
        ("triangular", (-column, 0, row), {}),
        ("standard_gamma", (row,), {"dtype": "f4"}),
        ("integers", (np.arange(-50, 0), [[1], [100]]), {"dtype": "i1"}),
        ("integers", ([0, 2**63 + 1, 5], [[2**64], [2**63 + 9]]), {"dtype": "u8"}),
        ("integers", (np.arange(9, dtype="u8"), 2**63 - 1), {"endpoint": True}),
        ("integers", ([0.5, 1.5], 9.9), {}),
    ]:
        shape = np.broadcast(*parameters).shape
        offsets = np.arange(np.prod(shape)).reshape(shape)
        values, _ = variates(
            Model.seeded(stream=7).advance(START), offsets, name, parameters, options
        )
        same(getattr(generator(), name)(*parameters, **options), values)
        same(getattr(generator().at(offsets), name)(*parameters, **options), values)


@given(st.lists(st.integers(-40, 40) | st.integers(-(2**700), 2**700), min_size=1, max_size=6))
def test_any_offsets(offsets):
    values, _ = variates(Model.seeded(stream=7).advance(START), offsets, "poisson", (9.5,), {})
    same(generator().at(offsets).poisson(9.5), values)


@pytest.mark.parametrize("position", range(9))
def test_tail_and_wedge_at_each_word(isa, position):
    for rare in (2**61 - 2**9, 2**61 - 2**9 + 200, 2**60 + 1):
        words = [3**39 + 100 - 3**39 % 256 + 256 * i for i in range(9)]
        words[position] = rare
        bits = holding(words, 2)
        values, most = variates(Model(**bits.state["state"]), range(30), "standard_normal", (), {})
        assert most > 1
        same(indexed_rng(bits).standard_normal(30), values)


@pytest.mark.parametrize("shape", [1.0001, 2.5, 1e8])
def test_side_words_next_to_a_carry(sampler_isa, shape):
    """A gamma first tries an estimate of its side word, which wraps round if that is near 0."""
    source, count = random.Random(0), 300
    for word in (0, 1, 9, 17, 2**11, 2**64 - 1):
        x, power = 0, 1
        while pow(x, 9, M) != power:  # one number in nine is a ninth power
            side = -(-(source.getrandbits(512) << 64 | word) * M >> 576)
            power = side * pow(Model(1).multiplier, -(2**400), M) % M
            x = pow(power, pow(9, -1, (M - 1) // 9), M)
        model = Model(x)
        assert list(itertools.islice(variate_words(model), 2))[1] == word
        bits = RanluxPP(1)
        bits.state = model.advance(-count // 2).state
        values, _ = variates(model, range(count), "standard_gamma", (shape,), {})
        same(indexed_rng(bits).standard_gamma(shape, count), values)


def test_only_float64_uniforms_equal_default_rngs():
    same(indexed_rng(1).random(5000), default_rng(1).random(5000))
    same(indexed_rng(1).uniform(0.1, 0.8, 5000), default_rng(1).uniform(0.1, 0.8, 5000))
    assert not np.array_equal(indexed_rng(1).normal(size=5000), default_rng(1).normal(size=5000))


@pytest.mark.parametrize("name", ["poisson", "standard_gamma", "chisquare", "zipf"])
def test_one_parameter_changes_one_element(name):
    before = np.full(3000, 4.0)
    after = before.copy()
    after[1234] = 1.01 if name == "zipf" else 500
    a, b = (getattr(generator(), name)(p) for p in (before, after))
    assert np.flatnonzero(a != b).tolist() == [1234]
    same(a, getattr(generator(), name)(4, 3000))


FITS = {
    "beta": ("beta", 2, 3),
    "binomial": ("binom", 20, 0.3),
    "chisquare": ("chi2", 3),
    "exponential": ("expon", 0, 0.7),
    "f": ("f", 5, 12),
    "gamma": ("gamma", 2.5, 0, 0.7),
    "geometric": ("geom", 0.5),
    "gumbel": ("gumbel_r", 0.1, 0.7),
    "hypergeometric": ("hypergeom", 100, 30, 20),
    "integers": ("randint", 0, 1000),
    "laplace": ("laplace", 0.1, 0.7),
    "logistic": ("logistic", 0.1, 0.7),
    "lognormal": ("lognorm", 0.7, 0, np.exp(0.1)),
    "logseries": ("logser", 0.6),
    "negative_binomial": ("nbinom", 5.5, 0.4),
    "noncentral_chisquare": ("ncx2", 3, 2),
    "noncentral_f": ("ncf", 4, 12, 2),
    "normal": ("norm", 0.1, 0.7),
    "pareto": ("lomax", 5),
    "poisson": ("poisson", 9.5),
    "power": ("powerlaw", 3),
    "random": ("uniform",),
    "rayleigh": ("rayleigh", 0, 0.7),
    "standard_cauchy": ("cauchy",),
    "standard_exponential": ("expon",),
    "standard_gamma": ("gamma", 2.5),
    "standard_normal": ("norm",),
    "standard_t": ("t", 6),
    "triangular": ("triang", 0.2, 0, 5),
    "uniform": ("uniform", 0.1, 0.7),
    "vonmises": ("vonmises", 2, 0.5),
    "wald": ("invgauss", 2 / 3, 0, 3),
    "weibull": ("weibull_min", 1.7),
    "zipf": ("zipf", 2.5),
}


@pytest.mark.parametrize("name", FITS)
def test_goodness_of_fit(name):
    stats = pytest.importorskip("scipy.stats")
    law = getattr(stats, FITS[name][0])(*FITS[name][1:])
    values = getattr(indexed_rng(11), name)(*PARAMETERS[name][0], size=200_000)
    if name == "vonmises":  # SciPy's is centred on its mean
        values = (values - 0.5 + np.pi) % (2 * np.pi) - np.pi + 0.5
    edges = np.unique(law.ppf(np.linspace(0.002, 0.998, 60)))
    counts = np.bincount(np.searchsorted(edges, values), minlength=len(edges) + 1)
    shares = np.diff([0, *law.cdf(edges), 1])
    assert stats.chisquare(counts, shares * len(values)).pvalue > 1e-4


@pytest.mark.parametrize(
    ("name", "parameters"), [("beta", (2, 3)), ("poisson", (9.5,)), ("normal", ())]
)
def test_neighbours_are_independent(name, parameters):
    stats = pytest.importorskip("scipy.stats")
    values = getattr(indexed_rng(12), name)(*parameters, size=600_000)
    edges = np.unique(np.quantile(values, np.arange(1, 8) / 8))
    classes = np.searchsorted(edges, values)
    for lag in (1, 2, 8, 9, 10, 81):
        left, right = (
            classes[: len(classes) // (2 * lag) * 2 * lag].reshape(-1, 2, lag).swapaxes(0, 1)
        )
        table = stats.contingency.crosstab(left.ravel(), right.ravel()).count
        assert stats.chi2_contingency(table).pvalue > 1e-4
