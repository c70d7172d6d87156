/* Plans for vectors, picks and permutations, and the loops of those that have no file. */
#include "../hypergeometric/hypergeometric.h"
#include "../internal/search.h"
#include "../picks/picks.h"
#include "../ziggurat/ziggurat.h"
#include "variate.h"

/* What a variate is made from. */
typedef struct {
    const rlx_vectors *vectors;
    const rlx_value *row;
    size_t length;
    int64_t trials;
    uint64_t *room;
    size_t places; /* pairs in that */
} recipe;

/* Of a sample of more than half, NumPy draws what is left. */
RLX_INLINE int64_t to_draw(int64_t sample, int64_t total) {
    return sample > total / 2 ? total - sample : sample;
}

RLX_INLINE void marginals(const rlx_source *s, recipe r, rlx_value *out) {
    int64_t total = 0;
    for (size_t j = 0; j < r.length; j++)
        total += r.row[j].whole;
    int64_t n = to_draw(r.trials, total);
    const bool most = n < r.trials;
    for (size_t j = 0; j < r.length; j++) {
        const int64_t here = r.row[j].whole;
        int64_t found = n;
        total -= here;
        if (n > 0 && j + 1 < r.length)
            found = r.vectors->plain ? NUMPYS(s, HYPERGEOMETRIC, int64_t, int64_t, int64_t,
                                              int64_t)(s->g, here, total, n)
                                     : rlx_draw_hypergeometric(s, here, total, n);
        n -= found;
        out[j].whole = most ? here - found : found;
    }
}

/* From 0 to a positive `most`, as NumPy's shuffles draw it. `mask` is all ones, and never grows. */
RLX_INLINE uint64_t by_mask(const rlx_source *s, cursor *c, uint64_t *mask, uint64_t most) {
    uint64_t found;
    while (*mask / 2 >= most)
        *mask /= 2;
    do {
        if (most <= UINT32_MAX) {
            found = next_half(s, c) & *mask;
        } else {
            put_back(s, *c);
            found = next_word(s) & *mask;
            *c = cursor_of(s);
        }
    } while (found > most);
    return found;
}

/* The pair of a hash table that has place + 1 and the ball that has moved there, or zeros. */
RLX_INLINE uint64_t *pair_for(uint64_t *table, size_t places, uint64_t place) {
    size_t at = (size_t)((place * UINT64_C(0x9e3779b97f4a7c15)) >> 20) & (places - 1);
    while (table[2 * at] != 0 && table[2 * at] != place + 1)
        at = (at + 1) & (places - 1);
    return table + 2 * at;
}

/* NumPy shuffles the start of an array of all the balls. We keep only those that have moved.
 * Within one call on a stream, a variate starts from the shuffle that the last one left. */
RLX_INLINE void counted(const rlx_source *s, recipe r, rlx_value *out) {
    const int64_t total = r.row[r.length - 1].whole, n = to_draw(r.trials, total);
    const size_t places = r.places;
    uint64_t mask = UINT64_MAX;
    cursor c = cursor_of(s);
    if (!s->stream)
        memset(r.room, 0, 2 * places * sizeof *r.room);
    memset(out, 0, r.length * sizeof *out);
    for (uint64_t j = 0; j < (uint64_t)n; j++) {
        const uint64_t k = j + by_mask(s, &c, &mask, (uint64_t)total - 1 - j);
        const uint64_t *first = pair_for(r.room, places, j), moved = first[0] ? first[1] : j;
        uint64_t *other = pair_for(r.room, places, k);
        const uint64_t picked = other[0] ? other[1] : k;
        out[rank_among(r.row, r.length, (rlx_value){.whole = (int64_t)picked})].whole++;
        other[0] = k + 1, other[1] = moved;
        if (s->stream)
            other = pair_for(r.room, places, j), other[0] = j + 1, other[1] = picked;
    }
    put_back(s, c);
    for (size_t j = 0; n < r.trials && j < r.length; j++)
        out[j].whole = r.row[j].whole - (j ? r.row[j - 1].whole : 0) - out[j].whole;
}

/* Each product and sum is rounded by itself, in the order that docs/algorithm.md defines. */
RLX_INLINE void normals(const rlx_source *s, recipe r, rlx_value *out) {
    const double *column = r.vectors->factor;
    for (size_t j = 0; j < r.length; j++, column += r.length) {
        const double z =
            r.vectors->plain
                ? ((double (*)(rlx_bitgen *))s->numpy->function[RLX_ROW_STANDARD_NORMAL])(s->g)
                : next_normal(s);
        for (size_t i = 0; i < r.length; i++)
            out[i].real = j ? out[i].real + column[i] * z : column[i] * z;
    }
    for (size_t i = 0; i < r.length; i++)
        out[i].real = r.row[i].real + out[i].real;
}

