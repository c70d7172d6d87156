"""The fast paths with long arrays, threads and other libraries."""

import copy
import pickle
import threading
import tracemalloc
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from numpy.random import PCG64, Generator

from ranluxpp_np import RanluxPP, default_rng
from ranluxpp_np.samplers import _trials
from support import describe, interrupt_when

N = 300_001
RAMP = np.linspace(0.5, 3, N)
IMAGE = np.exp(np.random.default_rng(0).uniform(-3, 7, (600, 500)))
COUNTS, CHANCES = np.arange(N) % 199, RAMP / 3
LONG = {
    "normal": lambda g: g.normal(1, 2, N),
    "normal32": lambda g: g.standard_normal(N, np.float32),
    "exponential32": lambda g: g.standard_exponential(N, np.float32),
    "arrays": lambda g: g.normal(RAMP[::-1], RAMP),
    "converted arrays": lambda g: g.uniform(-RAMP[:3].astype("f4"), RAMP[:, None]),
    "exponential": lambda g: g.exponential(RAMP),
    "lognormal": lambda g: g.lognormal(1, 2, N),
    "gamma": lambda g: g.gamma(1.2, RAMP),
    "beta": lambda g: g.beta(2, 3, N),
    "poisson": lambda g: g.poisson(4, N),
    "poisson 100": lambda g: g.poisson(100, N),
    "poisson 1e6": lambda g: g.poisson(1e6, N),
    "poisson of an array": lambda g: g.poisson(RAMP),
    "poisson of an image": lambda g: g.poisson(IMAGE),
    "binomial of arrays": lambda g: g.binomial(COUNTS, CHANCES),
    "binomial by BTPE": lambda g: g.binomial(1000, 0.7, N),
    "negative binomial": lambda g: g.negative_binomial(RAMP, 0.3),
    "bounds": lambda g: g.integers(COUNTS, 10**9),
    "noncentral F": lambda g: g.noncentral_f(5, 7, RAMP),
    "small gamma": lambda g: g.chisquare(1, N),
    "small beta": lambda g: g.beta(0.5, 0.7, N),
    "gamma32": lambda g: g.standard_gamma(2.5, N, np.float32),
    "dirichlet": lambda g: g.dirichlet([2, 3, 4], N),
    "long dirichlet": lambda g: g.dirichlet(RAMP[-999:], 300),
    "multinomial": lambda g: g.multinomial(COUNTS, [0.1, 0.6, 0.3]),
    "colours": lambda g: g.multivariate_hypergeometric([30, 20, 10, 5], 12, N),
    "permuted": lambda g: g.permuted(IMAGE, axis=0),
    "binomial": lambda g: g.binomial(20, 0.3, N),
    "integers": lambda g: g.integers(-5, 10**7, N),
    "several rounds of bytes": lambda g: g.integers(100, size=5_000_001, dtype="u1"),
    "several rounds of bits": lambda g: g.integers(2, size=5_000_001, dtype=bool),
    "bytes": lambda g: g.bytes(8 * N + 1),
    "permutation": lambda g: g.permutation(5_000_001),
    "choice": lambda g: g.choice(RAMP[:100].astype("f4"), N),
    "weighted choice": lambda g: g.choice(RAMP[:100], N, p=RAMP[:100] / RAMP[:100].sum()),
}


@pytest.mark.parametrize("name", LONG)
def test_long_arrays_and_their_memory(sampler_isa, name):
    ours, plain = default_rng(1), Generator(RanluxPP(1))
    assert describe(LONG[name](ours)) == describe(LONG[name](plain))
    assert ours.bit_generator.state == plain.bit_generator.state
    tracemalloc.start()
    result = LONG[name](ours)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak - memoryview(result).nbytes < 2**20


@pytest.mark.parametrize("dtype", [np.float64, np.float32])
def test_interrupt_leaves_the_state_after_what_was_written(dtype):
    rng = default_rng(1, p=65536, engine="swb")  # so slow that the fill would take minutes
    plain, out = Generator(RanluxPP(1, p=65536)), np.zeros(100_000_000, dtype)
    interrupt_when(lambda: out[20], lambda: rng.standard_normal(dtype=dtype, out=out))
    written = np.flatnonzero(out[:5_000_000])[-1] + 1
    assert written < 5_000_000
    assert np.array_equal(out[:written], plain.standard_normal(written, dtype))
    assert rng.bit_generator.state == plain.bit_generator.state


@pytest.mark.parametrize(
    "call",
    [
        lambda g: g.permuted(np.arange(60_000).reshape(3, -1), axis=1),
        lambda g: g.permuted(np.arange(60_000).reshape(3, -1), axis=0),
        lambda g: (g.shuffle(x := np.arange(60_000).reshape(30, -1), 1), x),
        lambda g: g.choice(10**9, 20_000, False),
        lambda g: g.choice(30_000, 20_000, False),
        lambda g: g.dirichlet(np.full(5000, 2), 3),
    ],
)
def test_calls_of_several_rounds(call):
    rng, plain = default_rng(1, p=65536, engine="swb"), Generator(RanluxPP(1, p=65536))
    assert describe(call(rng)) == describe(call(plain))
    assert rng.bit_generator.state == plain.bit_generator.state


