// Prints the states of keyed children, for test_keys.py.
#include <iostream>
#include <string>

#include <ranluxpp.hpp>

enum class colour : signed char { red = -3 };

int main() {
    const ranluxpp::engine root(ranluxpp_from_seed_p(42, 389));
    char name[32] = "j\xc3\xa9r";
    const std::string with_nul("a\0b", 3);
    const std::uint64_t top = ~std::uint64_t(0);
    std::cout << root.keyed(-1, top, true, colour::red, static_cast<unsigned char>(200)) << '\n';
    std::cout << root.keyed("jer", name, static_cast<const char *>(name), with_nul) << '\n';

    ranluxpp::engine e;
    e.rekey(root, 0, 0L);
    e();
    e.rekey(e, "child");
    std::cout << e << '\n' << ranluxpp::view(e.get()).keyed(short(-7)) << '\n';
    const char fields[2][2] = {{'m', 'u'}, {'e', 0}};
    std::cout << root.keyed(fields[0], fields[1], u8"\u00e9") << '\n';
#if __cplusplus >= 201703
    e.rekey(ranluxpp::view(e.get()), std::string_view("jerky", 3));
#else
    e.rekey(ranluxpp::view(e.get()), "jer");
#endif
    std::cout << e << '\n' << root << '\n';
}
