"""A numpy.random.Generator that takes the fast paths. Pickles name this module."""

import numpy as np

from ranluxpp_np cimport _numpy as cnp
from ranluxpp_np._ranluxpp cimport RanluxPP
from ranluxpp_np.samplers cimport _draw, _picks
from ranluxpp_np.samplers._draw cimport float_type, variates
from ranluxpp_np.samplers._paths cimport Path, named

cdef object plain = np.random.Generator

cdef Path UNIFORM = named("uniform"), NORMAL = named("normal"), LOGNORMAL = named("lognormal")
cdef Path EXPONENTIAL = named("exponential"), GAMMA = named("gamma"), BETA = named("beta")
cdef Path CHISQUARE = named("chisquare"), POISSON = named("poisson"), BINOMIAL = named("binomial")

# For float64 and float32
cdef tuple STANDARD_NORMAL, STANDARD_EXPONENTIAL, INVERSE_EXPONENTIAL, STANDARD_GAMMA
STANDARD_NORMAL, STANDARD_EXPONENTIAL, INVERSE_EXPONENTIAL, STANDARD_GAMMA = [
    (named(f"standard_{name}"), named(f"standard_{name}_f"))
    for name in ("normal", "exponential", "exponential_inv_fill", "gamma")
]


cdef object standard(tuple paths, bits, parameter, size, dtype, out):
    cdef int number = float_type(dtype)
    if number < 0:
        return None
    return variates(<Path>paths[number == cnp.NPY_FLOAT], bits, parameter, None, size, out)


class Generator(np.random.Generator):
    """
    A `numpy.random.Generator` that draws the common distributions faster, with the same results.

    Get one from `default_rng`. Whatever is unusual goes to NumPy, which also words the errors.
    """

    __slots__ = ()

    def __reduce__(self):
        return type(self), (self.bit_generator,)

    def random(self, size=None, dtype=np.float64, out=None):
        found = _draw.uniforms(self._bit_generator, size, dtype, out)
        return plain.random(self, size, dtype, out) if found is None else found

    def uniform(self, low=0.0, high=1.0, size=None):
        found = variates(UNIFORM, self._bit_generator, low, high, size, None)
        return plain.uniform(self, low, high, size) if found is None else found

    def standard_normal(self, size=None, dtype=np.float64, out=None):
        found = standard(STANDARD_NORMAL, self._bit_generator, None, size, dtype, out)
        return plain.standard_normal(self, size, dtype, out) if found is None else found

    def normal(self, loc=0.0, scale=1.0, size=None):
        found = variates(NORMAL, self._bit_generator, loc, scale, size, None)
        return plain.normal(self, loc, scale, size) if found is None else found

    def lognormal(self, mean=0.0, sigma=1.0, size=None):
        found = variates(LOGNORMAL, self._bit_generator, mean, sigma, size, None)
        return plain.lognormal(self, mean, sigma, size) if found is None else found

    def standard_exponential(self, size=None, dtype=np.float64, method="zig", out=None):
        found = None
        if type(method) is str and method in ("zig", "inv"):
            paths = STANDARD_EXPONENTIAL if method == "zig" else INVERSE_EXPONENTIAL
            found = standard(paths, self._bit_generator, None, size, dtype, out)
        if found is None:
            return plain.standard_exponential(self, size, dtype, method, out)
        return found

    def exponential(self, scale=1.0, size=None):
        found = variates(EXPONENTIAL, self._bit_generator, scale, None, size, None)
        return plain.exponential(self, scale, size) if found is None else found

    def standard_gamma(self, shape, size=None, dtype=np.float64, out=None):
        found = standard(STANDARD_GAMMA, self._bit_generator, shape, size, dtype, out)
        return plain.standard_gamma(self, shape, size, dtype, out) if found is None else found

    def gamma(self, shape, scale=1.0, size=None):
        found = variates(GAMMA, self._bit_generator, shape, scale, size, None)
        return plain.gamma(self, shape, scale, size) if found is None else found

    def chisquare(self, df, size=None):
        found = variates(CHISQUARE, self._bit_generator, df, None, size, None)
        return plain.chisquare(self, df, size) if found is None else found

    def beta(self, a, b, size=None):
        found = variates(BETA, self._bit_generator, a, b, size, None)
        return plain.beta(self, a, b, size) if found is None else found

    def poisson(self, lam=1.0, size=None):
        found = variates(POISSON, self._bit_generator, lam, None, size, None)
        return plain.poisson(self, lam, size) if found is None else found

    def binomial(self, n, p, size=None):
        found = variates(BINOMIAL, self._bit_generator, n, p, size, None)
        return plain.binomial(self, n, p, size) if found is None else found

    def integers(self, low, high=None, size=None, dtype=np.int64, endpoint=False):
        found = _draw.integers(self._bit_generator, low, high, size, dtype, endpoint)
        return plain.integers(self, low, high, size, dtype, endpoint) if found is None else found

    # NumPy's next two call `integers` and `random`, which a subclass may have replaced.

    def bytes(self, length):
        found = None
        if type(self) is Generator:
            found = _picks.random_bytes(self._bit_generator, length)
        return plain.bytes(self, length) if found is None else found

    def choice(self, a, size=None, replace=True, p=None, axis=0, shuffle=True):
        if type(self) is Generator and replace is True and type(shuffle) is bool:
            if type(axis) is int and axis == 0:
                found = _picks.choice(self._bit_generator, a, size, p)
                if found is not None:
                    return found[0]
        return plain.choice(self, a, size, replace, p, axis, shuffle)

    def shuffle(self, x, axis=0):  # `permutation` calls this
        if _picks.shuffle(self._bit_generator, x, axis) is None:
            plain.shuffle(self, x, axis)


for _name, _method in vars(Generator).items():
    if not _name.startswith("_"):
        _method.__doc__ = getattr(plain, _name).__doc__


def default_rng(seed=None, **options):
    """
    default_rng(seed=None, **options)

    Return the fastest `numpy.random.Generator` on `RanluxPP`.

    Its results equal those of ``Generator(RanluxPP(seed, **options))``, bit for bit.

    Parameters
    ----------
    seed : None, int, array_like of int, SeedSequence, RanluxPP, Generator or RandomState
        A seed. A `RanluxPP`, or a Generator or RandomState around one, is shared as it stands.
    **options
        The keyword arguments of `RanluxPP`.

    Returns
    -------
    numpy.random.Generator
    """
    wraps = isinstance(seed, (np.random.Generator, np.random.RandomState))
    source = seed._bit_generator if wraps else seed
    if not isinstance(source, np.random.BitGenerator):
        return Generator(RanluxPP(seed, **options))
    if not isinstance(source, RanluxPP):
        raise TypeError(f"seed is a generator on {type(source).__name__}, not on RanluxPP")
    if options:
        raise TypeError(f"{', '.join(options)} cannot be given with an existing generator")
    return seed if isinstance(seed, Generator) else Generator(source)
