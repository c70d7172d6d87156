"""The fast paths, each of which is off until it has matched the NumPy that is running."""

from importlib import import_module

from cpython.buffer cimport PyBUF_WRITE
from cpython.memoryview cimport PyMemoryView_FromMemory

from ranluxpp_np._core cimport rlx_multiplier_isa
from ranluxpp_np._ranluxpp cimport RanluxPP
from ranluxpp_np.samplers._core cimport (
    rlx_distribution_at, rlx_function, rlx_learn, rlx_numpy, rlx_verify,
)

cdef dict paths = {}
cdef rlx_numpy numpy
cdef bint learnt = False
cdef bint verified = False


cdef list function_names():
    names = []
    while rlx_distribution_at(len(names)) != NULL:
        names.append(rlx_distribution_at(len(names)).name.decode())
    return names


cdef int prepare(RanluxPP bits) except -1:
    """Once the tables are in use, they are not written again."""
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
        rlx_verify(&numpy, rlx_multiplier_isa(bits._multiplier.tables))
        verified = True
    return 0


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
                prepare(bits)
                self.numpy, self.index = &numpy, names.index(self.name)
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


def forget():
    """Have every path tried again, on the level now in use. Nothing may be drawing."""
    global verified
    cdef Path each
    verified = False
    for each in paths.values():
        each.status = UNTRIED


def tables():
    """Return the memory of the tables, for the tests to spoil."""
    return PyMemoryView_FromMemory(<char *>&numpy, sizeof(numpy), PyBUF_WRITE)
