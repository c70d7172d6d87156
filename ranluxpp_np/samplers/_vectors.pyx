"""Variates that are vectors. Only plainly valid arguments are taken: NumPy words every error."""

import numpy as np

from libc.stdint cimport int64_t

from ranluxpp_np cimport _numpy as cnp
from ranluxpp_np._core cimport rlx_multiplier_isa
from ranluxpp_np._ranluxpp cimport RanluxPP
from ranluxpp_np.samplers._columns cimport Parameters, Walk, clear, start
from ranluxpp_np.samplers._core cimport (
    RLX_BY_OURS, RLX_COUNTED, RLX_DIRICHLET, RLX_MARGINALS, RLX_MULTINOMIAL, rlx_plan,
    rlx_plan_room, rlx_plan_vectors, rlx_takes_row, rlx_value, rlx_vector_kind, rlx_vectors,
)
from ranluxpp_np.samplers._draw cimport output, read_array, read_shape, read_whole, run
from ranluxpp_np.samplers._paths cimport Path, named, running, takes

cnp.import_array()

cdef Path DIRICHLET = named("dirichlet"), MULTINOMIAL = named("multinomial")
cdef Path MARGINALS = named("multivariate_hypergeometric")
cdef Path COUNTED = named("multivariate_hypergeometric_count")
cdef frozenset REALS = frozenset([int, float, np.float64]), WHOLES = frozenset([int])


cdef cnp.ndarray read_vector(given, bint whole):
    """Return a copy that no other thread can change, or None."""
    cdef cnp.ndarray array
    if type(given) is list or type(given) is tuple:
        if not given or not (WHOLES if whole else REALS).issuperset(map(type, given)):
            return None
    else:
        array = read_array(given, b"q" if whole else b"d")
        if array is None or cnp.PyArray_NDIM(array) != 1 or cnp.PyArray_TYPE(array) == cnp.NPY_BOOL:
            return None
    try:
        return np.array(given, np.int64 if whole else np.float64)
    except OverflowError:
        return None


cdef object draw(Path path, rlx_vector_kind kind, bits, cnp.ndarray vector, n, size):
    """n is a number of trials, or an array of them."""
    cdef Parameters p
    cdef Walk walk
    cdef rlx_plan plan
    if not takes(path, bits):
        return None
    clear(&p)
    cdef cnp.ndarray counts = None
    if not read_whole(n, &p.value[0].whole):
        counts = read_array(n, b"q")
        if counts is None or cnp.PyArray_NDIM(counts) == 0 or counts.min() < 0:
            return None
    shape = read_shape(size) if size is not None else () if counts is None else counts.shape
    if shape is None or p.value[0].whole < 0:
        return None
    cdef size_t length = cnp.PyArray_SIZE(vector)
    cdef cnp.ndarray result = output(
        (*shape, length), None, cnp.NPY_DOUBLE if kind == RLX_DIRICHLET else cnp.NPY_INT64
    )
    if result is None:
        return None

    cdef RanluxPP source = bits
    cdef bint plain = path.entry is not None and path.entry.way() != RLX_BY_OURS  # only in a trial
    cdef rlx_vectors vectors = rlx_vectors(
        kind, <rlx_value *>cnp.PyArray_DATA(vector), length, NULL, plain
    )
    rlx_plan_vectors(&plan, running(), rlx_multiplier_isa(source._multiplier.tables), vectors,
                     length)
    if kind == RLX_COUNTED:
        rlx_plan_room(&plan, p.value[0].whole, 1)
        room = np.zeros(plan.room, np.uint64)
        p.column[2].at = <rlx_value *>cnp.PyArray_DATA(room)
    if counts is not None:
        p.column[0].step = 1
        try:
            start(&walk, [counts], &p, b"qq", result[..., 0])
        except ValueError:  # the shapes do not fit
            return None
    try:
        with source.lock:
            run(source, &plan, &p, NULL if counts is None else &walk, cnp.PyArray_BYTES(result),
                cnp.PyArray_SIZE(result) // length)
    finally:
        if counts is not None:
            cnp.NpyIter_Deallocate(walk.iterator)
    return result


cdef object with_reals(Path path, rlx_vector_kind kind, bits, given, n, size):
    cdef cnp.ndarray vector = read_vector(given, False)
    if vector is None or not rlx_takes_row(kind, <double *>cnp.PyArray_DATA(vector), len(vector)):
        return None
    return draw(path, kind, bits, vector, n, size)


cdef object dirichlet(bits, alpha, size):
    return with_reals(DIRICHLET, RLX_DIRICHLET, bits, alpha, 0, size)


cdef object without_signed_zeros(given):
    try:
        array = np.asarray(given)
    except Exception:
        return given
    return array + 0 if array.dtype.kind == "f" and np.signbit(array).any() else given


cdef object with_plain_zeros(alpha):
    """For NumPy's dirichlet, which never returns from a -0.0 among small values."""
    if isinstance(alpha, list | tuple):  # making an array of it could give NumPy's warning twice
        return [without_signed_zeros(each) for each in alpha]
    return without_signed_zeros(alpha)


cdef object multinomial(bits, n, pvals, size):
    return with_reals(MULTINOMIAL, RLX_MULTINOMIAL, bits, pvals, n, size)


cdef object colours(bits, colors, nsample, size, str method):
    cdef cnp.ndarray vector = read_vector(colors, True)
    cdef int64_t each, sample = 0, total = 0
    cdef Py_ssize_t j
    if vector is None or not read_whole(nsample, &sample):
        return None
    for j in range(cnp.PyArray_SIZE(vector)):
        each = (<int64_t *>cnp.PyArray_DATA(vector))[j]
        if not 0 <= each < 1_000_000_000 - total:
            return None
        total += each
    if sample > total:
        return None
    if method == "marginals":
        return draw(MARGINALS, RLX_MARGINALS, bits, vector, nsample, size)
    # NumPy's next variate starts from the last one's shuffle, and our room grows with the sample.
    if method == "count" and size is None and sample <= 4096:
        return draw(COUNTED, RLX_COUNTED, bits, vector.cumsum(), nsample, size)
    return None
