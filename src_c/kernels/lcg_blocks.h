/* The table-driven block kernel, as a template. The including file defines LANES, TARGET,
 * LCG_KERNEL (the result's name), the types and operations below, and then includes one output of
 * generate/karatsuba.py.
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

_Static_assert(3 * PART_OPERANDS * sizeof(operand) <= RLX_WORKSPACE_BYTES, "workspace too small");

RLX_INLINE digit digit_at(const uint64_t *limbs, int count, int low) {
    return (digit)rlx_bits(limbs, count, low, DIGIT_BITS);
}

TARGET static void build_table(void *table, const rlx_u576 powers[RLX_TABLE_BLOCKS]) {
    const digit radix = (digit)1 << DIGIT_BITS;
    for (int k = 0; k < RLX_TABLE_BLOCKS; k++) {
        digit a[TABLE_DIGITS], operands[FACTORS], carry = 0;
        for (int i = 0; i < TABLE_DIGITS; i++) { /* the top digit is short, so no carry is lost */
            a[i] = digit_at(powers[k].limb, RLX_WORDS, i * DIGIT_BITS) + carry;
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
        f[i] =
            digit_at(fraction, RLX_FRACTION_LIMBS, 64 * RLX_FRACTION_LIMBS - (i + 1) * DIGIT_BITS);
    fraction_operands(workspace, f);
}

TARGET static bool lcg_blocks(const void *table, const void *workspace, size_t first, size_t count,
                              bool doubles, void *out) {
    const digit *factors = (const digit *)table + first * FACTORS;
    const column bias = column_bias(DIGIT_BITS);
    word doubt = no_doubt();
    for (size_t k = 0; k < count; k += LANES, factors += GROUP_DIGITS) {
        column parts[3 * PART_COLUMNS];
        word words[RLX_WORDS], guard;
#if LANES == 1
        RLX_UNROLL /* keeps the parts out of memory */
#else
        RLX_NO_UNROLL /* keeps the code within the CPU's cache of decoded instructions */
#endif
        for (int i = 0; i < 3; i++)
            part(parts + i * PART_COLUMNS, factors + i * PART_FACTORS * LANES,
                 (const operand *)workspace + i * PART_OPERANDS, bias);
        if (LANES > 1) {
            RLX_UNROLL
            for (size_t line = 0; line < GROUP_BYTES; line += 64)
                RLX_PREFETCH((const char *)factors + GROUP_BYTES + line);
        }
        pack(words, &guard, parts);
        doubt = add_doubt(doubt, guard, DOUBT);
        if (doubles) {
            RLX_UNROLL
            for (int i = 0; i < RLX_WORDS; i++)
                words[i] = double_bits(words[i]);
        }
        store_blocks((unsigned char *)out + k * RLX_BLOCK_BYTES, words);
    }
    return !any_bit(doubt, DIGIT_BITS);
}

const rlx_lcg_kernel LCG_KERNEL = {LANES, sizeof(char[GROUPS][GROUP_BYTES]), build_table, prepare,
                                   lcg_blocks};
