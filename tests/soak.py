"""Compare each path that relies on a margin with NumPy's method, over 10^9 values.

A margin that is too narrow shows once in many millions of values, which no quick test sees.
Half of the values have one set of random parameters for a call, and half have one for each element.
"""

import argparse
import sys
from concurrent.futures import ProcessPoolExecutor
from functools import partial

import numpy as np

from ranluxpp_np import RanluxPP, default_rng, isa

CALL = 100_000  # values


def spread(least, most):
    """Evenly in the logarithm."""
    return lambda source, size: np.exp(source.uniform(np.log(least), np.log(most), size))


def whole(least, most):
    return lambda source, size: np.int64(spread(least, most)(source, size))


def each(*makers):
    return lambda source, size: [make(source, size) for make in makers]


def binomial(trials, means):
    def make(source, size):
        n = whole(*trials)(source, size)
        p = np.minimum(spread(*means)(source, size) / n, 0.5)
        return n, np.abs(source.integers(2, size=size) - p)

    return make


def hypergeometric(source, size):
    good, bad = each(whole(1, 1e8), whole(1, 1e8))(source, size)
    return good, bad, np.int64((good + bad) * source.random(size))


def multinomial(source, size):
    return whole(1, 300)(source, size and size // 4), source.dirichlet(np.ones(4))


SHAPE, FLOAT32 = spread(1, 1e8), {"dtype": np.float32}
# The method, what makes its parameters, and its options
PATHS = {
    "normal": ("standard_normal", each(), {}),
    "normal, float32": ("standard_normal", each(), FLOAT32),
    "exponential": ("standard_exponential", each(), {}),
    "exponential, float32": ("standard_exponential", each(), FLOAT32),
    "gamma, shapes below 1": ("standard_gamma", each(spread(1e-4, 1)), {}),
    "gamma, shapes near 1": ("standard_gamma", each(spread(1, 4)), {}),
    "gamma": ("standard_gamma", each(SHAPE), {}),
    "gamma, float32": ("standard_gamma", lambda source, _: [spread(1, 1e4)(source, None)], FLOAT32),
    "beta": ("beta", each(SHAPE, SHAPE), {}),
    "poisson, small": ("poisson", each(spread(0.01, 10)), {}),
    "poisson, large": ("poisson", each(spread(10, 1e9)), {}),
    "poisson, both": ("poisson", each(spread(1, 3000)), {}),
    "negative binomial": ("negative_binomial", each(spread(1, 30), spread(0.05, 1)), {}),
    "binomial, inversion": ("binomial", binomial((1, 2e9), (0.01, 30)), {}),
    "binomial, BTPE": ("binomial", binomial((61, 2e9), (30, 1e9)), {}),
    "multinomial": ("multinomial", multinomial, {}),
    "geometric, small": ("geometric", each(spread(1e-10, 1 / 3)), {}),
    "geometric, large": ("geometric", each(spread(1 / 3, 1)), {}),
    "hypergeometric": ("hypergeometric", hypergeometric, {}),
    "logseries": ("logseries", lambda source, size: [1 - spread(1e-9, 1)(source, size)], {}),
    "zipf": ("zipf", each(spread(1.4, 30)), {}),
}


def soak(name, values, seed):
    """Return the first call that differs in its values or the state that it leaves, or None."""
    method, make, options = PATHS[name]
    source = np.random.default_rng(seed)
    ours, numpys = default_rng(seed), np.random.Generator(RanluxPP(seed))
    size = CALL // 4 if method == "multinomial" else CALL
    for call in range(-(-values // CALL)):
        given = make(source, CALL if call % 2 else None)
        found, expected = (getattr(g, method)(*given, size=size, **options) for g in (ours, numpys))
        same_state = ours.bit_generator.state == numpys.bit_generator.state
        if found.tobytes() != expected.tobytes() or not same_state:
            return f"call {call}, with {given}"
    return None


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--values", type=float, default=1e9, help="for each path")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--only", default="", metavar="TEXT", help="paths whose name has this")
    args = parser.parse_args()
    names = [name for name in PATHS if args.only in name]
    print(
        f"{args.values:g} values for each path, level {isa()}, NumPy {np.__version__}", flush=True
    )
    failed = not names
    with ProcessPoolExecutor() as pool:
        faults = pool.map(partial(soak, values=int(args.values), seed=args.seed), names)
        for name, fault in zip(names, faults, strict=True):
            print(f"{name}: {f'DIFFERS in {fault}' if fault else 'equal'}", flush=True)
            failed |= bool(fault)
    return failed


if __name__ == "__main__":
    sys.exit(main())
