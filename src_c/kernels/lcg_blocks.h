/* The table-driven block kernel, as a template. The including file defines LANES, TARGET,
 * LCG_KERNEL (the result's name), the types and operations below, and then includes one output of
 * generate/karatsuba.py. If it defines OVERLAPPED, it also has word_sink and put_word.
 *
 *   digit     a signed scalar that holds any Karatsuba operand
 *   factor    LANES table operands      table_slot(index, lane), load_factor(table, index)
 *   operand   one fraction operand      spread(digit), operand_subtract
 *   column    LANES sums of products    multiply, multiply_add, column_add, column_shift,
 *                                       column_bias
 *   word      LANES 64-bit words        to_word(column), word_add_shifted, store_blocks,
 *                                       double_bits, no_doubt, add_doubt, any_bit
 *
 * Ranges, with t = 2^DIGIT_BITS. Table digits are in [-t/2, t/2) and fraction digits in [0, t), so
 * after L levels an operand is in [-2^L t/2, 2^L t/2): 29-bit digits allow three levels in 32 bits.
 * Sums may wrap, since a finished column is within +-10 t^2. It is the sum of two parts, each with
 * the bias 8 t (t - 1), which makes it positive, so shifts are logical.
 *
 * Error, in units of the last column but one. The biases telescope to -16, the dropped columns are
 * within +-10 and the last carry drops less than 1. The result is therefore 6 to 27 units too
 * small, and the block is right unless adding DOUBT carries out of that column. */

enum { DOUBT = 32, FACTORS = 3 * PART_FACTORS, GROUP_DIGITS = FACTORS * LANES };

/* The table ends in a spare group, so that prefetching stays inside it. */
enum { GROUP_BYTES = GROUP_DIGITS * sizeof(digit), GROUPS = RLX_TABLE_BLOCKS / LANES + 1 };

_Static_assert(3 * PART_OPERANDS * sizeof(operand) <= RLX_WORKSPACE_BYTES(RLX_BUFFER_BLOCKS),
               "too little room");

TARGET static void build_table(void *table, const rlx_u576 powers[RLX_TABLE_BLOCKS]) {
    const digit radix = (digit)1 << DIGIT_BITS;
    for (int k = 0; k < RLX_TABLE_BLOCKS; k++) {
        digit a[TABLE_DIGITS], operands[FACTORS], carry = 0;
        for (int i = 0; i < TABLE_DIGITS; i++) { /* the top digit is short, so no carry is lost */
            a[i] = (digit)rlx_bits(powers[k].limb, RLX_WORDS, i * DIGIT_BITS, DIGIT_BITS) + carry;
            carry = a[i] >= radix / 2;
            a[i] -= carry * radix;
        }
        table_factors(operands, a);
        digit *group = (digit *)table + k / LANES * GROUP_DIGITS;
        for (int i = 0; i < FACTORS; i++)
            group[table_slot(i, k % LANES)] = operands[i];
    }
}

TARGET static void prepare(void *workspace, const uint64_t fraction[RLX_FRACTION_LIMBS]) {
    digit f[FRACTION_DIGITS];
    RLX_UNROLL
    for (int i = 0; i < FRACTION_DIGITS; i++)
        f[i] = (digit)rlx_fraction_digit(fraction, i, DIGIT_BITS);
    fraction_operands(workspace, f);
}

RLX_INLINE TARGET void make_parts(column *parts, const digit *factors, const operand *fraction) {
#if LANES == 1
    RLX_UNROLL /* keeps the parts out of memory */
#else
    RLX_NO_UNROLL /* keeps the code within the CPU's cache of decoded instructions */
#endif
    for (int i = 0; i < 3; i++)
        part(parts + i * PART_COLUMNS, factors + i * PART_FACTORS * LANES,
             fraction + i * PART_OPERANDS, column_bias(DIGIT_BITS));
}

/* Writes a group of blocks, and returns their guard column. */
RLX_INLINE TARGET word put_group(unsigned char *out, const column *parts, bool doubles) {
    word words[RLX_WORDS], guard;
    pack(words, &guard, parts);
    if (doubles) {
        RLX_UNROLL
        for (int i = 0; i < RLX_WORDS; i++)
            words[i] = double_bits(words[i]);
    }
    store_blocks(out, words);
    return guard;
}

#ifdef OVERLAPPED

/* Each group is packed among the products of the next. */
RLX_INLINE TARGET word groups(const digit *factors, const operand *fraction, size_t count,
                              bool doubles, unsigned char *out) {
    column buffers[2][3 * PART_COLUMNS], *parts = buffers[0], *fresh = buffers[1];
    word doubt = no_doubt(), guard;
    make_parts(parts, factors, fraction);
    RLX_NO_UNROLL
    for (; count > LANES; count -= LANES, out += LANES * RLX_BLOCK_BYTES) {
        /* Or the compiler keeps the operands and the parts in copies of its own. */
        RLX_OPAQUE(r, fraction);
        RLX_OPAQUE(r, parts);
        RLX_OPAQUE(r, fresh);
        word_sink sink = {.out = out, .doubles = doubles};
        overlap(fresh, factors += GROUP_DIGITS, fraction, column_bias(DIGIT_BITS), &sink, &guard,
                parts);
        doubt = add_doubt(doubt, guard, DOUBT);
        column *const spare = parts;
        parts = fresh, fresh = spare;
    }
    return add_doubt(doubt, put_group(out, parts, doubles), DOUBT);
}

TARGET static bool lcg_blocks(const void *table, const void *workspace, size_t first, size_t count,
                              bool doubles, void *out) {
    const digit *factors = (const digit *)table + first * FACTORS;
    return !any_bit(doubles ? groups(factors, workspace, count, true, out)
                            : groups(factors, workspace, count, false, out),
                    DIGIT_BITS);
}

#else

TARGET static bool lcg_blocks(const void *table, const void *workspace, size_t first, size_t count,
                              bool doubles, void *out) {
    const digit *factors = (const digit *)table + first * FACTORS;
    word doubt = no_doubt();
    for (size_t k = 0; k < count; k += LANES, factors += GROUP_DIGITS) {
        column parts[3 * PART_COLUMNS];
        make_parts(parts, factors, workspace);
        if (LANES > 1) {
            RLX_UNROLL
            for (size_t line = 0; line < GROUP_BYTES; line += 64)
                RLX_PREFETCH((const char *)factors + GROUP_BYTES + line);
        }
        const word guard = put_group((unsigned char *)out + k * RLX_BLOCK_BYTES, parts, doubles);
        doubt = add_doubt(doubt, guard, DOUBT);
    }
    return !any_bit(doubt, DIGIT_BITS);
}

#endif

const rlx_lcg_kernel LCG_KERNEL = {
    LANES, RLX_BUFFER_BLOCKS, sizeof(char[GROUPS][GROUP_BYTES]), build_table, prepare, lcg_blocks};
