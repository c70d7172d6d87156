# These return None for a call that is NumPy's to answer, having drawn nothing.
cdef object random_bytes(bits, length)
cdef object shuffle(bits, x, axis)
cdef object choice(bits, a, size, p)
