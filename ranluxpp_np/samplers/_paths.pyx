"""The fast paths, each of which is off until it has matched the NumPy that is running."""

from importlib import import_module

from cpython.buffer cimport PyBUF_WRITE
from cpython.memoryview cimport PyMemoryView_FromMemory

from ranluxpp_np._core cimport rlx_isa, rlx_multiplier_isa
from ranluxpp_np._ranluxpp cimport RanluxPP
from ranluxpp_np.samplers._core cimport (
    rlx_distribution_at, rlx_function, rlx_learn, rlx_numpy, rlx_verify,
)

cdef dict paths = {}
cdef rlx_numpy numpy
cdef bint learnt = False
cdef bint verified = False


cpdef list function_names():
    names = []
    while rlx_distribution_at(len(names)) != NULL:
        names.append(rlx_distribution_at(len(names)).name.decode())
    return names


cdef const rlx_numpy *running(const rlx_isa *isa) except NULL:
    """Return what is known of NumPy. Once the tables are in use, they are not written again."""
    global learnt, verified
    cdef size_t address
    if not learnt:
        addresses = import_module("ranluxpp_np.samplers._trials").addresses(function_names())
        if not learnt:  # another thread may have run meanwhile
            for index, address in enumerate(addresses):
                numpy.function[index] = <rlx_function>address
            rlx_learn(&numpy)
            learnt = True
    if not verified:
        rlx_verify(&numpy, isa)
        verified = True
    return &numpy


cdef class Path:
    cdef int settle(self, bits) except -1:
        if self.status == UNTRIED:
            self.why_off()
        return self.status == ACTIVE or bits is self.candidate

    def why_off(self):
        """Return why NumPy's own method serves, or None. The first call holds the trial."""
        if self.status != UNTRIED:
            return self.reason
        self.status, self.declined, self.reason = ON_TRIAL, False, "it is on trial"
        try:
            bits = RanluxPP(stream=1)
            names = function_names()
            if self.name in names:
                self.numpy = running(rlx_multiplier_isa((<RanluxPP>bits)._multiplier.tables))
                self.index = names.index(self.name)
                self.types = rlx_distribution_at(self.index).signature.types
            self.candidate = bits
            if not import_module("ranluxpp_np.samplers._trials").passes(self.name, bits):
                self.reason = "its values differ from NumPy's"
            else:
                self.reason = "NumPy's method is not the one it knows" if self.declined else None
            self.status = OFF if self.reason else ACTIVE
        except Exception as error:
            self.status, self.reason = OFF, f"{type(error).__name__}: {error}"
        finally:
            self.candidate = None
            if self.status == ON_TRIAL:  # Ctrl-C
                self.status = UNTRIED
        return self.reason


cdef Path named(str name):
    cdef Path found = paths.setdefault(name, Path())
    found.name = name
    return found


def report():
    """Return, for each fast path, why it is off, or None."""
    import_module("ranluxpp_np._generator")  # it names them
    return {name: each.why_off() for name, each in sorted(paths.items())}


def is_off(name):
    """Return whether default_rng, once loaded, has a path of this name that is not active."""
    return name in paths and paths[name].why_off() is not None


def forget():
    """Have every path tried again, on the level now in use. Nothing may be drawing."""
    global verified
    cdef Path each
    verified = False
    for each in paths.values():
        each.status = UNTRIED


def tables():
    """Return the memory of the tables, for the tests to spoil."""
    cdef char *first = <char *>&numpy
    return PyMemoryView_FromMemory(first, <char *>numpy.function - first, PyBUF_WRITE)
