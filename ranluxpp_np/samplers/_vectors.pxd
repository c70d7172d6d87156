# These return None for a call that is NumPy's to answer, having drawn nothing.

cdef object dirichlet(bits, alpha, size)
cdef object with_plain_zeros(alpha)
cdef object multinomial(bits, n, pvals, size)
cdef object marginals(bits, colors, nsample, size)
