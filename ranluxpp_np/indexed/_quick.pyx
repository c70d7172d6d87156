"""Calls with plainly valid arguments, which need none of Request's checks or conversions."""

from ranluxpp_np cimport _numpy as cnp
from ranluxpp_np._ranluxpp cimport RanluxPP
from ranluxpp_np.indexed._job cimport Job
from ranluxpp_np.indexed._places cimport Places
from ranluxpp_np.samplers._core cimport rlx_distribution_at, rlx_in_domains, rlx_value
from ranluxpp_np.samplers._draw cimport output, read_scalar
from ranluxpp_np.samplers._paths cimport epoch, function_names

cnp.import_array()

cdef enum:
    MOST = 1 << 20  # values, whose parameters are checked with the GIL
    MOST_SHARED = 1 << 15  # more would be worth a second thread
    MOST_SCATTERED = 1 << 10  # more might be worth putting in order


cdef class Gate:
    cdef str function
    cdef size_t index
    cdef int opened  # in this epoch


cdef dict gates = {}
cdef Gate _gate
for _index, _function in enumerate(function_names()):
    gates[_function] = _gate = Gate()
    _gate.function, _gate.index, _gate.opened = _function, _index, -1
gates["random"], gates["integers"] = gates["standard_uniform"], gates["bounded_uint64_fill"]
cdef Gate INTEGERS = gates["integers"]


def open_gate(function):
    """Let calls through, now that the function has passed its trials."""
    (<Gate>gates[function]).opened = epoch()


cdef bint is_column(given, char letter) except -1:
    return (
        type(given) is cnp.ndarray
        and cnp.PyArray_TYPE(given) == (cnp.NPY_DOUBLE if letter == b"d" else cnp.NPY_INT64)
        and cnp.PyArray_NDIM(given) > 0
        and cnp.PyArray_ISCARRAY_RO(given)
    )


def quick(source, threads, str method, size, tuple parameters):
    """Answer a call with default options, for a RanluxPP or Places. Or return None, having drawn
    nothing."""
    cdef Gate gate = gates[method]
    cdef bint scattered = type(source) is Places
    if gate.opened != epoch() or (scattered and size is not None):
        return None
    cdef const char *types = rlx_distribution_at(gate.index).signature.types
    cdef Job job = Job.__new__(Job)
    cdef Places places = source if scattered else Places.__new__(Places)
    job.begin(gate.function, types, places)

    cdef int k
    shape = None
    for k in range(min(len(parameters), 3)):
        given = parameters[k]
        if read_scalar(given, types[k + 1], &job.parameters.value[k]):
            continue
        if not is_column(given, types[k + 1]) or (shape is not None and given.shape != shape):
            return None
        shape = given.shape
        job.parameters.column[k].at = <rlx_value *>cnp.PyArray_DATA(given)
        job.parameters.column[k].step = 1
    if gate is INTEGERS:
        job.parameters.value[2].whole = 1
        if shape is None and job.parameters.value[0].whole >= job.parameters.value[1].whole:
            return None

    wanted = places.offsets.shape if scattered else size if size is not None else shape or ()
    if type(wanted) is not int and type(wanted) is not tuple:
        return None
    cdef int number = cnp.NPY_DOUBLE if types[0] == b"d" else cnp.NPY_INT64
    cdef cnp.ndarray result = output(wanted, None, number)
    if result is None or (shape is not None and result.shape != shape):
        return None
    cdef Py_ssize_t count = cnp.PyArray_SIZE(result)
    if not 0 < count < (MOST_SCATTERED if scattered else MOST if threads == 1 else MOST_SHARED):
        return None
    if not rlx_in_domains(gate.index, job.parameters.column, count):
        return None

    if not scattered:
        places.take_next(<RanluxPP?>source, count)
    try:
        job.set_plan(gate.index, True)
        job.draw(0, result)
    except BaseException:
        places.give_back()
        raise
    if cnp.PyArray_NDIM(result) or size is not None:
        return result
    return result[()] if scattered or gate is INTEGERS else result.item()
