/* A user's loops, compiled as C. */
#include <ranluxpp.h>

double sum_in_c(ranluxpp_rng *g, int count);
void store_in_c(ranluxpp_rng *g, double *out, int count);
double histories_in_c(const ranluxpp_rng *parent, int first, int count, int draws);
double sum_in_fortran(int count, int ours);
