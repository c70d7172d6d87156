"""Joins src_c/numba/runtime.c to Python. Compiled code may call in without the GIL."""

from ranluxpp_np import default_rng
from ranluxpp_np._multiplier import get_multiplier
from ranluxpp_np._numba._errors import keep, not_ours
from ranluxpp_np._parameters import DEFAULT_P

from cpython.exc cimport PyErr_Fetch, PyErr_Restore
from cpython.object cimport PyObject, PyTypeObject
from cpython.pycapsule cimport PyCapsule_New
from cpython.ref cimport Py_XDECREF, Py_XINCREF
from libc.stdint cimport int64_t

from ranluxpp_np._core cimport rlx_multiplier
from ranluxpp_np._multiplier cimport Multiplier
from ranluxpp_np._ranluxpp cimport RanluxPP
from ranluxpp_np.samplers._core cimport rlx_function, rlx_registry
from ranluxpp_np.samplers._paths cimport PATHS, Path, the_registry


cdef extern from "Python.h" nogil:
    bint PyGILState_Check()
    bint PyObject_TypeCheck(PyObject *, PyTypeObject *)


cdef extern from "<fenv.h>" nogil:
    ctypedef struct fenv_t:
        pass

    int fegetenv(fenv_t *saved)
    int fesetenv(const fenv_t *saved)  # mingw-w64's fesetexceptflag would turn on traps


cdef extern from "numba/runtime.h":
    ctypedef struct rlx_symbol:
        const char *name
        rlx_function address

    const rlx_symbol rlx_numba_symbols[]
    const size_t rlx_numba_size
    const void *rlx_numba_allocator
    void rlx_numba_start(int (*)(const char *, size_t, const int64_t *) noexcept nogil,
                         const rlx_multiplier *multiplier, const rlx_registry *registry)


cdef object load_fallback


cdef int answer(const char *function, size_t count, const int64_t *arguments) except -1:
    getattr(load_fallback(), function.decode())(*[arguments[i] for i in range(count)])
    return 0


cdef int answer_aside(const char *function, size_t count, const int64_t *arguments,
                      bint had_gil) noexcept:
    """A ufunc goes on after an error, which Python then holds until the end."""
    cdef int failed = True  # even if a second Ctrl-C comes while the first is being kept
    cdef PyObject *kind
    cdef PyObject *earlier
    cdef PyObject *traceback
    PyErr_Fetch(&kind, &earlier, &traceback)
    try:
        failed = answer(function, count, arguments)
    except BaseException as error:
        try:
            keep(error, had_gil or kind != NULL)
        except BaseException:
            pass
    if not failed:
        PyErr_Restore(kind, earlier, traceback)
    else:  # this one takes its place
        Py_XDECREF(kind)
        Py_XDECREF(earlier)
        Py_XDECREF(traceback)
    return failed


cdef int ask(const char *function, size_t count, const int64_t *arguments) noexcept nogil:
    cdef bint had_gil = PyGILState_Check()
    cdef fenv_t flags  # a ufunc would report a trial's overflow as the user's
    fegetenv(&flags)
    with gil:
        failed = answer_aside(function, count, arguments, had_gil)
    fesetenv(&flags)
    return failed


cdef Multiplier multiplier = get_multiplier(DEFAULT_P)


def start(load):
    """`load` returns the module that answers compiled code."""
    global load_fallback
    load_fallback = load
    rlx_numba_start(ask, multiplier.tables, the_registry())


cdef int borrow(PyObject *bits, void **bitgen) noexcept nogil:
    cdef int64_t address = <size_t>bits
    if not PyObject_TypeCheck(bits, <PyTypeObject *>RanluxPP):
        return ask("refuse_bits", 1, &address)
    bitgen[0] = &(<RanluxPP>bits)._bitgen
    return 0


cdef void *stream_of(PyObject *bits) noexcept nogil:
    """Return NULL for anything but a RanluxPP."""
    if bits == NULL or not PyObject_TypeCheck(bits, <PyTypeObject *>RanluxPP):
        return NULL
    return &(<RanluxPP>bits)._stream


cdef object unbox(source, bint is_generator, void **bitgen):
    """Return a RanluxPP or a Generator's, and set the address of its callbacks."""
    bits = getattr(source, "bit_generator", source) if is_generator else source
    if not isinstance(bits, RanluxPP):
        raise not_ours(bits)
    (<RanluxPP>bits)._lend_unlocked()
    bitgen[0] = &(<RanluxPP>bits)._bitgen
    return bits


cdef object box(PyObject *bits, bint as_generator):
    if bits == NULL:  # it has no seed sequence, so in Python it could not spawn what it should
        raise TypeError(
            "a generator that compiled code has made cannot be returned to Python: make it in "
            "Python and pass it in"
        )
    return default_rng(<object>bits) if as_generator else <object>bits


cdef void hold(PyObject **place, PyObject *bits) noexcept with gil:
    place[0] = bits
    Py_XINCREF(bits)


cdef void drop(PyObject **place, size_t size, void *unused) noexcept with gil:
    Py_XDECREF(place[0])


def symbols():
    """Return the address of each function and variable that compiled code may name."""
    cdef const rlx_symbol *symbol = rlx_numba_symbols
    found = {"borrow": <size_t>borrow, "hold": <size_t>hold, "drop": <size_t>drop}
    found |= {"box": <size_t>box, "unbox": <size_t>unbox, "stream_of": <size_t>stream_of}
    found["ask"] = <size_t>ask
    found["size"] = <size_t>&rlx_numba_size
    found["allocator"] = <size_t>rlx_numba_allocator
    while symbol.name:
        found[symbol.name.decode()] = <size_t>symbol.address
        symbol += 1
    return found | {f"gate_{(<Path>p).row.name}": <size_t>(<Path>p).verdict for p in PATHS}


def capsule(size_t bitgen):
    return PyCapsule_New(<void *>bitgen, "BitGenerator", NULL)


def object_at(size_t address):
    return <object><PyObject *>address
