/* Draws as each line of input says, and prints the status, the values' bits and the state.
 *
 * A line is a distribution's number, "one" or "fill", a count, and the bits of three parameters. A
 * number below 0 draws a half. The arguments set the surroundings. The test writes table.h. */
#define _GNU_SOURCE
#include <fenv.h>
#include <inttypes.h>
#include <ranluxpp_distributions.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#ifdef __SSE2__
#include <xmmintrin.h>
#endif

typedef union {
    uint64_t bits;
    int64_t int64_t_;
    double double_;
    float float_;
} value;

/* A generator as another release might make it: only the head is as ours. It shows a few words. */
typedef struct {
    ranluxpp_head_ head;
    uint64_t words[40];
    unsigned turn;
} foreign;

static ranluxpp_rng *own;
static char **arguments;

static int is_given(const char *word) {
    char **each = arguments;
    while (*each && strcmp(*each, word))
        each++;
    return *each != NULL;
}

/* Half of the words become ones that a real stream gives once in years: a uniform or a ziggurat's
 * fraction that is at or next to 0, 1/2 or 1, in the word or in a half. */
static void make_extreme(uint64_t *word) {
    static const uint64_t fields[] = {
        UINT64_MAX,       UINT64_MAX << 11, UINT64_MAX << 9, UINT64_MAX << 8,    UINT64_MAX << 12,
        UINT64_MAX << 40, 0xffffff00,       0xfffffe00,      0xffffff00ffffff00,
    };
    const uint64_t dice = ranluxpp_word(own), field = fields[dice % 9];
    const uint64_t values[] = {0, 0, UINT64_MAX, UINT64_C(1) << 63};
    if (dice >> 63)
        *word = (*word & ~field) | (values[dice >> 32 & 3] & field);
    if (*word << 3 >> 14 == 0) /* the manual leaves out a double that is exactly 0 */
        *word |= 1 << 11;
}

static const uint64_t *refill(ranluxpp_rng *g) {
    foreign *f = (foreign *)(void *)g;
    if (f->head.next >= f->head.end) {
        const size_t count = 1 + f->turn++ * 7 % 40;
        ranluxpp_fill_words(own, f->words, count);
        for (size_t i = 0; i < count && is_given("extreme"); i++)
            make_extreme(&f->words[i]);
        f->head.next = f->words, f->head.end = f->words + count;
    }
    return f->head.next;
}

static uint32_t half(ranluxpp_rng *g) { return refill(g), ranluxpp_half(g); }

static void print_state(ranluxpp_rng *g) {
    char text[RANLUXPP_STATE_SIZE];
    ranluxpp_rng *twin = ranluxpp_copy(own);
    const ranluxpp_head_ *head = (const ranluxpp_head_ *)(void *)g;
    if (g != own) {
        ranluxpp_advance(twin, head->next - head->end);
        ((ranluxpp_head_ *)(void *)twin)->pending = head->pending;
    }
    ranluxpp_save(twin, text);
    puts(text);
    ranluxpp_free(twin);
}

#define DRAW(number, name, type, ...)                                                              \
    if (which == number && one)                                                                    \
        for (size_t i = 0; i < count; i++)                                                         \
            ((type *)out)[i] = ranluxpp_##name(g, ##__VA_ARGS__);                                  \
    else if (which == number)                                                                      \
        status = ranluxpp_fill_##name(g, (type *)out, count, ##__VA_ARGS__);

int main(int argc, char **argv) {
    static const ranluxpp_calls_ calls = {.refill = refill, .half = half};
    foreign other = {{other.words, other.words, -1, &calls}, {0}, 0};
    arguments = argv + (argc > 0);
    own = ranluxpp_from_seed(1);
    ranluxpp_rng *g = is_given("foreign") ? (ranluxpp_rng *)(void *)&other : own;
    if (is_given("upward") || is_given("downward"))
        fesetround(is_given("upward") ? FE_UPWARD : FE_DOWNWARD);
#ifdef __GLIBC__
    if (is_given("traps"))
        feenableexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW | FE_UNDERFLOW);
#endif
#ifdef __SSE2__
    if (is_given("traps")) /* gfortran's -ffpe-trap=denormal */
        _mm_setcsr(_mm_getcsr() & ~_MM_MASK_DENORM);
    if (is_given("flush")) /* what -Ofast sets at the start */
        _mm_setcsr(_mm_getcsr() | 0x8040);
#endif
    const int rounding = fegetround();

    puts(ranluxpp_numpy_version());
    int which;
    char how[8];
    size_t count;
    value p[3];
    while (scanf("%d %7s %zu %" SCNu64 " %" SCNu64 " %" SCNu64, &which, how, &count, &p[0].bits,
                 &p[1].bits, &p[2].bits) == 6) {
        const int one = *how == 'o';
        int status = 0;
        void *out = calloc(count + 1, 8);
        if (which < 0)
            *(uint32_t *)out = ranluxpp_half(g);
#include "table.h"
        printf("%d|%s|", status, ranluxpp_error());
        for (size_t i = 0; i < 8 * (count + 1); i++)
            putchar("0123456789abcdef"[((unsigned char *)out)[i] >> 4]),
                putchar("0123456789abcdef"[((unsigned char *)out)[i] & 15]);
        putchar('|');
        print_state(g);
        free(out);
    }
    ranluxpp_free(own);
    return fegetround() != rounding || fetestexcept(FE_ALL_EXCEPT & ~FE_INEXACT);
}
