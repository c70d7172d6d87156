"""Any sequence of calls on default_rng's generator shows what it shows on a plain Generator."""

import copy
import itertools
import pickle

import numpy as np
import pytest
from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import (
    RuleBasedStateMachine,
    initialize,
    rule,
    run_state_machine_as_test,
)
from numpy.random import Generator

from ranluxpp_np import RanluxPP, default_rng
from ranluxpp_np.samplers._catalogue import DEFAULTS
from support import endless_geometric, outcome

LARGEST = np.finfo(float).max
USUAL = [0.3, 1, 1.0, 1.001, 2, 2.5, 9.99, 10, 100.0, 3e4]
EDGES = [0, 0.0, -0.0, -1, 5e-324, 1e-9, 1e8, 1e9, 9e18, 1e19, 2**63, 10**400, LARGEST, -LARGEST]
EDGES += [np.nan, -np.nan, np.inf, -np.inf]
OTHERS = [True, np.float32(0.1), np.float16(3), np.longdouble(2), np.int8(3), np.uint64(2**64 - 1)]
OTHERS += [
    np.array(2.5),
    np.array(3),
    np.array(True),
    np.timedelta64(2, "s"),
    None,
    "1",
    1j,
    [],
    [None],
    [3.0, np.ma.masked],
    [[1], [2, 3]],
    ["2"],
]
RAMP = np.linspace(0.1, 12, 6)
ARRAYS = [
    RAMP,
    RAMP[::-1],
    RAMP.astype("f4"),
    RAMP.astype(">f8"),
    RAMP[:, None],
    RAMP[:1],
    [1, 2.5],
]
ARRAYS += [np.arange(6), np.arange(6, dtype="u8"), np.arange(6) > 2, RAMP - 1, RAMP / 12, (1, 2)]
ARRAYS += [np.append(RAMP[:5], edge) for edge in (np.nan, np.inf, -0.0, 0, LARGEST)]
ARRAYS += [np.outer(RAMP, RAMP).T, np.ma.array(RAMP), RAMP.astype(object), RAMP.astype("g")]
ARRAYS += [np.linspace(0.1, 3, 9001), np.arange(9001, dtype="i2"), np.empty(0)]
SIZES = [None, None, 1, 2, 3, 5, 6, 17, 289, 1025, 9001, (6, 6), (3, 1, 6), [2, 6], (2, 9001)]
ODD_SIZES = [0, (), (0, 6), -1, 1.5, True, np.int8(6), np.array([2, 3]), 2**62, 2**70, "3"]
FLOATS = [np.float64, np.float32, np.float32, "f4", float, None, ">f8", np.float16, int, "nothing"]
WHOLES = [np.int64] * 3 + list("bBhHiIlLqQ?") + [int, bool, None, ">i4", float, "m8"]
BOUNDS = [0, 1, 2, 5, 100, 1000, -7, 10**7, 3 * 10**9, 10**12, np.int16(9), np.uint64(2**63)]
BOUNDS += [
    sign * 2**n + d for n in (7, 8, 15, 16, 31, 32, 63, 64) for sign in (1, -1) for d in (0, 1)
]
BOUNDS += [np.arange(6) + 2, np.arange(6, dtype="u1")[:, None], np.arange(9001) * 10**6 + 9]
BOUNDS += [2**32 - 1, 2.0, True, np.timedelta64(5, "ns"), [3, 9], np.array(4)]
BY_HAND = (
    "binomial",
    "integers",
    "random",
    "standard_exponential",
    "standard_gamma",
    "standard_normal",
)
ARITY = {name: len(row.parameters) for name, row in DEFAULTS.items() if name not in BY_HAND}
VECTORS = [[0.2, 0.3, 0.5], (0.5, 0, 0.5, 0), [1], [0.05, 0.01], [0.6, 0.4 + 2e-12, 0], [3, 0, 40]]
VECTORS += [np.full(300, 1 / 300), np.full(10, 0.1, "f4"), np.ones(8), np.arange(300) + 2, [0, 0]]
VECTORS += [np.arange(9, dtype="u1")[::-2], [10**9 - 2, 1], [10**9 - 1, 1], [2**70], [-0.0, 1]]
VECTORS += [np.full((6, 2), 0.5), np.ones(2, bool), [np.nan, 1], [np.inf, 1], [-1, 1], 0.5]

