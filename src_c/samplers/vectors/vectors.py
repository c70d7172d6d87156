"""Variates with several entries."""

from row import Method

ALPHAS = [0.1, 0.01, 0], [1, 2.5, 0.5, 30], [1e8, 1e300], [7], [0.09, 0.01, 0, 0], [0, 0]
CHANCES = [0.3, 0, 0.6, 0.1, 0], [0.2, 0.1], [1]
SAMPLES = [([30, 0, 20, 10, 5], n) for n in (0, 5, 32, 33, 65)]

ROWS = [
    Method("dirichlet", entry="standard_gamma", usual=[(alpha,) for alpha in ALPHAS]),
    Method(
        "multinomial",
        entry="binomial",
        usual=[(n, p) for n in (0, 1, 20, 10**4, 9 * 10**18) for p in CHANCES],
    ),
    Method(
        "multivariate_hypergeometric",
        entry="hypergeometric",
        usual=[*SAMPLES, ([10**8, 9, 8 * 10**8], 10**8)],
    ),
    Method("multivariate_hypergeometric_count", "multivariate_hypergeometric", usual=SAMPLES),
]
