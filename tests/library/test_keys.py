"""Keyed streams in C, Cython, C++ and Fortran, against the model."""

import json
import random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from model import Model, key_number, threefry
from ranluxpp_np import RanluxPP
from support import TESTS, config, need_program, run

HERE = TESTS / "library"
OPTIONS = st.sampled_from([{}, {"p": 24}, {"primitive": True}])
KEYS = st.lists(st.integers(0, 2**64 - 1), min_size=1, max_size=64)


def text(model):
    return json.dumps(model.state)


def test_the_models_threefry_is_random123s(tmp_path):
    compiler = need_program("cc")
    if run(compiler, "-E", HERE / "random123.c", check=False).returncode:
        pytest.skip("Random123 is not installed (Debian: librandom123-dev)")
    run(compiler, HERE / "random123.c", "-o", tmp_path / "program")
    source = random.Random(1)
    rows = [
        [0] * 8,
        [2**64 - 1] * 8,
        *([source.getrandbits(64) for _ in range(8)] for _ in range(99)),
    ]
    printed = run(tmp_path / "program", input=" ".join(str(n) for row in rows for n in row)).stdout
    assert [*map(int, printed.split())] == [n for r in rows for n in threefry(r[:4], r[4:])]


@given(OPTIONS, OPTIONS, KEYS, st.integers(0, 700), st.booleans())
def test_own_and_borrowed_generators(c, options, others, keys, halves, borrowed):
    def use(parent):
        model = Model.seeded(5, **options)
        assert parent.halves(halves) == model.halves(halves)
        expected = model.keyed(*keys)
        assert parent.keyed(keys).save() == text(expected)
        own = c.from_state(text(Model.seeded(6, **others)).encode())
        for g in (own, c.with_borrowed(RanluxPP(6, **others), lambda other: other.copy())):
            g.halves(3), g.rekey(parent, keys)
            assert g.save() == text(expected)
            assert g.words(99) == model.keyed(*keys).words(99)
        assert parent.save() == text(model)
        parent.rekey(parent, keys)
        assert parent.halves(3) == expected.halves(3)
        return expected.state

    bits = RanluxPP(5, **options)
    if borrowed:
        assert c.with_borrowed(bits, use) == bits.state
    else:
        use(c.from_state(json.dumps(bits.state).encode()))


@given(st.text(st.characters(codec="utf-8", min_codepoint=1)))
def test_the_key_of_a_text(c, given):
    assert c.key(given.encode()) == key_number(given)


def test_what_c_refuses(c):
    g, bits = c.from_seed(1), RanluxPP(1, p=389)
    for count in (0, 65):
        for call in (g.keyed, lambda keys: g.rekey(g, keys)):
            with pytest.raises(ValueError, match=f"from 1 to 64 keys, not {count}"):
                call([1] * count)
    with pytest.raises(ValueError, match="other p: rekey a generator from ranluxpp_keyed"):
        c.with_borrowed(bits, lambda lent: lent.rekey(g, [1]))
    assert (g.save(), bits.state) == (text(Model.seeded(1)), Model.seeded(1, p=389).state)


@pytest.mark.parametrize("compiler", ["g++ -std=c++11", "clang++ -std=c++20 -stdlib=libc++ -O2"])
def test_cpp(build, compiler):
    root = Model.seeded(42, p=389)
    child = root.keyed(0, 0).advance(1).keyed("child")
    expected = [root.keyed(-1, -1, 1, -3, 200), root.keyed("jer", "jér", "jér", "a\0b")]
    expected += [child, child.keyed(-7), root.keyed("mu", "e", "é"), child.keyed("jer"), root]
    assert run(build(compiler, HERE / "keys.cpp")).stdout.splitlines() == [*map(text, expected)]


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ("", "from 1 to 64 keys"),
        (", ".join(["1"] * 65), "from 1 to 64 keys"),
        ("1, 2.0f", "memcpy"),
        ("std::vector<char>{1}", "an integer or UTF-8 text"),
        ("std::make_pair(1, 2)", "an argument of its own"),
        ('std::wstring(L"a")', "an integer or UTF-8 text"),
        ("'a'", "text or a number"),
        ("L'a'", "text or a number"),
        ("(const std::uint64_t *)nullptr, 2", "an argument of its own"),
    ],
    ids=range(9),
)
def test_what_cpp_refuses(keys, cause):
    source = (
        f"#include <vector>\n#include <ranluxpp.hpp>\nauto e = ranluxpp::engine().keyed({keys});"
    )
    command = need_program("c++"), "-fsyntax-only", "-xc++", *config("--cflags"), "-"
    done = run(*command, input=source, check=False)
    assert done.returncode
    assert any("static" in line and cause in line for line in done.stderr.splitlines())


@pytest.mark.parametrize("flags", ["-std=f2008 -fcheck=all", "-O2 -fno-automatic -w"])
def test_fortran(build, flags):
    done = run(build(f"gfortran {flags}", HERE / "keys.f90"), check=False)
    root = Model.seeded(42, p=389)
    second = root.keyed(7, " jer", "")
    third = second.keyed(-9, -5, -1)
    expected = root.keyed(*range(-1, -129, -2)), second, third, third.keyed(0x3FE << 52)
    assert done.stdout.splitlines() == [
        *map(text, expected),
        "Fthere must be from 1 to 64 keys, not 0",
    ]
    assert done.returncode
    assert "64 keys, not 130" in done.stderr


def test_fortran_refuses_a_real(tmp_path):
    lines = "use ranluxpp", "type(ranluxpp_rng) :: g", "g = ranluxpp_keyed(g, [1.0])", "end"
    (tmp_path / "slip.f90").write_text("\n".join(lines))
    command = need_program("gfortran"), "-fsyntax-only", *config("--fortran"), "slip.f90"
    assert "no specific function" in run(*command, cwd=tmp_path, check=False).stderr
