from ranluxpp_np._base cimport Base
from ranluxpp_np._core cimport rlx_point, rlx_stream
from ranluxpp_np._multiplier cimport Multiplier


cdef class Point:
    cdef rlx_point at
    cdef Multiplier multiplier  # which keeps the point's alive


cdef class RanluxPP(Base):
    cdef rlx_stream _stream
    cdef Multiplier _multiplier

    cdef Point _tell(self)
