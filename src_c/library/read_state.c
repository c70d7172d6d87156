/* Reads what Python's json.dumps writes for a state, in any spacing and order, and no more of JSON
 * than that. */
#include <string.h>

#include "../kernels/limbs.h"
#include "library.h"

enum { END = -1, PER_OBJECT = 4 };
enum { KIND, INNER, HAS_HALF, HALF, X, POSITION, P, PRIMITIVE, FIELDS };

static const struct {
    const char *name, *rule;
    uint32_t least, most;
} fields[FIELDS] = {
    {"bit_generator", "\"RanluxPP\"", 0, 0},
    {"state", "an object", 0, 0},
    {"has_uint32", "0 or 1", 0, 1},
    {"uinteger", "an integer from 0 to 4294967295, and 0 if 'has_uint32' is 0", 0, UINT32_MAX},
    {"x", "an integer from 1 to 2^576 - 2^240, with all its digits", 0, 0},
    {"position", "an integer from 0 to 8", 0, RLX_WORDS - 1},
    {"p", "an integer from 24 to 4294967295, and 2048 if 'primitive' is true", RLX_MIN_P,
     UINT32_MAX},
    {"primitive", "true or false", 0, 1},
};

typedef struct {
    ranluxpp_source_ *source;
    void *context;
    size_t taken;
    bool wide, low_first; /* UTF-16, and its order */
    int held;             /* the first byte of the next character, if it has been taken; or END */
    int line;
    rlx_u576 value[FIELDS];
} reader;

static int byte(reader *r, bool take) {
    if (r->taken == RANLUXPP_STATE_LIMIT)
        return END;
    const int found = r->source(r->context, take);
    r->taken += take && found != END;
    return found;
}

static int peek(reader *r) {
    if (r->wide && r->held == END)
        r->held = byte(r, true);
    const int c = byte(r, false);
    return !r->wide || c == END ? c : r->low_first ? c << 8 | r->held : r->held << 8 | c;
}

/* Moves past the character that `peek` gave. */
static void skip(reader *r) {
    byte(r, true);
    r->held = END;
}

/* Moves past these characters, as far as they are there. */
static bool take(reader *r, const char *wanted) {
    for (; *wanted && peek(r) == (unsigned char)*wanted; wanted++)
        skip(r);
    return !*wanted;
}

static void skip_spaces(reader *r) {
    for (int c; (c = peek(r)) == ' ' || c == '\t' || c == '\r' || c == '\n'; skip(r))
        r->line += c == '\n';
}

static bool token(reader *r, const char *wanted) { return skip_spaces(r), take(r, wanted); }

static bool too_long(void) {
    return rlx_fail("the state is longer than %d bytes", RANLUXPP_STATE_LIMIT);
}

static bool unexpected(reader *r, const char *wanted) {
    const int c = peek(r);
    if (r->taken == RANLUXPP_STATE_LIMIT)
        return too_long();
    if (c == END)
        return rlx_fail("the state ends too soon, on line %d: expected %s", r->line, wanted);
    return rlx_fail(c > ' ' && c <= '~' ? "line %d of the state: expected %s, not '%c'"
                                        : "line %d of the state: expected %s, not character 0x%02x",
                    r->line, wanted, c);
}

static bool bad_field(int field) {
    return rlx_fail("state field '%s' must be %s", fields[field].name, fields[field].rule);
}

static bool is_at_fraction(reader *r) { return peek(r) == '.' || (peek(r) | ' ') == 'e'; }

static bool read_integer(reader *r, rlx_u576 *n) {
    size_t digits = 0;
    const bool zero = peek(r) == '0';
    for (int c; (c = peek(r)) >= '0' && c <= '9'; skip(r), digits++) {
        uint64_t carry = (uint64_t)(c - '0');
        for (int i = 0; i < RLX_WORDS; i++)
            n->limb[i] = rlx_multiply_add(n->limb[i], 10, 0, &carry);
        if (carry)
            return false;
    }
    return (zero ? digits == 1 : digits > 0) && !is_at_fraction(r);
}

static bool is_in_range(const rlx_u576 *n, int field) {
    if (field == X) { /* x - 1 < 2^576 - 2^240 exactly when one of its top 336 bits is 0 */
        uint64_t borrow = 1, ones = UINT64_MAX;
        for (int i = 0; i < RLX_WORDS; i++) {
            if (i >= 3)
                ones &= (n->limb[i] - borrow) | (i == 3 ? UINT64_MAX >> 16 : 0);
            borrow &= n->limb[i] == 0;
        }
        return ones != UINT64_MAX;
    }
    uint64_t high = 0;
    for (int i = 1; i < RLX_WORDS; i++)
        high |= n->limb[i];
    return !high && n->limb[0] >= fields[field].least && n->limb[0] <= fields[field].most;
}

