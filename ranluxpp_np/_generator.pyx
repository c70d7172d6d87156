"""A numpy.random.Generator that takes the fast paths. Pickles name this module."""

import copy

import numpy as np

from ranluxpp_np cimport _numpy as cnp
from ranluxpp_np._base cimport set_attributes
from ranluxpp_np._ranluxpp cimport RanluxPP
from ranluxpp_np.samplers cimport _draw, _picks, _shuffles, _vectors
from ranluxpp_np.samplers._draw cimport float_type, variates
from ranluxpp_np.samplers._paths cimport Path, named

cnp.import_array()

cdef object plain = np.random.Generator

cdef Path UNIFORM = named("uniform"), NORMAL = named("normal"), LOGNORMAL = named("lognormal")
cdef Path EXPONENTIAL = named("exponential"), GAMMA = named("gamma"), BETA = named("beta")
cdef Path CHISQUARE = named("chisquare"), POISSON = named("poisson"), BINOMIAL = named("binomial")
cdef Path F = named("f"), GEOMETRIC = named("geometric"), GUMBEL = named("gumbel")
cdef Path HYPERGEOMETRIC = named("hypergeometric"), LAPLACE = named("laplace")
cdef Path LOGISTIC = named("logistic"), LOGSERIES = named("logseries"), PARETO = named("pareto")
cdef Path NEGATIVE_BINOMIAL = named("negative_binomial"), NONCENTRAL_F = named("noncentral_f")
cdef Path NONCENTRAL_CHISQUARE = named("noncentral_chisquare"), POWER = named("power")
cdef Path RAYLEIGH = named("rayleigh"), CAUCHY = named("standard_cauchy"), T = named("standard_t")
cdef Path TRIANGULAR = named("triangular"), VONMISES = named("vonmises"), WALD = named("wald")
cdef Path WEIBULL = named("weibull"), ZIPF = named("zipf")

# For float64 and float32
cdef tuple STANDARD_NORMAL, STANDARD_EXPONENTIAL, INVERSE_EXPONENTIAL, STANDARD_GAMMA
STANDARD_NORMAL, STANDARD_EXPONENTIAL, INVERSE_EXPONENTIAL, STANDARD_GAMMA = [
    (named(f"standard_{name}"), named(f"standard_{name}_f"))
    for name in ("normal", "exponential", "exponential_inv_fill", "gamma")
]


cdef object drawn(Path path, generator, size, int count, first=None, second=None, third=None):
    """Answer a call of the method that has the path's name, and `count` parameters."""
    found = variates(path, generator._bit_generator, first, second, third, size, None)
    if type(found) is not tuple:
        return found
    return getattr(plain, path.name)(generator, *(<tuple>found)[:count], size)


cdef object standard(tuple paths, bits, parameter, size, dtype, out):
    """Return what `variates` does, for this dtype."""
    cdef int number = float_type(dtype)
    if number < 0:
        return parameter, None
    return variates(<Path>paths[number == cnp.NPY_FLOAT], bits, parameter, None, None, size, out)


cdef bint wraps(kind, bits) except -1:
    """Whether a subclass can make itself from a bit generator, with what pickle might not carry."""
    twin = copy.copy(bits)
    try:
        return kind(twin).bit_generator is twin
    except TypeError:
        return False


def _rebuilt(kind, bits):
    """Return a generator of a subclass, whose __init__ may take anything. Pickles name this."""
    generator = kind.__new__(kind)
    plain.__init__(generator, bits)
    return generator


