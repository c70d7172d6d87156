"""NumPy's distributions in C give the values and the state of NumPy's own methods."""

import ctypes
import itertools
import json
import platform
import re
import sys
from pathlib import Path

import numpy as np
import pytest
from numpy.random import Generator

import ranluxpp_np
from ranluxpp_np import RanluxPP, default_rng
from ranluxpp_np._version import SHARED_NUMPY
from ranluxpp_np.samplers._catalogue import DEFAULTS, ROWS
from support import (
    TESTS,
    build_extension,
    config,
    endless_geometric,
    load_extension,
    need_program,
    run,
)

HEADER = (Path(ranluxpp_np.get_include()) / "ranluxpp_distributions.h").read_text()
# By name, the type of the result, and the type and the name of each parameter
DRAWS = {
    name: (result, [each.split() for each in rest.split(", ")[1:]])
    for result, name, rest in re.findall(
        r"(\w+) ranluxpp_(?!fill)(\w+)\(ranluxpp_rng ([^*]*\*g[^*\n]*)\)", HEADER
    )
}
DTYPES = {"double": "f8", "float": "f4", "int64_t": "i8"}
BOUNDS = [(0, 1000), (-5, 3 * 2**30), (0, 2**32), (7, 8), (0, 10**12), (-(2**63), 2**63 - 1)]
VERSION = re.match(r"\d+\.\d+\.\d+", np.__version__)[0]
HALF = ("half", "one", 1, ())


def build(folder, *flags, compiler="cc"):
    table = []
    for number, (name, (result, parameters)) in enumerate(DRAWS.items()):
        given = "".join(f", p[{k}].{kind}_" for k, (kind, _) in enumerate(parameters))
        table.append(f"DRAW({number}, {name}, {result}{given})")
    (folder / "table.h").write_text("\n".join(table))
    source = TESTS / "library" / "draws.c"
    command = need_program(compiler), "-I.", *flags, source, *config("--cflags", "--libs")
    run(*command, "-o", "draws", cwd=folder)
    return folder / "draws"


@pytest.fixture(scope="module")
def program(tmp_path_factory):
    return build(tmp_path_factory.mktemp("draws"), "-O1")


def answers(program, calls, *mode, env=None):
    """Return the status, the message, the bytes and the state, after each call."""
    lines = []
    for name, how, count, given in calls:
        kinds = [DTYPES[kind] for kind, _ in DRAWS.get(name, ("", []))[1]]
        with np.errstate(over="ignore"):
            raw = [np.array(x, kind).tobytes() for x, kind in zip(given, kinds, strict=True)]
        bits = [int.from_bytes(each, sys.byteorder) for each in (*raw, b"", b"", b"")][:3]
        lines.append(
            " ".join(
                map(str, [[*DRAWS, name].index(name) if name in DRAWS else -1, how, count, *bits])
            )
        )
    version, *found = run(program, *mode, input="\n".join(lines), env=env).stdout.splitlines()
    assert (version, len(found)) == (VERSION, len(calls))
    parts = (line.split("|") for line in found)
    return [(int(a), b, bytes.fromhex(c), json.loads(d)) for a, b, c, d in parts]


def numpys(rng, name, count, given):
    if name == "half":
        return rng.integers(2**32, size=1, dtype="u4")
    options = {"dtype": "f4"} if name != "noncentral_f" and name.endswith("_f") else {}
    with np.errstate(all="ignore"):
        return getattr(rng, name[:-2] if options else name)(*given, size=count, **options)


def check(program, calls, *mode, env=None):
    rng = Generator(RanluxPP(1))
    for call, found in zip(calls, answers(program, calls, *mode, env=env), strict=True):
        name, _, count, given = call
        expected = numpys(rng, name, count, given).tobytes().ljust(8 * (count + 1), b"\0")
        assert found == (0, "", expected, rng.bit_generator.state), call


def usual(name):
    return BOUNDS if name == "integers" else ROWS[name].usual


