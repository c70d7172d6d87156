"""Holds each fast path's trial when it is first used. src_c/trials keeps the verdicts."""

from functools import partial
from importlib import import_module

from ranluxpp_np.samplers._catalogue import ROWS

cimport cython
from cpython.buffer cimport PyBUF_WRITE
from cpython.memoryview cimport PyMemoryView_FromMemory

from ranluxpp_np._core cimport atomic_int, rlx_multiplier_isa
from ranluxpp_np._ranluxpp cimport RanluxPP
from ranluxpp_np.samplers._core cimport (
    RLX_BY_FUNCTION, RLX_BY_METHOD, RLX_BY_OURS, RLX_UNTRIED, rlx_catalogue, rlx_column, rlx_forget,
    rlx_function, rlx_learn, rlx_plan, rlx_plan_for, rlx_registry, rlx_sample, rlx_settle,
    rlx_trial, rlx_trial_size, rlx_value, rlx_way,
)


cdef extern from "samplers/samplers.h":
    const void *rlx_running


cdef rlx_registry registry
cdef atomic_int learnt = False
cdef object generator_kind
cdef dict candidates = {}  # by its id, a bit generator that may take a path on trial, and the path
cdef dict reasons = {}  # which the registry points into
cdef dict WAYS = {RLX_BY_METHOD: "method", RLX_BY_FUNCTION: "function", RLX_BY_OURS: "ours"}


def try_with(kind):
    """Name the subclass of Generator that takes the paths, before any trial."""
    global generator_kind
    generator_kind = kind


cdef const rlx_registry *the_registry() noexcept:
    return &registry


cdef object learn(trials):
    """Return why NumPy's functions cannot be had, or None."""
    global learnt, rlx_running
    cdef size_t address
    if learnt:
        return None
    try:
        addresses = trials.addresses([name for name, row in ROWS.items() if row.types])
    except Exception as error:
        return f"NumPy does not export its samplers: {trials.refusal(error)}"
    with cython.critical_section(reasons):  # nothing in here lets another thread run
        if not learnt:
            for index, address in enumerate(addresses):
                registry.numpy.function[index] = <rlx_function>address
            rlx_learn(&registry)
            rlx_running = &registry.numpy
            learnt = True
    return None


cdef object why_not_in_c(size_t index):
    cdef RanluxPP bits = RanluxPP(stream=1)
    cdef bytearray room = bytearray(rlx_trial_size)
    cdef const char *reason = rlx_trial(&registry, bits._multiplier.tables, index, <char *>room)
    return None if reason == NULL else reason.decode()


cdef object why_not_in_python(Path path, trials):
    bits = RanluxPP(stream=1)
    candidates[id(bits)] = bits, path
    try:
        return trials.why_not_ours(path.row, generator_kind(bits))
    finally:
        del candidates[id(bits)]


def _by_function(size_t index, RanluxPP bits, size_t number, size_t count):
    cdef const rlx_value *given = rlx_catalogue[index].sets[number]
    cdef rlx_column p[3]
    cdef int k
    for k in range(3):
        p[k] = rlx_column(given + k, 0)
    cdef bytearray out = bytearray(count * rlx_catalogue[index].size)
    cdef rlx_plan plan
    rlx_plan_for(&plan, &registry.numpy, rlx_multiplier_isa(bits._multiplier.tables), index, False,
                 p, count)
    rlx_sample(&plan, &bits._stream, p, <char *>out, count, count)
    return out


cdef class Path:
    cdef rlx_way way(self) except RLX_UNTRIED:
        """After an error, such as a signal handler's, the path is still untried."""
        cdef bytes text
        if self.verdict.way == RLX_UNTRIED:
            way, reason = self.trial()
            text = (reason or "").encode(errors="replace")
            rlx_settle(&registry, self.index, way, <bytes>reasons.setdefault(text, text))
        return self.verdict.way

    cdef bint admits(self, bits) except -1:
        return candidates.get(id(bits)) == (bits, self) or self.way() == RLX_BY_OURS

    cdef tuple trial(self):
        """Return the best way that gives the values of NumPy's method, and why not a better."""
        trials, row = import_module("ranluxpp_np.samplers._trials"), self.row
        if not row.types:  # a vector is no better than its entries
            best = (RLX_BY_OURS, None)
            if row.entry:
                best = self.entry.way(), verdict(row.entry)[1]
            if best[0] != RLX_BY_METHOD and (reason := why_not_in_python(self, trials)):
                return RLX_BY_METHOD, reason
            return best
        if reason := learn(trials):
            return RLX_BY_METHOD, reason
        reason = why_not_in_c(self.index) or why_not_in_python(self, trials)
        if not reason:
            return RLX_BY_OURS, None
        worse = trials.why_not_function(row, partial(_by_function, self.index))
        return (RLX_BY_METHOD, worse) if worse else (RLX_BY_FUNCTION, reason)


cdef dict BY_NAME = {name: Path() for name in ROWS}
PATHS = tuple(BY_NAME.values())
cdef Path _path
for _index, (_path, _row) in enumerate(zip(PATHS, ROWS.values(), strict=True)):
    _path.row, _path.entry, _path.index = _row, BY_NAME.get(_row.entry), _index
    _path.verdict = &registry.verdict[_path.index]
    if _row.types:
        _path.types = rlx_catalogue[_path.index].types


cdef Path named(str name):
    return BY_NAME[name]


cpdef tuple verdict(str name):
    """Return what makes a path's values, and why that is not our code."""
    cdef Path path = named(name)
    return WAYS[path.way()], path.verdict.reason.decode() or None


def report():
    """Return, for each fast path, why it is off, or None."""
    return {name: verdict(name)[1] for name in sorted(ROWS)}


def forget():
    """Have every path tried again, on the level now in use. Nothing may be drawing."""
    rlx_forget(&registry)


def tables():
    """Return the memory of the registry, for the tests to spoil."""
    return PyMemoryView_FromMemory(<char *>&registry, sizeof(registry), PyBUF_WRITE)
