"""Making, passing and sharing generators in compiled code."""

import re
import runpy
import warnings

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.random import PCG64, Generator

from compiled import function, numba, same
from ranluxpp_np import RanluxPP, default_rng
from ranluxpp_np._cli import _info
from ranluxpp_np.classic import MWC
from support import ROOT, python

SIMULATE = """
    out, root = np.empty((n, 4)), RanluxPP(7)
    rng.random(3, np.float32)
    for i in prange(n):
        own = default_rng(bits.jumped(i))
        out[i, 0] = own.normal() + own.poisson(3.0)
        out[i, 1] = own.integers(0, i + 1) + own.random(40)[-1] + own.choice(3)
        out[i, 2] = default_rng(root.jumped(i).advance(i)).random()
        out[i, 3] = default_rng(5).random() * 2 + default_rng(i).random()
    between = rng.random(dtype=np.float32), rng.normal()  # Numba must not move these past a loop
    for i in prange(n):
        out[i, 2] += default_rng(bits.jumped(i)).random()
    bits.advance(5)
    return out, between
"""


@pytest.mark.parametrize("threads", [1, 2, 7])
def test_any_number_of_threads(threads, untried):
    numba.set_num_threads(threads)
    same(function(SIMULATE, "n", parallel=True), 300, bits=RanluxPP(3, luxury=4))


@given(st.integers(-(2**63), 2**63 - 1) | st.integers(-(2**21), 2**21))
def test_seeds_and_offsets(n):
    body = """
        rng.random(dtype=np.float32)
        moved = bits.jumped(n).random_raw(), bits.jumped().random_raw((2, 9))
        return moved, bits.advance(n).random_raw()
    """
    seeds = "return ranluxpp_np.RanluxPP(n).random_raw(), default_rng(stream=n).random()"
    for f in (function(body, "n"), function(seeds, "n")):
        same(f, n)
        same(f, np.uint64(n % 2**64))


def test_a_negative_stream():
    assert same(function("return RanluxPP(stream=n).random_raw()", "n"), -1)[0] is ValueError


def test_one_stream_under_every_name():
    @numba.njit
    def make(bits, i):
        return default_rng(bits.jumped(i))

    @numba.njit
    def draw(rng):
        return default_rng(rng).random()

    def f(bits, theirs):
        values = [draw(theirs), draw(bits), draw(theirs.bit_generator)]
        values.append(draw(make(bits, len(values))))
        for _ in range(3):
            values.append(draw(default_rng(bits).bit_generator))
            bits = bits.jumped(1)
        return values

    ours, plain = RanluxPP(1), RanluxPP(1)
    found = numba.njit(f)(ours, Generator(ours))
    with pytest.raises(TypeError, match="cannot be returned to Python"):
        make(ours, 2)
    make, draw = make.py_func, draw.py_func
    assert found == f(plain, Generator(plain))
    assert ours.state == plain.state


@pytest.mark.parametrize("other", [PCG64(1), Generator(PCG64(1)), MWC(1)], ids=type)
def test_another_bit_generator(other):
    with pytest.raises(TypeError, match=r"needs a RanluxPP, not (PCG64|MWC)"):
        function("return rng.random()")(other)


def test_arguments_keep_numbas_types_and_numbers():
    assert numba.typeof(default_rng(1)) == numba.typeof(Generator(PCG64(1)))
    assert numba.typeof(RanluxPP(1)) == numba.typeof(PCG64(1))
    code = """if True:
        import numba, sys, ranluxpp_np as r
        sys.modules["ranluxpp_np._numba._register"] = None
        print(numba.njit(lambda g: [g.beta(0.001, 0.001) for _ in range(99)])(r.default_rng(1)))
        print(r._numba.fault)
    """
    done = python("-W", "error", "-c", code)  # as if the extension no longer fitted Numba
    found = numba.njit(lambda g: [g.beta(0.001, 0.001) for _ in range(99)])(default_rng(1))
    assert done.stdout.startswith(f"{found}\nModuleNotFoundError")


def test_an_error_in_a_prange_is_not_silent():
    body = "for i in prange(8):\n    default_rng(bits.jumped(i)).normal(0, 6.5 - i)"
    numba.set_num_threads(2)
    with pytest.warns(RuntimeWarning, match="scale < 0.*prange"):
        function(body, parallel=True)(RanluxPP(1))


