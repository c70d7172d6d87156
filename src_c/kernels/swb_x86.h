/* The skipper's operations for SSE2 and AVX2, which differ in a prefix. The including file
 * defines MM(name), MM_SI(name) and store_row. */

#define OP RLX_INLINE TARGET

/* Keeps the compiler from moving the borrow to the start of a sum, which lengthens the chain. */
OP lanes subtract(lanes a, lanes b) {
    lanes difference = MM(sub_epi32)(a, b);
    RLX_OPAQUE(x, difference);
    return difference;
}

OP lanes load(const uint32_t *from) { return MM_SI(loadu)((const void *)from); }
OP lanes splat(int n) { return MM(set1_epi32)(n); }
OP lanes add(lanes a, lanes b) { return MM(add_epi32)(a, b); }
OP lanes bit_and(lanes a, lanes b) { return MM_SI (and)(a, b); }
OP lanes bit_or(lanes a, lanes b) { return MM_SI(or)(a, b); }
OP lanes shift_left(lanes a, int n) { return MM(slli_epi32)(a, n); }
OP lanes shift_right(lanes a, int n) { return MM(srli_epi32)(a, n); }
OP lanes sign(lanes d) { return MM(srai_epi32)(d, 31); }

OP void store_four(unsigned char *out, size_t stride, const lanes *h) {
    const lanes low01 = MM(unpacklo_epi32)(h[0], h[1]), low23 = MM(unpacklo_epi32)(h[2], h[3]);
    const lanes high01 = MM(unpackhi_epi32)(h[0], h[1]), high23 = MM(unpackhi_epi32)(h[2], h[3]);
    store_row(out, stride, 0, MM(unpacklo_epi64)(low01, low23));
    store_row(out, stride, 1, MM(unpackhi_epi64)(low01, low23));
    store_row(out, stride, 2, MM(unpacklo_epi64)(high01, high23));
    store_row(out, stride, 3, MM(unpackhi_epi64)(high01, high23));
}
