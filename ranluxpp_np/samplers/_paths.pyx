"""The fast paths, each of which is off until it has matched the NumPy that is running."""

from importlib import import_module

cimport cython
from cpython.buffer cimport PyBUF_WRITE
from cpython.memoryview cimport PyMemoryView_FromMemory

from ranluxpp_np._core cimport atomic_int, rlx_isa, rlx_multiplier_isa
from ranluxpp_np._ranluxpp cimport RanluxPP
from ranluxpp_np.samplers._core cimport (
    rlx_distribution_at, rlx_foreign_maths, rlx_function, rlx_learn, rlx_numpy, rlx_verify,
)

WAITING = "it is on trial"

cdef dict paths = {}
cdef rlx_numpy numpy
cdef bint learnt = False
cdef atomic_int verified = False
cdef int forgotten = 0


cdef int epoch() noexcept:
    """Return a number that changes when trials no longer count."""
    return forgotten


cpdef list function_names():
    names = []
    while rlx_distribution_at(len(names)) != NULL:
        names.append(rlx_distribution_at(len(names)).name.decode())
    return names


cdef const rlx_numpy *running(const rlx_isa *isa) except NULL:
    """Return what is known of NumPy. Once the tables are in use, they are not written again."""
    global learnt, verified
    cdef size_t address
    if not verified:
        addresses = import_module("ranluxpp_np.samplers._trials").addresses(function_names())
        with cython.critical_section(paths):  # nothing in here lets another thread run
            if not learnt:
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
        return self.status == ACTIVE or <void *>bits == self.candidate

    def why_off(self):
        """Return why NumPy's own method serves, or None. The first call holds the trial.

        Other threads do not wait for it: NumPy's method gives them the same numbers.
        """
        cdef int status
        with cython.critical_section(self):
            status = self.status
            if status == UNTRIED:
                self.status = ON_TRIAL
        if status == UNTRIED:
            try:
                self.reason = self.trial()
                status = OFF if self.reason else ACTIVE
            finally:  # after an error, such as a signal handler's, the path is tried again
                self.status = status
        return WAITING if status == ON_TRIAL else self.reason

    cdef object trial(self):
        trials, names = import_module("ranluxpp_np.samplers._trials"), function_names()
        cdef RanluxPP bits = RanluxPP(stream=1)
        cdef bint wants_kernel = False
        cdef const char *foreign
        try:
            if (function := trials.ENTRIES.get(self.name, self.name)) in names:
                foreign = rlx_foreign_maths(
                    running(rlx_multiplier_isa(bits._multiplier.tables)), names.index(function)
                )
                if foreign != NULL:
                    return f"it needs {foreign.decode()}, and ours is not NumPy's"
            if self.name in names:
                self.numpy = running(rlx_multiplier_isa(bits._multiplier.tables))
                self.index = names.index(self.name)
                self.types = rlx_distribution_at(self.index).signature.types
                wants_kernel = rlx_distribution_at(self.index).choose != NULL
            self.candidate, self.had_kernel = <void *>bits, -1
            if not trials.passes(self.name, bits):
                return "its values differ from NumPy's"
        except Exception as error:
            if not trials.is_numpys(error):
                raise
            return f"{type(error).__name__}: {error}"
        finally:
            self.candidate = NULL
        if wants_kernel and self.had_kernel == 0:
            return "NumPy's method is not the one it knows"
        return None


cdef Path named(str name):
    cdef Path found = paths.setdefault(name, Path())
    found.name = name
    return found


def report():
    """Return, for each fast path, why it is off, or None."""
    import_module("ranluxpp_np._generator")  # it names them
    return {name: each.why_off() for name, each in sorted(paths.items())}


def why_off(name):
    """Return why default_rng, once loaded, has a path of this name that is not active, or None."""
    return paths[name].why_off() if name in paths else None


def forget():
    """Have every path tried again, on the level now in use. Nothing may be drawing."""
    global forgotten, verified
    cdef Path each
    forgotten += 1
    verified = False
    for each in paths.values():
        each.status = UNTRIED


def tables():
    """Return the memory of the tables and of NumPy's addresses, for the tests to spoil."""
    return PyMemoryView_FromMemory(<char *>&numpy, sizeof(numpy), PyBUF_WRITE)
