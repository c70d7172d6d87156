"""The indexed generator from its definition: Python integers behind NumPy's own Generator."""

import copy
import ctypes
import threading

import numpy as np

from model import variate_words
from ranluxpp_np.samplers._catalogue import DEFAULTS

# For each method, parameters that reach each of NumPy's algorithms and each of our kernels
PARAMETERS = {
    "random": [()],
    "integers": [(0, 1000), (-5, 3 * 2**30), (0, 2**32), (7, 8), (0, 10**12), (-(2**63), 2**62)],
    "beta": [(2, 3), (0.5, 0.9), (0.3, 4)],
    "binomial": [(20, 0.3), (100, 0.4), (50, 0.9), (0, 0.5), (1, 0.3), (1, 0.8)],
    "chisquare": [(3,), (2,), (0.7,)],
    "exponential": [(0.7,)],
    "f": [(5, 12)],
    "gamma": [(2.5, 0.7), (0.4, 0.7), (1, 0.7)],
    "geometric": [(0.5,), (0.1,)],
    "gumbel": [(0.1, 0.7)],
    "hypergeometric": [(30, 70, 20), (30, 70, 9), (17, 16, 9)],
    "laplace": [(0.1, 0.7)],
    "logistic": [(0.1, 0.7)],
    "lognormal": [(0.1, 0.7)],
    "logseries": [(0.6,)],
    "negative_binomial": [(5.5, 0.4)],
    "noncentral_chisquare": [(3, 2), (0.5, 19)],
    "noncentral_f": [(4, 12, 2)],
    "normal": [(0.1, 0.7)],
    "pareto": [(5,)],
    "poisson": [(9.5,), (4,), (0.1,), (0,), (100,), (1e6,)],
    "power": [(3,)],
    "rayleigh": [(0.7,)],
    "standard_cauchy": [()],
    "standard_exponential": [()],
    "standard_gamma": [(2.5,), (1.01,), (1,), (0.4,), (0,)],
    "standard_normal": [()],
    "standard_t": [(6,)],
    "triangular": [(0, 1, 5)],
    "uniform": [(0.1, 0.8)],
    "vonmises": [(0.5, 2)],
    "wald": [(2, 3)],
    "weibull": [(1.7,)],
    "zipf": [(2.5,), (1.05,)],
}
PARAMETERS |= {name: row.usual for name, row in DEFAULTS.items() if name not in PARAMETERS}
SINGLE = {"dtype": np.float32}
CALLS = [(name, given, {}) for name, sets in PARAMETERS.items() for given in sets] + [
    *[(name, (), SINGLE) for name in ("random", "standard_normal", "standard_exponential")],
    ("standard_gamma", (2.5,), SINGLE),
    ("standard_exponential", (), {"method": "inv"}),
    ("standard_exponential", (), {"method": "inv", **SINGLE}),
    ("integers", (0, 2), {"dtype": np.bool_}),
    ("integers", (-64, 64), {"dtype": np.int8, "endpoint": True}),
    ("integers", (0, 256), {"dtype": np.uint8}),
    ("integers", (0, 33000), {"dtype": np.uint16}),
    ("integers", (-5, 999), {"dtype": np.int32}),
    ("integers", (0, 2**64), {"dtype": np.uint64}),
]


class Scripted:
    """Enough of a bit generator for numpy.random.Generator."""

    def __init__(self):
        self.start([])
        word, half, double = (
            ctypes.CFUNCTYPE(kind, ctypes.c_void_p)(function)
            for kind, function in (
                (ctypes.c_uint64, self.word),
                (ctypes.c_uint32, self.half),
                (ctypes.c_double, lambda _: (self.word(None) >> 11) / 2**53),
            )
        )
        self.callbacks = word, half, double, word
        addresses = [ctypes.cast(f, ctypes.c_void_p) for f in self.callbacks]
        self.bitgen = (ctypes.c_void_p * 5)(None, *addresses)
        new_capsule = ctypes.pythonapi.PyCapsule_New
        new_capsule.restype = ctypes.py_object
        self.capsule, self.lock = new_capsule(self.bitgen, b"BitGenerator", None), threading.RLock()

    def start(self, words):
        self.words, self.pending, self.used = iter(words), None, 0

    def word(self, _):
        self.used += 1
        return next(self.words)

    def half(self, _):
        if self.pending is None:
            self.pending, low = divmod(self.word(None), 2**32)
        else:
            self.pending, low = None, self.pending
        return low


def variates(model, offsets, name, parameters, options):
    """Return the variates at these offsets from the model, and the most words that one used."""
    script, values, most = Scripted(), [], 0
    method = getattr(np.random.Generator(script), name)
    offsets, *columns = np.broadcast_arrays(*[np.array(x, object) for x in (offsets, *parameters)])
    here, reached = copy.copy(model), 0
    for offset, *given in zip(offsets.flat, *[c.flat for c in columns], strict=True):
        script.start(variate_words(here.advance(offset - reached)))
        values.append(method(*given, **options))
        reached, most = offset, max(most, script.used)
    dtype = method(*given, size=0, **options).dtype
    return np.array(values, dtype).reshape(offsets.shape), most
