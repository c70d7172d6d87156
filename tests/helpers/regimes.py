"""Arrays of parameters that mix NumPy's methods, zeros and the ends of ranges."""

import numpy as np

N = 6000
MEANS = [0, 5e-324, 1e-9, 0.3, 5, 10 - 2e-15, 10, 17, 300, 1e6, 1e9, 1e9 + 1, 9e18]
SHAPES = [5e-324, 0.04, 0.5, 1, 1 + 2**-52, 1.1, 2, 7, 1e8, 1e8 + 1, 1e300]
CHANCES = [1e-300, 1e-9, 0.01, 0.3, 1 / 3, 0.5, 0.7, 0.99, 1 - 2**-53]
TRIALS = [0, 1, 2, 31, 32, 60, 61, 100, 999, 1024, 10**5, 2**31 - 1, 2**31, 10**15]
PLACES, SCALES = [-1e300, -3, -0.0, 0, 0.1, 7], [0, 5e-324, 0.7, 3, 1e300]
BALLS = [0, 1, 9, 10, 30, 64, 65, 5000, 10**9 - 1]
VALUES = {
    "poisson": [MEANS],
    "binomial": [TRIALS, [0, *CHANCES, 1]],
    "negative_binomial": [SHAPES[:-1], [*CHANCES[1:], 1]],
    "geometric": [[*CHANCES, 1]],
    "logseries": [[0, *CHANCES]],
    "zipf": [[1.2, 1.4, 1.5, 2, 7, 30, 31]],
    "hypergeometric": [BALLS, BALLS, BALLS],
    "integers": [[-(2**63), -7, 0, 0, 5], [6, 7, 999, 3 * 10**9, 2**32, 2**32 + 1, 2**63 - 1]],
    "standard_gamma": [[0, *SHAPES]],
    "gamma": [SHAPES, SCALES],
    "noncentral_chisquare": [SHAPES, [0, 0.7, 30]],
    "noncentral_f": [SHAPES, SHAPES, [0, 0.7, 30]],
    "triangular": [[-1e300, -3, 0], [-0.0, 0, 0.1], [0.1, 7, 1e300]],
    "vonmises": [PLACES, [0, 1e-6, 1e-5, 0.5, 4, 1e6, 2e6]],
    **{name: [SHAPES] for name in ("chisquare", "pareto", "power", "standard_t")},
    **{name: [SHAPES, SHAPES] for name in ("beta", "f", "wald")},
    **{name: [SCALES] for name in ("rayleigh", "weibull")},
    **{name: [PLACES, SCALES] for name in ("gumbel", "laplace", "logistic")},
}


def mixed(name, run):
    """Each parameter goes through its values at random, and keeps each for `run` elements."""
    source = np.random.default_rng(run)
    count = N if run == 1 else 20 * N // run
    columns = [source.choice(values, count).repeat(run) for values in VALUES[name]]
    if name == "hypergeometric":
        columns[2] = np.minimum(columns[2], columns[0] + columns[1])
    return columns
