/* A program whose own functions have names that NumPy's archive has too. */
#include <math.h>
#include <ranluxpp_distributions.h>
#include <stdio.h>

double logfactorial(double n) { return n * log(n + 1) - n; }
double random_normal(ranluxpp_rng *g) { return ranluxpp_standard_normal(g); }

int main(void) {
    ranluxpp_rng *g = ranluxpp_from_seed(1);
    long long sum = 0, squares = 0;
    for (int i = 0; i < 2000; i++) {
        const long long k = ranluxpp_hypergeometric(g, 500, 500, 100);
        if (k < 0)
            return fputs(ranluxpp_error(), stderr), 1;
        sum += k, squares += k * k;
    }
    const long long by_numpy = ranluxpp_poisson(g, 1e12); /* no code of ours serves that mean */
    printf("%s %lld %lld %lld\n", ranluxpp_numpy_version(), sum, squares, by_numpy);
    ranluxpp_free(g);
}