def test_nor_when_warnings_are_errors(capfd):
    with warnings.catch_warnings(action="error"), pytest.raises(ValueError, match="scale < 0"):
        function("rng.normal(0, -1)", nogil=True)(RanluxPP(1))
    assert "scale < 0" in capfd.readouterr().err


PROGRAM = """
import sys, numpy as np
from numba import njit, prange
from numba.core.runtime import rtsys
from ranluxpp_np import RanluxPP, default_rng

@njit(cache=True)
def make(bits, i):
    return default_rng(bits.jumped(i))

@njit(parallel=True, cache=True)
def simulate(bits, n, scale):
    out = np.zeros(n)
    for i in prange(n):
        rng = default_rng(bits.jumped(i))
        out[i] = rng.normal() + rng.poisson(3.0) + rng.integers(0, 9) + rng.permutation(5)[0]
    return out, make(bits, 1).rayleigh(scale)

bits = RanluxPP(1)
if len(sys.argv) > 1:  # the first that this process sees of our types comes from the cache
    assert njit(lambda b: make(b, 1).random())(bits) == default_rng(bits.jumped(1)).random()
found, make = simulate(bits, 999, 1.0), make.py_func
expected = simulate.py_func(bits, 999, 1.0)
assert (found[0] == expected[0]).all() and found[1] == expected[1]
del found
counts = rtsys.get_allocation_stats()
print(len(simulate.stats.cache_hits), counts.alloc - counts.free, counts.alloc > 999)
simulate(bits, 1, -1.0)
"""


def test_the_cache_in_a_second_process_and_no_leak(tmp_path):
    (tmp_path / "program.py").write_text(PROGRAM)
    environment = {"NUMBA_NRT_STATS": "1", "NUMBA_CACHE_DIR": str(tmp_path / "cache")}
    for hits, again in enumerate([(), ("again",)]):
        done = python("-W", "error", tmp_path / "program.py", *again, env=environment, check=False)
        assert done.stdout == f"{hits} 0 True\n", done.stderr
        assert done.stderr.endswith("ValueError: scale < 0\n")


def test_threads_that_share_a_generator_do_not_crash():
    code = """if True:
        import numpy as np, numba
        from concurrent.futures import ThreadPoolExecutor
        from ranluxpp_np import RanluxPP, default_rng

        @numba.njit(nogil=True)
        def work(bits, seed):
            rng, own, items = default_rng(bits), default_rng(seed), np.arange(50)
            for _ in range(6000):
                n = own.integers(0, 300)
                assert 0 <= rng.random() < 1 and rng.integers(0, 9) < 9 and rng.poisson(4) >= 0
                rng.normal(0, 1, n), rng.integers(0, 9, n), bits.random_raw(n)
                rng.shuffle(items), bits.jumped(n)
                rng.standard_t(5, n // 9), rng.negative_binomial(4, 0.3, n // 9)
            return items.sum()

        for engine in ("auto", "swb"):
            bits = RanluxPP(1, p=24 if engine == "swb" else 2048, engine=engine)
            with ThreadPoolExecutor(4) as pool:
                print(*pool.map(work, [bits] * 4, range(4)), len(bits.state))
    """
    assert python("-c", code).stdout == "1225 1225 1225 1225 4\n" * 2


def test_a_program_that_does_not_use_us_loads_little():
    code = "import numba, sys; numba.njit(lambda: 1)(); print(*sys.modules)"
    loaded = python("-c", code).stdout.split()
    assert "ranluxpp_np._numba._register" in loaded
    assert not {"ranluxpp_np._numba._types", "ranluxpp_np.indexed"} & set(loaded)


def test_info_says_whether_the_extension_is_on(monkeypatch, capsys):
    assert _info.report()
    assert capsys.readouterr().out.endswith("Numba extension: on\n")
    monkeypatch.setattr(_info._numba, "fault", "ImportError: gone")
    assert _info.report()
    assert capsys.readouterr().out.endswith("Numba extension: off, ImportError: gone\n")


def test_the_example(capsys):
    runpy.run_path(str(ROOT / "examples" / "histories.py"), run_name="__main__")
    text = capsys.readouterr().out
    share, error = map(float, re.search(r"uncollided +(\S+) \+- (\S+)", text).groups())
    assert abs(share - np.exp(-2)) < 4 * error < 0.002
    assert re.search(r"was (\w+); in plain Python it is \1\n", text)
