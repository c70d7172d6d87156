# What we use of NumPy's C interface. NumPy's own .pxd files would make each of our modules load
# every class that they declare, and fail to import under a release that lacks one.

from cpython.object cimport PyObject
from libc.stdint cimport uint32_t, uint64_t


cdef extern from "numpy/arrayobject.h" nogil:
    """
    #define sized_integer(bits, has_sign) \\
        ((bits) == 8    ? ((has_sign) ? NPY_INT8 : NPY_UINT8) \\
         : (bits) == 16 ? ((has_sign) ? NPY_INT16 : NPY_UINT16) \\
         : (bits) == 32 ? ((has_sign) ? NPY_INT32 : NPY_UINT32) \\
                        : ((has_sign) ? NPY_INT64 : NPY_UINT64))
    """
    ctypedef Py_ssize_t npy_intp
    ctypedef uint32_t npy_uint32  # a long, where that has 32 bits
    ctypedef struct PyArray_Descr
    ctypedef struct PyArrayObject

    ctypedef class numpy.ndarray [object PyArrayObject, check_size ignore]:
        pass

    enum:
        NPY_ARRAY_ALIGNED
        NPY_BOOL
        NPY_DOUBLE
        NPY_FLOAT
        NPY_INT64

    int sized_integer(int bits, bint has_sign)
    int import_array "_import_array" () except -1

    char *PyArray_BYTES(ndarray)
    void *PyArray_DATA(ndarray)
    npy_intp PyArray_DIM(ndarray, int axis)
    npy_intp PyArray_ITEMSIZE(ndarray)
    int PyArray_NDIM(ndarray)
    npy_intp PyArray_SIZE(ndarray)
    npy_intp PyArray_STRIDE(ndarray, int axis)
    int PyArray_TYPE(ndarray)
    bint PyArray_ISALIGNED(ndarray)
    bint PyArray_ISBYTESWAPPED(ndarray)
    bint PyArray_ISCARRAY(ndarray)
    bint PyArray_ISCARRAY_RO(ndarray)
    bint PyArray_ISFARRAY(ndarray)
    bint PyArray_ISWRITEABLE(ndarray)
    bint PyArray_IS_C_CONTIGUOUS(ndarray)
    bint PyArray_IS_F_CONTIGUOUS(ndarray)
    bint PyTypeNum_ISUNSIGNED(int number)
    bint PyArray_CanCastSafely(int source, int target)

    void *PyArray_ITER_DATA(void *iterator)
    void PyArray_ITER_NEXT(void *iterator)

    # The iterator
    ctypedef struct NpyIter
    ctypedef int NpyIter_IterNextFunc(NpyIter *) noexcept nogil

    ctypedef enum NPY_ORDER:
        NPY_CORDER

    ctypedef enum NPY_CASTING:
        NPY_SAME_KIND_CASTING

    enum:
        NPY_ITER_ALIGNED
        NPY_ITER_BUFFERED
        NPY_ITER_CONTIG
        NPY_ITER_EXTERNAL_LOOP
        NPY_ITER_GROWINNER
        NPY_ITER_NO_BROADCAST
        NPY_ITER_RANGED
        NPY_ITER_READONLY

    NpyIter *NpyIter_MultiNew(int count, PyArrayObject **operands, npy_uint32 flags,
                              NPY_ORDER order, NPY_CASTING casting, npy_uint32 *operand_flags,
                              PyArray_Descr **dtypes) except NULL
    NpyIter_IterNextFunc *NpyIter_GetIterNext(NpyIter *, char **message) except NULL
    char **NpyIter_GetDataPtrArray(NpyIter *)
    npy_intp *NpyIter_GetInnerLoopSizePtr(NpyIter *)
    npy_intp NpyIter_GetIterSize(NpyIter *)
    int NpyIter_ResetToIterIndexRange(NpyIter *, npy_intp first, npy_intp stop,
                                      char **message) except 0
    int NpyIter_Deallocate(NpyIter *)


cdef extern from "numpy/arrayobject.h":
    object dtype_of "(PyObject *)PyArray_DescrFromType" (int number)
    object PyArray_FROM_OTF(object given, int number, int flags)
    object PyArray_IterAllButAxis(object array, int *axis)
    object PyArray_Scalar(void *data, PyArray_Descr *dtype, PyObject *base)
    object PyArray_SimpleNew(int ndim, const npy_intp *shape, int number)


cdef inline ndarray as_parameter(given, int number):
    """Convert as NumPy's samplers do: an array must cast safely, and a list need not."""
    return PyArray_FROM_OTF(given, number, NPY_ARRAY_ALIGNED)


cdef extern from "numpy/random/bitgen.h":
    """
    /* The public layout in numpy/random/bit_generator.pxd; its size is checked at import. */
    typedef struct {
        PyObject_HEAD
        PyObject *_seed_seq, *lock;
        bitgen_t _bitgen;
        PyObject *_ctypes, *_cffi, *capsule;
    } NumPyBitGenerator;
    """
    ctypedef struct bitgen_t:
        void *state
        uint64_t (*next_uint64)(void *state) noexcept nogil
        uint32_t (*next_uint32)(void *state) noexcept nogil
        double (*next_double)(void *state) noexcept nogil
        uint64_t (*next_raw)(void *state) noexcept nogil

    ctypedef class numpy.random.bit_generator.BitGenerator [
        object NumPyBitGenerator, check_size error
    ]:
        cdef object _seed_or_recipe "_seed_seq"
        cdef object lock
        cdef bitgen_t _bitgen
