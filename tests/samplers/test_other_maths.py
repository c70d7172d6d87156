"""With a maths library that is not NumPy's, paths that need it are off and no number changes."""

import functools
import platform
import re
import sys

import pytest

from support import TESTS, need_program, python, run

INFO = "import sys; sys.modules['numba'] = None; import ranluxpp_np._cli._info as i; i.report()"
EVERY = "log exp expm1 log1p exp2 pow"
GAMMAS = "beta chisquare dirichlet f gamma negative_binomial noncentral_chisquare noncentral_f"
GAMMAS += " standard_gamma standard_t"
NEEDED_BY = {
    "log": f"{GAMMAS} gumbel laplace logistic",
    "exp": "lognormal",
    "expm1": "pareto power",
    "log1p": "geometric",
    "pow": f"{GAMMAS} power weibull",
    "exp2": "",
}


@pytest.fixture(scope="module")
def wrong(tmp_path_factory):
    name, version = platform.libc_ver()
    if sys.maxsize < 2**32 or name != "glibc" or tuple(map(int, version.split(".")[:2])) < (2, 35):
        pytest.skip("this needs the LD_AUDIT of a 64-bit glibc 2.35 or later")
    library = tmp_path_factory.mktemp("maths") / "other_maths.so"
    run(
        need_program("cc"),
        "-O2",
        "-shared",
        "-fPIC",
        TESTS / "samplers/other_maths.c",
        "-o",
        library,
    )
    return lambda names, once_in: {
        "LD_AUDIT": str(library),
        "WRONG": f" {names} ",
        "ONCE_IN": str(once_in),
    }


@pytest.mark.parametrize("function", NEEDED_BY)
def test_every_row_names_the_maths_that_it_needs(wrong, function):
    """A row that does not is stopped only by its trial, which a rarer difference would pass."""
    said = python("-c", INFO, env=wrong(function, 1)).stdout
    assert "fast paths active" in said
    assert not re.findall(r"fast path (\w+) is off.*its values differ", said)


@pytest.mark.parametrize("function", NEEDED_BY)
def test_info_names_the_paths_that_need_it(wrong, function):
    said = python("-c", INFO, env=wrong(function, 10**4)).stdout
    off = re.findall(
        f"fast path (\\w+) is off.*library's {function}, and ours is not NumPy's", said
    )
    assert set(NEEDED_BY[function].split()) <= set(off)
    assert set(off).isdisjoint(["normal", "poisson", "binomial", "wald", "zipf", "shuffle"])


@pytest.mark.parametrize(
    ("names", "once_in"), [(EVERY, 10**4), (EVERY, 1), ("exp expm1 log1p exp2", 1)]
)
@pytest.mark.parametrize(
    "part", ["arrays", "indexed", pytest.param("numba", marks=pytest.mark.slow)]
)
def test_no_number_changes(wrong, names, once_in, part):
    """Where every result is wrong, a path that fails to name a function cannot hide."""
    if part == "numba":
        pytest.importorskip("numba")
    program = TESTS / "helpers" / "long_draws.py"
    found = python(program, part, env=wrong(names, once_in)).stdout
    assert found.splitlines() == expected(program, part).splitlines() != []


@functools.cache
def expected(program, part):
    return python(program, part, "numpy").stdout
