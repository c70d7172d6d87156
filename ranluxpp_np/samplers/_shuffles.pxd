# These return None for a call that is NumPy's to answer, having drawn nothing.

cdef object shuffle(bits, x, axis)
cdef object permuted(bits, x, axis, out)
