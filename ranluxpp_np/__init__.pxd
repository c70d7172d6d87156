# What `from ranluxpp_np cimport ...` gives. ranluxpp.h, in get_include(), describes each name.

from libc.stdint cimport int64_t, uint32_t, uint64_t


cdef extern from "ranluxpp.h" nogil:
    ctypedef struct ranluxpp_rng

    enum:
        RANLUXPP_STATE_SIZE
        RANLUXPP_STATE_LIMIT
        RANLUXPP_MOST_KEYS

    uint64_t ranluxpp_word(ranluxpp_rng *g)
    uint32_t ranluxpp_half(ranluxpp_rng *g)
    double ranluxpp_double(ranluxpp_rng *g)
    void ranluxpp_fill_words(ranluxpp_rng *g, uint64_t *out, size_t count)
    void ranluxpp_fill_halves(ranluxpp_rng *g, uint32_t *out, size_t count)
    void ranluxpp_fill_doubles(ranluxpp_rng *g, double *out, size_t count)
    void ranluxpp_advance(ranluxpp_rng *g, int64_t words)
    void ranluxpp_jump(ranluxpp_rng *g, int64_t streams)
    size_t ranluxpp_save(const ranluxpp_rng *g, char *text)
    ranluxpp_rng *ranluxpp_copy(const ranluxpp_rng *g)
    void ranluxpp_free(ranluxpp_rng *g)
    uint64_t ranluxpp_key(const char *text)

    # Only these need the static library.
    ranluxpp_rng *ranluxpp_from_seed(uint64_t seed)
    ranluxpp_rng *ranluxpp_from_seed_p(uint64_t seed, int64_t p)
    ranluxpp_rng *ranluxpp_from_stream(uint64_t stream)
    ranluxpp_rng *ranluxpp_from_stream_p(uint64_t stream, int64_t p)
    ranluxpp_rng *ranluxpp_from_state(const char *text, size_t length)
    ranluxpp_rng *ranluxpp_keyed(const ranluxpp_rng *parent, const uint64_t *keys, size_t count)
    int ranluxpp_rekey(ranluxpp_rng *g, const ranluxpp_rng *parent, const uint64_t *keys,
                       size_t count)
    const char *ranluxpp_error()


cdef extern from "ranluxpp.h":
    ranluxpp_rng *ranluxpp_borrow(object bits) except NULL
    int ranluxpp_release(object bits) except -1
