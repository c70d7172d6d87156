/* For LD_AUDIT: gives ranluxpp_np's modules, and no others, a maths library that is wrong in the
 * last bit. WRONG names its functions, with a space on both sides of each, and ONCE_IN says how
 * often. */
#define _GNU_SOURCE
#include <link.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

static uint64_t once_in;

/* As in a real library, the same arguments always give the same result. */
static double spoilt(double x) {
    uint64_t bits;
    memcpy(&bits, &x, 8);
    const uint64_t exponent = bits >> 52 & 2047;
    if (exponent && exponent < 2047 && (bits * 0x9e3779b97f4a7c15 >> 20) % once_in == 0)
        bits ^= 1;
    return memcpy(&x, &bits, 8), x;
}

#define FUNCTIONS(ONE) ONE(log) ONE(exp) ONE(expm1) ONE(log1p) ONE(exp2) ONE(pow)
#define DEFINE(name)                                                                               \
    static double (*true_##name)(double, double);                                                  \
    static double wrong_##name(double x, double y) { return spoilt(true_##name(x, y)); }
FUNCTIONS(DEFINE)

unsigned la_version(unsigned version) {
    once_in = strtoull(getenv("ONCE_IN"), NULL, 10);
    return version;
}

unsigned la_objopen(struct link_map *map, Lmid_t space, uintptr_t *cookie) {
    return strstr(map->l_name, "/ranluxpp_np/") ? LA_FLG_BINDFROM : LA_FLG_BINDTO;
}

uintptr_t la_symbind64(Elf64_Sym *symbol, unsigned index, uintptr_t *from, uintptr_t *to,
                       unsigned *flags, const char *name) {
#define BIND(f)                                                                                    \
    if (!strcmp(name, #f) && strstr(getenv("WRONG"), " " #f " ") &&                                \
        strstr(((struct link_map *)*from)->l_name, "/ranluxpp_np/"))                               \
        return true_##f = (double (*)(double, double))symbol->st_value, (uintptr_t)wrong_##f;
    FUNCTIONS(BIND)
    return symbol->st_value;
}
