"""The trials on first use: what they catch in a changed NumPy, and what they let through."""

import ctypes
import gc
import signal

import numpy as np
import pytest
from numpy.random import Generator

from indexed_model import variates
from model import Model
from ranluxpp_np import RanluxPP, default_rng, indexed_rng
from ranluxpp_np._cli import _info
from ranluxpp_np.samplers import _paths, _trials
from ranluxpp_np.samplers._catalogue import ROWS
from support import describe, python

pytestmark = pytest.mark.usefixtures("fresh")

# Wald's formula used to overflow here, and we know only the one that does not.
OLD_WALD = not np.isfinite(np.random.default_rng(0).wald(1e200, 1e200))
OFF = {"wald": "its values differ from NumPy's"} if OLD_WALD else {}
NOT_EXPORTED = "NumPy does not export its samplers"


def test_every_path_is_active(isa):
    assert _paths.report() == dict.fromkeys(ROWS) | OFF


def test_info_names_the_paths(monkeypatch, capsys):
    monkeypatch.setitem(_trials.TRIALS, "beta", lambda g: type(g) is Generator)
    assert _info.report()
    active, off, *_ = capsys.readouterr().out.split("fast paths active: ")[1].split("fast path ")
    assert set(active.replace(",", " ").split()) == set(ROWS) - {"beta", *OFF}
    assert off.startswith("beta is off")


@pytest.mark.parametrize(
    "entry", [2 * 77, 2 * 77 + 1, 2 * 256 + 77], ids=["limit", "width", "wedge"]
)
def test_a_spoilt_table_gives_way_to_numpy(entry):
    def calls(g):
        return describe([g.normal(1, 2, 300_001), g.gamma(1.2, 2, 9999), g.exponential(2, 9999)])

    expected, table = calls(Generator(RanluxPP(1))), np.frombuffer(_paths.tables(), "f8", 3 * 256)
    assert calls(default_rng(1)) == expected
    right = table[entry]
    table[entry] *= 0.5
    try:
        assert calls(default_rng(1)) != expected  # so the fast paths are what draws
        _paths.forget()
        assert calls(default_rng(1)) == expected
        off = {name for name, reason in _paths.report().items() if reason}
    finally:
        table[entry] = right
    assert {"standard_normal", "normal", "exponential", "gamma", "wald", "dirichlet"} <= off
    assert not {"random", "uniform", "poisson", "binomial", "bounded_uint64_fill"} & off


def test_a_numpy_without_c_functions():
    code = """if True:
        import ctypes, numpy as np, ranluxpp_np as r
        ctypes.CDLL = lambda path: {}
        print(r.default_rng(1).normal(size=99).sum(), r.samplers._paths.report()["normal"])
    """
    total = Generator(RanluxPP(1)).normal(size=99).sum()
    assert python("-c", code).stdout.startswith(f"{total} {NOT_EXPORTED}: KeyError")


def test_ctrl_c_in_a_trial_draws_nothing_and_it_is_held_again(monkeypatch):
    def interrupted(g):
        raise KeyboardInterrupt

    rng = default_rng(1)
    with monkeypatch.context() as patch:
        patch.setitem(_trials.TRIALS, "normal", interrupted)
        with pytest.raises(KeyboardInterrupt):
            rng.normal()
    assert rng.normal() == Generator(RanluxPP(1)).normal()
    assert _paths.report()["normal"] is None


def test_import_holds_no_trial():
    code = "import sys, ranluxpp_np; ranluxpp_np.default_rng(1); print(*sys.modules)"
    assert "_trials" not in python("-c", code).stdout


def near(centre):
    """Match parameters within a factor of 3 of these, and likewise in their distance from 1."""

    def close(a, b):
        return a == b or (a * b > 0 and max(abs(a), abs(b)) / 3 <= min(abs(a), abs(b)))

    return lambda given: all(
        close(float(a), float(b)) and close(a - 1.0, b - 1.0)
        for a, b in zip(given, centre, strict=False)
    )


