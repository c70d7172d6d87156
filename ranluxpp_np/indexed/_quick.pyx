"""Calls with plainly valid arguments, which need none of Request's checks or conversions."""

from ranluxpp_np.samplers._catalogue import DEFAULTS

from ranluxpp_np cimport _numpy as cnp
from ranluxpp_np._ranluxpp cimport RanluxPP
from ranluxpp_np.indexed._job cimport Job
from ranluxpp_np.indexed._places cimport Places
from ranluxpp_np.samplers._core cimport RLX_BY_OURS, rlx_in_domains, rlx_value
from ranluxpp_np.samplers._draw cimport output, read_scalar
from ranluxpp_np.samplers._paths cimport Path, named

cnp.import_array()

cdef enum:
    MOST = 1 << 20  # values, whose parameters are checked with the GIL
    MOST_SHARED = 1 << 15  # more would be worth a second thread
    MOST_SCATTERED = 1 << 10  # more might be worth putting in order

cdef dict PATHS = {method: named(row.name) for method, row in DEFAULTS.items()}
cdef Path INTEGERS = PATHS["integers"]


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
    cdef Path path = PATHS[method]
    cdef bint scattered = type(source) is Places
    if path.verdict.way != RLX_BY_OURS or (scattered and size is not None):
        return None
    cdef const char *types = path.types
    cdef Job job = Job.__new__(Job)
    cdef Places places = source if scattered else Places.__new__(Places)
    job.begin(method, types, places)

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
    if path is INTEGERS:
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
    if not rlx_in_domains(path.index, job.parameters.column, count):
        return None

    if not scattered:
        places.take_next(<RanluxPP?>source, count)
    try:
        job.set_plan(path.index, True)
        job.draw(0, result)
    except BaseException:
        places.give_back()
        raise
    if cnp.PyArray_NDIM(result) or size is not None:
        return result
    return result[()] if scattered or path is INTEGERS else result.item()