@pytest.mark.parametrize(
    "call",
    [
        lambda g: g.poisson(np.broadcast_to(9.0, 10**8)),
        lambda g: g.dirichlet(np.full(1000, 2), 10**5),
        lambda g: g.multinomial(10**4, np.full(1000, 1e-3), 10**5),
        lambda g: g.permuted(np.zeros((10**4, 10**4), "i1"), axis=1),
        lambda g: g.choice(10**12, 2 * 10**7, False),
    ],
)
def test_long_calls_answer_ctrl_c(call):
    """The rounds of this generator are short, and the whole would take a minute or more."""
    rng = default_rng(1, p=65536, engine="swb")

    def drawing():
        free = rng.bit_generator.lock.acquire(blocking=False)
        return not free or rng.bit_generator.lock.release()

    interrupt_when(drawing, lambda: call(rng))
    twin = Generator(copy.copy(rng.bit_generator))
    assert rng.random() == twin.random()


def test_an_interrupted_shuffle_loses_no_item():
    rng, items = default_rng(1, p=65536, engine="swb"), np.arange(20_000_000, dtype="i4")
    interrupt_when(lambda: items[-1] != len(items) - 1, lambda: rng.shuffle(items))
    moved = np.flatnonzero(items != np.arange(len(items)))
    assert 0 < len(moved) < len(items) // 2
    assert np.array_equal(np.sort(items[moved]), moved)


@pytest.mark.parametrize(
    ("name", "parameters"), [("normal", (1, 2)), ("poisson", (4,)), ("integers", (10**9,))]
)
def test_threads_lose_and_repeat_nothing(fresh, name, parameters):
    ours, plain, sizes = default_rng(1), Generator(RanluxPP(1)), [1, 30_000, None, 17] * 50
    with ThreadPoolExecutor(4) as pool:
        found = np.hstack(list(pool.map(lambda n: getattr(ours, name)(*parameters, size=n), sizes)))
    assert np.array_equal(
        np.sort(found), np.sort(getattr(plain, name)(*parameters, size=len(found)))
    )
    assert ours.bit_generator.state == plain.bit_generator.state


@np.errstate(all="ignore")  # as in a trial
def test_subclasses_and_other_bit_generators():
    class Rigged(type(default_rng())):
        def integers(self, low, high, size, dtype):
            return np.full(size, 2, dtype)

    assert Rigged(RanluxPP(1)).choice(9, 3).tolist() == [2, 2, 2]
    assert Rigged(RanluxPP(1)).bytes(1) == b"\x02"
    ours, plain = type(default_rng())(PCG64(1)), Generator(PCG64(1))
    for trial in _trials.TRIALS.values():
        assert describe(trial(ours)) == describe(trial(plain))


class Labelled(type(default_rng())):
    __slots__ = ("__dict__", "rank")

    def __init__(self, bits, label):
        super().__init__(bits)
        self.label, self.rank, self.draw = label, 3, self.normal


class Seeded(type(default_rng())):
    def __init__(self, seed):
        super().__init__(RanluxPP(seed))


class Locked(type(default_rng())):
    def __init__(self, bits):
        super().__init__(bits)
        self.lock = threading.Lock()  # only the constructor can make another


@pytest.mark.parametrize("clone", [copy.deepcopy, lambda g: pickle.loads(pickle.dumps(g))])
def test_copies_of_subclasses(clone):
    for rng in (Seeded(1), Locked(RanluxPP(1)), Labelled(RanluxPP(1), "run")):
        rng.random(3, "f4")
        twin = clone(rng)
        assert (type(twin), vars(twin).keys()) == (type(rng), vars(rng).keys())
        assert twin.random(5, "f4").tolist() == rng.random(5, "f4").tolist()
    assert (twin.label, twin.rank, twin.draw.__self__) == ("run", 3, twin)
    twin.__setstate__(RanluxPP(2).state)
    assert twin.random() == default_rng(2).random()


def test_help_is_numpys():
    assert default_rng().normal.__doc__ == Generator.normal.__doc__


def test_scipy_and_numba_take_it():
    stats, numba = pytest.importorskip("scipy.stats"), pytest.importorskip("numba")
    ours = default_rng(1)
    plain = Generator(copy.copy(ours.bit_generator))
    for draw in (
        lambda g: stats.norm.rvs(1, 2, size=999, random_state=g),
        lambda g: stats.poisson.rvs(4, size=999, random_state=g),
        numba.njit(lambda g: g.standard_normal(999)),
    ):
        assert np.array_equal(draw(ours), draw(plain))
