"""The emulated variants against the real GSL, CLHEP, Boost, libstdc++ and libc++."""

import random

import pytest
from numpy.random import Generator

from ranluxpp_np import compat
from ranluxpp_np.compat import emulate, from_checkpoint
from support import TESTS, need_program, run

STD = [name for name in compat.NAMES if name.startswith("std")]
BOOST = ["boost_ranlux3", "boost_ranlux4"]
# Debian's CLHEP is from before Geant4 11.
CLHEP = [
    *(f"clhep_ranlux{n}" for n in (0, 1, 2, 3, 4, 100)),
    *(f"clhep_ranlux64old_{n}" for n in range(3)),
]
NAMES = [*(name for name in compat.NAMES if name.startswith("gsl")), *CLHEP, *STD, *BOOST]
EDGES = [0, 1, 2**24, 2147483562, 2147483563, 2147483564, 2**31 - 1, 2**31, 2**32 - 1, 2**32]
EDGES += [2**32 + 2**31, 2**33 - 1, 2**33, 2**63 - 1, 2**63, 2**64 - 1]


def driver(folder, compiler, needs, *flags):
    for header, package in needs.items():
        probe = run(*compiler, "-E", "-xc++", "-", input=f"#include <{header}>", check=False)
        if probe.returncode:
            pytest.skip(f"{header} is missing (Debian: {package})")
    source, program = TESTS / "compat" / "originals.cpp", folder / "originals"
    run(*compiler, "-std=c++17", "-O1", "-Wall", "-Werror", source, "-o", program, *flags)

    def ask(requests, cwd=folder):
        lines = run(program, input="\n".join(requests), cwd=cwd).stdout.splitlines()
        return [[float(token) for token in line.split()] for line in lines]

    return ask


@pytest.fixture(scope="module")
def ask(tmp_path_factory):
    needs = {"gsl/gsl_rng.h": "libgsl-dev", "CLHEP/Random/defs.h": "libclhep-dev"}
    needs["boost/version.hpp"] = "libboost-dev"
    folder, libraries = tmp_path_factory.mktemp("originals"), ("-lgsl", "-lgslcblas", "-lCLHEP")
    return driver(folder, [need_program("g++")], needs, *libraries)


@pytest.fixture(scope="module")
def ask_libcxx(tmp_path_factory):
    compiler = [need_program("clang++"), "-stdlib=libc++"]
    return driver(
        tmp_path_factory.mktemp("libcxx"), compiler, {"random": "libc++-dev"}, "-DONLY_STD"
    )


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
    assert matched >= (20 if "64old" in name or name in BOOST else 30)


@pytest.mark.parametrize(
    "name", [n for n in NAMES if "clhep" not in n] + ["clhep_ranlux3", "clhep_ranlux64old_1"]
)
def test_default_seed(ask, name):
    assert [draws(emulate(name), name, 50)] == ask([f"seed {name} default 50"])


def reseeded(ask, name, seeding, seeds):
    """Return how many of the seeds we take. Those must match."""
    texts = [",".join(map(str, s)) + "," if isinstance(s, list) else s for s in seeds]
    matched = 0
    for seed, expected in zip(seeds, ask(f"{seeding} {name} {t} 300" for t in texts), strict=True):
        try:
            bits = emulate(name, seed, seeding=seeding)
        except ValueError as error:
            assert "leave (0, 1)" in str(error) or "seed must be from" in str(error)  # noqa: PT017
            continue
        assert draws(bits, name, 300) == expected, seed
        matched += 1
    return matched


@pytest.mark.parametrize("name", CLHEP)
def test_clheps_reseeding(ask, name):
    source = random.Random(name)
    seeds = [sign * seed for seed in EDGES[:-2] for sign in (1, -1)]
    seeds += [source.getrandbits(bits) - 2 ** (bits - 1) for bits in (16, 32, 34, 64) * 5]
    assert reseeded(ask, name, "setSeed", seeds) >= 39
    lists = [
        [1 + source.getrandbits(bits) for _ in range(n)]
        for n in (1, 2, 3, 23, 24, 30)
        for bits in (8, 30, 62)
    ]
    assert reseeded(ask, name, "setSeeds", [*lists, [2**24, 2**32], [3, 0, 5]]) >= 14


