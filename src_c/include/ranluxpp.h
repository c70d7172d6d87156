/* RANLUX++ for C99 and later, with the numbers of Python's ranluxpp_np. BSD-3-Clause.
 *
 * Only one thread at a time may draw from a generator or move it. While none does, any number may
 * copy it, key it or save it. Names that end in an underscore are not for use. */
#ifndef RANLUXPP_H
#define RANLUXPP_H

#include <stddef.h>
#include <stdint.h>
#include <string.h>

#ifdef __cplusplus
extern "C" {
#endif

#ifndef RANLUXPP_INLINE_
#define RANLUXPP_INLINE_ static inline
#endif
#ifndef RANLUXPP_API_
#define RANLUXPP_API_
#endif

typedef struct ranluxpp_rng ranluxpp_rng;

enum {
    RANLUXPP_STATE_SIZE = 512,    /* bytes that hold any saved state and its final NUL */
    RANLUXPP_STATE_LIMIT = 65536, /* the most bytes that ranluxpp_from_state takes */
    RANLUXPP_MOST_KEYS = 64,
};

/* Each makes a new generator, or returns NULL and leaves the cause for ranluxpp_error. */
RANLUXPP_API_ ranluxpp_rng *ranluxpp_from_seed(uint64_t seed); /* RanluxPP(seed) */
RANLUXPP_API_ ranluxpp_rng *ranluxpp_from_seed_p(uint64_t seed,
                                                 int64_t p);       /* RanluxPP(seed, p=p) */
RANLUXPP_API_ ranluxpp_rng *ranluxpp_from_stream(uint64_t stream); /* RanluxPP(stream=stream) */
RANLUXPP_API_ ranluxpp_rng *ranluxpp_from_stream_p(uint64_t stream, int64_t p);
RANLUXPP_API_ ranluxpp_rng *ranluxpp_from_state(const char *text,
                                                size_t length); /* json.dumps(bits.state) */
RANLUXPP_INLINE_ ranluxpp_rng *ranluxpp_copy(const ranluxpp_rng *g);

/* parent.keyed(*keys), for 1 to 64 keys. A signed key is cast, so that -1 is UINT64_MAX. A cast
 * would round a float: copy its bits into the key with memcpy. */
RANLUXPP_API_ ranluxpp_rng *ranluxpp_keyed(const ranluxpp_rng *parent, const uint64_t *keys,
                                           size_t count);
/* Makes g that child, without allocating. g may be the parent. Returns 0; or -1, having changed
 * nothing. */
RANLUXPP_API_ int ranluxpp_rekey(ranluxpp_rng *g, const ranluxpp_rng *parent, const uint64_t *keys,
                                 size_t count);
/* The key that stands for this UTF-8 text */
RANLUXPP_INLINE_ uint64_t ranluxpp_key(const char *text);

/* Why this thread's last failed call failed. The text lasts until its next failure. */
RANLUXPP_API_ const char *ranluxpp_error(void);

/* g may be NULL. A borrowed generator is left alone. */
RANLUXPP_INLINE_ void ranluxpp_free(ranluxpp_rng *g);

/* 64 bits; the low half of a word, and next time its high half; 53 bits in [0, 1). */
RANLUXPP_INLINE_ uint64_t ranluxpp_word(ranluxpp_rng *g);
RANLUXPP_INLINE_ uint32_t ranluxpp_half(ranluxpp_rng *g);
RANLUXPP_INLINE_ double ranluxpp_double(ranluxpp_rng *g);

/* The same as `count` of those calls. */
RANLUXPP_INLINE_ void ranluxpp_fill_words(ranluxpp_rng *g, uint64_t *out, size_t count);
RANLUXPP_INLINE_ void ranluxpp_fill_halves(ranluxpp_rng *g, uint32_t *out, size_t count);
RANLUXPP_INLINE_ void ranluxpp_fill_doubles(ranluxpp_rng *g, double *out, size_t count);

/* Python's advance(words) and jumped(streams), in place. Both drop an unused high half. */
RANLUXPP_INLINE_ void ranluxpp_advance(ranluxpp_rng *g, int64_t words);
RANLUXPP_INLINE_ void ranluxpp_jump(ranluxpp_rng *g, int64_t streams);

/* Writes the text of json.dumps(bits.state) and a NUL, and returns the text's length. */
RANLUXPP_INLINE_ size_t ranluxpp_save(const ranluxpp_rng *g, char text[RANLUXPP_STATE_SIZE]);

#ifdef Py_PYTHON_H
/* Takes a Python RanluxPP's lock and returns its generator. Keep a reference to `bits`, and release
 * it from the same thread. Only these two need the GIL. If it fails, or an exception is set
 * already, it returns NULL: the cause is then Python's exception, and not ranluxpp_error's text. */
static inline ranluxpp_rng *ranluxpp_borrow(PyObject *bits);
/* Returns 0, or -1 with an exception set. An exception that was already set is kept. */
static inline int ranluxpp_release(PyObject *bits);
#endif

/* The interface ends here. What follows is compiled into programs, so it never changes: a generator
 * may come from a later release, and brings that release's functions with it. */

enum { RANLUXPP_WORDS_, RANLUXPP_DOUBLES_, RANLUXPP_HALVES_ };
enum { RANLUXPP_ADVANCE_, RANLUXPP_JUMP_, RANLUXPP_DISCARD_ };

typedef struct {
    const uint64_t *(*refill)(ranluxpp_rng *g); /* returns the new `next`, which is below `end` */
    uint32_t (*half)(ranluxpp_rng *g);
    void (*fill)(ranluxpp_rng *g, int format, void *out, size_t count);
    void (*move)(ranluxpp_rng *g, int kind, uint64_t distance);
    size_t (*save)(const ranluxpp_rng *g, char *text);
    ranluxpp_rng *(*copy)(const ranluxpp_rng *g);
    void (*destroy)(ranluxpp_rng *g);
} ranluxpp_calls_;

/* How every generator begins. Pointers, unlike indices, cannot alias a loop's own numbers. */
typedef struct {
    const uint64_t *next, *end; /* the unread words of the buffer */
    int64_t pending;            /* an unused high half, unless negative */
    const ranluxpp_calls_ *calls;
} ranluxpp_head_;

#define RANLUXPP_CALL_(g, name) (((const ranluxpp_head_ *)(const void *)(g))->calls->name)

/* Starts the stream with this 256-bit number, lowest word first. */
RANLUXPP_API_ ranluxpp_rng *ranluxpp_from_index_(const uint64_t index[4], int64_t p);

/* Returns the next byte or -1, and moves past it if `take` is set. */
typedef int ranluxpp_source_(void *context, int take);
/* As ranluxpp_from_state. It takes no byte after the state, nor the first that does not fit. */
RANLUXPP_API_ ranluxpp_rng *ranluxpp_from_source_(ranluxpp_source_ *source, void *context);

/* What ranluxpp_save would return, or 0 for NULL. */
RANLUXPP_API_ size_t ranluxpp_saved_length_(const ranluxpp_rng *g);

#ifdef __GNUC__
#define RANLUXPP_RARELY_(condition) __builtin_expect(condition, 0)
#else
#define RANLUXPP_RARELY_(condition) (condition)
#endif

/* Both ways end in one store, so a loop can keep `next` in a register. */
RANLUXPP_INLINE_ uint64_t ranluxpp_word(ranluxpp_rng *g) {
    ranluxpp_head_ *head = (ranluxpp_head_ *)(void *)g;
    const uint64_t *next = head->next;
    if (RANLUXPP_RARELY_(next >= head->end))
        next = head->calls->refill(g);
    head->next = next + 1;
    return *next;
}

RANLUXPP_INLINE_ uint32_t ranluxpp_half(ranluxpp_rng *g) {
    ranluxpp_head_ *head = (ranluxpp_head_ *)(void *)g;
    uint64_t bits = (uint64_t)head->pending;
    if (head->pending >= 0) {
        head->pending = -1;
    } else if (RANLUXPP_RARELY_(head->next >= head->end)) {
        bits = head->calls->half(g);
    } else {
        bits = ranluxpp_word(g);
        head->pending = (int64_t)(bits >> 32);
    }
    return (uint32_t)bits;
}

RANLUXPP_INLINE_ double ranluxpp_double(ranluxpp_rng *g) {
    return (double)(int64_t)(ranluxpp_word(g) >> 11) * (1 / 9007199254740992.0);
}

RANLUXPP_INLINE_ void ranluxpp_fill_words(ranluxpp_rng *g, uint64_t *out, size_t count) {
    RANLUXPP_CALL_(g, fill)(g, RANLUXPP_WORDS_, out, count);
}

RANLUXPP_INLINE_ void ranluxpp_fill_halves(ranluxpp_rng *g, uint32_t *out, size_t count) {
    RANLUXPP_CALL_(g, fill)(g, RANLUXPP_HALVES_, out, count);
}

RANLUXPP_INLINE_ void ranluxpp_fill_doubles(ranluxpp_rng *g, double *out, size_t count) {
    RANLUXPP_CALL_(g, fill)(g, RANLUXPP_DOUBLES_, out, count);
}

RANLUXPP_INLINE_ void ranluxpp_advance(ranluxpp_rng *g, int64_t words) {
    RANLUXPP_CALL_(g, move)(g, RANLUXPP_ADVANCE_, (uint64_t)words);
}

RANLUXPP_INLINE_ void ranluxpp_jump(ranluxpp_rng *g, int64_t streams) {
    RANLUXPP_CALL_(g, move)(g, RANLUXPP_JUMP_, (uint64_t)streams);
}

RANLUXPP_INLINE_ size_t ranluxpp_save(const ranluxpp_rng *g, char text[RANLUXPP_STATE_SIZE]) {
    return RANLUXPP_CALL_(g, save)(g, text);
}

RANLUXPP_INLINE_ ranluxpp_rng *ranluxpp_copy(const ranluxpp_rng *g) {
    return RANLUXPP_CALL_(g, copy)(g);
}

RANLUXPP_INLINE_ void ranluxpp_free(ranluxpp_rng *g) {
    if (g)
        RANLUXPP_CALL_(g, destroy)(g);
}

/* FNV-1a, a byte at a time, from the key of no text. */
#define RANLUXPP_NO_TEXT_ UINT64_C(0xcbf29ce484222325)
RANLUXPP_INLINE_ uint64_t ranluxpp_add_text_(uint64_t key, const char *text, size_t length) {
    for (; length > 0; length--)
        key = (key ^ (unsigned char)*text++) * UINT64_C(0x100000001b3);
    return key;
}

RANLUXPP_INLINE_ uint64_t ranluxpp_key_of_(const char *text, size_t length) {
    return ranluxpp_add_text_(RANLUXPP_NO_TEXT_, text, length);
}

RANLUXPP_INLINE_ uint64_t ranluxpp_key(const char *text) {
    return ranluxpp_key_of_(text, strlen(text));
}

#ifdef Py_PYTHON_H
static inline void *ranluxpp_ask_(const char *function, PyObject *bits) {
    PyObject *home = PyImport_ImportModule("ranluxpp_np._ranluxpp");
    PyObject *found = home ? PyObject_CallMethod(home, function, "(O)", bits) : NULL;
    void *address = found ? PyLong_AsVoidPtr(found) : NULL;
    Py_XDECREF(found);
    Py_XDECREF(home);
    return address;
}

static inline ranluxpp_rng *ranluxpp_borrow(PyObject *bits) {
    return PyErr_Occurred() ? NULL : (ranluxpp_rng *)ranluxpp_ask_("_lend", bits);
}

static inline int ranluxpp_release(PyObject *bits) {
    PyObject *kind, *error, *traceback;
    PyErr_Fetch(&kind, &error, &traceback);
    ranluxpp_ask_("_take_back", bits);
    if (kind)
        PyErr_Restore(kind, error, traceback);
    return PyErr_Occurred() ? -1 : 0;
}
#endif

#ifdef __cplusplus
}
#endif

#endif
