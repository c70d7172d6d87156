"""Many threads at once. CI also runs these, and all tests that name threads, without the GIL."""

import pickle
import sys
import sysconfig
import threading
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

from ranluxpp_np import RanluxPP, default_rng, indexed_rng
from ranluxpp_np.classic import LCG, MWC
from ranluxpp_np.compat import emulate
from support import python

THREADS = 8
FIRST_USE = """
import sys, threading, numpy
from concurrent.futures import ThreadPoolExecutor

sys.setswitchinterval(1e-5)
CALLS = [("normal", 1, 2), ("poisson", 4), ("gamma", 2.5, 1), ("integers", 999), ("beta", 2, 3)]
start = threading.Barrier({threads})

def work(i):
    start.wait()
    import ranluxpp_np as r
    found = [r.compat.emulate("gsl_ranlux", i).random_raw(9), r.classic.MWC(i).random_raw(9)]
    for name, *given in CALLS[i % 2 :]:
        start.wait() if name != "normal" else None
        for make in (r.default_rng, r.indexed_rng):
            found.append(getattr(make(i, p=400 + i % 2), name)(*given, size=999))
    return numpy.hstack(found)

with ThreadPoolExecutor({threads}) as pool:
    found = list(pool.map(work, range({threads})))
start = threading.Barrier(1)
assert all((work(i) == values).all() for i, values in enumerate(found))

from ranluxpp_np.samplers._paths import report
off = [name for name, why in report().items() if why and name != "wald"]  # older NumPy's differs
print(bool(off), getattr(sys, "_is_gil_enabled", lambda: True)())
"""


@pytest.mark.parametrize("attempt", range(3))
def test_first_use(attempt):
    """Imports, tables and trials, after which every path is active and the GIL is as it was."""
    has_gil = not sysconfig.get_config_var("Py_GIL_DISABLED")
    done = python("-W", "error", "-c", FIRST_USE.format(threads=THREADS))
    assert done.stdout == f"False {has_gil}\n"


def together(work):
    start, interval = threading.Barrier(THREADS), sys.getswitchinterval()
    sys.setswitchinterval(1e-5)
    try:
        with ThreadPoolExecutor(THREADS) as pool:
            return list(pool.map(lambda i: (start.wait(), work(i))[1], range(THREADS)))
    finally:
        sys.setswitchinterval(interval)


def test_making_and_freeing_generators():
    parent = RanluxPP(1)

    def work(i):
        return [parent.jumped(j).random_raw() for j in range(i, 8000, THREADS)]

    assert np.array(together(work), "u8").T.ravel().tolist() == [
        parent.jumped(j).random_raw() for j in range(8000)
    ]


def test_more_multipliers_than_the_cache_holds():
    def work(i):
        return {p: RanluxPP(1, p=p).random_raw() for p in np.roll(range(100, 124), 3 * i)}

    assert together(work) == [work(0)] * THREADS


@pytest.mark.parametrize(
    "make",
    [
        lambda k: RanluxPP(1, p=100 + k),
        lambda k: MWC(1, lag=1 + k),
        lambda k: LCG(1, multiplier=5 + 8 * k, increment=1, bits=40),
        lambda k: emulate(f"clhep_ranlux{100 + k}", 1),
    ],
)
def test_replacing_the_parameters_while_others_use_them(make):
    saved, bits = [pickle.dumps(make(k).__getstate__()) for k in range(20)], make(0)
    rng = default_rng(bits) if isinstance(bits, RanluxPP) else np.random.Generator(bits)
    draws = np.hstack([np.random.Generator(make(k)).random(1500) for k in range(20)])

    def work(i):
        found = []
        for k in range(100):
            if i < 2:
                bits.__setstate__(pickle.loads(saved[k % 20]))
            else:
                assert repr(bits).startswith("<")
                found.append(rng.uniform())
                if hasattr(bits, "jumped"):
                    assert type(bits.spawn(1)[0]) is type(bits)
        return found

    assert np.isin(np.hstack(together(work)), draws).all()


def test_small_calls_on_one_generator():
    rng = default_rng(1)
    found = np.hstack(together(lambda _: [rng.normal() for _ in range(5000)]))
    assert np.array_equal(np.sort(found), np.sort(default_rng(1).normal(size=len(found))))


def test_one_view():
    view = indexed_rng(1, threads=3).at(np.arange(100_000))
    for found in together(lambda _: view.normal()):
        assert np.array_equal(found, indexed_rng(1).normal(size=100_000))


def test_shuffling_a_list_that_another_thread_resizes():
    items = list(range(5000))
    default_rng(0).shuffle(items)  # during the trial other threads would use NumPy's unlocked swaps

    def work(i):
        rng = default_rng(i)
        for _ in range(200):
            if i:
                rng.shuffle(items)
            else:
                items.extend([-1] * 5000)
                del items[-5000:]

    def tolerant(i):
        try:
            work(i)
        except IndexError:
            assert i  # as NumPy's shuffle would

    together(tolerant)
    kept = [item for item in items if item >= 0]
    assert len(items) == 5000
    assert len(set(kept)) == len(kept)
