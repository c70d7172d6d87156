"""The drawing of an array's variates, without the GIL."""

import numpy as np

from cpython.float cimport PyFloat_AsDouble
from cpython.mem cimport PyMem_Free
from libc.stdint cimport uint64_t
from libc.string cimport memcpy

from ranluxpp_np cimport _numpy as cnp
from ranluxpp_np._core cimport rlx_isa, rlx_multiplier_isa
from ranluxpp_np.indexed._places cimport RLX_DONE, RLX_ENDLESS, RLX_STOPPED, Places, rlx_outcome
from ranluxpp_np.samplers._columns cimport Parameters, Walk, clear, next_piece, start
from ranluxpp_np.samplers._core cimport (
    RLX_COUNTED, RLX_DIRICHLET, RLX_MARGINALS, RLX_MAX_PARAMETERS, RLX_MULTINOMIAL, RLX_NORMALS,
    RLX_PERMUTATION, RLX_PICK, rlx_column, rlx_edges, rlx_plan_for, rlx_plan_picks, rlx_plan_room,
    rlx_plan_vectors, rlx_value, rlx_vectors,
)
from ranluxpp_np.samplers._paths cimport Path, named, running

cnp.import_array()


cdef enum:
    NUMBERED = 512  # variates whose rows are found at a time

# Each loop for vectors, and the path whose trial covers it
LOOPS = {
    "dirichlet": (RLX_DIRICHLET, "dirichlet"),
    "multinomial": (RLX_MULTINOMIAL, "multinomial"),
    "marginals": (RLX_MARGINALS, "multivariate_hypergeometric"),
    "count": (RLX_COUNTED, "multivariate_hypergeometric_count"),
    "normals": (RLX_NORMALS, "standard_normal"),
    "permutation": (RLX_PERMUTATION, "shuffle"),
    "pick": (RLX_PICK, "choice"),
}


