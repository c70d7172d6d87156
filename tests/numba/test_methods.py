"""Each method in compiled code gives the values, errors and state of NumPy's."""

import inspect
import itertools

import numpy as np
import pytest

from compiled import function, numba, same
from indexed_model import PARAMETERS
from ranluxpp_np import RanluxPP
from ranluxpp_np._numba import _fallback
from ranluxpp_np.indexed._methods import Methods
from ranluxpp_np.samplers import _paths, _trials
from ranluxpp_np.samplers._catalogue import DEFAULTS, row_for
from support import endless_geometric, holding

ODD = [-1, 0, -0.0, 1, 2.5, 1e-320, 1e19, 1.7e308, np.nan, np.inf, -np.inf]
CALLS = [(name, "") for name in PARAMETERS if name != "integers"] + [
    *[(name, "dtype=np.float32") for name in ("random", "standard_normal", "standard_gamma")],
    ("standard_exponential", "dtype='f4'"),
    ("standard_exponential", "method='inv'"),
    ("standard_exponential", "method='inv', dtype=np.float32"),
]


def drawing(name, options=""):
    """Values one at a time, with halves among them, and then an array."""
    names = list(inspect.signature(getattr(Methods, name)).parameters)[
        1 : len(PARAMETERS[name][0]) + 1
    ]
    given = "".join(f"{n}, " for n in names)
    body = f"""
        values = []
        for i in range(count):
            values.append(rng.{name}({given}{options}))
            if i % 7 == 3:
                rng.random(dtype=np.float32)
        return values, rng.{name}({given}size=count, {options})
    """
    return function(body, f"count, {given}")


def typed(name, given):
    letters = DEFAULTS[name].types[1:]
    return [int(p) if k == "q" else float(p) for p, k in zip(given, letters, strict=True)]


@pytest.fixture
def asked(monkeypatch):
    """The calls that went to NumPy's method."""
    calls, sample = [], _fallback.sample
    monkeypatch.setattr(_fallback, "sample", lambda *given: (calls.append(given), sample(*given)))
    return calls


@pytest.mark.parametrize(("name", "options"), CALLS)
def test_values_and_errors(name, options, asked, fresh):
    f, usual = drawing(name, options), PARAMETERS[name][0]
    for given in PARAMETERS[name]:
        same(f, 3000, *typed(name, given))
    assert not asked

    with np.errstate(all="ignore"):
        for given in DEFAULTS[name].edges:
            same(f, 30, *typed(name, given))
        for k, odd in itertools.product(range(len(usual)), ODD):
            whole = DEFAULTS[name].types[k + 1] == "q"
            if (whole and type(odd) is not int) or (name == "zipf" and odd > 1000):
                continue  # NumPy 2.0 would not finish that
            for count in (0, 3):
                same(f, count, *typed(name, [odd if i == k else p for i, p in enumerate(usual)]))


@pytest.mark.parametrize("dtype", ["?", "i1", "u1", "i2", "u2", "i4", "u4", "i8", "u8"])
def test_integers(dtype, asked):
    body = f"""
        values = [rng.integers(low, high, None, {dtype!r}, endpoint) for _ in range(count)]
        return values, rng.integers(low, high, (count, 2), {dtype!r}, endpoint=endpoint)
    """
    f, kind = function(body, "count, low, high, endpoint"), np.uint64 if dtype == "u8" else int
    row = row_for("integers", np.dtype(dtype).name, False)
    sets = row.edges if dtype[0] == "i" else row.usual
    for low, high, _ in sets:
        same(f, 701, kind(low), kind(high), True)
    assert not asked
    least, most = sets[-1][:2]
    limits = np.iinfo(kind)
    near = [n for n in {least - 1, least, 0, 1, most, most + 1} if limits.min <= n <= limits.max]
    for low, high, endpoint, count in itertools.product(near, near, (False, True), (0, 3)):
        same(f, count, kind(low), kind(high), endpoint)


def test_signed_and_unsigned_bounds():
    f = function("return rng.integers(low, high), rng.integers(high, dtype=np.uint64)", "low, high")
    for high in (0, 5, 2**63, 2**63 + 1, 2**64 - 1):
        same(f, -(2**63), np.uint64(high))


def test_ways_to_write_a_call():
    body = """
        normal = rng.normal
        return (
            normal(), rng.normal(scale=2, loc=np.float32(0.1)), rng.uniform(high=True, size=(2, 0)),
            rng.integers(np.int8(9), dtype=int), rng.integers(2, dtype=bool), rng.poisson(size=()),
            rng.random(None, float), rng.random(dtype=np.float32) / 3, rng.random(2, x.dtype),
        )
    """
    same(function(body, "x"), np.ones(1, "f4"))


def test_arguments_with_a_star():
    body = "return rng.normal(*pair), rng.gamma(*pair, 3), rng.integers(1, *(9,)), rng.random(*())"
    for options in ({}, {"fastmath": True}):
        for pair in ((0.1, 0.7), (1.0, -1.0)):
            same(function(body, "pair", **options), pair)


def test_a_negative_size():
    for call in ("rng.normal(size=n)", "rng.choice(3, (2, n))", "bits.random_raw(n)"):
        assert same(function(f"return {call}", "n"), -1)[0] is ValueError


def test_fastmath_does_not_reach_a_draw():
    draws = "rng.normal(a, b), rng.uniform(a, b), rng.triangular(0, a, b), rng.rayleigh(b)"
    body = f"return [({draws}, rng.geometric(a)) for i in range(999)]"
    same(function(body, "a, b", fastmath=True), 0.1, 0.7)


