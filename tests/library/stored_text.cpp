// Reads the text of each distribution from standard input, and writes it again.
#include <cassert>
#include <iostream>

#include "ranluxpp_distributions.hpp"

template <class Distribution> static void pass(const Distribution &expected) {
    Distribution found;
    std::cin >> found;
    assert(std::cin && found == expected);
    std::cout << expected << '\n';
}

int main() {
    using namespace ranluxpp;
    pass(uniform_real_distribution(-0.1, 1e300));
    pass(uniform_int_distribution(INT64_MIN, 7));
    pass(normal_distribution(0.1, 0.7));
    pass(lognormal_distribution(0.2, 0.7));
    pass(exponential_distribution(0.7));
    pass(gamma_distribution(2.5, 0.7));
    pass(chi_squared_distribution(3.3));
    pass(student_t_distribution(6.1));
    pass(fisher_f_distribution(5, 12));
    pass(extreme_value_distribution(0.3, 0.7));
    pass(weibull_distribution(1.7, 0.7));
    pass(cauchy_distribution(0.4, 0.7));
    pass(bernoulli_distribution(0.4));
    pass(poisson_distribution(3.5));
    pass(binomial_distribution(20, 0.3));
    pass(negative_binomial_distribution(4, 0.3));
    pass(geometric_distribution(0.1));
}
