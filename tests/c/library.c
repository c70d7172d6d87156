/* The public interface: known answers, mixed draws, and damaged states. */
#include <stdlib.h>
#include <string.h>

#include "check.h"

#include "walks.h"

static bool is_at(const ranluxpp_rng *g, const char *state) {
    char text[RANLUXPP_STATE_SIZE];
    return g && ranluxpp_save(g, text) == strlen(state) && !strcmp(text, state);
}

static void test_walks(void) {
    for (size_t i = 0; i < COUNT(walks); i++) {
        ranluxpp_rng *g = ranluxpp_from_seed_p(walks[i].seed, (int64_t)walks[i].p);
        ranluxpp_jump(g, (int64_t)walks[i].streams);
        ranluxpp_advance(g, (int64_t)walks[i].words);
        CHECK(ranluxpp_half(g) == walks[i].half && is_at(g, walks[i].state));
        ranluxpp_free(g);
        g = ranluxpp_from_state(walks[i].state, strlen(walks[i].state));
        const uint64_t keys[] = {walks[i].seed, walks[i].p, walks[i].streams, walks[i].words,
                                 ranluxpp_key("\xc3\xa9")};
        ranluxpp_rng *child = ranluxpp_keyed(g, keys, 5), *other = ranluxpp_from_seed_p(1, 25);
        CHECK(!ranluxpp_rekey(other, g, keys, 5) && is_at(g, walks[i].state));
        CHECK(!ranluxpp_rekey(g, g, keys, 5) && is_at(g, walks[i].child));
        ranluxpp_free(g);
        CHECK(is_at(child, walks[i].child) && is_at(other, walks[i].child));
        ranluxpp_free(child), ranluxpp_free(other);
    }
}

/* In line and in bulk, against the callbacks on a copy. The copy outlives its parent, and there are
 * more values of p than the library keeps. */
static void test_mixed_draws(ranluxpp_rng *dice) {
    for (int p = 100; p < 120; p++) {
        ranluxpp_rng *parent = ranluxpp_from_stream_p(1, p), *g = ranluxpp_copy(parent);
        ranluxpp_free(parent);
        for (int step = 0; step < 60; step++) {
            ranluxpp_rng *twin = ranluxpp_copy(g);
            const size_t count = ranluxpp_word(dice) % (step % 3 ? 12 : 700);
            const unsigned kind = ranluxpp_half(dice) % 3, bulk = ranluxpp_half(dice) % 2;
            void *out = malloc(count * (kind == 2 ? 4 : 8) + !count);
            uint64_t *words = out;
            double *doubles = out;
            uint32_t *halves = out;
            if (bulk)
                kind == 0   ? ranluxpp_fill_words(g, words, count)
                : kind == 1 ? ranluxpp_fill_doubles(g, doubles, count)
                            : ranluxpp_fill_halves(g, halves, count);
            for (size_t i = 0; i < count; i++)
                CHECK(kind == 0 ? (bulk ? words[i] : ranluxpp_word(g)) == rlx_next_uint64(twin)
                      : kind == 1
                          ? (bulk ? doubles[i] : ranluxpp_double(g)) == rlx_next_double(twin)
                          : (bulk ? halves[i] : ranluxpp_half(g)) == rlx_next_uint32(twin));
            char text[RANLUXPP_STATE_SIZE];
            ranluxpp_save(twin, text);
            CHECK(is_at(g, text));
            free(out);
            ranluxpp_free(step % 2 ? g : twin);
            g = step % 2 ? twin : g;
        }
        ranluxpp_free(g);
    }
}

static size_t without_spaces(char *text, size_t length) {
    size_t kept = 0;
    for (size_t i = 0; i < length; i++)
        if (text[i] == 0 || !strchr(" \t\r\n", text[i]))
            text[kept++] = text[i];
    return kept;
}

/* Whatever is accepted must say just what was loaded. */
static void test_damaged_states(ranluxpp_rng *dice) {
    static const char likely[] = "0123456789{}\",: \n-.e\\\xff\xfe";
    unsigned accepted = 0, rounds = 6000;
    for (unsigned round = 0; round < rounds; round++) {
        const bool wide = round % 4 == 0;
        char text[4 * RANLUXPP_STATE_SIZE] = "\xff\xfe", saved[RANLUXPP_STATE_SIZE];
        size_t length = 2 * wide;
        for (const char *c = walks[0].state; *c; c++, length += 1 + wide)
            text[length] = *c;
        for (unsigned edits = 1 + ranluxpp_half(dice) % 3; edits-- && length > 0;) {
            const size_t at = ranluxpp_half(dice) % length, kind = ranluxpp_half(dice) % 16;
            const uint32_t pick = ranluxpp_half(dice);
            if (kind == 0)
                length = at;
            else if (kind < 5)
                memmove(text + at, text + at + 1, --length - at);
            else if (kind < 10)
                memmove(text + at + 1, text + at, length++ - at);
            if (kind > 5)
                text[at] = kind % 3 ? likely[pick % sizeof likely] : (char)pick;
        }
        char *exact = memcpy(malloc(length + !length), text, length); /* for the sanitizers */
        ranluxpp_rng *g = ranluxpp_from_state(exact, length);
        accepted += g != NULL;
        CHECK(g || strstr(ranluxpp_error(), "state"));
        if (g && !wide) {
            length = without_spaces(text, length);
            CHECK(without_spaces(saved, ranluxpp_save(g, saved)) == length &&
                  !memcmp(saved, text, length));
        }
        ranluxpp_free(g);
        free(exact);
    }
    CHECK(accepted > rounds / 50 && accepted < rounds / 2);
}

void test_library(void) {
    ranluxpp_rng *dice = ranluxpp_from_seed(1);
    test_walks();
    test_damaged_states(dice);
    test_mixed_draws(dice);
    ranluxpp_free(dice);
    CHECK(!ranluxpp_from_seed_p(1, 23) && strstr(ranluxpp_error(), "not 23"));
    CHECK(!ranluxpp_from_state(NULL, 9) && strstr(ranluxpp_error(), "null"));
}