def test_an_error_can_be_caught_in_compiled_code():
    body = """
        caught = 0
        for scale in (1.0, -1.0, 2.0, -2.0):
            try:
                rng.normal(0, scale)
            except Exception:
                caught += 1
        return caught, rng.normal()
    """
    same(function(body))


@pytest.mark.parametrize(
    ("name", "given", "border"),
    [
        ("poisson", (4.0,), np.exp(-4)),
        ("logseries", (0.625,), 0.625),
        ("triangular", (0.0, 1.0, 3.0), 1 / 3),
    ],
)
def test_at_a_border(name, given, border):
    for step in (-(10**4), -300, -1, 0, 1, 300, 10**4):
        word = int(border * 2**53) + step << 11
        same(drawing(name), 2, *given, bits=holding([word] + [2**63] * 8))


def test_a_geometric_at_a_border():
    bits = holding([2**61 + 8 * 77] * 9)
    x = np.random.Generator(bits).standard_exponential()
    for step in range(-3, 4):
        p = -np.expm1(-x / 40) * (1 + step * 2**-52)
        same(drawing("geometric"), 1, p, bits=bits.jumped(0).advance(-1))


def test_a_geometric_that_numpy_would_not_finish():
    p, bits, last = endless_geometric()
    draw = function(
        "return rng.geometric(p), rng.bit_generator.advance(-1), rng.geometric(p, 99)[0]", "p"
    )
    assert draw(bits, p)[::2] == (last, last)


def test_each_level_and_engine(isa, fresh):
    for options in ({"luxury": 4, "engine": "swb"}, {"primitive": True}):
        same(drawing("normal"), 2000, 0.1, 0.7, bits=RanluxPP(2, **options))


@pytest.mark.parametrize("name", ["normal", "poisson", "binomial", "geometric"])
@pytest.mark.parametrize("function_differs", [False, True])
def test_after_a_failed_trial(name, function_differs, fresh, asked, monkeypatch):
    monkeypatch.setattr(_trials, "why_not_ours", lambda *_: "ours differs")
    if function_differs:
        monkeypatch.setattr(_trials, "why_not_function", lambda *_: "the function differs")
    same(drawing(name), 40, *typed(name, PARAMETERS[name][-1]))
    assert bool(asked) == function_differs


def test_narrow_integers_by_numpys_function(fresh, asked, monkeypatch):
    monkeypatch.setattr(_trials, "why_not_ours", lambda *_: "ours differs")
    same(function("return rng.integers(9, size=99, dtype='u1'), rng.integers(2, dtype='?')"))
    assert not asked


def test_a_spoilt_table_is_not_used(fresh):
    f = drawing("rayleigh")
    same(f, 5, 1.0)
    fresh()
    width = np.frombuffer(_paths.tables(), "f8")[3 * 256 :][: 2 * 256][1::2]
    right = width.copy()
    width *= 1 + 2**-50
    try:
        same(f, 500, 1.0)
        assert "ziggurats" in _paths.verdict("rayleigh")[1]
    finally:
        width[:] = right


def test_an_interrupted_trial_is_held_again(fresh, monkeypatch):
    class Alarm(BaseException):
        pass

    def interrupted(*_):
        raise Alarm("now")

    f, bits = drawing("normal"), RanluxPP(1)
    with monkeypatch.context() as patch:
        patch.setattr(_trials, "why_not_ours", interrupted)
        with pytest.raises(Alarm, match="now"):
            f(bits, 5, 0.1, 0.7)
    assert bits.state == RanluxPP(1).state
    same(f, 5, 0.1, 0.7)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        ("rng.bytes(3)", "bytes is not supported in compiled code"),
        ("rng.dirichlet(np.ones((2, 2)))", "alpha of type .*an array with one axis"),
        ("rng.multinomial(np.ones(2, np.int64), [1.0])", "n of type .*an integer"),
        ("rng.multinomial(2, [1j])", "pvals of type .*real numbers"),
        ("rng.spawn(2)", "spawn is not supported in compiled code"),
        ("rng.normal(np.ones(3))", "not support loc of type array"),
        ("rng.binomial(2.5, 0.5)", "not support n of type float64"),
        ("rng.integers(2.5)", "not support low of type float64"),
        ("rng.normal(size=2.5)", "not support size of type float64"),
        ("rng.random(out=np.ones(3))", "not support out"),
        ("rng.random(dtype=np.int8)", "must be one of float64, float32"),
        ("rng.normal(colour=1)", "unexpected keyword argument 'colour'"),
        ("rng.choice(np.ones((2, 2)), axis=1)", "not support an axis other than 0"),
        ("rng.shuffle([1, 2], 1)", "not support an axis other than 0 for a list"),
        ("rng.choice(3, p=np.ones((3, 1)))", "not support p of type array"),
        ("default_rng()", "not support fresh entropy"),
        ("default_rng(1.5)", "not support seed of type float64"),
        ("RanluxPP(1, p=389)", "unexpected keyword argument 'p'"),
        ("bits.jumped(1.5)", "not support jumps of type float64"),
        ("bits.random_raw(3, False)", "use advance"),
    ],
)
def test_what_is_not_supported_says_so(call, cause):
    with pytest.raises(numba.TypingError, match=cause):
        function(f"return {call}")(RanluxPP(1))
