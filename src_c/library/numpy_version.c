#include "ranluxpp_distributions.h"

#ifndef RLX_NUMPY_VERSION /* ranluxpp_np/_archives.py will write it over this text */
#define RLX_NUMPY_VERSION "unknown\0NumPy's version"
#endif

const char *ranluxpp_numpy_version(void) {
    static const char version[32] = RLX_NUMPY_VERSION; /* Fortran reads past the NUL */
    return version;
}
