/* Draws as each line of input says, and prints the status, the values' bits and the state.
 *
 * A line is a distribution's number, "one" or "fill", a count, and the bits of three parameters. A
 * number below 0 draws a half. An argument sets the surroundings. The test writes table.h. */
#define _GNU_SOURCE
#include <fenv.h>
#include <inttypes.h>
#include <ranluxpp_distributions.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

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

static const uint64_t *refill(ranluxpp_rng *g) {
    foreign *f = (foreign *)(void *)g;
    if (f->head.next >= f->head.end) {
        const size_t count = 1 + f->turn++ * 7 % 40;
        ranluxpp_fill_words(own, f->words, count);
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
    const char *mode = argc > 1 ? argv[1] : "";
    own = ranluxpp_from_seed(1);
    ranluxpp_rng *g = strcmp(mode, "foreign") ? own : (ranluxpp_rng *)(void *)&other;
    if (!strcmp(mode, "upward") || !strcmp(mode, "downward"))
        fesetround(*mode == 'u' ? FE_UPWARD : FE_DOWNWARD);
#ifdef __GLIBC__
    if (!strcmp(mode, "traps"))
        feenableexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW | FE_UNDERFLOW);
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
    return fegetround() != rounding || fetestexcept(FE_INVALID | FE_OVERFLOW | FE_UNDERFLOW);
}
