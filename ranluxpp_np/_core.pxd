# The C core's interface, and conversions between its limbs and Python integers.

from libc.stdint cimport int64_t, uint32_t, uint64_t


cdef extern from "<stdatomic.h>":
    # Plain reads and writes of it are ordered between threads. Only assign or compare it: for
    # anything else Cython may write a cast to this type, which Clang up to 16 refuses.
    ctypedef int atomic_int


cdef extern from "stream/stream.h" nogil:
    enum:
        RANLUXPP_MOST_KEYS
        RLX_WORDS
        RLX_OFFSET_LIMBS
        RLX_NO_HALF

    ctypedef struct rlx_u576:
        uint64_t limb[9]

    ctypedef struct rlx_isa
    ctypedef struct rlx_multiplier

    ctypedef enum rlx_engine:
        RLX_AUTO

    ctypedef enum rlx_format:
        RLX_UINT64
        RLX_FLOAT64
        RLX_UINT32
        RLX_FLOAT32

    ctypedef struct rlx_guards:
        void (*on_race)() noexcept nogil

    ctypedef struct ranluxpp_head_:
        const void *calls

    ctypedef struct rlx_stream:
        ranluxpp_head_ head
        rlx_engine engine
        bint use_swb
        rlx_guards guards

    ctypedef struct rlx_point:
        const rlx_multiplier *multiplier
        rlx_engine engine
        rlx_u576 x
        unsigned position
        bint has_half
        uint32_t half

    const rlx_isa *rlx_isa_available(size_t index)
    const char *rlx_isa_name(const rlx_isa *isa)
    const rlx_isa *rlx_multiplier_isa(const rlx_multiplier *multiplier)
    void rlx_multiplier_free(const rlx_multiplier *multiplier)
    void rlx_jump(const rlx_multiplier *multiplier, rlx_u576 *x, const uint64_t *n)
    void rlx_first_state(const rlx_multiplier *multiplier, rlx_u576 *x, const uint64_t *index,
                         size_t limbs)

    void rlx_start(rlx_stream *s, const rlx_point *at)
    void rlx_tell(rlx_stream *s, rlx_point *at)
    void rlx_fork(rlx_stream *copy, rlx_stream *s, const uint64_t *n, size_t limbs)
    void rlx_skip(rlx_stream *s, const uint64_t *n, size_t limbs)
    int64_t rlx_pending(rlx_stream *s)
    uint64_t rlx_next_uint64(void *stream) noexcept
    uint32_t rlx_next_uint32(void *stream) noexcept
    double rlx_next_double(void *stream) noexcept

    void rlx_fill(rlx_stream *s, rlx_format format, void *out, size_t words)
    void rlx_fill_values(rlx_stream *s, rlx_format format, void *out, size_t count)
    void rlx_take(const rlx_point *origin, const uint64_t *offsets, size_t limbs, size_t count,
                  rlx_format format, void *out, size_t words)
    float rlx_to_float(uint32_t half)
    uint64_t ranluxpp_key_of_(const char *text, size_t length)


cdef extern from "stream/keyed.h" nogil:
    void rlx_key(rlx_point *at, const uint64_t *keys, size_t count)


cdef inline int to_limbs(uint64_t *limbs, size_t count, object number) except -1:
    """Store a number that fits `count` limbs, as unsigned or as two's complement."""
    cdef bytes data = number.to_bytes(8 * count + 1, "little", signed=True)
    cdef const unsigned char *byte = data
    cdef size_t i, j
    cdef uint64_t limb
    for i in range(count):
        limb = 0
        for j in range(8):
            limb |= <uint64_t>byte[8 * i + j] << (8 * j)
        limbs[i] = limb
    return 0


cdef inline object from_u576(const rlx_u576 *x):
    cdef unsigned char data[72]
    cdef size_t i
    for i in range(72):
        data[i] = <unsigned char>(x.limb[i // 8] >> (8 * (i % 8)))
    return int.from_bytes(data[:72], "little")
