/* For ThreadSanitizer: first uses, errors, and jumped copies of one parent, all at once. */
#define _POSIX_C_SOURCE 200809L
#include <pthread.h>
#include <ranluxpp_distributions.h>
#include <stdatomic.h>
#include <stdio.h>
#include <string.h>

enum { THREADS = 8, HISTORIES = 200, PARENTS = 24 };

static pthread_barrier_t together;
static ranluxpp_rng *parents[PARENTS];
static uint64_t sums[THREADS];
static atomic_int failures;

static uint64_t histories(const ranluxpp_rng *parent) {
    char text[RANLUXPP_STATE_SIZE];
    uint64_t sum = ranluxpp_save(parent, text);
    for (int i = 0; i < HISTORIES; i++) {
        ranluxpp_rng *g = ranluxpp_copy(parent);
        ranluxpp_jump(g, i);
        for (int k = 0; k < i % 60; k++)
            sum += ranluxpp_word(g);
        ranluxpp_free(g);
    }
    return sum;
}

static uint64_t distributions(void) {
    ranluxpp_rng *g = ranluxpp_from_seed(1);
    double means[99];
    int64_t sum = ranluxpp_fill_gamma(g, means, 99, 2.5, 9);
    for (int i = 0; i < 99; i++) {
        sum += ranluxpp_binomial(g, ranluxpp_poisson(g, means[i]), 0.3);
        sum += ranluxpp_normal(g, 0, 1) > 0;
    }
    ranluxpp_free(g);
    return (uint64_t)sum;
}

static void *work(void *sum) {
    const int me = (int)((uint64_t *)sum - sums);
    pthread_barrier_wait(&together);
    sums[me] = distributions();
    /* Some have tables that are counted, and some stand at the end of the buffer. */
    for (int i = me; i < PARENTS; i += THREADS) {
        parents[i] = ranluxpp_from_seed_p(1, 2048 - i / 2);
        for (int k = 0; k < 9 * i; k++)
            ranluxpp_word(parents[i]);
    }
    char own[16];
    snprintf(own, sizeof own, "not %d", me);
    ranluxpp_from_seed_p(1, me);

    pthread_barrier_wait(&together);
    failures += !strstr(ranluxpp_error(), own);
    ranluxpp_rng *last = ranluxpp_copy(parents[PARENTS - 1]);
    for (int i = 0; i < PARENTS; i++)
        sums[me] += histories(parents[i]);

    pthread_barrier_wait(&together);
    for (int i = me; i < PARENTS; i += THREADS)
        ranluxpp_free(parents[i]);
    sums[me] += histories(last);
    ranluxpp_free(last);
    return NULL;
}

int main(void) {
    pthread_t threads[THREADS];
    pthread_barrier_init(&together, NULL, THREADS);
    for (int i = 0; i < THREADS; i++)
        pthread_create(&threads[i], NULL, work, &sums[i]);
    for (int i = 0; i < THREADS; i++)
        pthread_join(threads[i], NULL);
    for (int i = 0; i < THREADS; i++)
        failures += sums[i] != sums[0];
    printf("%d threads, %d wrong\n", THREADS, failures);
    return failures != 0;
}
