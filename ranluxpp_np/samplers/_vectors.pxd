# These return None for a call that is NumPy's to answer, having drawn nothing.

cdef object dirichlet(bits, alpha, size)
cdef object with_plain_zeros(alpha)
cdef object multinomial(bits, n, pvals, size)
cdef object colours(bits, colors, nsample, size, str method)
