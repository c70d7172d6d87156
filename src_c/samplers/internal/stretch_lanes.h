/* Shifts and scales an array. */

OP reals column_lanes(rlx_column column, reals constant, size_t i) {
    return column.step ? load(&column.at[i].real) : constant;
}

OP void stretch_lanes(double *values, size_t count, rlx_column a, rlx_column b, bool shifted,
                      bool between, bool fused) {
    const reals a0 = splat(a.at->real), b0 = splat(b.at->real);
    size_t i = 0;
    for (; i + LANES <= count; i += LANES) {
        const reals x = load(values + i), start = column_lanes(a, a0, i);
        const reals given = column_lanes(b, b0, i),
                    factor = between ? subtract(given, start) : given;
        store(values + i, shifted ? add_product(start, factor, x, fused) : multiply(factor, x));
    }
    for (; i < count; i++) {
        const double start = a.at[i * a.step].real, given = b.at[i * b.step].real;
        const reals x = splat(values[i]), factor = splat(between ? given - start : given);
        values[i] =
            first_lane(shifted ? add_product(splat(start), factor, x, fused) : multiply(factor, x));
    }
}

TARGET void OWN(stretch)(double *values, size_t count, const rlx_column *a, rlx_column b,
                         bool between, bool fused) {
    /* Each form gets a loop of its own. */
    if (!a)
        stretch_lanes(values, count, b, b, false, false, false);
    else if (between && fused)
        stretch_lanes(values, count, *a, b, true, true, true);
    else if (between)
        stretch_lanes(values, count, *a, b, true, true, false);
    else if (fused)
        stretch_lanes(values, count, *a, b, true, false, true);
    else
        stretch_lanes(values, count, *a, b, true, false, false);
}
