"""The manual's table of Numba's own differences: the ways round work."""

import numpy as np

from compiled import function, numba, same
from ranluxpp_np import RanluxPP, default_rng


def test_a_comprehension_and_fusion():
    body = "return np.array([rng.random() for _ in range(9999)])"
    numba.set_num_threads(7)
    plain = function(body).py_func
    f = numba.njit(parallel={"comprehension": False, "fusion": False})(plain)
    same(f)


def test_integers():
    assert numba.njit(lambda n: 2**n)(100) == 0
    body = """
        out = np.zeros((5, 2), np.uint64)
        for i in prange(5):
            out[i, 0] = bits.jumped(-np.int64(i)).random_raw() % np.uint64(1000)
            out[i, 1] = bits.jumped(1).advance(-np.int64(i)).random_raw()
        return out
    """
    same(function(body, parallel=True), bits=RanluxPP(1).jumped(2**100))


def test_a_queue_of_generators():
    body = """
        queue, total = {}([rng]), 0.0
        for i in range(1, 200):
            queue.append(default_rng(bits.jumped(i)))
            if i % 3 == 0:
                queue.pop(0)
            if i % 5 == 0:
                del queue[1]
            for each in queue:
                total += each.random()
        return total
    """
    typed, plain = function(body.format("numba.typed.List")), function(body.format("list"))
    typed.py_func.__globals__["numba"] = numba
    assert typed(RanluxPP(1)) == plain.py_func(RanluxPP(1))


def test_a_lifted_loop():
    def f(seed):
        rng, out = default_rng(seed), np.empty(99)
        for i in range(99):
            out[i] = rng.beta(0.001, 0.001)
        return out

    assert (numba.jit(forceobj=True, looplift=False)(f)(1) == f(1)).all()