RLX_INLINE void permutation(const rlx_source *s, recipe r, rlx_value *out) {
    size_t top = r.length - 1;
    for (size_t j = 0; j <= top; j++)
        out[j].whole = (int64_t)j;
    for (uint64_t mask = UINT64_MAX; top > UINT32_MAX; top--) {
        cursor c = cursor_of(s);
        rlx_value *partner = out + by_mask(s, &c, &mask, top), item = *partner;
        *partner = out[top], out[top] = item;
    }
    const rlx_items items = {(char *)out, 8, 8, 1, 0};
    if (s->stream && top > 0)
        rlx_shuffle(s->stream, items, top, 0);
    while (!s->stream &&
           top > 0) { /* an item takes a half or more, and a dealer wants no word back */
        uint64_t words[RLX_TURNS];
        rlx_window window = {.words = words};
        for (; window.end < rlx_smaller(top + 4, 2 * RLX_TURNS); window.end += 2)
            words[window.end / 2] = next_word(s);
        top = rlx_shuffle_from(NULL, &window, items, top, 0);
    }
}

RLX_INLINE void pick(const rlx_source *s, recipe r, rlx_value *out) {
    out->whole = (int64_t)rank_among(r.row, r.vectors->width, (rlx_value){next_uniform(s)});
}

#define FOR_EACH_VARIATE(name)                                                                     \
    static void loop_##name(const rlx_plan *plan, rlx_bitgen *g, const rlx_column *p, void *out,   \
                            size_t count) {                                                        \
        rlx_memo memo = {0};                                                                       \
        const rlx_source s = source_of(plan->numpy, g, &memo);                                     \
        recipe r = {vectors_in(plan),    NULL,          plan->size / sizeof(rlx_value), 0,         \
                    (uint64_t *)p[2].at, plan->room / 2};                                          \
        for (size_t i = 0; i < count; i++) {                                                       \
            r.row = start_vector(plan, g, p, i), r.trials = WHOLE(0);                              \
            name(&s, r, (rlx_value *)out + i * r.length);                                          \
        }                                                                                          \
    }

FOR_EACH_VARIATE(marginals)
FOR_EACH_VARIATE(counted)
FOR_EACH_VARIATE(normals)
FOR_EACH_VARIATE(permutation)
FOR_EACH_VARIATE(pick)

bool rlx_takes_row(rlx_vector_kind kind, const double *row, size_t width) {
    const double most = kind == RLX_DIRICHLET ? DBL_MAX : 1;
    double total = 0, lost = 0;
    for (size_t j = 0; j < width; j++)
        if (!(row[j] >= 0 && row[j] <= most))
            return false;
    for (size_t j = 0; kind == RLX_MULTINOMIAL && j + 1 < width; j++) { /* a compensated sum */
        const double before = total;
        total += row[j];
        lost += row[j] - (total - before);
    }
    return width > 0 && total + lost < 1 + 5e-13;
}

void rlx_plan_room(rlx_plan *plan, int64_t trials, uint64_t in_turn) {
    const rlx_vectors *vectors = vectors_in(plan);
    if (plan->loop != loop_counted)
        return;
    const uint64_t total = (uint64_t)vectors->rows[vectors->width - 1].whole;
    const uint64_t n = (uint64_t)to_draw(trials, (int64_t)total);
    const uint64_t moved = n > total / (in_turn + 1) ? total : n * (in_turn + 1);
    for (plan->room = 4; plan->room / 4 < moved && plan->room < SIZE_MAX / 64;)
        plan->room *= 2;
}

void rlx_plan_vectors(rlx_plan *plan, const rlx_numpy *numpy, const rlx_isa *isa,
                      rlx_vectors vectors, size_t entries) {
    static rlx_loop *const loops[] = {rlx_dirichlets, rlx_multinomials, loop_marginals,
                                      loop_counted,   loop_normals,     loop_permutation,
                                      loop_pick};
    rlx_start_plan(plan, numpy, isa, entries * sizeof(rlx_value));
    plan->loop = loops[vectors.kind];
    *vectors_in(plan) = vectors;
    plan->work = vectors.kind == RLX_NORMALS ? entries * entries : entries;
}
