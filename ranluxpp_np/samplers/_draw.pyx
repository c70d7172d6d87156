"""Draws from distributions. Only plainly valid arguments are taken: NumPy words every error."""

import numpy as np

from ranluxpp_np.samplers._catalogue import row_for

from cpython.exc cimport PyErr_CheckSignals
from cpython.float cimport PyFloat_AS_DOUBLE
from cpython.long cimport PyLong_AsLongLongAndOverflow
from cpython.object cimport PyObject_TypeCheck, PyTypeObject
from libc.stdint cimport int64_t, uint64_t

from ranluxpp_np cimport _bulk
from ranluxpp_np cimport _numpy as cnp
from ranluxpp_np._core cimport (
    RLX_FLOAT32, RLX_FLOAT64, rlx_multiplier_isa, rlx_next_double, rlx_next_uint32, rlx_to_float,
)
from ranluxpp_np._ranluxpp cimport RanluxPP
from ranluxpp_np.samplers._columns cimport Parameters, Walk, clear, next_piece, start
from ranluxpp_np.samplers._core cimport (
    rlx_in_domains, rlx_plan, rlx_plan_for, rlx_sample, rlx_value,
)
from ranluxpp_np.samplers._paths cimport Path, named, running, takes

cnp.import_array()

cdef object float64 = np.float64, float32 = np.float32, int64 = np.int64, integer = np.integer
cdef object as_dtype = np.dtype, empty = np.empty, asarray = np.asarray, broadcast = np.broadcast
cdef object plain = np.random.Generator
cdef Path RANDOM = named("random"), BOOLEANS = named(row_for("integers", "bool", False).name)
cdef dict BOUNDED = {
    size: named(row_for("integers", as_dtype(f"u{size}").name, False).name) for size in (1, 2, 4, 8)
}
cdef Path BOUNDED64 = BOUNDED[8]


cdef int float_type(dtype) noexcept:
    """Return NPY_DOUBLE, NPY_FLOAT, or -1 for anything else."""
    if dtype is float64:
        return cnp.NPY_DOUBLE
    if dtype is float32:
        return cnp.NPY_FLOAT
    found = native_dtype(dtype)
    return -1 if found is None or found.char not in "df" else found.num


cdef object native_dtype(dtype):
    try:
        found = as_dtype(dtype)
    except (TypeError, ValueError):
        return None
    return found if found.isbuiltin == 1 else None


cdef cnp.ndarray output(size, out, int number):
    """Return the array to fill, or None."""
    cdef cnp.npy_intp length
    try:
        if out is None:
            if type(size) is not int:
                return empty(size, cnp.dtype_of(number))
            length = size
            return cnp.PyArray_SimpleNew(1, &length, number)
        if (
            isinstance(out, cnp.ndarray)
            and cnp.PyArray_TYPE(out) == number
            and (cnp.PyArray_ISCARRAY(out) or cnp.PyArray_ISFARRAY(out))
            and (size is None or out.shape == (tuple(size) if type(size) is list else size)
                 or (type(size) is int and out.shape == (size,)))
        ):
            return out
    except (MemoryError, OverflowError, TypeError, ValueError):
        pass
    return None


cdef object uniforms(bits, size, dtype, out):
    cdef int number = float_type(dtype)
    if number < 0 or not takes(RANDOM, bits):
        return None
    cdef RanluxPP source = <RanluxPP>bits
    cdef double value
    if size is None and out is None:
        source._acquire()
        if number == cnp.NPY_DOUBLE:
            value = rlx_next_double(&source._stream)
        else:
            value = rlx_to_float(rlx_next_uint32(&source._stream))
        source._release()
        return value

    cdef cnp.ndarray result = output(size, out, number)
    if result is not None:
        source._acquire()
        try:
            _bulk.fill(&source._stream, source._multiplier,
                       RLX_FLOAT64 if number == cnp.NPY_DOUBLE else RLX_FLOAT32,
                       cnp.PyArray_BYTES(result), cnp.PyArray_SIZE(result), 1)
        finally:
            source._release()
    return result


cdef size_t one_round(RanluxPP bits, const rlx_plan *plan, Parameters *p, Walk *walk, char *out,
                      size_t count, size_t enough) noexcept nogil:
    cdef size_t piece, made = 0
    if walk == NULL:
        return rlx_sample(plan, &bits._stream, p.column, out, count, enough)
    while made < enough:
        piece = next_piece(walk, p, enough - made)
        made += rlx_sample(plan, &bits._stream, p.column, out + made * plan.size, piece, piece)
    return made