UP, DOWN, MAX = 1 + 2**-52, 1 - 2**-53, np.finfo(float).max.item()
# The ends and the middle of what each kernel takes, as the C code states them
IN_KERNELS = [
    *[("standard_gamma", (shape,)) for shape in (UP, 1e4, 1e8)],
    *[("gamma", (shape, 0.7)) for shape in (UP, 1e4, 1e8)],
    *[("gamma", (2, scale)) for scale in (5e-324, 1e154, MAX)],
    *[("chisquare", (df,)) for df in (2.2, 2e4, 2e8)],
    *[("beta", shapes) for shapes in ((UP, UP), (1e4, 1e4), (1e8, 1e8), (UP, 1e8), (1e8, UP))],
    *[("poisson", (mean,)) for mean in (1e-15, 1e-7, 9.9, 1e5, 1e9)],
    *[("binomial", (n, mean / n)) for n in (100, 10**9, 9 * 10**18) for mean in (2e-9, 29)],
    *[("binomial", given) for given in ((1, 2e-9), (1, 1 - 2e-9), (10**9, 1 - 1e-8))],
    *[("binomial", given) for given in ((61, 0.5), (10**5, 0.9), (2 * 10**9, 0.5))],
    *[("standard_gamma", (shape,)) for shape in (5e-324, 0.5, DOWN)],
    *[("beta", (x, x)) for x in (0.051, 0.5, 1)],
    *[("geometric", (p,)) for p in (2e-15, 1e-9, 0.33, 0.34, 0.999)],
    *[("zipf", (a,)) for a in (1.4, 6, 30)],
    *[("logseries", (p,)) for p in (1e-9, 0.6, DOWN)],
    *[(name, (x,)) for name in ("weibull", "standard_t") for x in (1e-300, 1e4, 1e300)],
    *[("exponential", (scale,)) for scale in (5e-324, 1e154, MAX)],
    *[(name, (x, x)) for name in ("normal", "lognormal") for x in (0, 1e154, MAX)],
]
# And of what goes straight to NumPy's C function, or has more than two parameters
BEYOND = [
    *[("vonmises", given) for given in ((3, 1e-5), (0.5, 0.5), (1e9, 1e6))],
    *[("standard_gamma", (shape,)) for shape in (0, 3e38, MAX / 2)],
    *[("beta", (x, x)) for x in (5e-324, MAX / 2)],
    *[("poisson", (mean,)) for mean in (0, 1e14, 9e18)],
    *[("binomial", given) for given in ((0, 0.5), (9 * 10**18, 0.5))],
    *[("uniform", given) for given in ((0, 0), (-1e154, 1e154), (0, MAX))],
    *[("noncentral_f", (x, x, x)) for x in (1e-300, 1e4, 1e300)],
    *[("geometric", (p,)) for p in (1e-300, 1)],
    *[("hypergeometric", (n, n, n)) for n in (1, 40_000, 10**9 - 1)],
    *[("zipf", (a,)) for a in (1.001, 1000)],
]


def spoil_method(monkeypatch, name, applies):
    """Give NumPy a method that wastes a double before each value, where `applies` says so."""
    real = getattr(Generator, name)

    def method(self, *given, size=None, **options):
        if size == 0 or any(map(np.ndim, given[: 3 * (name != "choice")])) or not applies(given):
            return real(self, *given, size=size, **options)
        if size is not None:
            return np.array([method(self, *given, **options) for _ in range(size)])
        Generator.random(self)
        return real(self, *given, **options)

    spoilt = type("Spoilt", (Generator,), {name: method})
    monkeypatch.setattr(np.random, "Generator", spoilt)
    return spoilt


@pytest.fixture
def spoil_function():
    """Do the same to the C function that we call."""
    default_rng(1).normal()
    _paths.forget()
    slots = np.frombuffer(_paths.tables(), np.uintp)
    saved, callbacks = slots.copy(), []

    def spoil(name, applies):
        (address,) = _trials.addresses([name])
        real, whole, pointer = ctypes.c_double, ctypes.c_int64, ctypes.c_void_p
        count = 2 if name in ("gamma", "beta", "normal", "lognormal") else 1
        types = (real, whole, pointer) if name == "binomial" else (real,) * count
        bitgen = ctypes.POINTER(pointer)
        kind = ctypes.CFUNCTYPE(whole if ROWS[name].types[0] == "q" else real, bitgen, *types)

        def function(g, *given):
            if applies(given[1::-1] if name == "binomial" else given):
                ctypes.CFUNCTYPE(real, pointer)(g[3])(g[0])
            return kind(address)(g, *given)

        callbacks.append(kind(function))
        (slot,) = np.flatnonzero(slots == address)
        slots[slot] = ctypes.cast(callbacks[-1], pointer).value

    yield spoil
    slots[:] = saved


