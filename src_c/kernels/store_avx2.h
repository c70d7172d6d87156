/* Stores four blocks from a vector for each word. The including file defines OP and `word`. */

/* Stores words i and i + 1 of the four blocks. */
OP void store_pair(unsigned char *out, const word *w, int i) {
    const word even = _mm256_unpacklo_epi64(w[i], w[i + 1]);
    const word odd = _mm256_unpackhi_epi64(w[i], w[i + 1]);
    out += 8 * i;
    _mm_storeu_si128((void *)out, _mm256_castsi256_si128(even));
    _mm_storeu_si128((void *)(out + RLX_BLOCK_BYTES), _mm256_castsi256_si128(odd));
    _mm_storeu_si128((void *)(out + 2 * RLX_BLOCK_BYTES), _mm256_extracti128_si256(even, 1));
    _mm_storeu_si128((void *)(out + 3 * RLX_BLOCK_BYTES), _mm256_extracti128_si256(odd, 1));
}

OP void store_blocks(unsigned char *out, const word *w) {
    RLX_UNROLL
    for (int i = 0; i < 8; i += 2)
        store_pair(out, w, i);
    store_pair(out, w, 7);
}
