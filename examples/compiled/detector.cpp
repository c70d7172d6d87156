// detector.py in C++.
#include <algorithm>
#include <iomanip>
#include <iostream>
#include <ranluxpp_distributions.hpp>

int main() {
    ranluxpp::engine engine(42);
    ranluxpp::gamma_distribution deposit(2.5, 1.2); // in place of std::gamma_distribution<>

    long long seen = 0;
    double loudest = 0;
    for (int i = 0; i < 100000; i++) {
        const double energy = deposit(engine);
        const auto photons = ranluxpp::poisson_distribution(8 * energy)(engine);
        const auto hits = ranluxpp::binomial_distribution(photons, 0.3)(engine);
        seen += hits;
        loudest = std::max(loudest, ranluxpp::normal_distribution(double(hits), 0.5)(engine));
    }
    std::cout << seen << '\n' << std::fixed << std::setprecision(15) << loudest << '\n';
    std::cout << engine << '\n';
}
