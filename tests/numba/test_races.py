"""Threads that share a generator get a warning, and correct programs get none."""

import threading
import warnings
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

from compiled import function, numba, same
from ranluxpp_np import RanluxPP, default_rng
from support import python

generator_type = pytest.importorskip("ranluxpp_np.numba").generator_type
RACE = r"a race.*default_rng\(bits\.keyed\(i\)\)"

helper = numba.njit(lambda rng: rng.random())


@numba.experimental.jitclass([("rng", generator_type)])
class Holder:
    def __init__(self, rng):
        self.rng = rng

    def draw(self):
        return self.rng.random()


@numba.njit
def meet(arrived, i):
    """Wait for the other turn, so that one thread cannot take both."""
    arrived[i] = 1
    while not arrived.all():
        with numba.objmode():
            threading.Event().wait(0.001)


def two_turns(draw):
    """Compile two turns that run on two threads, and come one after the other or not."""
    body = f"""
        out, arrived, pair = np.zeros(2), np.zeros(2), (rng, 1)
        for i in prange(2):
            meet(arrived, i)
            out[i] = {draw}
        return out
    """
    numba.set_num_threads(2)
    return function(body, "meet, helper, holder, theirs", parallel=True)


def call(f, bits):
    return f(bits, meet, helper, Holder(default_rng(bits)), default_rng(bits))


@pytest.mark.parametrize(
    "draw",
    [
        "rng.random()",
        "rng.integers(0, 9, 3).sum()",
        "rng.poisson(4) + rng.standard_t(5) + rng.binomial(50, 0.3, 99).sum()",
        "rng.random(5000).sum()",
        "default_rng(bits).gamma(2)",
        "bits.advance(1).jumped(i).random_raw()",
        "helper(rng)",
        "pair[0].random()",
        "holder.draw()",
        "theirs.random()",
        "theirs.random(dtype=np.float32)",
        "rng.random() if i else bits.jumped(1).random_raw()",
        "rng.random() if i else bits.keyed(1).random_raw()",
    ],
)
def test_one_draw_on_each_thread_is_enough(draw):
    f, bits = two_turns(draw), RanluxPP(1)
    for _ in range(2):
        with pytest.warns(RuntimeWarning, match=RACE) as heard:
            call(f, bits)
        assert len(heard) == 1
    with warnings.catch_warnings(action="error"), pytest.raises(RuntimeWarning, match=RACE):
        call(f, bits)


def test_only_the_helper_has_our_types():
    draw = numba.njit(lambda rng: default_rng(rng).random())
    fork = numba.njit(lambda rng, i: default_rng(rng.bit_generator.jumped(i)).random())

    @numba.njit(parallel=True)
    def f(rng, shares):
        out, arrived = np.zeros(2), np.zeros(2)
        for i in numba.prange(2):
            meet(arrived, i)
            out[i] = draw(rng) if shares else fork(rng, i)
        return out

    numba.set_num_threads(2)
    with pytest.warns(RuntimeWarning, match=RACE):
        f(default_rng(1), True)
    with warnings.catch_warnings(action="error"):
        assert f(default_rng(1), False)[1] == default_rng(RanluxPP(1).jumped(1)).random()


def test_threads_that_start_together():
    body = "out = np.empty(2)\nfor i in prange(2):\n    out[i] = rng.random()\nreturn out"
    f, expected = function(body, parallel=True), default_rng(1).random(2)
    numba.set_num_threads(2)
    for _ in range(3000):
        with warnings.catch_warnings(record=True, action="always") as heard:
            assert (f(RanluxPP(1)) == expected).all() or heard


def test_a_comprehension():
    f = function("return np.array([rng.random() for _ in range(n)])", "n", parallel=True)
    numba.set_num_threads(2)
    expected = default_rng(1).random(10**5)
    with warnings.catch_warnings(record=True, action="always") as heard:
        for _ in range(3000):  # one thread may take every turn
            assert (f(RanluxPP(1), 10**5) == expected).all() or heard
            if heard:
                break
    assert "draw with size=" in str(heard[0].message)
    same(function("return rng.random(size=n)", "n", parallel=True), 10**5)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("engine", ["auto", "swb"])
def test_one_turn_may_draw_from_the_outer_generator(engine):
    body = """
        out = np.zeros((50, 3))
        rng.random(dtype=np.float32)
        for i in prange(50):
            if i == k:
                for _ in range(99):
                    out[i, 0] += rng.random(dtype=np.float32) + rng.normal() + rng.integers(0, 7)
                    out[i, 1] += rng.poisson(4) + rng.gamma(2) + rng.binomial(9, 0.3, 40)[-1]
                out[i, 2] = rng.permutation(999)[0] + rng.poisson(9, 999)[-1] + rng.random(999)[-1]
        return out, rng.random(9)
    """
    numba.set_num_threads(7)
    for k in (0, 49, 20, -1):
        same(function(body, "k", parallel=True), k, bits=RanluxPP(1, p=97, engine=engine))


@pytest.mark.filterwarnings("error")
def test_correct_programs():
    each = """
        own, out = [default_rng(bits.jumped(i)) for i in range(40)], np.zeros(40)
        for _ in range(9):
            for i in prange(40):
                out[i] += own[np.int64(i)].random(999)[-1] + default_rng(bits.jumped(i)).normal()
            out[0] += rng.random()
        return out
    """
    numba.set_num_threads(7)
    same(function(each, parallel=True))
    assert call(two_turns("default_rng(bits.jumped(i)).random()"), RanluxPP(1)).all()

    bits, f = RanluxPP(1), function("return rng.random(999)", nogil=True)

    def in_turn(_):
        with bits.lock:
            return f(bits)

    with ThreadPoolExecutor(4) as pool:
        found = np.concatenate(list(pool.map(in_turn, range(200))))
    assert (np.sort(found) == np.sort(default_rng(1).random(999 * 200))).all()


@pytest.mark.parametrize(
    ("source", "draw"),
    [
        ("source", "rng.random()"),  # Numba's own type and sampler
        ("List([default_rng(1)])", "rng[0].random()"),
    ],
)
@pytest.mark.slow
def test_a_race_that_no_loop_sees_is_met_in_a_refill(source, draw):
    code = f"""if True:
        import warnings
        from numba import njit, prange
        from numba.typed import List
        from ranluxpp_np import default_rng

        @njit(parallel=True)
        def f(source):
            rng, total = {source}, 0.0
            for _ in prange(10**6):
                total += {draw}
            return total

        with warnings.catch_warnings(record=True, action="always") as heard:
            for _ in range(1000):  # one thread may take every turn
                f(default_rng(1))
                if any("a race" in str(each.message) for each in heard):
                    print("heard")
                    break
    """
    assert python("-c", code).stdout == "heard\n"


@pytest.mark.slow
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
