"""Calls that are long enough to show a rare difference in the last bit.

As a program it prints a digest of each: long_draws.py arrays|indexed|numba [numpy]. With the last
word, a plain Generator stands in for default_rng.
"""

import hashlib
import sys

import numpy as np

from ranluxpp_np import RanluxPP, default_rng, indexed_rng
from ranluxpp_np.samplers._catalogue import DEFAULTS

N = 100_000
_SCALAR = """
    normal(.3,1.7) uniform(.3,1.7) lognormal(.3,1.7) exponential(1.7) gamma(2.5,1.3) gamma(.4,1.3)
    standard_gamma(.9) chisquare(1.2) beta(2,3) beta(.5,.7) beta(.5,3) f(1,7) standard_t(1.5)
    noncentral_chisquare(.5,2) noncentral_f(3,1,2) standard_cauchy() wald(2,3) rayleigh(1.7)
    pareto(3) power(2.5) weibull(1.7) gumbel(.3,1.7) laplace(.3,1.7) logistic(.3,1.7)
    triangular(-1,.3,5) vonmises(.3,2) poisson(4) poisson(100) poisson(1e8) binomial(20,.3)
    binomial(5000,.002) binomial(999,.3) binomial(2**60,1e-17) geometric(.1) geometric(2e-15)
    negative_binomial(.5,1e-15) negative_binomial(4,.3) zipf(1.5) logseries(.9)
    hypergeometric(3000,7000,500) integers(-5,1000) integers(0,2**62+5)
"""
_OTHER = """
    random(dtype='f4') standard_normal(dtype='f4') standard_exponential(dtype='f4')
    standard_gamma(2.5,dtype='f4') standard_exponential(method='inv') integers(-7,1000,dtype='l')
    integers(-7,100,dtype='i1') integers(0,2,dtype=bool) normal(x,1+x) gamma(3*x,x) beta(3*x,2)
    poisson(30*x) binomial(40,x) binomial(4000,x) geometric(x*1e-8) zipf(1.4+x) logseries(x)
    choice(3,p=[.2,.3,.5]) dirichlet([.5,.5,2]) multinomial(20,[.2,.3,.5])
    multivariate_hypergeometric([30,20,10],12)
"""
SCALAR, OTHER = _SCALAR.split(), _OTHER.split()
_LISTED = {call.partition("(")[0] for call in SCALAR + OTHER}
SCALAR += [
    f"{name}{row.usual[0]}".replace(",)", ")")
    for name, row in DEFAULTS.items()
    if name not in _LISTED
]
_NAMES = {"x": np.random.default_rng(0).random(N), "N": N}


def with_size(call):
    return f"{call[:-1]},size=N)".replace("(,", "(")


def outcome(rng, call):
    values = eval(f"rng.{with_size(call)}", _NAMES | {"rng": rng})
    return digest(values), rng.bit_generator.state


def digest(values):
    return hashlib.sha256(values.dtype.str.encode() + values.tobytes()).hexdigest()


def _compiled(plain):
    """One function for all, which compiles sooner."""
    import numba

    draws = "".join(f"\n        out[{k}, i] = rng.{call}" for k, call in enumerate(SCALAR))
    names = {"default_rng": (lambda _: np.random.Generator(RanluxPP(1))) if plain else default_rng}
    exec(f"def f(out):\n    rng = default_rng(1)\n    for i in range(out.shape[1]):{draws}", names)
    out = np.empty((len(SCALAR), N // 4))
    (names["f"] if plain else numba.njit(names["f"]))(out)
    return map(digest, out)


def _main(part, plain=False):
    if part == "numba":
        found = _compiled(plain)
    elif part == "indexed":
        found = (outcome(indexed_rng(1), call) for call in SCALAR + OTHER)
    else:
        wrap = np.random.Generator if plain else default_rng
        found = (outcome(wrap(RanluxPP(1)), call) for call in SCALAR + OTHER)
    for call, each in zip(SCALAR + OTHER, found, strict=False):
        print(call, each)


if __name__ == "__main__":
    _main(*sys.argv[1:])
