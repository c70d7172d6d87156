"""RanluxPP inside NumPy and the libraries around it."""

import multiprocessing
import operator

import numpy as np
import pytest
from numpy.random import Generator, RandomState

from model import Model
from ranluxpp_np import RanluxPP
from support import TESTS, build_extension, python

DISTRIBUTIONS = {  # arguments, mean
    "beta": ((2, 3), 0.4),
    "binomial": ((100, 0.3), 30),
    "chisquare": ((4,), 4),
    "choice": ((5,), 2),
    "exponential": ((2,), 2),
    "f": ((5, 12), 1.2),
    "gamma": ((3,), 3),
    "geometric": ((0.25,), 4),
    "gumbel": ((), np.euler_gamma),
    "hypergeometric": ((30, 70, 20), 6),
    "integers": ((0, 1000), 499.5),
    "laplace": ((1,), 1),
    "logistic": ((1,), 1),
    "lognormal": ((), np.exp(0.5)),
    "logseries": ((0.5,), 1 / np.log(2)),
    "negative_binomial": ((5, 0.5), 5),
    "noncentral_chisquare": ((3, 2), 5),
    "noncentral_f": ((4, 12, 2), 1.8),
    "normal": ((3,), 3),
    "pareto": ((5,), 0.25),
    "poisson": ((40,), 40),
    "power": ((3,), 0.75),
    "rayleigh": ((), np.sqrt(np.pi / 2)),
    "standard_t": ((6,), 0),
    "triangular": ((0, 1, 5), 2),
    "uniform": ((2, 4), 3),
    "vonmises": ((0, 2), 0),
    "wald": ((2, 3), 2),
    "weibull": ((1,), 1),
    "zipf": ((4,), 1.1106265),
}


@pytest.mark.parametrize("name", DISTRIBUTIONS)
def test_distributions(name):
    arguments, mean = DISTRIBUTIONS[name]
    values = getattr(Generator(RanluxPP(8)), name)(*arguments, size=100_000)
    assert abs(values.mean() - mean) < 5 * values.std() / len(values) ** 0.5


def test_random_state():
    legacy = RandomState(RanluxPP(8))
    state = legacy.get_state(legacy=False)
    expected = Model.seeded(8).doubles(5)
    assert legacy.random_sample(5).tolist() == expected
    legacy.set_state(state)
    assert legacy.random_sample(5).tolist() == expected


def test_set_bit_generator():
    before = np.random.get_bit_generator()
    try:
        np.random.set_bit_generator(RanluxPP(8))
        assert np.random.random(3).tolist() == Model.seeded(8).doubles(3)
        np.random.seed(9)
        assert np.random.random(3).tolist() == Model.seeded(9).doubles(3)
    finally:
        np.random.set_bit_generator(before)


def test_scipy():
    stats = pytest.importorskip("scipy.stats")
    found = stats.uniform.rvs(size=4, random_state=Generator(RanluxPP(8)))
    assert found.tolist() == Model.seeded(8).doubles(4)
    for engine in (stats.qmc.Sobol, stats.qmc.LatinHypercube):
        a, b, c = (engine(2, seed=Generator(RanluxPP(stream=s))).random(16) for s in (1, 1, 2))
        assert np.array_equal(a, b)
        assert not np.array_equal(a, c)


def test_numba():
    numba = pytest.importorskip("numba")

    def draw(generator):
        return generator.random(500), generator.standard_normal(9), generator.integers(0, 99, 9)

    compiled, plain = Generator(RanluxPP(8)), Generator(RanluxPP(8))
    for found, expected in zip(numba.njit(draw)(compiled), draw(plain), strict=True):
        assert np.array_equal(found, expected)
    assert compiled.bit_generator.state == plain.bit_generator.state


def test_cython_through_the_capsule(tmp_path):
    build_extension(TESTS / "base" / "capsule_user.pyx", tmp_path, f"-I{np.get_include()}")
    code = "import capsule_user as c, ranluxpp_np as r; print(c.doubles(r.RanluxPP(8), 200))"
    assert python("-c", code, cwd=tmp_path).stdout.strip() == str(Model.seeded(8).doubles(200))


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
@pytest.mark.parametrize(
    "method", sorted({"fork", "spawn"} & set(multiprocessing.get_all_start_methods()))
)
def test_multiprocessing(method):
    generators = Generator(RanluxPP(8, luxury=4)).spawn(3)
    with multiprocessing.get_context(method).Pool(2) as pool:
        found = pool.map_async(operator.methodcaller("random", 200), generators).get(120)
    assert np.array_equal(found, [generator.random(200) for generator in generators])
