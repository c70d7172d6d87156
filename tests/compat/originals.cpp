// Runs GSL, CLHEP, Boost and the C++ library for the tests. It reads one request from each line:
//
//   seed NAME SEED|default COUNT       prints COUNT uniforms, then (not CLHEP) COUNT integers
//   setSeed|setSeeds|seed_seq NAME SEEDS COUNT   the same after that call; a list is like 1,2,
//   save|put NAME SEED COUNT FILE      draws COUNT numbers, saves the state, prints 60 more
//   load|get NAME FILE                 loads the state and prints 60 uniforms
//
// put and get are CLHEP's stream operators.
#ifndef ONLY_STD
#include <CLHEP/Random/Randomize.h>
#include <boost/random/ranlux.hpp>
#include <boost/random/seed_seq.hpp>
#include <gsl/gsl_rng.h>
#endif

#include <cstdio>
#include <fstream>
#include <iostream>
#include <memory>
#include <optional>
#include <random>
#include <sstream>
#include <stdexcept>
#include <string>
#include <vector>

using Seed = std::optional<unsigned long>;

struct Original {
    virtual ~Original() = default;
    virtual double uniform() = 0;
    virtual std::optional<unsigned long> integer() = 0;
    virtual void save(const std::string &path) = 0;
    virtual void load(const std::string &path) = 0;
    virtual void put(const std::string &path) { throw std::invalid_argument(path); }
    virtual void get(const std::string &path) { throw std::invalid_argument(path); }
    virtual void reseed(const std::string &call, std::vector<long>) {
        throw std::invalid_argument(call);
    }
};

#ifndef ONLY_STD
struct Gsl : Original {
    gsl_rng *rng = nullptr;
    Gsl(const std::string &name, Seed seed) {
        for (auto type = gsl_rng_types_setup(); *type; type++)
            if (name == (*type)->name)
                rng = gsl_rng_alloc(*type);
        if (seed)
            gsl_rng_set(rng, *seed);
    }
    ~Gsl() override { gsl_rng_free(rng); }
    double uniform() override { return gsl_rng_uniform(rng); }
    std::optional<unsigned long> integer() override { return gsl_rng_get(rng); }
    void save(const std::string &path) override { gsl_rng_fwrite(open(path, "wb").get(), rng); }
    void load(const std::string &path) override { gsl_rng_fread(open(path, "rb").get(), rng); }
    static std::shared_ptr<FILE> open(const std::string &path, const char *mode) {
        return {std::fopen(path.c_str(), mode), std::fclose};
    }
};

struct Clhep : Original {
    std::unique_ptr<CLHEP::HepRandomEngine> engine;
    int luxury;
    Clhep(CLHEP::HepRandomEngine *made, int luxury) : engine(made), luxury(luxury) {}
    double uniform() override { return engine->flat(); }
    std::optional<unsigned long> integer() override { return {}; }
    void save(const std::string &path) override { engine->saveStatus(path.c_str()); }
    void load(const std::string &path) override { engine->restoreStatus(path.c_str()); }
    void put(const std::string &path) override { std::ofstream(path) << *engine; }
    void get(const std::string &path) override { std::ifstream(path) >> *engine; }
    void reseed(const std::string &call, std::vector<long> seeds) override {
        seeds.push_back(0);
        call == "setSeed" ? engine->setSeed(seeds[0], luxury)
                          : engine->setSeeds(seeds.data(), luxury);
    }
};

// Without a seed, this must be the program's first engine, at the default luxury.
template <class Engine> static std::unique_ptr<Original> ranlux(int luxury, Seed seed) {
    return std::make_unique<Clhep>(seed ? new Engine((long)*seed, luxury) : new Engine(), luxury);
}

