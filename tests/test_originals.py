"""The emulated variants against the real GSL, CLHEP and libstdc++."""

import random

import pytest
from numpy.random import Generator

from ranluxpp_np import compat
from ranluxpp_np.compat import emulate, from_checkpoint
from support import TESTS, need_program, run

NAMES = [name for name in compat.NAMES if name.startswith(("gsl", "clhep", "std"))]
EDGES = [0, 1, 2**24, 2147483562, 2147483563, 2147483564, 2**31 - 1, 2**31, 2**32 - 1, 2**32]
EDGES += [2**32 + 2**31, 2**33 - 1, 2**33, 2**63 - 1, 2**63, 2**64 - 1]


@pytest.fixture(scope="module")
def ask(tmp_path_factory):
    compiler, folder = need_program("g++"), tmp_path_factory.mktemp("originals")
    for header, package in (
        ("gsl/gsl_rng.h", "libgsl-dev"),
        ("CLHEP/Random/defs.h", "libclhep-dev"),
    ):
        if run(compiler, "-E", "-xc++", "-", input=f"#include <{header}>", check=False).returncode:
            pytest.skip(f"{header} is missing (Debian: {package})")
    source, program = TESTS / "drivers" / "originals.cpp", folder / "originals"
    libraries = ("-lgsl", "-lgslcblas", "-lCLHEP")
    run(compiler, "-std=c++17", "-O1", "-Wall", "-Werror", source, "-o", program, *libraries)

    def ask(requests, cwd=folder):
        lines = run(program, input="\n".join(requests), cwd=cwd).stdout.splitlines()
        return [[float(token) for token in line.split()] for line in lines]

    return ask


def draws(bits, name, count):
    integers = 0 if name.startswith("clhep") else count
    return Generator(bits).random(count).tolist() + bits.random_raw(integers).tolist()


@pytest.mark.parametrize("name", NAMES)
def test_seeds_match_or_are_refused(ask, name):
    source = random.Random(name)
    seeds = EDGES + [source.getrandbits(bits) for bits in (16, 31, 32, 33, 63, 64) * 5]
    matched = 0
    for seed, expected in zip(seeds, ask(f"seed {name} {s} 1500" for s in seeds), strict=True):
        try:
            bits = emulate(name, seed)
        except ValueError as error:
            if "stuck" in str(error):
                assert len(set(expected[:1500])) == 1
            continue
        assert draws(bits, name, 1500) == expected, seed
        matched += 1
    assert matched >= 30


@pytest.mark.parametrize("name", [n for n in NAMES if "clhep" not in n] + ["clhep_ranlux3"])
def test_default_seed(ask, name):
    assert [draws(emulate(name), name, 50)] == ask([f"seed {name} default 50"])


@pytest.mark.parametrize("name", NAMES)
def test_checkpoints_both_ways_at_every_position(ask, name, tmp_path):
    positions = [*range(50), *range(1000, 1025)]
    expected = ask((f"save {name} 2026 {n} theirs{n}" for n in positions), tmp_path)
    for n, values in zip(positions, expected, strict=True):
        theirs = tmp_path / f"theirs{n}"
        assert Generator(from_checkpoint(name, theirs)).random(60).tolist() == values
        ours = emulate(name, 2026).advance(n).to_checkpoint()
        ours = ours.encode() if isinstance(ours, str) else ours
        assert n == 0 or ours == theirs.read_bytes()
        (tmp_path / f"ours{n}").write_bytes(ours)
    assert ask((f"load {name} ours{n}" for n in positions), tmp_path) == expected
