"""The C++ classes and the Fortran module, and the example in three languages."""

import json
import re

import numpy as np
import pytest
from numpy.random import Generator

from ranluxpp_np import RanluxPP
from support import ROOT, TESTS, python, run

HERE, EXAMPLES = TESTS / "library", ROOT / "examples" / "compiled"
FAST = "-Ofast -march=native"
CLASSES = """
    uniform(.1,.7) integers(-1,1) integers(5,2**63) integers(-2**63,2**63) normal(.1,.7)
    lognormal(.1,.7) exponential(1/.7) gamma(2.5,.7) chisquare(3) standard_t(6) f(5,12)
    gumbel(.1,.7) poisson(3.5) binomial(20,.3) negative_binomial(4,.3) geometric(.1)-1
    weibull(1.7)*.7 standard_cauchy()*.7+.1 random()<.4
"""


@pytest.mark.parametrize(
    "compiler", ["g++ -std=c++11", f"g++ -std=c++20 {FAST}", "clang++ -std=c++17 -stdlib=libc++"]
)
def test_the_classes(build, compiler):
    said = run(build(compiler, HERE / "distributions.cpp")).stdout.splitlines()
    *lines, state, a, b, c, d = said[:-10]
    rng = Generator(RanluxPP(1))
    for line, call in zip(lines, CLASSES.split(), strict=True):
        assert [eval(x) for x in line.split()] == eval(
            f"[rng.{call} for _ in range(4)]", {"rng": rng}
        )
    assert json.loads(state) == rng.bit_generator.state
    assert a.startswith("normal(0, -1): scale")
    assert b.startswith("geometric(2): p")
    assert c.endswith("lambda must be above 0, and finite")
    assert d.endswith("b must be at least a")
    causes = "exponential: lambda", "weibull: b", "cauchy: a", "cauchy: b", "bernoulli: p"
    assert [s.split(" must")[0].replace("_distribution", "") for s in said[-10:]] == [*causes] * 2


def test_the_text_that_0_3_0_wrote(build):
    stored = (TESTS / "data" / "stored_distributions.txt").read_text()
    assert run(build("g++ -std=c++11", HERE / "stored_text.cpp"), input=stored).stdout == stored


@pytest.mark.parametrize(
    "flags",
    [
        "-fcheck=all -ffpe-trap=invalid,zero,overflow,underflow,denormal",
        f"{FAST} -fno-automatic -w -fdefault-integer-8",
    ],
)
def test_the_module(build, flags):
    done = run(build(f"gfortran -std=f2008 {flags}", HERE / "distributions.f90"))
    version, *lines, message, state = done.stdout.splitlines()
    assert np.__version__.startswith(version)
    rng = Generator(RanluxPP(42).jumped(3).advance(-7))
    expected = [
        np.r_[rng.normal(), rng.normal(0, 2.5, 2500)].view("i8"),
        np.r_[rng.gamma(0.003, 1, 1250), rng.standard_cauchy(6)].view("i8"),
        rng.random(2504, "f4").view("i4"),
        np.r_[rng.standard_normal(1, "f4"), rng.standard_gamma(2.5, 2500, "f4")].view("i4"),
        np.r_[
            rng.poisson(7.0 * np.arange(6)),
            rng.binomial([20, 3 * 10**9], [0.3, 0.25]),
            rng.integers(-1, 1, 2500),
            0,
        ],
        rng.integers(-1, 1, 9),
        np.r_[
            rng.binomial(1000, 0.5),
            last := rng.binomial(rng.binomial(rng.binomial(1000, 0.5, 2500), 0.5), 0.9),
            -1,
        ],
        np.r_[rng.integers(-1, 0), 0],
        np.r_[last[:9], -1],
    ]
    assert [list(map(int, line.split())) for line in lines] == [a.tolist() for a in expected]
    assert message.startswith("-1 exponential(-1): scale")
    assert (json.loads(state), done.stderr) == (rng.bit_generator.state, "")


@pytest.mark.parametrize(
    ("use", "cause"),
    [
        ("call ranluxpp_poisson(g, k, -1d0)", r"poisson\(-1\): lam"),
        ("call ranluxpp_poisson(g, k(1), 1d10)", "does not fit a 32-bit integer"),
        ("call ranluxpp_free(g); call ranluxpp_poisson(g, k)", "never seeded"),
    ],
)
def test_fortran_stops_without_stat(build, tmp_path, use, cause):
    lines = "use ranluxpp_distributions", "type(ranluxpp_rng) :: g", "integer :: k(2)"
    (source := tmp_path / "slip.f90").write_text(
        "\n".join([*lines, "g = ranluxpp_from_stream(1)", use, "end"])
    )
    done = run(build("gfortran -w", source), check=False)
    assert done.returncode == 1
    assert re.search(cause, done.stderr)


@pytest.mark.parametrize(
    ("compiler", "name"),
    [
        ("cc -std=c99", "detector.c"),
        ("c++ -std=c++11 -O2", "detector.cpp"),
        ("gfortran", "detector.f90"),
    ],
)
def test_the_example_prints_what_python_does(build, compiler, name):
    expected = python(EXAMPLES / "detector.py").stdout
    assert run(build(compiler, EXAMPLES / name)).stdout == expected
    assert len(expected.splitlines()) == 3
