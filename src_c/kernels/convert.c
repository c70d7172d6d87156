/* Words to values, in bulk. Every floating-point operation here is exact. */
#include <string.h>

#include "kernels.h"

#define FOR_EACH_WORD(type, count, ...)                                                            \
    for (size_t i = 0; i < words; i++) {                                                           \
        uint64_t word;                                                                             \
        memcpy(&word, (const char *)in + 8 * i, 8);                                                \
        const type values[count] = {__VA_ARGS__};                                                  \
        memcpy((char *)out + 8 * i, values, 8);                                                    \
    }

void rlx_convert_portable(rlx_format format, void *out, const void *in, size_t words) {
    switch (format) {
    case RLX_UINT64:
        if (out != in)
            memcpy(out, in, 8 * words);
        break;
    case RLX_FLOAT64:
        FOR_EACH_WORD(double, 1, rlx_to_double(word))
        break;
    case RLX_UINT32:
        FOR_EACH_WORD(uint32_t, 2, (uint32_t)word, (uint32_t)(word >> 32))
        break;
    case RLX_FLOAT32:
        FOR_EACH_WORD(float, 2, rlx_to_float((uint32_t)word), rlx_to_float((uint32_t)(word >> 32)))
        break;
    }
}

#ifdef RLX_X86_64
#include "convert_avx2.h"

RLX_TARGET("avx2")
void rlx_convert_avx2(rlx_format format, void *out, const void *in, size_t words) {
    const char *from = in;
    char *to = out;
    if (format == RLX_FLOAT64)
        for (; words >= 4; words -= 4, from += 32, to += 32)
            _mm256_storeu_pd((void *)to,
                             _mm256_andnot_pd(_mm256_set1_pd(-0.0),
                                              to_doubles(_mm256_loadu_si256((const void *)from))));
    if (format == RLX_FLOAT32)
        for (; words >= 4; words -= 4, from += 32, to += 32)
            _mm256_storeu_ps((void *)to, to_floats(_mm256_loadu_si256((const void *)from)));
    /* x86 keeps the low half first, so 32-bit integers need no conversion. */
    rlx_convert_portable(format == RLX_UINT32 ? RLX_UINT64 : format, to, from, words);
}

#endif