def to_edges(cnp.ndarray rows not None, double epsilon):
    """Turn rows of float64 weights in C order into edges. List those that NumPy may not take."""
    cdef double *row = <double *>cnp.PyArray_DATA(rows)
    cdef size_t i, width = rows.shape[-1]
    return [
        i
        for i in range(cnp.PyArray_SIZE(rows) // width)
        if not rlx_edges(row + i * width, row + i * width, width, epsilon)
    ]


def as_parameter(given, str letter):
    return cnp.as_parameter(given, cnp.NPY_INT64 if letter == "q" else cnp.NPY_DOUBLE)


def as_float(given):
    """Unlike float(), this refuses text."""
    return PyFloat_AsDouble(given)


cdef class RowNumbers:
    """Each variate's row of a table, whose leading axes `own` broadcast to `shape`. As an array,
    this column would take 8 bytes a variate."""

    def __init__(self, own, shape):
        own = (1,) * (len(shape) - len(own)) + own
        self.own, self.shape, self.ndim = own, shape, len(shape)
        self.axes, step = 0, 1
        for have, length in zip(own[::-1], shape[::-1], strict=True):
            if length > 1:
                self.length[self.axes], self.step[self.axes] = length, step * (have > 1)
                self.axes += 1
            step *= have

    def __array__(self, dtype=None, copy=None):
        numbers = np.arange(np.prod(self.own), dtype=np.int64)
        return np.broadcast_to(numbers.reshape(self.own), self.shape)

    cdef void write(self, uint64_t first, rlx_value *out, size_t count) noexcept nogil:
        cdef uint64_t index[64]
        cdef uint64_t number = 0
        cdef size_t i
        cdef int k
        for k in range(self.axes):
            first, index[k] = first // self.length[k], first % self.length[k]
            number += index[k] * self.step[k]
        for i in range(count):
            out[i].whole = number
            for k in range(self.axes):
                index[k] += 1
                number += self.step[k]
                if index[k] < self.length[k]:
                    break
                index[k] = 0
                number -= self.length[k] * self.step[k]


cdef class Job:
    """One array's distribution, parameters and words. Threads may draw its parts at once."""

    def __init__(self, str function, parameters, Places places not None, bint fast):
        """Each parameter is 0-d and of the C type, or has the result's shape. Both are valid."""
        cdef Path path = named(function)
        self.begin(function, path.types, places)
        self.set_parameters(parameters)
        self.set_plan(path.index, fast)

    @staticmethod
    def of_vectors(str loop, parameters, Places places not None, bint fast, rows, factor,
                   size_t entries):
        """The parameters are numbers of trials, and flat numbers of `rows`."""
        cdef Job self = Job.__new__(Job)
        self.begin(loop, b"qqq", places)
        if isinstance(parameters[1], RowNumbers):
            self.numbers, parameters = parameters[1], [parameters[0], np.array(0, np.int64)]
        self.set_parameters(parameters)
        cdef cnp.ndarray table = np.ascontiguousarray(rows), matrix = np.ascontiguousarray(factor)
        cdef const rlx_isa *isa = rlx_multiplier_isa(places.multiplier.tables)
        cdef rlx_vectors vectors = rlx_vectors(
            LOOPS[loop][0], <rlx_value *>cnp.PyArray_DATA(table), table.shape[-1],
            <double *>cnp.PyArray_DATA(matrix), not fast,
        )
        self.tables = table, matrix
        if vectors.kind == RLX_PICK and fast and cnp.PyArray_SIZE(table) == table.shape[-1]:
            rlx_plan_picks(&self.plan, &vectors.rows.real, vectors.width, places.count)
        else:
            rlx_plan_vectors(&self.plan, running(), isa, vectors, entries)
        rlx_plan_room(&self.plan, self.parameters.value[0].whole, places.in_turn)
        return self

    cdef int begin(self, str function, const char *types, Places places) except -1:
        self.function, self.types, self.places, self.errors = function, types, places, []
        clear(&self.parameters)
        return 0

    cdef int set_parameters(self, parameters) except -1:
        cdef cnp.ndarray given
        cdef int k
        if self.places.count == 0:
            raise ValueError("there are no words to draw from")
        self.arrays = []
        for k, given in zip(range(len(self.types) - 1), parameters, strict=True):
            if cnp.PyArray_NDIM(given) == 0 and cnp.PyArray_ITEMSIZE(given) == 8:
                memcpy(&self.parameters.value[k], cnp.PyArray_DATA(given), 8)
            elif <uint64_t>cnp.PyArray_SIZE(given) == self.places.count:
                self.parameters.column[k].step = 1
                self.arrays.append(given)
            else:
                raise ValueError("a parameter does not have one value for each word")
        return 0

    cdef int set_plan(self, size_t index, bint fast) except -1:
        cdef const rlx_isa *isa = rlx_multiplier_isa(self.places.multiplier.tables)
        rlx_plan_for(&self.plan, running(), isa, index, fast, self.parameters.column,
                     self.places.count)
        return 0

    cdef size_t room(self, cnp.ndarray out, uint64_t first) except? 0:
        if (
            out is None
            or self.plan.size == 0
            or not cnp.PyArray_ISCARRAY(out)
            or <size_t>cnp.PyArray_ITEMSIZE(out) != min(self.plan.size, sizeof(rlx_value))
        ):
            raise ValueError("out must be a writable C array of the result's type")
        cdef size_t count = cnp.PyArray_SIZE(out) * cnp.PyArray_ITEMSIZE(out) // self.plan.size
        if first > self.places.count or count > self.places.count - first:
            raise ValueError("out reaches past the last word")
        return count

    cpdef draw(self, uint64_t first, cnp.ndarray out):
        """Fill `out` with the elements from number `first` on."""
        cdef size_t piece, count = self.room(out, first)
        cdef char *to = cnp.PyArray_BYTES(out)
        cdef Parameters p = self.parameters
        cdef Walk walk
        cdef rlx_column columns[RLX_MAX_PARAMETERS]
        cdef rlx_value numbers[NUMBERED]
        cdef rlx_outcome outcome = RLX_DONE
        if count == 0:
            return
        walk.iterator = NULL
        if self.plan.room:  # for this thread
            scratch = np.empty(self.plan.room, np.uint64)
            p.column[2].at = <rlx_value *>cnp.PyArray_DATA(scratch)
        cdef void *drawer = self.places.drawer(&self.plan, first, self.errors)
        try:
            if self.arrays:
                start(&walk, self.arrays, &p, self.types, None)
                cnp.NpyIter_ResetToIterIndexRange(walk.iterator, first, first + count, NULL)
            with nogil:
                while count and outcome == RLX_DONE:
                    piece = count if self.numbers is None else min(count, <size_t>NUMBERED)
                    if walk.iterator != NULL:
                        piece = next_piece(&walk, &p, piece)
                    columns = p.column
                    if self.numbers is not None:
                        self.numbers.write(first, numbers, piece)
                        columns[1] = rlx_column(&numbers[0], 1)
                    outcome = self.places.draw(drawer, columns, to, piece)
                    first += piece
                    to += piece * self.plan.size
                    count -= piece
        finally:
            PyMem_Free(drawer)
            if walk.iterator != NULL:
                cnp.NpyIter_Deallocate(walk.iterator)
        if outcome == RLX_STOPPED:
            raise self.errors[0]
        if outcome == RLX_ENDLESS:
            raise ValueError(
                f"the {self.function} sampler of NumPy {np.__version__} does not finish with "
                "these parameters"
            )