@pytest.mark.parametrize(("name", "given"), IN_KERNELS, ids=str)
def test_a_changed_algorithm_turns_the_kernel_off(name, given, monkeypatch, spoil_function):
    spoil_function(name, near(given))
    spoilt = spoil_method(monkeypatch, name, near(given))
    ours, theirs = default_rng(1), spoilt(RanluxPP(1))
    if not _paths.verdict(name)[1]:  # some kernels question the function first, and then keep out
        found, expected = (getattr(g, name)(*given, size=50) for g in (ours, theirs))
        assert describe(found) == describe(expected)
        assert ours.bit_generator.state == theirs.bit_generator.state

    expected, _ = variates(Model.seeded(1), range(50), name, given, {})
    assert describe(getattr(indexed_rng(1), name)(*given, size=50)) == describe(expected)


@pytest.mark.parametrize(("name", "given"), IN_KERNELS + BEYOND, ids=str)
def test_a_method_that_leaves_its_function_is_caught(name, given, monkeypatch):
    spoil_method(monkeypatch, name, near(given))
    assert _paths.verdict(name)[1]
    with pytest.raises(RuntimeError, match=f"{name} differs"):
        getattr(indexed_rng(1), name)(*given)


@pytest.mark.parametrize("dtype", ["i1", "i2", "i4", "i8"])
@pytest.mark.parametrize("span", [0, 4, None])
def test_changed_integers_are_caught(dtype, span, monkeypatch):
    least, most = np.iinfo(dtype).min, np.iinfo(dtype).max
    bounds = (least, most if span is None else least + span)
    spoil_method(monkeypatch, "integers", lambda given: given == bounds)
    assert _paths.verdict(f"bounded_uint{8 * int(dtype[1])}_fill")[1]
    with pytest.raises(RuntimeError, match="integers differs"):
        indexed_rng(1).integers(9, dtype=dtype)


@pytest.mark.parametrize("population", [1, 2**32, 2**63 - 1])
def test_a_changed_choice_is_caught(population, monkeypatch):
    spoil_method(monkeypatch, "choice", lambda given: np.array_equal(given, [population]))
    assert _paths.verdict("choice")[1]


def test_a_numpy_that_refuses_an_edge(fresh, monkeypatch):
    expected = indexed_rng(1).poisson(4, 9)
    fresh()

    class Strict(Generator):
        def poisson(self, lam, size):
            return super().poisson(-1 if np.max(lam) > 1e18 else lam, size)

    monkeypatch.setattr(np.random, "Generator", Strict)
    monkeypatch.setitem(globals(), "__name__", "numpy")  # or the error would be taken for a user's
    assert _paths.report()["poisson"].startswith("ValueError")
    assert np.array_equal(indexed_rng(1).poisson(4, 9), expected)


@pytest.mark.skipif(not hasattr(signal, "setitimer"), reason="needs POSIX timers")
@pytest.mark.parametrize("error", [TimeoutError, ValueError, Exception, KeyboardInterrupt])
@pytest.mark.parametrize("make", [default_rng, indexed_rng])
def test_a_signal_handlers_error_reaches_the_caller(fresh, make, error):
    """Wherever in the first call it comes, nothing is drawn and the path is tried again."""
    raised, reached, expected = [], 0, make(1).poisson(4)

    def handler(*_):
        raised.append(True)
        raise error

    before = signal.signal(signal.SIGALRM, handler)
    gc.disable()  # Python ignores an error in the collector's callbacks
    try:
        for delay in np.geomspace(2e-5, 3e-3, 12):
            fresh()
            try:
                try:
                    signal.setitimer(signal.ITIMER_REAL, delay)
                    make(1).poisson(4)
                finally:
                    signal.setitimer(signal.ITIMER_REAL, 0)
            except error:
                reached += 1
            assert make(1).poisson(4) == expected
            assert not _paths.verdict("poisson")[1]
    finally:
        gc.enable()
        signal.signal(signal.SIGALRM, before)
    assert reached == len(raised) > 0


def test_the_callers_error_settings_do_not_reach_a_trial():
    with np.errstate(all="raise"):
        assert {name for name, reason in _paths.report().items() if reason} == set(OFF)
        assert indexed_rng(1).negative_binomial(4, 0.3) >= 0


def test_a_python_without_ctypes():
    code = """if True:
        import sys, ranluxpp_np as r
        sys.modules["ctypes"] = None
        print(r.default_rng(1).normal(size=99).sum(), r.samplers._paths.report()["normal"])
    """
    total = Generator(RanluxPP(1)).normal(size=99).sum()
    assert python("-c", code).stdout.startswith(f"{total} {NOT_EXPORTED}: ModuleNotFoundError")