static std::unique_ptr<Original> clhep(const std::string &name, Seed seed) {
    using namespace CLHEP;
    if (name.rfind("ranlux64old_", 0) == 0)
        return ranlux<Ranlux64Engine>(name.back() - '0', seed);
    if (name.rfind("ranlux", 0) == 0)
        return ranlux<RanluxEngine>(std::stoi(name.substr(6)), seed);
    if (name == "MTwistEngine")
        return std::make_unique<Clhep>(new MTwistEngine, 0);
    if (name == "RanecuEngine")
        return std::make_unique<Clhep>(new RanecuEngine, 0);
    if (name == "RanshiEngine")
        return std::make_unique<Clhep>(new RanshiEngine, 0);
    return std::make_unique<Clhep>(new HepJamesRandom, 0);
}
#endif

template <class Engine, class Sequence = std::seed_seq> struct Std : Original {
    Engine engine;
    explicit Std(Seed seed) : engine(seed ? Engine(*seed) : Engine()) {}
    double uniform() override { return engine() / (Engine::max() + 1.0); }
    std::optional<unsigned long> integer() override { return engine(); }
    void save(const std::string &path) override { std::ofstream(path) << engine << '\n'; }
    void load(const std::string &path) override { std::ifstream(path) >> engine; }
    void reseed(const std::string &, std::vector<long> seeds) override {
        Sequence sequence(seeds.begin(), seeds.end());
        engine.seed(sequence);
    }
};

#ifndef ONLY_STD
template <class Engine> static std::unique_ptr<Original> boost_engine(Seed seed) {
    return std::make_unique<Std<Engine, boost::random::seed_seq>>(seed);
}
#endif

static std::unique_ptr<Original> make(const std::string &name, Seed seed) {
#ifndef ONLY_STD
    if (name.rfind("gsl_", 0) == 0)
        return std::make_unique<Gsl>(name.substr(4), seed);
    if (name.rfind("clhep_", 0) == 0)
        return clhep(name.substr(6), seed);
    if (name == "boost_ranlux3")
        return boost_engine<boost::random::ranlux3>(seed);
    if (name == "boost_ranlux4")
        return boost_engine<boost::random::ranlux4>(seed);
    if (name == "boost_ranlux24")
        return boost_engine<boost::random::ranlux24>(seed);
    if (name == "boost_ranlux48")
        return boost_engine<boost::random::ranlux48>(seed);
    if (name == "boost_ranlux64_3")
        return boost_engine<boost::random::ranlux64_3>(seed);
#endif
    if (name == "std_ranlux24")
        return std::make_unique<Std<std::ranlux24>>(seed);
    if (name == "std_ranlux48")
        return std::make_unique<Std<std::ranlux48>>(seed);
    if (name == "std_ranlux24_base")
        return std::make_unique<Std<std::ranlux24_base>>(seed);
    if (name == "std_ranlux48_base")
        return std::make_unique<Std<std::ranlux48_base>>(seed);
    throw std::invalid_argument(name);
}

static void print_uniforms(Original &original, int count) {
    while (count--)
        std::printf("%.17g ", original.uniform());
}

static std::vector<long> list_of(const std::string &text) {
    std::vector<long> numbers;
    std::istringstream in(text);
    for (long number; in >> number; in.ignore())
        numbers.push_back(number);
    return numbers;
}

int main() {
    for (std::string request, name; std::cin >> request >> name; std::puts("")) {
        const bool loads = request == "load" || request == "get";
        const bool saves = request == "save" || request == "put";
        const bool reseeds = !loads && !saves && request != "seed";
        std::string seed = "1", path;
        int count = 0;
        if (!loads)
            std::cin >> seed >> count;
        if (loads || saves)
            std::cin >> path;
        auto original = make(name, seed == "default" ? Seed() : reseeds ? 123 : std::stoul(seed));
        if (reseeds)
            original->reseed(request, list_of(seed));

        if (!loads && !saves) {
            print_uniforms(*original, count);
            while (count--)
                if (auto value = original->integer())
                    std::printf("%lu ", *value);
            continue;
        }
        while (count--)
            original->uniform();
        if (saves)
            request == "save" ? original->save(path) : original->put(path);
        else
            request == "load" ? original->load(path) : original->get(path);
        print_uniforms(*original, 60);
    }
}