cdef int run(RanluxPP bits, const rlx_plan *plan, Parameters *p, Walk *walk, char *out,
             size_t count) except -1:
    """Write `count` values, under the lock. An interrupt leaves the generator just after some."""
    cdef size_t made, enough, entries = (plan.size + 7) // 8
    if count * entries < _bulk.RELEASE_WORDS:
        one_round(bits, plan, p, walk, out, count, count)
        return 0
    while True:
        enough = min(count, _bulk.round_words(&bits._stream, bits._multiplier) // 2 // entries + 1)
        with nogil:
            made = one_round(bits, plan, p, walk, out, count, enough)
        out += made * plan.size
        count -= made
        if count == 0:
            return 0
        PyErr_CheckSignals()


cdef int sample(Path path, RanluxPP bits, Parameters *p, Walk *walk, void *out,
                size_t count) except -1:
    cdef rlx_plan plan
    bits._acquire()
    try:
        rlx_plan_for(&plan, running(), rlx_multiplier_isa(bits._multiplier.tables), path.index,
                     True, p.column, count)
        return run(bits, &plan, p, walk, <char *>out, count)
    finally:
        bits._release()


cdef bint is_integer(number) noexcept:
    return PyObject_TypeCheck(number, <PyTypeObject *>integer)


cdef bint read_whole(number, int64_t *value) except -1:
    cdef int overflow = 0
    if type(number) is not int:
        if not is_integer(number) or number.dtype.kind == "m":
            return False
        number = int(number)
    value[0] = PyLong_AsLongLongAndOverflow(number, &overflow)
    return overflow == 0


cdef bint read_scalar(number, char letter, rlx_value *value) except -1:
    cdef int64_t whole = 0
    if letter != b"d":
        return type(number) is int and read_whole(number, &value.whole)
    if type(number) is float or type(number) is float64:
        value.real = PyFloat_AS_DOUBLE(number)
    elif type(number) is float32:
        value.real = number
    elif read_whole(number, &whole):
        value.real = <double>whole
    else:
        return False
    return True


cdef tuple read_shape(size):
    """Return the shape of a plain size that is not empty, or None."""
    cdef int64_t length = 0
    shape = tuple(size) if type(size) is tuple or type(size) is list else (size,)
    for each in shape:
        if not read_whole(each, &length) or length <= 0:
            return None
    return tuple(map(int, shape))


cdef object unlisted(given):
    """Make NumPy's array of a list. NumPy must then get that, or it would warn a second time."""
    if type(given) is list or type(given) is tuple:
        return cnp.as_parameter(given, cnp.NPY_DOUBLE)
    return given


cdef cnp.ndarray read_array(given, char letter):
    """Return an array that converts safely to the parameter's type, or None."""
    if type(given) is not cnp.ndarray:
        if not is_integer(given):
            return None
        given = asarray(given)
    cdef int number = cnp.PyArray_TYPE(given)
    if number > cnp.NPY_DOUBLE or cnp.PyArray_SIZE(given) == 0:
        return None
    return given if letter == b"d" or cnp.PyArray_CanCastSafely(number, cnp.NPY_INT64) else None


cdef bint all_in_domains(Path path, list arrays, Parameters *p) except -1:
    cdef Walk walk
    cdef size_t piece, budget, left
    cdef bint valid = True
    start(&walk, arrays, p, path.types, None)
    try:
        left = cnp.NpyIter_GetIterSize(walk.iterator)
        while left and valid:
            budget = min(left, <size_t>_bulk.ROUND_WORDS)
            left -= budget
            while budget and valid:
                piece = next_piece(&walk, p, budget)
                valid = rlx_in_domains(path.index, p.column, piece)
                budget -= piece
            PyErr_CheckSignals()
    finally:
        cnp.NpyIter_Deallocate(walk.iterator)
    return valid


cdef object with_arrays(Path path, RanluxPP bits, list arrays, Parameters *p, size, int number):
    cdef Walk walk
    cdef cnp.ndarray result
    try:
        result = output(broadcast(*arrays).shape if size is None else size, None, number)
        if result is None or cnp.PyArray_SIZE(result) == 0:
            return None
        start(&walk, arrays, p, path.types, result)
    except ValueError:  # the shapes do not fit
        return None
    try:
        if not all_in_domains(path, arrays, p):
            return None
        sample(path, bits, p, &walk, cnp.PyArray_DATA(result), cnp.PyArray_SIZE(result))
    finally:
        cnp.NpyIter_Deallocate(walk.iterator)
    return result


cdef object with_scalars(Path path, RanluxPP bits, Parameters *p, size, out, int number):
    cdef rlx_value one
    if not rlx_in_domains(path.index, p.column, 1):
        return None
    if size is None and out is None:
        sample(path, bits, p, NULL, &one, 1)
        if number == cnp.NPY_INT64:
            return one.whole
        return one.real if number == cnp.NPY_DOUBLE else one.single
    cdef cnp.ndarray array = output(size, out, number)
    if array is None or (path.types[1] and not cnp.PyArray_IS_C_CONTIGUOUS(array)):
        return None  # with a parameter, NumPy wants C order
    sample(path, bits, p, NULL, cnp.PyArray_DATA(array), cnp.PyArray_SIZE(array))
    return array


cdef object variates(Path path, generator, first, second, third, size, out):
    """Draw floats or counts."""
    cdef Parameters p
    cdef cnp.ndarray array
    cdef list arrays = None
    cdef char letter, kind = path.types[0]
    cdef int k = 0, number = (
        cnp.NPY_DOUBLE if kind == b"d" else cnp.NPY_FLOAT if kind == b"f" else cnp.NPY_INT64
    )
    bits, found = generator._bit_generator, None
    cdef bint is_plain = takes(path, bits)
    clear(&p)
    while is_plain and path.types[k + 1]:
        given, letter = first if k == 0 else second if k == 1 else third, path.types[k + 1]
        if not read_scalar(given, b"d" if letter == b"f" else letter, &p.value[k]):
            if letter == b"d" and out is None:
                given = unlisted(given)
                first = given if k == 0 else first
                second = given if k == 1 else second
                third = given if k == 2 else third
            array = None if letter == b"f" else read_array(given, letter)
            if array is not None and cnp.PyArray_NDIM(array):
                arrays = [array] if arrays is None else [*arrays, array]
                p.column[k].step = 1
            else:
                is_plain = array is not None and read_scalar(array.item(), letter, &p.value[k])
        k += 1

    if is_plain and arrays is None:
        found = with_scalars(path, <RanluxPP>bits, &p, size, out, number)
    elif is_plain and out is None:
        found = with_arrays(path, bits, arrays, &p, size, number)
    if found is not None:
        return found
    row = path.row
    given = (first, second, third)[: len(row.parameters)]
    options = row.options if out is None else row.options | {"out": out}
    return getattr(plain, row.method)(generator, *given, size, **options)


cdef bint read_range(low, high, bint closed, int bits, bint has_sign, Parameters *p) except -1:
    """Set the least and the greatest value, if the range fits the type and is not empty."""
    cdef int64_t first = 0, last = 0
    cdef uint64_t top = (<uint64_t>-1) >> (64 - bits + has_sign)
    if read_whole(low, &first) and read_whole(high, &last):
        if last < first or (last == first and not closed):
            return False
        last -= not closed
        if first < (-<int64_t>top - 1 if has_sign else 0) or (last > 0 and <uint64_t>last > top):
            return False
        p.value[0].whole, p.value[1].whole = first, last
        return True
    if type(low) is not int or type(high) is not int:
        return False
    high -= not closed
    if not (-<object>top - 1 if has_sign else 0) <= low <= high <= top:
        return False
    p.value[0].whole = <int64_t><uint64_t>(low % 2**64)
    p.value[1].whole = <int64_t><uint64_t>(high % 2**64)
    return True


cdef object with_bounds(Path path, RanluxPP bits, low, high, bint closed, size, int number):
    """Draw integers of 32 or 64 bits, where a bound is an array."""
    cdef Parameters p
    cdef list arrays = []
    cdef cnp.ndarray array
    cdef int k
    clear(&p)
    for k, given in enumerate((low, high)):
        if not read_whole(given, &p.value[k].whole):
            array = read_array(given, b"q")
            if array is None or cnp.PyArray_NDIM(array) == 0:
                return None
            arrays.append(array)
            p.column[k].step = 1
    p.value[2].whole = not closed
    if not arrays:
        return None
    if number != cnp.NPY_INT64:
        limits = np.iinfo(cnp.dtype_of(number))
        if np.min(low) < limits.min or int(np.max(high)) - (not closed) > limits.max:
            return None
    return with_arrays(path, bits, arrays, &p, size, number)


cdef object integers(bits, low, high, size, dtype, endpoint):
    cdef Path path = BOUNDED64
    cdef int number = cnp.NPY_INT64, width = 64
    cdef bint has_sign = True
    if dtype is not int64:
        found = native_dtype(dtype)
        if found is None or found.kind not in "iub":
            return None
        has_sign, width = found.kind == "i", 1 if found.kind == "b" else 8 * found.itemsize
        path = BOOLEANS if width == 1 else BOUNDED[found.itemsize]
        number = cnp.NPY_BOOL if width == 1 else cnp.sized_integer(width, has_sign)

    cdef Parameters p
    cdef rlx_value one
    clear(&p)
    if high is None:
        low, high = 0, low
    if not (endpoint is False or endpoint is True) or not takes(path, bits):
        return None
    if not read_range(low, high, endpoint, width, has_sign, &p):
        if width == 32 or number == cnp.NPY_INT64:  # NumPy misreads some arrays for uint64
            return with_bounds(path, bits, low, high, endpoint, size, number)
        return None
    if size is None:
        sample(path, <RanluxPP>bits, &p, NULL, &one, 1)
        found = cnp.dtype_of(number)
        value = cnp.PyArray_Scalar(&one, <cnp.PyArray_Descr *>found, NULL)
        return dtype(value) if dtype is int or dtype is bool else value
    cdef cnp.ndarray result = output(size, None, number)
    if result is not None:
        sample(path, <RanluxPP>bits, &p, NULL, cnp.PyArray_DATA(result), cnp.PyArray_SIZE(result))
    return result
