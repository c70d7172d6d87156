from ranluxpp_np._ranluxpp cimport RanluxPP
from ranluxpp_np.samplers._core cimport (
    RLX_BY_OURS, RLX_UNTRIED, rlx_numpy, rlx_registry, rlx_verdict, rlx_way,
)


cdef class Path:
    cdef object row
    cdef Path entry
    cdef size_t index
    cdef const char *types
    cdef const rlx_verdict *verdict

    cdef rlx_way way(self) except RLX_UNTRIED
    cdef bint admits(self, bits) except -1
    cdef tuple trial(self)


cdef tuple PATHS  # by number
cdef Path named(str name)
cdef const rlx_registry *the_registry() noexcept


cdef inline const rlx_numpy *running() noexcept:
    """What is known of NumPy, once a distribution has had its trial."""
    return &the_registry().numpy


cdef inline bint takes(Path path, bits) except -1:
    """Whether this bit generator can draw by this path."""
    if not isinstance(bits, RanluxPP) or (<RanluxPP>bits)._bitgen.state == NULL:
        return False
    return path.verdict.way == RLX_BY_OURS or path.admits(bits)
