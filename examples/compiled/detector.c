/* detector.py in C. */
#include <ranluxpp_distributions.h>
#include <stdio.h>

int main(void) {
    ranluxpp_rng *g = ranluxpp_from_seed(42);
    if (!g)
        return fprintf(stderr, "%s\n", ranluxpp_error()), 1;

    long long seen = 0;
    double loudest = 0;
    for (int i = 0; i < 100000; i++) {
        const double energy = ranluxpp_gamma(g, 2.5, 1.2); /* default_rng(42).gamma(2.5, 1.2) */
        const int64_t photons = ranluxpp_poisson(g, 8 * energy);
        const int64_t hits = ranluxpp_binomial(g, photons, 0.3);
        const double signal = ranluxpp_normal(g, (double)hits, 0.5);
        seen += hits;
        loudest = signal > loudest ? signal : loudest;
    }
    char state[RANLUXPP_STATE_SIZE];
    ranluxpp_save(g, state);
    printf("%lld\n%.15f\n%s\n", seen, loudest, state);
    ranluxpp_free(g);
}