@pytest.mark.parametrize("name", STD)
def test_seed_seq_and_libcxxs_seeding(ask, ask_libcxx, name):
    source = random.Random(name)
    lists = [[source.getrandbits(33) - 9 for _ in range(n)] for n in (0, 1, 2, 22, 23, 24, 25, 100)]
    for library in (ask, ask_libcxx):
        assert reseeded(library, name, "seed_seq", [*lists, [-1]]) == 9
    assert [draws(emulate(name, 42), name, 50)] == ask_libcxx([f"seed {name} 42 50"])


@pytest.mark.parametrize("name", BOOST)
def test_boosts_seed_seq(ask, name):
    assert reseeded(ask, name, "seed_seq", [[], [7], [1, 2**32 - 1], [*range(100)]]) == 4


def test_boosts_other_engines(ask, tmp_path):
    """Its ranlux24 and ranlux48 are the standard's, with libc++'s text. ranlux64_3 is not ours."""
    for ending in ("24", "48"):
        (values,) = ask([f"save boost_ranlux{ending} 42 99 state"], tmp_path)
        bits = emulate(f"std_ranlux{ending}", 42).advance(99)
        assert bits.to_checkpoint(layout="libc++") == (tmp_path / "state").read_text()
        assert Generator(bits).random(60).tolist() == values
    ask(["save boost_ranlux64_3 42 99 state"], tmp_path)
    assert compat.identify(tmp_path / "state") == ()


def test_identify_lists_all_that_boosts_text_fits(ask, tmp_path):
    ask(["save boost_ranlux3 42 5 middle", "save boost_ranlux4 42 24 end"], tmp_path)
    assert compat.identify(tmp_path / "middle") == ("std_ranlux24_base", "std_ranlux24", *BOOST)
    assert compat.identify(tmp_path / "end") == tuple(BOOST)
    with pytest.raises(ValueError, match="opens as boost_ranlux3 or boost_ranlux4"):
        from_checkpoint("std_ranlux24", tmp_path / "end")
    with pytest.raises(ValueError, match="27 integers, not 26"):
        from_checkpoint("boost_ranlux3", emulate("std_ranlux24").to_checkpoint())


def both_ways(ask, name, folder, layout=None, save="save", load="load"):
    positions = [*range(50), *range(1000, 1025)]
    expected = ask((f"{save} {name} 2026 {n} theirs{n}" for n in positions), folder)
    for n, values in zip(positions, expected, strict=True):
        theirs = folder / f"theirs{n}"
        assert Generator(from_checkpoint(name, theirs)).random(60).tolist() == values
        ours = emulate(name, 2026).advance(n).to_checkpoint(layout=layout)
        ours = ours.encode() if isinstance(ours, str) else ours
        assert n == 0 or ours == theirs.read_bytes()
        (folder / f"ours{n}").write_bytes(ours)
    assert ask((f"{load} {name} ours{n}" for n in positions), folder) == expected


@pytest.mark.parametrize("name", NAMES)
def test_checkpoints_both_ways_at_every_position(ask, name, tmp_path):
    both_ways(ask, name, tmp_path)


@pytest.mark.parametrize("name", CLHEP)
def test_clheps_streams_both_ways(ask, name, tmp_path):
    both_ways(ask, name, tmp_path, "put", "put", "get")


@pytest.mark.parametrize("name", STD)
def test_libcxx_both_ways(ask_libcxx, name, tmp_path):
    both_ways(ask_libcxx, name, tmp_path, "libc++")


@pytest.mark.parametrize(
    "engine", ["MTwistEngine", "RanecuEngine", "HepJamesRandom", "RanshiEngine"]
)
@pytest.mark.parametrize("how", ["save", "put"])
def test_clheps_other_engines_are_named(ask, engine, how, tmp_path):
    ask([f"{how} clhep_{engine} 1 5 state"], tmp_path)
    with pytest.raises(ValueError, match=f"CLHEP's {engine}, which is not RANLUX"):
        from_checkpoint("clhep_ranlux3", tmp_path / "state")
