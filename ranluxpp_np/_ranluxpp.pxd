from ranluxpp_np._base cimport Base
from ranluxpp_np._core cimport rlx_stream
from ranluxpp_np._multiplier cimport Multiplier


cdef class RanluxPP(Base):
    cdef rlx_stream _stream
    cdef Multiplier _multiplier
    cdef str _engine

    cdef tuple _tell(self)
