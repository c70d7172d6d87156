#include "../kernels/digest.h"
#include "classic.h"

bool rlx_classics_are_sound(void) {
    uint64_t digest = 0, digit = 1;
    rlx_lcg small = {1, ODD, 1, 53}; /* its uniforms are exact, in any rounding mode */
    rlx_mwc with_carry = {&digit, 1, 0, 1, ODD, UINT64_MAX, false};
    for (int i = 0; i < NUMBERS; i++) {
        mix_double(&digest, rlx_lcg_double(&small));
        mix(&digest, rlx_mwc_raw(&with_carry));
    }
    return digest == CLASSIC_DIGEST;
}
