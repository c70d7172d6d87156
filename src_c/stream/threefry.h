/* Threefry-4x64 with 20 rounds (Salmon, Moraes, Dror and Shaw, 2011). */
#ifndef RLX_THREEFRY_H
#define RLX_THREEFRY_H

#include "../kernels/limbs.h"

enum { RLX_HASH_WORDS = 4 };

RLX_INLINE void rlx_mix_pair(uint64_t *a, uint64_t *b, int turn) {
    *a += *b;
    *b = (*b << turn | *b >> (64 - turn)) ^ *a;
}

/* h <- Threefry(key = h, counter). It is all unrolled, so a loop of calls can be vectorised. */
RLX_INLINE void rlx_threefry(uint64_t h[RLX_HASH_WORDS], const uint64_t counter[RLX_HASH_WORDS]) {
    static const unsigned char turns[8][2] = {{14, 16}, {52, 57}, {23, 40}, {5, 37},
                                              {25, 33}, {46, 12}, {58, 22}, {32, 32}};
    const uint64_t parity = UINT64_C(0x1bd11bdaa9fc1a22) ^ h[0] ^ h[1] ^ h[2] ^ h[3];
    const uint64_t key[] = {h[0], h[1], h[2], h[3], parity};
    uint64_t a = counter[0] + h[0], b = counter[1] + h[1];
    uint64_t c = counter[2] + h[2], d = counter[3] + h[3];
    RLX_UNROLL
    for (unsigned s = 1; s <= 5; s++) {
        const unsigned char (*t)[2] = turns + (s % 2 ? 0 : 4);
        rlx_mix_pair(&a, &b, t[0][0]), rlx_mix_pair(&c, &d, t[0][1]);
        rlx_mix_pair(&a, &d, t[1][0]), rlx_mix_pair(&c, &b, t[1][1]);
        rlx_mix_pair(&a, &b, t[2][0]), rlx_mix_pair(&c, &d, t[2][1]);
        rlx_mix_pair(&a, &d, t[3][0]), rlx_mix_pair(&c, &b, t[3][1]);
        a += key[s % 5], b += key[(s + 1) % 5], c += key[(s + 2) % 5], d += key[(s + 3) % 5] + s;
    }
    h[0] = a, h[1] = b, h[2] = c, h[3] = d;
}

#endif
