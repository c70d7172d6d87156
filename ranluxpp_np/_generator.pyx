"""A numpy.random.Generator that takes the fast paths. Pickles name this module."""

import copy

import numpy as np

from ranluxpp_np.samplers._catalogue import row_for
from ranluxpp_np.samplers._paths import try_with

from ranluxpp_np cimport _numpy as cnp
from ranluxpp_np._base cimport set_attributes
from ranluxpp_np._ranluxpp cimport RanluxPP
from ranluxpp_np.samplers cimport _draw, _picks, _shuffles, _vectors
from ranluxpp_np.samplers._draw cimport float_type, variates
from ranluxpp_np.samplers._paths cimport Path, named

cnp.import_array()

cdef object plain = np.random.Generator
cdef Path NEGATIVE_BINOMIAL = named("negative_binomial")


cdef tuple by_width(str method, bint inverse=False):
    return tuple([named(row_for(method, dtype, inverse).name) for dtype in ("float64", "float32")])


cdef tuple NORMAL = by_width("standard_normal"), GAMMA = by_width("standard_gamma")
cdef tuple EXPONENTIAL = by_width("standard_exponential")
cdef tuple INVERSE_EXPONENTIAL = by_width("standard_exponential", True)


cdef object standard(tuple paths, generator, parameter, size, dtype, out):
    cdef int number = float_type(dtype)
    if number < 0:
        return None
    path = paths[number == cnp.NPY_FLOAT]
    return variates(<Path>path, generator, parameter, None, None, size, out)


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

    def standard_normal(self, size=None, dtype=np.float64, out=None):
        found = standard(NORMAL, self, None, size, dtype, out)
        return plain.standard_normal(self, size, dtype, out) if found is None else found

    def standard_exponential(self, size=None, dtype=np.float64, method="zig", out=None):
        if type(method) is str and method in ("zig", "inv"):
            paths = EXPONENTIAL if method == "zig" else INVERSE_EXPONENTIAL
            found = standard(paths, self, None, size, dtype, out)
            if found is not None:
                return found
        return plain.standard_exponential(self, size, dtype, method, out)

    def standard_gamma(self, shape, size=None, dtype=np.float64, out=None):
        found = standard(GAMMA, self, shape, size, dtype, out)
        return plain.standard_gamma(self, shape, size, dtype, out) if found is None else found

    def negative_binomial(self, n, p, size=None):
        if type(n) is list or type(n) is tuple:
            p = cnp.as_parameter(p, cnp.NPY_DOUBLE)  # NumPy converts that first
        return variates(NEGATIVE_BINOMIAL, self, n, p, None, size, None)

    def dirichlet(self, alpha, size=None):
        found = _vectors.dirichlet(self._bit_generator, alpha, size)
        if found is not None:
            return found
        return plain.dirichlet(self, _vectors.with_plain_zeros(alpha), size)

    def multinomial(self, n, pvals, size=None):
        found = _vectors.multinomial(self._bit_generator, n, pvals, size)
        return plain.multinomial(self, n, pvals, size) if found is None else found

    def multivariate_hypergeometric(self, colors, nsample, size=None, method="marginals"):
        if type(method) is str:
            found = _vectors.colours(self._bit_generator, colors, nsample, size, method)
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
                    return a.take(found, 0) if size is None and type(a) is cnp.ndarray else found
        return plain.choice(self, a, size, replace, p, axis, shuffle)

    def shuffle(self, x, axis=0):  # `permutation` calls this
        if _shuffles.shuffle(self._bit_generator, x, axis) is None:
            plain.shuffle(self, x, axis)

    def permuted(self, x, *, axis=None, out=None):  # without an axis, NumPy's calls `shuffle`
        found = _shuffles.permuted(self._bit_generator, x, axis, out)
        return plain.permuted(self, x, axis=axis, out=out) if found is None else found


include "_simple_methods.pxi"  # the class Simple, which the build writes from the catalogue

for _name, _method in {**vars(globals().pop("Simple")), **vars(Generator)}.items():
    if not _name.startswith("_"):
        if not hasattr(plain, _name):  # `from ... import` would hide an AttributeError
            raise ImportError(f"our catalogue has {_name}, and this NumPy's Generator does not")
        _method.__doc__, _method.__qualname__ = getattr(plain, _name).__doc__, f"Generator.{_name}"
        setattr(Generator, _name, _method)
try_with(Generator)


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
