"""Parameters are read as NumPy reads them, and checked quickly, in memory and on Dask."""

import itertools

import numpy as np
import pytest
from numpy.random import PCG64, Generator

import ranluxpp_np
from indexed_model import PARAMETERS, variates
from model import Model
from ranluxpp_np import RanluxPP, indexed_rng
from ranluxpp_np.indexed import _request
from support import computed, describe, outcome

COLUMN, ROW = np.ones((10**6, 1), int), np.full(10**6, 2)
CROSSED = {  # 10^12 combinations each
    "normal": (COLUMN, ROW),
    "uniform": (COLUMN, ROW),
    "integers": (COLUMN, ROW),
    "binomial": (COLUMN, 1 / ROW),
    "negative_binomial": (COLUMN, 1 / ROW),
    "hypergeometric": (COLUMN, ROW, 2),
    "triangular": (0, COLUMN, ROW),
    "poisson": (np.broadcast_to(3.0, (10**6, 10**6)),),
}


@pytest.fixture
def checked(monkeypatch):
    """The sizes of what NumPy is given to check. Going through all 10^12 fails at once."""
    sizes, check = [], _request.Request._check

    def counted(self, arrays):
        sizes.append(np.broadcast(*arrays).size)
        assert sum(sizes) < 10**7
        check(self, arrays)

    monkeypatch.setattr(_request.Request, "_check", counted)
    return sizes


@pytest.mark.parametrize("name", CROSSED)
def test_a_slip_of_broadcasting_fails_at_once(name, checked):
    rng = indexed_rng(1)
    try:
        np.empty(10**12)
        pytest.skip("this system promises any amount of memory")
    except MemoryError:
        pass
    with pytest.raises(MemoryError):
        getattr(rng, name)(*CROSSED[name])
    assert checked
    assert rng.bit_generator.state == RanluxPP(1).state


@pytest.mark.parametrize("name", CROSSED)
def test_shapes_are_settled_before_combinations(name, checked, indexed):
    with pytest.raises(ValueError, match="offsets' shape"):
        getattr(indexed(1).at([1, 2]), name)(*CROSSED[name])
    empty = getattr(indexed(1), name)(*CROSSED[name], size=(0, 10**6, 10**6))
    assert empty.shape == (0, 10**6, 10**6)


@pytest.mark.parametrize("name", CROSSED)
def test_on_dask_it_is_a_fair_request(name, checked):
    pytest.importorskip("dask.array")
    lazy = getattr(ranluxpp_np.dask.indexed_rng(1), name)(
        *CROSSED[name], chunks=((4, 999_996),) * 2
    )
    corner = [p[..., :4, :4] if np.ndim(p) == 2 else np.ravel(p)[:4] for p in CROSSED[name]]
    expected = getattr(indexed_rng(1).at(np.arange(4)[:, None] * 10**6 + np.arange(4)), name)
    assert np.array_equal(lazy[:4, :4].compute(scheduler="sync"), expected(*corner))


@pytest.mark.parametrize("where", [(0, 0, 0), (199, 0, 1), (77, 0, 2)])
def test_each_bad_value_is_found_at_the_call(indexed, where):
    bad = np.ones((200, 1, 3))
    bad[where] = -1
    for given in ((bad, np.ones((300, 3))), (np.ones((300, 1)), bad)):
        with pytest.raises(ValueError, match="< 0"):
            indexed(1).gamma(*given)


def test_one_bad_combination_is_found(indexed):
    low, high = np.zeros((300, 1), int), np.full(300, 9)
    low[200], high[100] = 5, 4
    for name, given in (
        ("uniform", (low, high)),
        ("integers", (low, high)),
        ("triangular", (0, low, high)),
        ("hypergeometric", (high, 0, low)),
    ):
        with pytest.raises(ValueError, match=r"[<>]"):
            computed(getattr(indexed(1), name)(*given))


class Wrapped:
    """Like a quantity with a unit: as a number it is converted, and as an array it is not."""

    def __init__(self, value):
        self.value = np.array(value)

    def __array__(self, dtype=None, copy=None):
        return self.value

    def __float__(self):
        return self.value.item() / 100


