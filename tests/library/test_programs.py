"""Programs and modules in each language, built against the installed package."""

import itertools
import json
import sys

import numpy as np
import pytest

import ranluxpp_np
from model import Model
from ranluxpp_np import RanluxPP, default_rng
from support import (
    DATA,
    ROOT,
    TESTS,
    build_extension,
    config,
    holding,
    load_extension,
    run,
)

HERE, EXAMPLES = TESTS / "library", ROOT / "examples" / "compiled"
FORTRAN = "gfortran -std=f2008 -fcheck=all"


def darts():
    bits = RanluxPP(42).jumped(3)
    x, y = default_rng(bits).random((100_000, 2)).T
    return f"{(x * x + y * y < 1).sum()}\n{json.dumps(bits.state)}\n"


@pytest.mark.parametrize(
    ("compiler", "name"),
    [
        ("cc -std=c99 -O2", "darts.c"),
        ("clang -std=c99 -O0 -fgnuc-version=0", "darts.c"),
        ("c++ -std=c++11 -O2", "darts.cpp"),
        (f"{FORTRAN} -O2", "darts.f90"),
        ("gfortran -fno-automatic -finit-local-zero -fdefault-real-8", "darts.f90"),
    ],
)
def test_examples(build, compiler, name):
    assert run(build(compiler, EXAMPLES / name)).stdout == darts()


def test_the_level_can_be_chosen(build):
    program = build("cc", EXAMPLES / "darts.c")
    for level in (*ranluxpp_np.available_isas(), " Portable\r", ""):
        assert run(program, env={"RANLUXPP_ISA": level}).stdout == darts()
    for level in ("portabl", "portable2", "%s%n"):
        done = run(program, env={"RANLUXPP_ISA": level}, check=False)
        assert (done.returncode, done.stdout) == (1, "")
        assert done.stderr.startswith(f"RANLUXPP_ISA='{level}' is unknown")
        assert done.stderr.split()[-1] == ranluxpp_np.available_isas()[-1]


def test_cython_example(tmp_path):
    flags = *config("--cflags", "--libs"), *["-fopenmp"] * (sys.platform == "linux")
    sums = load_extension(build_extension(EXAMPLES / "sums.pyx", tmp_path, *flags))
    bits, out = RanluxPP(42), np.empty(2000, np.intc)

    def draws(rng):
        total, count = 0, 0
        while total <= 1:
            total, count = total + rng.random(), count + 1
        return count

    plain = default_rng(42)
    sums.in_turn(bits, out)
    assert out.tolist() == [draws(plain) for _ in out]
    expected = [draws(default_rng(bits.keyed(i, "sum"))) for i in range(len(out))]
    for threads in (1, 2, 7):
        sums.in_parallel(bits, out, threads)
        assert out.tolist() == expected
    assert bits.state == plain.bit_generator.state


@pytest.mark.parametrize(
    "compiler",
    ["g++ -std=c++11", "g++ -std=c++20 -O2", "clang++ -std=c++20 -stdlib=libc++"],
)
def test_the_cpp_engine(build, compiler):
    halves, from_sequence, word, far = run(build(compiler, HERE / "engine.cpp")).stdout.splitlines()
    stream = sum(int(half) << 32 * i for i, half in enumerate(halves.split()))
    assert json.loads(from_sequence) == Model.seeded(stream=stream).state
    assert [int(word)] == Model.seeded(7).words(1)
    bits = RanluxPP(stream=1, p=389)
    default_rng(bits).random(dtype="f4")
    bits.random_raw(1010 + 2**64 - 1, output=False)
    assert far == json.dumps(bits.state)


def test_the_fortran_module(build):
    model = Model.seeded(3, primitive=True)
    start = json.dumps(model.state)
    lines = run(build(FORTRAN, HERE / "module_user.f90"), input=start + "\n").stdout.splitlines()
    doubles, words, halves = ([int(n) for n in line.split()] for line in lines[:3])
    assert [n / 2**53 for n in doubles] == model.doubles(407)
    assert [n % 2**64 for n in words] == model.advance(-1000 - 27 * 2**96).words(6)
    assert [n % 2**32 for n in halves] == model.halves(5)
    others = Model.seeded(2**64 - 1), Model.seeded(7, p=389), Model.seeded(stream=7)
    assert lines[3:8] == [json.dumps(model.state), start, *(json.dumps(m.state) for m in others)]
    assert "not 5" in lines[8]
    assert "ends too soon" in lines[9]


