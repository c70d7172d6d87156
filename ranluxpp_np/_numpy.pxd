# What we use of NumPy's C interface. NumPy's own .pxd files would make each of our modules load
# every class that they declare, and fail to import under a release that lacks one.

from libc.stdint cimport uint32_t, uint64_t


cdef extern from "numpy/arrayobject.h" nogil:
    ctypedef Py_ssize_t npy_intp

    ctypedef class numpy.ndarray [object PyArrayObject, check_size ignore]:
        pass

    enum:
        NPY_DOUBLE
        NPY_FLOAT

    int import_array "_import_array" () except -1

    char *PyArray_BYTES(ndarray)
    void *PyArray_DATA(ndarray)
    npy_intp PyArray_DIM(ndarray, int axis)
    npy_intp PyArray_ITEMSIZE(ndarray)
    npy_intp PyArray_SIZE(ndarray)
    int PyArray_TYPE(ndarray)
    bint PyArray_ISALIGNED(ndarray)
    bint PyArray_ISBYTESWAPPED(ndarray)
    bint PyArray_ISCARRAY(ndarray)
    bint PyArray_ISFARRAY(ndarray)
    bint PyArray_ISWRITEABLE(ndarray)
    bint PyArray_IS_C_CONTIGUOUS(ndarray)
    bint PyArray_IS_F_CONTIGUOUS(ndarray)
    bint PyTypeNum_ISUNSIGNED(int number)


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
        cdef object _seed_seq
        cdef object lock
        cdef bitgen_t _bitgen