class Generator(np.random.Generator):
    """
    A `numpy.random.Generator` that draws faster, with the same results.

    Get one from `default_rng`. Whatever is unusual goes to NumPy, which also words the errors.
    """

    __slots__ = ()

    def __reduce__(self):
        kind, bits = type(self), self.bit_generator
        if kind is Generator or wraps(kind, bits):
            return kind, (bits,)
        return _rebuilt, (kind, bits), self.__getstate__()

    def __getstate__(self):
        return object.__getstate__(self)

    def __setstate__(self, saved):
        if isinstance(saved, dict) and "bit_generator" in saved:  # as NumPy's takes
            plain.__setstate__(self, saved)
        else:
            set_attributes(self, saved)

    def random(self, size=None, dtype=np.float64, out=None):
        found = _draw.uniforms(self._bit_generator, size, dtype, out)
        return plain.random(self, size, dtype, out) if found is None else found

    def uniform(self, low=0.0, high=1.0, size=None):
        return drawn(UNIFORM, self, size, 2, low, high)

    def standard_normal(self, size=None, dtype=np.float64, out=None):
        found = standard(STANDARD_NORMAL, self._bit_generator, None, size, dtype, out)
        return plain.standard_normal(self, size, dtype, out) if type(found) is tuple else found

    def normal(self, loc=0.0, scale=1.0, size=None):
        return drawn(NORMAL, self, size, 2, loc, scale)

    def lognormal(self, mean=0.0, sigma=1.0, size=None):
        return drawn(LOGNORMAL, self, size, 2, mean, sigma)

    def standard_exponential(self, size=None, dtype=np.float64, method="zig", out=None):
        if type(method) is str and method in ("zig", "inv"):
            paths = STANDARD_EXPONENTIAL if method == "zig" else INVERSE_EXPONENTIAL
            found = standard(paths, self._bit_generator, None, size, dtype, out)
            if type(found) is not tuple:
                return found
        return plain.standard_exponential(self, size, dtype, method, out)

    def exponential(self, scale=1.0, size=None):
        return drawn(EXPONENTIAL, self, size, 1, scale)

    def standard_gamma(self, shape, size=None, dtype=np.float64, out=None):
        found = standard(STANDARD_GAMMA, self._bit_generator, shape, size, dtype, out)
        if type(found) is tuple:
            return plain.standard_gamma(self, found[0], size, dtype, out)
        return found

    def gamma(self, shape, scale=1.0, size=None):
        return drawn(GAMMA, self, size, 2, shape, scale)

    def chisquare(self, df, size=None):
        return drawn(CHISQUARE, self, size, 1, df)

    def beta(self, a, b, size=None):
        return drawn(BETA, self, size, 2, a, b)

    def poisson(self, lam=1.0, size=None):
        return drawn(POISSON, self, size, 1, lam)

    def binomial(self, n, p, size=None):
        return drawn(BINOMIAL, self, size, 2, n, p)

    def f(self, dfnum, dfden, size=None):
        return drawn(F, self, size, 2, dfnum, dfden)

    def geometric(self, p, size=None):
        return drawn(GEOMETRIC, self, size, 1, p)

    def gumbel(self, loc=0.0, scale=1.0, size=None):
        return drawn(GUMBEL, self, size, 2, loc, scale)

    def hypergeometric(self, ngood, nbad, nsample, size=None):
        return drawn(HYPERGEOMETRIC, self, size, 3, ngood, nbad, nsample)

    def laplace(self, loc=0.0, scale=1.0, size=None):
        return drawn(LAPLACE, self, size, 2, loc, scale)

    def logistic(self, loc=0.0, scale=1.0, size=None):
        return drawn(LOGISTIC, self, size, 2, loc, scale)

    def logseries(self, p, size=None):
        return drawn(LOGSERIES, self, size, 1, p)

    def negative_binomial(self, n, p, size=None):
        if type(n) is list or type(n) is tuple:
            p = cnp.as_parameter(p, cnp.NPY_DOUBLE)  # NumPy converts that first
        return drawn(NEGATIVE_BINOMIAL, self, size, 2, n, p)

    def noncentral_chisquare(self, df, nonc, size=None):
        return drawn(NONCENTRAL_CHISQUARE, self, size, 2, df, nonc)

    def noncentral_f(self, dfnum, dfden, nonc, size=None):
        return drawn(NONCENTRAL_F, self, size, 3, dfnum, dfden, nonc)

    def pareto(self, a, size=None):
        return drawn(PARETO, self, size, 1, a)

    def power(self, a, size=None):
        return drawn(POWER, self, size, 1, a)

    def rayleigh(self, scale=1.0, size=None):
        return drawn(RAYLEIGH, self, size, 1, scale)

    def standard_cauchy(self, size=None):
        return drawn(CAUCHY, self, size, 0)

    def standard_t(self, df, size=None):
        return drawn(T, self, size, 1, df)

    def triangular(self, left, mode, right, size=None):
        return drawn(TRIANGULAR, self, size, 3, left, mode, right)

    def vonmises(self, mu, kappa, size=None):
        return drawn(VONMISES, self, size, 2, mu, kappa)

    def wald(self, mean, scale, size=None):
        return drawn(WALD, self, size, 2, mean, scale)

    def weibull(self, a, size=None):
        return drawn(WEIBULL, self, size, 1, a)

    def zipf(self, a, size=None):
        return drawn(ZIPF, self, size, 1, a)

    def dirichlet(self, alpha, size=None):
        found = _vectors.dirichlet(self._bit_generator, alpha, size)
        if found is not None:
            return found
        return plain.dirichlet(self, _vectors.with_plain_zeros(alpha), size)

    def multinomial(self, n, pvals, size=None):
        found = _vectors.multinomial(self._bit_generator, n, pvals, size)
        return plain.multinomial(self, n, pvals, size) if found is None else found

    def multivariate_hypergeometric(self, colors, nsample, size=None, method="marginals"):
        if type(method) is str and method == "marginals":
            found = _vectors.marginals(self._bit_generator, colors, nsample, size)
            if found is not None:
                return found
        return plain.multivariate_hypergeometric(self, colors, nsample, size, method)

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
        if type(self) is Generator and type(replace) is bool and type(shuffle) is bool:
            a = np.asarray(a) if type(a) is list or type(a) is tuple else a  # as NumPy does first
            population = _picks.population_of(a)
            if population and type(axis) is int and axis == 0:
                p = _draw.unlisted(p)
                if replace:
                    found = _picks.choice(self._bit_generator, a, population, size, p)
                else:
                    found = _picks.subset(self._bit_generator, a, population, size, p, shuffle)
                if found is not None:
                    return found[0] if replace else found
        return plain.choice(self, a, size, replace, p, axis, shuffle)

    def shuffle(self, x, axis=0):  # `permutation` calls this
        if _shuffles.shuffle(self._bit_generator, x, axis) is None:
            plain.shuffle(self, x, axis)

    def permuted(self, x, *, axis=None, out=None):  # without an axis, NumPy's calls `shuffle`
        found = _shuffles.permuted(self._bit_generator, x, axis, out)
        return plain.permuted(self, x, axis=axis, out=out) if found is None else found


