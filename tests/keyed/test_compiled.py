"""Keyed streams in Numba, and the example that C++ must agree with."""

import enum
import re
import runpy

import numpy as np
import pytest

from compiled import function, numba, same
from ranluxpp_np import RanluxPP, default_rng
from support import ROOT, config, need_program, python, run


class Colour(enum.IntEnum):
    RED = -3


def test_literals_and_arguments():
    f = function(
        "return bits.keyed(1, x, 'jér', -1, True, 18446744073709551615).random_raw(11)", "x"
    )
    texts = "", "a\0b", "\x7f\x80\xff", "\u07ff\u0800\ud7ff\ue000\uffff", "é€\U00010000\U0010ffff"
    for key in (
        -3,
        np.uint64(2**63 + 1),
        np.uint8(200),
        np.int8(-3),
        Colour.RED,
        b"\xff\0a",
        *texts,
    ):
        same(f, key)
    for bits in (RanluxPP(2, p=24), RanluxPP(2, primitive=True).advance(5)):
        same(f, -3, bits=bits)
    with pytest.raises(UnicodeEncodeError, match="surrogates"):
        f(RanluxPP(1), "a\udfff")


def test_other_ways_to_give_keys():
    body = """
        rng.random(dtype=np.float32)
        maybe = 4 if len(names) else None
        first = default_rng(rng.bit_generator.keyed(names[0], raw[0], maybe)).normal()
        return first, bits.keyed(*pair).keyed(0, *pair).random_raw(), rng.random(dtype=np.float32)
    """
    same(
        function(body, "names, raw, pair"),
        np.array(["aé", "long"]),
        np.array([b"\xff\0b", b"longer"]),
        (7, "x"),
    )
    passed = numba.njit(lambda rng: rng.bit_generator.keyed(3).random_raw())
    assert passed(default_rng(1)) == RanluxPP(1).keyed(3).random_raw()


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ("", "from 1 to 64 keys, not 0"),
        ("1, 2.0", "float"),
        ("(1, 2)", "unpack"),
        ("[1, 2]", "unpack"),
        ("np.arange(2)", "keyed_rng"),
        ("None", "an integer or a string"),
    ],
)
def test_bad_keys(keys, cause):
    with pytest.raises(numba.TypingError, match=cause) as caught:
        function(f"return bits.keyed({keys}).random_raw()")(RanluxPP(1))
    if cause == "float":
        advice = re.search("bits, give (.*)", str(caught.value))[1]
        same(function(f"return bits.keyed({advice}).random_raw()", "x"), 0.5)


def test_an_id_that_is_signed_and_unsigned():
    body = "i = first\n{}\nfor _ in range(3):\n    i = bits.keyed(i).random_raw()\nreturn i"
    with pytest.raises(numba.TypingError, match="both signed and unsigned") as caught:
        function(body.format(""), "first")(RanluxPP(1), 3)
    cure = re.search("write (.*) where", str(caught.value))[1].replace("(i)", "(first)")
    same(function(body.replace("i = first", "").format(cure), "first"), 3)


def test_the_cache(tmp_path):
    (tmp_path / "job.py").write_text(
        "import numba, ranluxpp_np as r\n"
        "f = numba.njit(cache=True)(lambda b, s: r.default_rng(b.keyed(1, s, 'x')).normal())\n"
        "print(f(r.RanluxPP(1), 'é'), len(f.stats.cache_hits))"
    )
    expected = default_rng(RanluxPP(1).keyed(1, "é", "x")).normal()
    for hits in (0, 1):
        assert python(tmp_path / "job.py").stdout == f"{expected!r} {hits}\n"


def test_the_shower(tmp_path):
    example = runpy.run_path(str(ROOT / "examples" / "shower.py"))
    shower = example["shower"]
    source = ROOT / "examples" / "compiled" / "shower.cpp"
    flags = "-std=c++11 -O2 -fopenmp -Wall -Wextra -Wconversion -Werror".split()  # noqa: SIM905
    run(need_program("g++"), *flags, source, *config("--cflags", "--libs"), "-o", tmp_path / "cpp")

    expected = shower(RanluxPP(2026), False).tolist()
    assert sum(expected) == example["PRIMARIES"] * example["ENERGY"]
    assert min(expected) > 0
    for threads, order in [(1, ""), (2, "shuffled"), (7, ""), (7, "shuffled")]:
        numba.set_num_threads(threads)
        assert shower(RanluxPP(2026), bool(order)).tolist() == expected
        printed = run(tmp_path / "cpp", order, env={"OMP_NUM_THREADS": str(threads)}).stdout
        assert [*map(int, printed.split())] == expected
