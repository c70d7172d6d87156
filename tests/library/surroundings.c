/* Draws on a small stack, in the rounding mode that the argument names, from each state that it
 * reads. It prints the bits of the numbers, for Python to check. */
#include <assert.h>
#include <fenv.h>
#include <inttypes.h>
#include <ranluxpp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <ucontext.h>

enum { STACK = 8192, MARGIN = 65536, COUNT = 1000 };

static char stack[MARGIN + STACK], state[RANLUXPP_STATE_SIZE];
static uint64_t bits[3][COUNT];

static void draw(void) {
    static double doubles[2][COUNT];
    const int mode = fegetround();
    ranluxpp_rng *g = ranluxpp_from_state(state, strlen(state)), *twin = ranluxpp_copy(g);
    ranluxpp_fill_doubles(g, doubles[0], COUNT);
    for (int i = 0; i < COUNT; i++)
        doubles[1][i] = ranluxpp_double(twin);
    memcpy(bits, doubles, sizeof doubles);
    ranluxpp_jump(g, -3);
    ranluxpp_fill_words(g, bits[2], COUNT);
    ranluxpp_save(g, state);
    ranluxpp_free(g), ranluxpp_free(twin);
    assert(!ranluxpp_from_seed_p(1, 2) && fegetround() == mode);
}

int main(int count, char **arguments) {
    const int modes[] = {FE_TONEAREST, FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO};
    const int mode = modes[atoi(arguments[count - 1])];
    static ucontext_t outer, inner;
    while (fgets(state, sizeof state, stdin)) {
        fesetround(mode);
        memset(stack, 0xa5, sizeof stack);
        getcontext(&inner);
        inner.uc_stack = (stack_t){.ss_sp = stack, .ss_size = sizeof stack};
        inner.uc_link = &outer;
        makecontext(&inner, draw, 0);
        swapcontext(&outer, &inner);
        for (int i = 0; i < MARGIN; i++)
            assert(stack[i] == (char)0xa5);
        for (int i = 0; i < 3 * COUNT; i++)
            printf("%" PRIu64 " ", bits[i / COUNT][i % COUNT]);
        puts("");
    }
}