def is_taken(name, given):
    """Whether the parameters are within the row's limits."""
    values = dict(zip(ROWS[name].parameters, given, strict=True))
    for text, (low, high) in ROWS[name].limits.items():
        kind = "i8" if "q" in ROWS[name].types[1:] and text != "p" else "f8"
        if not low <= np.array(eval(text, values), kind).view("u8") <= high:
            return False
    return True


def mixture():
    """Every distribution at its usual parameters, its edges and random sizes, in random order."""
    source, calls = np.random.default_rng(0), []
    for name, (_, parameters) in DRAWS.items():
        calls += [(name, how, 700, given) for given in usual(name) for how in ("one", "fill")]
        if name == "integers":
            continue
        scaled = [
            tuple(
                x if kind == "int64_t" else x * 10 ** source.uniform(-most, most)
                for x, (kind, _) in zip(usual(name)[0], parameters, strict=True)
            )
            for most in [0.5, 1, 2, 3, 4, 29, 300] * 3
        ]
        for given in (*ROWS[name].edges, *scaled):
            if is_taken(name, given):
                calls += [(name, "one", 60, given), (name, "fill", source.integers(40), given)]
    calls += [HALF] * (len(calls) // 3)
    return [calls[k] for k in source.permutation(len(calls))]


MIXTURE = mixture()


def test_every_method_that_gives_one_number_is_there():
    single = {"standard_normal_f", "standard_exponential_f", "standard_gamma_f"}
    assert set(DRAWS) == set(DEFAULTS) - {"random"} | single


@pytest.mark.parametrize("level", ranluxpp_np.available_isas())
def test_any_mix_of_calls(program, level):
    check(program, MIXTURE, env={"RANLUXPP_ISA": level})


def test_long_runs_of_single_draws(program):
    """Binomials note what they find while their parameters stay, and small gammas guess first."""
    chances = 0.5, 0.25, 0.3, 0.99, 2**-8, 2**-8 + 1e-15, 1e-3
    binomials = [*itertools.product([1, 2, 8, 20, 60], chances), (2 * 10**9, 1.4e-8)]
    calls = [("binomial", "one", count, given) for count in (1, 4000, 2) for given in binomials]
    shapes = 1e-5, 0.01, 0.2, 0.4, 0.7, 0.9, 1 - 1e-9
    check(program, calls + [("standard_gamma", "one", 40_000, (shape,)) for shape in shapes])


@pytest.mark.parametrize("mode", ["foreign", "upward", "downward", "traps"])
def test_any_surroundings(program, mode):
    check(program, MIXTURE, mode)


def corners():
    """Single draws, valid or not, at the ends of the sizes that run under the caller's settings,
    just beyond them, and at the ends of what a double or a float holds."""
    sizes = [0, 5e-324, 1e-310, 1e-40, 1e-30, 0.25, 1 - 2**-53, 1, 2, 31, 1e4, 1e15, 1e30, 1.7e308]
    wholes = [-1, 0, 1, 10, 100, 10**9 - 1, 9 * 10**18]
    source = np.random.default_rng(0)
    for name, (_, parameters) in DRAWS.items():
        reals = [*sizes, -1e30, -1, -5e-324, np.inf, np.nan]
        grid = list(
            itertools.product(*[wholes if k == "int64_t" else reals for k, _ in parameters])
        )
        some = [grid[k] for k in source.permutation(len(grid))[:400]]
        equal = [given for given in grid if len(set(given)) == 1]
        yield from ((name, "one", 2000, given) for given in usual(name))
        yield from ((name, "one", 30, given) for given in (*some, *equal))


@pytest.mark.parametrize("words", [(), ("foreign", "extreme")], ids=["usual", "extreme"])
def test_settings_change_nothing_at_the_corners(program, words):
    calls = list(corners())
    plain = answers(program, calls, *words)
    for setting in ("flush", "traps"):
        found = answers(program, calls, setting, *words)
        assert not [call for call, a, b in zip(calls, plain, found, strict=True) if a != b][:1]


def test_a_tiny_bound_or_parameter_and_a_root_of_zero(program):
    calls = [("triangular", "one", 9, (1, 2, 3)), ("wald", "one", 999, (1e15, 1))]
    calls += [("standard_gamma_f", how, 9, (1e-40,)) for how in ("one", "one", "fill")]
    for setting in ("flush", "traps"):
        check(program, calls, setting)
        good, bad = answers(program, [calls[0], ("triangular", "one", 1, (1, 1, 1))], setting)
        assert ("right - left must be above 0" in bad[1], bad[3]) == (True, good[3])


def test_a_small_stack(program, tmp_path):
    script = tmp_path / "limited"
    script.write_text(f'#!/bin/sh\nulimit -s 128 && exec "{program}" "$@"\n')
    script.chmod(0o755)
    check(script, MIXTURE, "foreign")


@pytest.mark.parametrize("compiler", ["cc", "clang"])
def test_fast_math(tmp_path, compiler):
    """That also has the CPU flush tiny numbers to zero, and these draws give some."""
    tiny = [("gamma", how, 3000, (0.003, 1)) for how in ("one", "fill")]
    tiny += [("normal", "one", 9, (0, 1e-308)), ("lognormal", "one", 99, (-700, 20))]
    assert 0 < min(x for x in default_rng(1).gamma(0.003, 1, 3000) if x) < sys.float_info.min
    check(build(tmp_path, "-Ofast", "-march=native", compiler=compiler), tiny + MIXTURE)


@pytest.mark.parametrize(
    ("name", "given", "cause"),
    [
        ("normal", (0, -1), "normal(0, -1): scale must be at least 0 and finite"),
        ("normal", (np.nan, 1), "loc must be finite"),
        ("uniform", (1, 0.5), "high - low must be at least 0"),
        ("uniform", (-1e308, 1e308), "high - low must be at least 0 and finite"),
        ("exponential", (np.inf,), "exponential(inf): scale"),
        ("gamma", (-0.5, 1), "shape must"),
        ("standard_gamma_f", (-2,), "shape must"),
        ("beta", (0, 1), "a must be above 0"),
        ("integers", (3, 3), "integers(3, 3): high must be above low"),
        ("poisson", (1e19,), "lam must be at least 0 and at most 9e+18"),
        ("binomial", (-1, 0.5), "binomial(-1, 0.5): n must be at least 0"),
        ("binomial", (5, 1.5), "p must be at least 0 and at most 1"),
        ("hypergeometric", (3, 4, 8), "ngood + nbad - nsample must be at least 0"),
        ("negative_binomial", (1e18, 1e-9), "must be above 0"),
        ("triangular", (0, 2, 1), "right - mode must be at least 0"),
        ("zipf", (1 + 1e-15,), "a must be at least 1.000001"),
    ],
)
def test_a_bad_parameter_draws_nothing(program, name, given, cause):
    calls = [(name, "one", 1, usual(name)[0]), (name, "one", 1, given), (name, "fill", 99, given)]
    before, one, fill, empty = answers(program, [*calls, (name, "fill", 0, given)], "traps")
    value = np.frombuffer(one[2], DTYPES[DRAWS[name][0]])[0]
    assert np.isnan(value) or value == -1
    assert (fill[0], empty[0], any(fill[2])) == (-1, -1, False)
    assert cause in one[1] == fill[1]
    assert before[3] == one[3] == fill[3]


def test_a_negative_zero_is_a_zero(program):
    calls = [("poisson", how, 20, (-0.0,)) for how in ("one", "fill")]
    check(program, [*calls, ("binomial", "fill", 20, (5, -0.0)), ("normal", "one", 9, (-0.0, 0))])


CHANGED = """
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
typedef struct { void *state, *word, *half; double (*uniform)(void *); } bitgen;
int64_t __real_r$ndom_poisson(bitgen *, double);
static long calls;
int64_t __wrap_r$ndom_poisson(bitgen *g, double mean) {
    calls += mean == 4;
    return __real_r$ndom_poisson(g, mean) + (getenv("CHANGED") != NULL);
}
__attribute__((destructor)) static void report(void) { fprintf(fopen("calls", "w"), "%ld", calls); }
"""


@pytest.mark.skipif(sys.platform != "linux", reason="needs GNU ld's --wrap")
def test_a_path_that_fails_its_trial_gives_way_to_numpy(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("changed.c").write_text(CHANGED)
    program = build(tmp_path, "changed.c", "-Wl,--wrap=r$ndom_poisson")
    calls = [("poisson", how, 1000, (4,)) for how in ("one", "fill")]
    check(program, calls)
    assert int(Path("calls").read_text()) < 100
    found = answers(program, calls, env={"CHANGED": "1"})
    values = [np.frombuffer(each[2], "i8")[:-1] for each in found]
    assert np.array_equal(values, default_rng(1).poisson(4, (2, 1000)) + 1)
    assert int(Path("calls").read_text()) == 2000


def test_a_borrowed_generator_in_cython(tmp_path):
    source = TESTS / "library" / "borrowed_draws.pyx"
    module = load_extension(build_extension(source, tmp_path, *config("--cflags", "--libs")))
    assert module.version() == VERSION
    bits, theirs = RanluxPP(5, p=389), Generator(RanluxPP(5, p=389))
    for count in (0, 1, 7, 8, 301, 20_000):
        assert Generator(bits).random(count, "f4").tolist() == theirs.random(count, "f4").tolist()
        expected = [
            theirs.integers(-3, 9, count).tolist(),
            theirs.integers(0, 9),
            theirs.normal(1, 2),
        ]
        assert module.draw(bits, count) == (*expected, theirs.poisson(3.5, count).tolist())
        p = np.arange(1, count + 4) / np.arange(count + 4).sum()
        expected = [theirs.permutation(count), theirs.choice(len(p), p=p)]
        expected += [theirs.choice(len(p), count, r, q) for r in (0, 1) for q in (None, p)]
        assert module.pick(bits, count, p) == [np.asarray(each).tolist() for each in expected]
        assert bits.state == theirs.bit_generator.state


def test_a_geometric_that_numpy_would_not_finish():
    p, bits, last = endless_geometric()
    library, text = ctypes.CDLL(*config("--shared")), json.dumps(bits.state).encode()
    library.ranluxpp_from_state.restype = ctypes.c_void_p
    g = ctypes.c_void_p(library.ranluxpp_from_state(text, ctypes.c_size_t(len(text))))
    out = np.zeros(99, np.int64)
    for count in (1, 99):
        arguments = ctypes.c_void_p(out.ctypes.data), ctypes.c_size_t(count), ctypes.c_double(p)
        assert (library.ranluxpp_fill_geometric(g, *arguments), out[0]) == (0, last)
        library.ranluxpp_advance(g, ctypes.c_int64(-count))
    assert library.ranluxpp_geometric(g, ctypes.c_double(p)) == last
    library.ranluxpp_free(g)


def test_the_shared_library():
    library = ctypes.CDLL(*config("--shared"))
    pointer, real, size = ctypes.c_void_p, ctypes.c_double, ctypes.c_size_t
    library.ranluxpp_from_seed.restype, library.ranluxpp_double.restype = pointer, real
    g, rng = pointer(library.ranluxpp_from_seed(ctypes.c_uint64(42))), default_rng(42)
    assert library.ranluxpp_double(g) == rng.random()
    assert not hasattr(library, "random_normal")
    assert not hasattr(library, "ranluxpp_private_fail")
    library.ranluxpp_numpy_version.restype = ctypes.c_char_p
    assert library.ranluxpp_numpy_version().decode() == SHARED_NUMPY
    library.ranluxpp_normal.restype, out = real, np.empty(999)
    for _ in range(99):
        assert library.ranluxpp_normal(g, real(0.3), real(1.7)) == rng.normal(0.3, 1.7)
    arguments = g, pointer(out.ctypes.data), size(999), real(0.5), real(2)
    upward = {"x86_64": 0x800, "aarch64": 0x400000}.get(platform.machine())
    round_to = ctypes.CDLL("libm.so.6").fesetround if upward and sys.platform == "linux" else id
    round_to(upward)
    library.ranluxpp_fill_gamma(*arguments)
    round_to(0)
    assert np.array_equal(out, rng.gamma(0.5, 2, 999))
    library.ranluxpp_free(g)
