"""Calls with arrays of parameters, and of NumPy's less common methods, each of about n values."""

import numpy as np

n = 65536
_source = np.random.default_rng(0)
dim, bright = _source.uniform(0.1, 9, n), _source.uniform(10, 1e4, n)
image = np.exp(_source.uniform(-3, 7, n))
shapes, small_shapes = _source.uniform(1, 10, n), _source.uniform(0.1, 3, n)
p = _source.random(n)
weights = p / p.sum()
few, many, highs = (_source.integers(*ends, n) for ends in ((1, 50), (100, 5000), (1, 1000)))
tenths, bins = np.full(10, 0.1), weights[:1000] / weights[:1000].sum()
square = _source.random((256, 256))

# The limit and the goal for each, against PCG64
_ANY = 1.1, 0.9
CALLS = {
    "poisson(dim)": (0.65, 0.35),
    "poisson(bright)": (0.65, 0.35),
    "binomial(few, p)": (0.25, 0.1),
    "binomial(1, p)": (0.25, 0.1),
    "binomial(few, 0.3)": (0.25, 0.1),
    "binomial(many, p)": (0.75, 0.5),
    "binomial(1000, 0.3, n)": (0.6, 0.35),
    "standard_gamma(shapes)": (0.6, 0.4),
    "standard_gamma(small_shapes)": _ANY,
    "standard_gamma(0.5, n)": _ANY,
    "standard_gamma(2.5, n, np.float32)": _ANY,
    "beta(shapes, shapes)": (0.6, 0.4),
    "beta(0.5, 0.5, n)": _ANY,
    "chisquare(1, n)": _ANY,
    "integers(0, highs)": (0.6, 0.4),
    "standard_t(5, n)": (0.7, 0.4),
    "f(3, 5, n)": _ANY,
    "standard_cauchy(n)": _ANY,
    "rayleigh(1, n)": _ANY,
    "weibull(1.5, n)": _ANY,
    "pareto(3, n)": _ANY,
    "power(2, n)": _ANY,
    "laplace(0, 1, n)": _ANY,
    "logistic(0, 1, n)": _ANY,
    "gumbel(0, 1, n)": _ANY,
    "triangular(0, 1, 3, n)": _ANY,
    "wald(1, 2, n)": _ANY,
    "vonmises(0, 2, n)": _ANY,
    "geometric(0.1, n)": _ANY,
    "geometric(0.5, n)": _ANY,
    "negative_binomial(4, 0.3, n)": (0.7, 0.4),
    "negative_binomial(shapes, 0.3)": _ANY,
    "noncentral_chisquare(3, 2, n)": _ANY,
    "noncentral_f(3, 5, 2, n)": _ANY,
    "hypergeometric(30, 20, 9, n)": _ANY,
    "hypergeometric(300, 200, 90, n)": _ANY,
    "logseries(0.7, n)": _ANY,
    "zipf(1.5, n)": _ANY,
    "dirichlet(np.full(8, 2.0), n // 8)": (0.7, 0.4),
    "dirichlet(np.ones(8), n // 8)": (0.7, 0.4),
    "multinomial(20, tenths, n // 10)": (0.7, 0.4),
    "multinomial(1, tenths, n // 10)": _ANY,
    "multinomial(10000, bins, 64)": _ANY,
    "multivariate_hypergeometric([30, 20, 10, 5], 12, n // 4)": _ANY,
    "permuted(square, axis=1)": _ANY,
    "shuffle(square, axis=1)": _ANY,
    "choice(10**6, n // 8, replace=False)": _ANY,
    "choice(n, n // 2, replace=False)": _ANY,
    "choice(n, n // 8, replace=False, p=weights)": _ANY,
}
