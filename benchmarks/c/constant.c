/* A bit generator that does no work, to time NumPy's own loops. */
#include <stdint.h>

uint64_t constant_integer(void *state) {
    (void)state;
    return UINT64_C(0x1234567812345678);
}

double constant_double(void *state) {
    (void)state;
    return 0.25;
}
