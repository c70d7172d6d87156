// Runs GSL, CLHEP and libstdc++ for the tests. It reads one request from each line:
//
//   seed NAME SEED|default COUNT   prints COUNT uniforms, then (not CLHEP) COUNT integers
//   save NAME SEED COUNT FILE      draws COUNT numbers, saves the state, prints 60 more
//   load NAME FILE                 loads the state and prints 60 uniforms
#include <CLHEP/Random/RanluxEngine.h>
#include <gsl/gsl_rng.h>

#include <cstdio>
#include <fstream>
#include <iostream>
#include <memory>
#include <optional>
#include <random>
#include <stdexcept>
#include <string>

using Seed = std::optional<unsigned long>;

struct Original {
    virtual ~Original() = default;
    virtual double uniform() = 0;
    virtual std::optional<unsigned long> integer() = 0;
    virtual void save(const std::string &path) = 0;
    virtual void load(const std::string &path) = 0;
};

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
    CLHEP::RanluxEngine engine;
    // Without a seed, this must be the program's first engine, at the default luxury.
    Clhep(int luxury, Seed seed)
        : engine(seed ? CLHEP::RanluxEngine((long)*seed, luxury) : CLHEP::RanluxEngine()) {}
    double uniform() override { return engine.flat(); }
    std::optional<unsigned long> integer() override { return {}; }
    void save(const std::string &path) override { engine.saveStatus(path.c_str()); }
    void load(const std::string &path) override { engine.restoreStatus(path.c_str()); }
};

template <class Engine> struct Std : Original {
    Engine engine;
    explicit Std(Seed seed) : engine(seed ? Engine(*seed) : Engine()) {}
    double uniform() override { return engine() / (Engine::max() + 1.0); }
    std::optional<unsigned long> integer() override { return engine(); }
    void save(const std::string &path) override { std::ofstream(path) << engine << '\n'; }
    void load(const std::string &path) override { std::ifstream(path) >> engine; }
};

static std::unique_ptr<Original> make(const std::string &name, Seed seed) {
    if (name.rfind("gsl_", 0) == 0)
        return std::make_unique<Gsl>(name.substr(4), seed);
    if (name.rfind("clhep_", 0) == 0)
        return std::make_unique<Clhep>(name.back() - '0', seed);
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

int main() {
    for (std::string request, name; std::cin >> request >> name; std::puts("")) {
        std::string seed = "1", path;
        int count = 0;
        if (request != "load")
            std::cin >> seed >> count;
        if (request != "seed")
            std::cin >> path;
        auto original = make(name, seed == "default" ? Seed() : std::stoul(seed));

        if (request == "seed") {
            print_uniforms(*original, count);
            while (count--)
                if (auto value = original->integer())
                    std::printf("%lu ", *value);
            continue;
        }
        while (count--)
            original->uniform();
        request == "save" ? original->save(path) : original->load(path);
        print_uniforms(*original, 60);
    }
}