some = st.sampled_from
numbers = some(USUAL) | some(USUAL + EDGES) | some(USUAL + OTHERS) | some(ARRAYS)
sizes = some(SIZES) | some(SIZES + ODD_SIZES)
outs = st.none() | some(
    [
        lambda: np.zeros(289),
        lambda: np.zeros(289, "f4"),
        lambda: np.zeros((6, 6), order="F"),
        lambda: np.zeros((2, 6), "f4"),
        lambda: np.zeros(()),
        lambda: np.zeros(12)[::2],
        lambda: np.zeros(6, ">f8"),
        lambda: np.frombuffer(bytes(48)),
        lambda: np.ma.zeros(6),
    ]
)
sequences = some(
    [
        *[lambda n=n: np.arange(n) for n in (0, 1, 2, 7, 256, 257, 1500)],
        *[lambda t=t: np.arange(100).astype(t) for t in ("i1", "f4", ">f8", "c16", "U3", "O", "T")],
        lambda: np.arange(300)[::-3],
        lambda: np.arange(300.0).reshape(20, 3, 5),
        lambda: np.arange(300.0).reshape(20, 15)[::2, 2:9],
        lambda: np.arange(300.0).reshape(20, 15).T,
        lambda: np.arange(300, dtype="i2").reshape(20, 3, 5).T,
        lambda: np.arange(12).reshape(4, 3).astype(object),
        lambda: np.zeros((4, 0)),
        lambda: np.arange(30).view("i8,i8,i8"),
        lambda: np.lib.stride_tricks.as_strided(np.arange(20), (9, 3), (8, 8)),
        lambda: np.frombuffer(bytes(range(48)), "i2"),
        lambda: np.ma.array(np.arange(7)),
        lambda: np.array(5),
        lambda: list(range(100)),
        lambda: [[1], [2, 3]],
        lambda: ["a", None, 3],
        lambda: [],
        lambda: [3.0, np.ma.masked],
        lambda: (1, 2, 3),
        lambda: range(7),
        lambda: "text",
        *[lambda n=n: n for n in (0, -1, 1, 7, 100, 1000, 14_000, np.int16(7), True, 2.0)],
    ]
)
weights = st.none() | some(
    [
        lambda n: np.arange(1, n + 1) / (n * (n + 1) / 2),
        lambda n: np.full(n, 1 / n, "f4"),
        lambda n: [1 / n] * n,
        lambda n: [np.float32(1 / n)] * n,
        lambda n: np.arange(n) == n // 2,
        lambda n: np.full(n, (1 + 1.2e-8) / n),
        lambda n: np.full(n, (1 + 2e-8) / n),
        lambda n: np.full(n + 1, 1 / (n + 1)),
        lambda n: np.full((1, n), 1 / n),
        lambda n: [2, -1] + [0] * (n - 2),
        lambda n: np.full(n, np.nan),
    ]
)


def never_ends(name, given):
    """NumPy 2.0 does not finish a Zipf with a large exponent."""
    return name == "zipf" and not any(given[0] is a for a in (*USUAL[:-1], *OTHERS[:5], RAMP))