@pytest.mark.parametrize(
    ("name", "k"),
    [(n, k) for n, sets in PARAMETERS.items() for k, p in enumerate(sets[0]) if type(p) is float],
)
def test_a_scalar_with_a_unit_is_read_as_numpy_reads_it(name, k):
    def draw(generator, value):
        given = [value if i == k else p for i, p in enumerate(PARAMETERS[name][0])]
        return outcome(lambda g: getattr(g, name)(*given, size=50), generator)

    value = PARAMETERS[name][0][k]
    theirs = draw(Generator(PCG64(1)), Wrapped(value))
    read = value if theirs == draw(Generator(PCG64(1)), value) else value / 100
    assert draw(indexed_rng(1), Wrapped(value)) == draw(indexed_rng(1), read)


def error_of(call, generator):
    (kind, text, *_), _ = outcome(call, generator)
    assert kind is TypeError, text
    return text


@pytest.mark.parametrize(
    "call",
    [
        lambda g: g.binomial(Wrapped([3.9]), 1.0),
        lambda g: g.binomial(np.array(3.9), [1.0]),
        lambda g: g.binomial(np.array([3], "u8"), 1.0),
        lambda g: g.hypergeometric(5, Wrapped([3.9]), 3),
        lambda g: g.normal(Wrapped([1j])),
        lambda g: g.normal(np.array([1.5], object)),
    ],
)
def test_no_unsafe_cast(indexed, call):
    assert error_of(call, indexed(1)) == error_of(call, Generator(PCG64(1)))


def test_a_count_with_a_unit_is_not_cut(indexed):
    count = pytest.importorskip("pint").Quantity(np.array([3.9]))
    assert "Cannot cast" in error_of(lambda g: g.binomial(count, 1.0), indexed(1))


def test_no_unsafe_cast_beside_a_dask_array():
    da = pytest.importorskip("dask.array")
    rng, lazy = ranluxpp_np.dask.indexed_rng(1), da.full(4, 7)
    for call in (
        lambda g: g.hypergeometric(np.array(5.7), lazy, 3),
        lambda g: g.hypergeometric(Wrapped([5.7]), lazy, 3),
        lambda g: g.hypergeometric(5, lazy / 2, 3),
        lambda g: g.uniform(np.array(1j), lazy),
    ):
        assert "Cannot cast" in error_of(call, rng)
    assert rng.bit_generator.state == RanluxPP(1).state


@pytest.mark.parametrize(
    "mean", [[3.0, np.ma.masked], np.ma.masked, Wrapped(50.0), Wrapped([50.0])], ids=type
)
def test_values_and_warnings_are_numpys(indexed, mean):
    def call(g):
        return computed(g.normal(mean, 0))

    assert outcome(call, indexed(1)) == outcome(call, Generator(PCG64(1)))


@pytest.mark.parametrize(
    ("bounds", "size"), [((0,), 0), ((5, 1), (2, 0)), (([1, 2], 0), 0), ((2**70,), [0, 3])]
)
def test_no_integers_need_no_bounds(indexed, bounds, size):
    expected = Generator(PCG64(1)).integers(*bounds, size=size, dtype="u1")
    for source in (indexed(1), indexed(1).at(np.empty(size, int))):
        found = computed(source.integers(*bounds, size=size, dtype="u1"))
        np.testing.assert_array_equal(found, expected, strict=True)
    assert indexed(1).at([]).integers(0).shape == (0,)


@pytest.mark.parametrize("name", [name for name, sets in PARAMETERS.items() if sets[0]])
def test_a_negative_zero_in_each_parameter(indexed, name):
    """It gives NumPy's error, or the values of the definition."""
    for usual, k in itertools.product(PARAMETERS[name], range(len(PARAMETERS[name][0]))):
        for zero in (-0.0, [-0.0] * 3):
            given = [zero if i == k else p for i, p in enumerate(usual)]

            def call(g, given=given):
                return computed(getattr(g, name)(*given, size=3))

            found, expected = outcome(call, indexed(1)), outcome(call, Generator(PCG64(1)))
            if expected[0][0] is np.ndarray:
                values, _ = variates(Model.seeded(1), range(3), name, given, {})
                expected = describe(values), []
            assert found == expected, given


@pytest.mark.parametrize(
    "shape", [1e-50, [1e-50, 1], np.array([1e-50, 1]), 1e-3, 1e50, [1e50]], ids=str
)
def test_float32_gamma_under_errstate(indexed, shape):
    def call(g):
        with np.errstate(all="raise"):
            return computed(g.standard_gamma(shape, (50, 2), "f4")).shape

    assert outcome(call, indexed(1)) == outcome(call, Generator(PCG64(1)))
