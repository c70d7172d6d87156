"""What a call takes beyond its result and its arguments, as docs/limits.md says."""

import tracemalloc

import numpy as np
import pytest

from ranluxpp_np import indexed_rng

N = 500_000
ROW, COUNTS = np.linspace(1, 2, N, dtype="f4"), np.arange(1, N + 1)
SHARES = np.full((N, 2), 0.5)
REPEATED = np.broadcast_to([0.5, 0.25, 0.25], (N, 3))


def beyond_the_result(draw):
    draw()
    tracemalloc.start()
    result = draw()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak - result.nbytes


@pytest.mark.parametrize("threads", [1, 2])
def test_a_mebibyte_a_thread(threads):
    rng, out = indexed_rng(1, threads=threads), np.empty((1000, 500), order="F")
    view = rng.at(COUNTS)  # it holds a copy
    for number, draw in enumerate(
        [
            lambda: rng.poisson(ROW),
            lambda: rng.triangular(0, ROW, ROW[-2:, None] + 1),
            lambda: rng.integers(COUNTS),
            view.normal,
            lambda: rng.standard_normal(out=out)[:0],
            lambda: rng.multinomial(COUNTS, [0.5, 0.5]),
            lambda: rng.multinomial(COUNTS[:, None], [[1.0], [1.0]]),
            lambda: rng.multinomial(3, SHARES),
            lambda: rng.multinomial(3, REPEATED),
            lambda: rng.multivariate_normal(SHARES, np.eye(2)),
            lambda: rng.multivariate_normal(SHARES[:, None], np.eye(2), (N, 2)),
            lambda: view.multivariate_normal(REPEATED, np.eye(3)),
            lambda: rng.dirichlet(SHARES),
            lambda: rng.dirichlet(REPEATED),
            lambda: rng.choice(3, p=REPEATED),
            lambda: rng.choice(N, N),
            lambda: rng.permutation(N),
            lambda: rng.multivariate_hypergeometric([N, N], N, 9),
        ]
    ):
        assert beyond_the_result(draw) < threads * 2**20, number


@pytest.mark.slow
def test_the_calls_that_need_more():
    rng, pool = indexed_rng(1), np.arange(2 * N).reshape(2, N)
    narrow, turned, bounds = SHARES.astype("f4"), SHARES.copy("F"), COUNTS.astype(float)
    unsigned, colours = COUNTS.astype("u8"), COUNTS % 3
    hashes = ~unsigned
    crowded = rng.at(rng.permutation(N))
    for number, (draw, most) in enumerate(
        [
            (lambda: rng.choice(2, p=SHARES), 8 * SHARES.size + 16 * N),
            (lambda: rng.dirichlet(narrow), 8 * narrow.size),
            (lambda: rng.multinomial(3, turned), 8 * turned.size),
            (lambda: rng.integers(bounds), 100 * N),
            (lambda: rng.choice(pool[0], N), 8 * N),
            (lambda: rng.permutation(pool, 1, size=2), 8 * 2 * N + 2 * pool.nbytes),
            (lambda: rng.choice(pool.T), pool.nbytes),
            (
                lambda: rng.multivariate_hypergeometric([N, N], 2**17 + 1, method="count"),
                64 * 2**17,
            ),
            (lambda: rng.at(unsigned).random(), 8 * N),
            (lambda: rng.at(hashes).random(), 24 * N),
            (lambda: rng.at(range(2**127, 2**127 + 20_000)).random(), 250 * 20_000),
            (lambda: rng.multivariate_hypergeometric(colours, 5, method="count"), 16 * N),
            (lambda: crowded.poisson(bounds), 16 * N + 2 * 8 * N),
        ]
    ):
        assert 2**20 < beyond_the_result(draw) < most + 2**20, number