class Twins(RuleBasedStateMachine):
    @initialize(stream=st.integers(0, 999), options=some([{}, {"luxury": 1, "engine": "swb"}]))
    def seed(self, stream, options):
        self.ours = default_rng(stream=stream, **options)
        self.plain = Generator(RanluxPP(stream=stream, **options))

    def both(self, call):
        # Reading a state would end a run of 32-bit draws, so only some rules compare states.
        assert outcome(call, self.ours) == outcome(call, self.plain)

    @rule(name=some(list(ARITY)), given=st.tuples(numbers, numbers, numbers), size=sizes)
    def with_parameters(self, name, given, size):
        if not never_ends(name, given):
            self.both(lambda g: getattr(g, name)(*given[: ARITY[name]], size))

    @rule(alpha=some(VECTORS) | some(OTHERS), size=sizes)
    def dirichlet(self, alpha, size):
        self.both(lambda g: g.dirichlet(alpha, size))

    @rule(n=some([0, 1, 20, 10**4]) | some(BOUNDS), p=some(VECTORS) | some(OTHERS), size=sizes)
    def multinomial(self, n, p, size):
        self.both(lambda g: g.multinomial(n, p, size))

    @rule(colours=some(VECTORS), n=some([0, 1, 12, 30]) | some(BOUNDS), size=sizes)
    def multivariate_hypergeometric(self, colours, n, size):
        self.both(lambda g: g.multivariate_hypergeometric(colours, n, size))

    @rule(
        call=some(["random", "standard_normal", "zig", "inv", "standard_gamma"]),
        shape=numbers,
        size=st.none() | sizes,
        dtype=some(FLOATS),
        out=outs,
    )
    def standard(self, call, shape, size, dtype, out):
        options = {"shape": shape} if call == "standard_gamma" else {}
        if call in ("zig", "inv"):
            call, options = "standard_exponential", {"method": call}

        def draw(g):
            array = out and out()
            result = getattr(g, call)(size=size, dtype=dtype, out=array, **options)
            return result, result is array

        self.both(draw)

    @rule(
        n=some([0, 1, 20, 61, 3000, 10**6, 10**12, 2**63 - 1]) | some(BOUNDS) | numbers,
        p=some([0, 1, 0.5, 0.3, 0.99, 0.01, 1e-5, 1e-11, RAMP / 12]) | numbers,
        size=sizes,
    )
    def binomial(self, n, p, size):
        self.both(lambda g: g.binomial(n, p, size))

    @rule(
        low=some([0, 0, 1]) | some(BOUNDS),
        high=st.none() | some(BOUNDS),
        size=sizes,
        dtype=some(WHOLES),
        endpoint=some([False, True, 1, None]),
    )
    def integers(self, low, high, size, dtype, endpoint):
        self.both(lambda g: g.integers(low, high, size, dtype, endpoint))

    @rule(length=st.integers(-5, 40) | some([4099, np.int8(3), 1.0, 2**62, 2**70, None]))
    def bytes(self, length):
        self.both(lambda g: g.bytes(length))

    @rule(make=sequences, axis=some([0, 0, 0, 1, -1, 5]))
    def shuffle(self, make, axis):
        self.both(lambda g: (g.shuffle(x := make(), axis), x))
        self.both(lambda g: g.permutation(make(), axis))
        self.both(lambda g: g.permuted(make()))

    @rule(make=sequences, axis=some([0, 1, -1, 2, True]), in_place=st.booleans())
    def permuted(self, make, axis, in_place):
        self.both(lambda g: (g.permuted(x := make(), axis=axis, out=x if in_place else None), x))

    @rule(
        make=sequences,
        size=sizes,
        p=weights,
        replace=st.booleans(),
        mix=st.booleans(),
        axis=some([0] * 4 + [-1]),
    )
    def choice(self, make, size, p, replace, mix, axis):
        def draw(g):
            a = make()
            return g.choice(
                a, size, replace, p and p(len(a) if np.iterable(a) else int(a)), axis, mix
            )

        self.both(draw)

    @rule(distance=st.integers(-300, 300))
    def advance(self, distance):
        self.both(lambda g: g.bit_generator.advance(distance).random_raw())

    @rule(count=st.integers(1, 3))
    def halves(self, count):
        self.both(lambda g: Generator(g.bit_generator).random(count, np.float32))

    @rule(how=some(["state", "pickle", "copy"]))
    def round_trip(self, how):
        state = self.ours.bit_generator.state
        assert state == self.plain.bit_generator.state
        if how == "state":
            self.ours.bit_generator.state = state
        else:
            self.ours = (
                copy.deepcopy(self.ours) if how == "copy" else pickle.loads(pickle.dumps(self.ours))
            )

    def teardown(self):
        if hasattr(self, "ours"):
            assert self.ours.bit_generator.state == self.plain.bit_generator.state


def test_any_sequence_of_calls(sampler_isa):
    run_state_machine_as_test(Twins, settings=settings(max_examples=120, stateful_step_count=30))