static bool read_value(reader *r, int field) {
    rlx_u576 *value = &r->value[field];
    const bool valid = field == KIND ? take(r, fields[KIND].rule)
                       : field == PRIMITIVE
                           ? take(r, (value->limb[0] = peek(r) == 't') ? "true" : "false")
                           : read_integer(r, value) && is_in_range(value, field);
    if (field == X && (valid ? rlx_looks_rounded(value) : is_at_fraction(r)))
        return rlx_fail("state field 'x' must be %s: %s", fields[X].rule, rlx_rounding_advice);
    return valid || bad_field(field);
}

/* Finds the next name among the object's fields. */
static bool read_name(reader *r, int first, int *field) {
    char name[24] = "";
    if (!token(r, "\""))
        return unexpected(r, "a field's name in double quotes, as json.dumps writes it");
    for (size_t i = 0; i < sizeof name - 1 && !take(r, "\""); i++, skip(r)) {
        if (peek(r) < ' ' || peek(r) > '~')
            return unexpected(r, "the rest of a field's name");
        name[i] = (char)peek(r);
    }
    for (*field = first; *field < first + PER_OBJECT; ++*field)
        if (!strcmp(name, fields[*field].name))
            return token(r, ":") || unexpected(r, "':'");
    return rlx_fail("line %d of the state: field '%s' does not belong there", r->line, name);
}

static bool read_object(reader *r, int first) {
    bool seen[FIELDS] = {false};
    if (!token(r, "{"))
        return unexpected(r, "'{'");
    do {
        int field = first;
        if (!read_name(r, first, &field))
            return false;
        if (seen[field])
            return rlx_fail("the state has field '%s' twice", fields[field].name);
        seen[field] = true;
        skip_spaces(r);
        if (field == INNER ? !read_object(r, X) : !read_value(r, field))
            return false;
    } while (token(r, ","));
    if (!take(r, "}"))
        return unexpected(r, "',' or '}'");
    for (int field = first; field < first + PER_OBJECT; field++)
        if (!seen[field])
            return rlx_fail("the state has no field '%s'", fields[field].name);
    return true;
}

static bool read_byte_order_mark(reader *r) {
    const int first = peek(r);
    const char *mark = first == 0xff   ? "\xff\xfe"
                       : first == 0xfe ? "\xfe\xff"
                       : first == 0xef ? "\xef\xbb\xbf"
                                       : "";
    if (!take(r, mark))
        return unexpected(r, "the rest of a byte-order mark");
    r->wide = first >= 0xfe, r->low_first = first == 0xff;
    return true;
}

/* What follows a NUL is the rest of the buffer that ranluxpp_save was given. */
static bool read_end(reader *r) {
    skip_spaces(r);
    if (peek(r) == END)
        return r->held == END || rlx_fail("the state ends in half a UTF-16 character");
    return peek(r) == 0 || unexpected(r, "the end");
}

rlx_stream *rlx_read_state(ranluxpp_source_ *source, void *context, bool alone) {
    reader r = {source, context, .held = END, .line = 1};
    if (!read_byte_order_mark(&r) || !read_object(&r, KIND) || (alone && !read_end(&r)))
        return NULL;
    const uint32_t p = (uint32_t)r.value[P].limb[0], half = (uint32_t)r.value[HALF].limb[0];
    const bool primitive = r.value[PRIMITIVE].limb[0], has_half = r.value[HAS_HALF].limb[0];
    if ((half && !has_half) || (primitive && p != RLX_DEFAULT_P))
        return bad_field(half && !has_half ? HALF : P), NULL;
    return rlx_create(&(rlx_point){rlx_checked_multiplier(p, primitive), RLX_AUTO, r.value[X],
                                   (unsigned)r.value[POSITION].limb[0], has_half, half});
}

typedef struct {
    const unsigned char *next, *end;
} text_source;

static int from_text(void *context, int take) {
    text_source *text = context;
    return text->next == text->end ? END : take ? *text->next++ : *text->next;
}

rlx_stream *rlx_read_state_text(const char *text, size_t length) {
    if (!text)
        return rlx_fail("the state is a null pointer");
    if (length > RANLUXPP_STATE_LIMIT)
        return too_long(), NULL;
    const unsigned char *bytes = (const unsigned char *)text;
    return rlx_read_state(from_text, &(text_source){bytes, bytes + length}, true);
}