for _name, _method in vars(Generator).items():
    if not _name.startswith("_"):
        _method.__doc__ = getattr(plain, _name).__doc__


def default_rng(seed=None, **options):
    """
    default_rng(seed=None, **options)

    Return the fastest `numpy.random.Generator` on `RanluxPP`.

    For any sequence of calls, its values, types, errors and state are those of
    ``Generator(RanluxPP(seed, **options))`` under the NumPy that is running.

    Parameters
    ----------
    seed : None, int, array_like of int, SeedSequence, RanluxPP or generator
        A seed. A `RanluxPP` is shared as it stands, as is that of a Generator, a RandomState or an
        indexed generator.
    **options
        The keyword arguments of `RanluxPP`.

    Returns
    -------
    numpy.random.Generator

    Notes
    -----
    Long calls release the GIL and answer Ctrl-C, unless NumPy's own method serves them. The
    generator then stands just after the values made so far, which with ``out=`` are at the start of
    the array. An interrupted `shuffle` loses no item.

    Beyond the result, a call takes under 1 MiB, and a copy of a vector of parameters such as `p`.
    `choice` also copies a population that is not a contiguous array. Without replacement, it keeps
    up to four integers for each pick, or one for each item.

    Examples
    --------
    >>> default_rng(42).normal(size=3).round(3)
    array([ 1.162, -0.63 ,  0.201])
    """
    source = getattr(seed, "_bit_generator", seed)
    if not isinstance(source, np.random.BitGenerator):
        return Generator(RanluxPP(seed, **options))
    if not isinstance(source, RanluxPP):
        raise TypeError(f"seed is a generator on {type(source).__name__}, not on RanluxPP")
    if options:
        raise TypeError(f"{', '.join(options)} cannot be given with an existing generator")
    return seed if isinstance(seed, Generator) else Generator(source)