@pytest.mark.parametrize("name", [*ARITY, "binomial"])
@pytest.mark.slow
def test_every_pair_of_parameters(name):
    """Chance alone would miss most of these. Of three, the one that is left is a plain number."""
    ours, plain, count = default_rng(1), Generator(RanluxPP(1)), ARITY.get(name, 2)
    values = USUAL + EDGES + OTHERS + ARRAYS[:-3]
    for turn, pair in enumerate(itertools.product(values, repeat=min(count, 2))):
        given = (*pair[: turn % 3], 2, *pair[turn % 3 :]) if count == 3 else pair
        for size in () if never_ends(name, given) else (None, (7, 6)):

            def call(g, given=(*given, size)):
                return getattr(g, name)(*given)

            assert outcome(call, ours) == outcome(call, plain), (given, size)
    assert ours.bit_generator.state == plain.bit_generator.state


@pytest.mark.parametrize("name", ["dirichlet", "multinomial", "multivariate_hypergeometric"])
def test_every_vector(sampler_isa, name):
    ours, plain = default_rng(1), Generator(RanluxPP(1))
    counts = [0] if name == "dirichlet" else [-1, 0, 1, 12, 30, 10**4, 2.0, np.arange(6) * 9]
    for vector, n, size in itertools.product(VECTORS, counts, [None, 0, (), (70, 6), 6.0]):
        given = {"dirichlet": [vector], "multinomial": [n, vector]}.get(name, [vector, n])

        def call(g, given=(*given, size)):
            return getattr(g, name)(*given)

        assert outcome(call, ours) == outcome(call, plain), (given, size)
    assert ours.bit_generator.state == plain.bit_generator.state


@pytest.mark.parametrize("dtype", WHOLES[2:])
@pytest.mark.slow
def test_every_pair_of_bounds(dtype):
    ours, plain = default_rng(1), Generator(RanluxPP(1))
    for low in BOUNDS:
        for high in BOUNDS:
            for size, endpoint in ((None, False), (7, True)):

                def call(g, given=(low, high, size, dtype, endpoint)):
                    return g.integers(*given)

                assert outcome(call, ours) == outcome(call, plain), (low, high, size)
    assert ours.bit_generator.state == plain.bit_generator.state


GAUSSIAN = np.exp(-(np.linspace(-40, 40, 1001) ** 2) / 2)  # its tails are subnormal
GAUSSIAN /= GAUSSIAN.sum()


@pytest.mark.parametrize("mode", ["ignore", "warn", "raise"])
@pytest.mark.parametrize(
    "call",
    [
        lambda g: g.choice(1001, 3, p=GAUSSIAN),
        lambda g: g.choice(np.arange(1001), p=GAUSSIAN.tolist()),
        lambda g: g.choice(1001, -1, p=GAUSSIAN),
        lambda g: g.choice(1001, 99, False, GAUSSIAN),
        lambda g: g.negative_binomial([5e-324, 1], [1 - 1e-16, 1e-320]),
        lambda g: g.uniform([-LARGEST], LARGEST),
        lambda g: g.lognormal([-800, 800], 1),
        lambda g: g.exponential([5e-324, LARGEST], (9, 2)),
        lambda g: g.standard_gamma([1e-300], dtype="f4"),
        lambda g: g.normal([3.0, np.ma.masked]),
        lambda g: g.normal([3.0, np.ma.masked], -1),
        lambda g: g.standard_gamma([3.0, np.ma.masked]),
        lambda g: g.choice([3.0, np.ma.masked], 0),
        lambda g: g.choice(2, p=[1.0, np.ma.masked]),
    ],
)
def test_floating_point_errors_and_warnings(call, mode):
    with np.errstate(all=mode):
        assert outcome(call, default_rng(1)) == outcome(call, Generator(RanluxPP(1)))


def test_the_machine_has_every_overridden_method():
    overridden = {name for name in vars(type(default_rng())) if not name.startswith("_")}
    others = {"random", "standard_normal", "standard_exponential", "standard_gamma"}
    assert overridden <= {*ARITY, *others, *vars(Twins)}


@pytest.mark.parametrize("size", [None, 1, 5, 600])
@pytest.mark.parametrize("for_each", [False, True])
def test_a_geometric_that_numpy_would_not_finish(for_each, size):
    p, bits, last = endless_geometric()
    plain = Generator(bits.jumped(0).advance(1))
    found = np.ravel(default_rng(bits).geometric(np.full(size or (), p) if for_each else p, size))
    assert found.tolist() == [last, *plain.geometric(p, len(found) - 1)]
    assert bits.state == plain.bit_generator.state