@pytest.mark.parametrize("flags", ["-O0", "-O3"])
def test_fortran_sections(build, flags):
    bits = RanluxPP(1).advance(50 + 50 + 25 + 3 + 4 + 100 + 50 + 25)
    found = run(build(f"gfortran -std=f2008 {flags}", HERE / "sections.f90")).stdout
    assert json.loads(found) == bits.state


@pytest.mark.parametrize("flags", ["-O2 -fopenmp", "-O0 -fopenmp -fno-automatic -w"])
def test_fortran_text_on_threads(build, flags):
    lines = run(build(f"gfortran -std=f2008 {flags}", HERE / "threads.f90")).stdout.splitlines()
    assert len(lines) == 40_000
    for n, (state, error) in enumerate(zip(lines[::2], lines[1::2], strict=True), 1):
        bits = RanluxPP(stream=n)
        bits.fill(np.empty(n % 2, "u4"))
        assert state == json.dumps(bits.state) + "|"
        assert error.endswith(f"not {-(10 ** (n % 9))}|")


@pytest.mark.parametrize(
    "use",
    [
        "call ranluxpp_draw(g, x)",
        "call ranluxpp_free(h); call ranluxpp_draw(h, x(1))",
        "h = ranluxpp_from_state(''); call ranluxpp_jump(h, 1_8)",
        "print *, ranluxpp_save(g)",
        "h = ranluxpp_copy(g)",
    ],
)
def test_a_fortran_generator_that_was_not_made(build, tmp_path, use):
    lines = "use ranluxpp", "type(ranluxpp_rng) :: g, h", "real(8) :: x(2)"
    source = tmp_path / "slip.f90"
    source.write_text("\n".join([*lines, "h = ranluxpp_from_seed(1_8)", use, "end"]))
    done = run(build("gfortran -w", source), check=False)
    assert done.returncode == 1
    assert "never seeded" in done.stderr


def test_cpp_without_exceptions(build, tmp_path):
    program = build("c++ -std=c++11 -fno-exceptions", EXAMPLES / "darts.cpp")
    assert run(program).stdout == darts()
    done = run(program, env={"RANLUXPP_ISA": "none"}, check=False)
    assert done.returncode != 0
    assert done.stderr.startswith("ranluxpp: RANLUXPP_ISA='none' is unknown")


@pytest.mark.skipif(sys.platform != "linux", reason="needs makecontext")
def test_any_rounding_mode_and_a_small_stack(build):
    """A uniform of 0 is where the rounding mode could show, as its sign."""
    starts = [holding([7, 0, 2**63, 2047, 2**64 - 1, 5, 0, 0, 2**60], n) for n in (0, 30)]
    starts += [RanluxPP(1, p=24), RanluxPP(1, primitive=True)]
    text, expected = "".join(json.dumps(bits.state) + "\n" for bits in starts), []
    for bits in starts:
        uniforms = ((bits.random_raw(1000) >> 11) / 2**53).view("u8").tolist()
        expected.append(2 * uniforms + bits.jumped(-3).random_raw(1000).tolist())
    assert 0 in expected[1]
    program = build("cc -O1", HERE / "surroundings.c")
    for level, mode in itertools.product(ranluxpp_np.available_isas(), range(4)):
        lines = run(program, mode, input=text, env={"RANLUXPP_ISA": level}).stdout.splitlines()
        assert [list(map(int, line.split())) for line in lines] == expected


def test_a_module_built_against_the_first_release(tmp_path):
    built = build_extension(HERE / "old_extension.c", tmp_path, "-Wall", "-Werror", f"-I{DATA}")
    module, bits, model = load_extension(built), RanluxPP(1), Model.seeded(1)

    total = sum(model.words(1)[0] + model.halves(1)[0] for _ in range(300)) % 2**64
    expected = [total, model.words(300)[-1], model.halves(3)[-1], model.doubles(2)[-1]]
    twin = Model(model.x, position=model.position).advance(-7 - 45 * 2**96)
    assert module.use(bits) == (*expected, *twin.doubles(1), json.dumps(twin.state))
    half = model.half
    model.advance(2**64 - 1).half = half
    assert bits.state == model.state

    with pytest.raises(KeyError):
        module.fail(bits)
    with pytest.raises(RuntimeError, match="un-acquired"):
        bits.lock.release()
