// The shower of ../shower.py, with OpenMP. It prints the same numbers, on any threads.
//   c++ -O2 -fopenmp shower.cpp $(python -m ranluxpp_np config --cflags --libs)
#include <algorithm>
#include <iostream>
#include <random>
#include <string>
#include <vector>

#include <ranluxpp_distributions.hpp>

struct particle {
    std::uint64_t id;
    std::int64_t step, energy;
    double depth;
};

// Returns what the particle loses. It may give part of the rest to the child.
static std::int64_t move(ranluxpp::engine &rng, particle &p, particle &child) {
    p.step++;
    p.depth += ranluxpp::exponential_distribution()(rng);
    const std::int64_t lost = std::min(ranluxpp::poisson_distribution(30)(rng), p.energy);
    p.energy -= lost;
    if (ranluxpp::bernoulli_distribution(0.4)(rng)) {
        child.id = rng(), child.depth = p.depth;
        child.energy = ranluxpp::uniform_int_distribution(0, p.energy)(rng);
        p.energy -= child.energy;
    }
    return lost;
}

int main(int argc, char **argv) {
    const bool shuffled = argc > 1 && std::string(argv[1]) == "shuffled";
    const ranluxpp::engine root(2026);
    std::vector<std::int64_t> deposits(30);
    std::vector<particle> bank;
    for (std::uint64_t id = 0; id < 50; id++)
        bank.push_back({id, 0, 20000, 0});

    while (!bank.empty()) {
        if (shuffled)
            ranluxpp::shuffle(bank.begin(), bank.end(), ranluxpp::engine(std::random_device()()));
        const std::size_t count = bank.size();
        bank.resize(2 * count); // room for the children
#pragma omp parallel
        {
            ranluxpp::engine rng = root; // one for each thread
#pragma omp for
            for (std::size_t i = 0; i < count; i++) {
                rng.rekey(root, bank[i].id, bank[i].step);
                const std::int64_t lost = move(rng, bank[i], bank[count + i]);
#pragma omp atomic
                deposits[std::min(std::size_t(bank[i].depth), deposits.size() - 1)] += lost;
            }
        }
        const auto is_spent = [](const particle &p) { return p.energy == 0; };
        bank.erase(std::remove_if(bank.begin(), bank.end(), is_spent), bank.end());
    }
    for (const std::int64_t deposit : deposits)
        std::cout << deposit << '\n';
}
