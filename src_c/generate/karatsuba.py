#!/usr/bin/env python3
"""Write the straight-line parts of the block kernel: karatsuba.py BITS LEVELS OUTPUT.

Column j of frac(A^k x / m) is the sum over i of a[i] f[i + j], where a holds the digits of A^k and
f those of x / m. Karatsuba's split of that Hankel product needs sums of a and differences of f,
which are made once and not per block. kernels/lcg_blocks.h gives the ranges and the operations.
"""

import sys
from pathlib import Path


class Function:
    """The body of a C function that gives every intermediate value a name."""

    def __init__(self) -> None:
        self.lines: list[str] = []
        self.stored = 0

    def let(self, kind: str, expression: str) -> str:
        name = f"v{len(self.lines)}"
        self.lines.append(f"const {kind} {name} = {expression};")
        return name

    def store(self, values: list[str]) -> range:
        """Append values to the output array, and return their indices."""
        indices = range(self.stored, self.stored + len(values))
        self.lines += [f"out[{i}] = {value};" for i, value in zip(indices, values, strict=True)]
        self.stored = indices.stop
        return indices

    def text(self, signature: str) -> str:
        body = "".join(f"    {line}\n" for line in self.lines)
        return f"RLX_INLINE TARGET {signature} {{\n{body}}}\n"


table, fraction, group = Function(), Function(), Function()


def leaf(a: list[str], f: list[str], columns: list[str]) -> list[str]:
    """Add the schoolbook product to columns, in which "" stands for zero."""
    columns = list(columns)
    operands = fraction.store(f[: len(a) + len(columns) - 1])
    for i, index in enumerate(table.store(a)):
        factor = group.let("factor", f"load_factor(table, {index})")
        for j, total in enumerate(columns):
            product = f"{factor}, fraction[{operands[i + j]}]"
            expression = f"multiply_add({total}, {product})" if total else f"multiply({product})"
            columns[j] = group.let("column", expression)
    return columns


def hankel(levels: int, a: list[str], f: list[str], count: int, bias: str = "") -> list[str]:
    """Return bias + sum(a[i] f[i + j] for i) for each j < count."""
    if levels == 0:
        return leaf(a, f, [bias] * count)

    sums = [
        table.let("digit", " + ".join(a[i : i + 2]))  # an odd digit out stands alone
        for i in range(0, len(a), 2)
    ]
    f = [*f, "spread(0)"]  # with both sizes odd, the extra digit cancels
    shared = hankel(levels - 1, sums, f[1::2], (count + 1) // 2, bias)

    columns = [""] * count
    for parity in (0, 1):
        digits, start = a[parity::2], shared[: len(columns[parity::2])]
        differences = [
            fraction.let("operand", f"operand_subtract({f[2 * (i + parity)]}, {f[2 * i + 1]})")
            for i in range(len(digits) + len(start) - 1)
        ]
        if levels == 1:
            columns[parity::2] = leaf(digits, differences, start)
        else:
            rest = hankel(levels - 1, digits, differences, len(start))
            pairs = zip(start, rest, strict=True)
            columns[parity::2] = [group.let("column", f"column_add({x}, {y})") for x, y in pairs]
    return columns


def pack(bits: int, columns: list[str]) -> str:
    """Carry upward and set the nine words. Return the sum that holds the guard bits."""
    totals = [columns[-1]]
    word = ""
    for j in reversed(range(len(columns) - 1)):
        low = 576 - bits * (j + 1)  # where this column starts in the block
        if low <= 512:  # the last word needs no carries of its own
            carry = f"column_shift({totals[-1]}, {bits})"
            totals.append(group.let("column", f"column_add({columns[j]}, {carry})"))
        boundary = -low % 64
        if low > 0 and boundary:
            word = group.let("word", f"word_add_shifted({word}, {columns[j]}, {low % 64})")
        # A word starts from a full total, which holds all carries from below.
        if boundary < bits and 0 <= low + boundary < 576:
            if word:
                group.store([word])
            word = group.let("word", f"to_word(column_shift({totals[-1]}, {boundary}))")
    group.store([word])
    return totals[1]


def main(bits: int, levels: int, output: Path) -> None:
    digits = -(-576 // bits)
    count = -(-(576 + 24) // bits) + 1  # at least 24 guard bits, and the column that carries in
    a = [f"a[{i}]" for i in range(digits)]
    f = [fraction.let("operand", f"spread(f[{i}])") for i in range(digits + count - 1)]
    guard = pack(bits, hankel(levels, a, f, count, "bias"))
    group.lines.append(f"return to_word({guard});")

    sizes = {
        "DIGIT_BITS": bits,
        "TABLE_DIGITS": digits,
        "FRACTION_DIGITS": len(f),
        "GUARD_BITS": min(bits, (count - 1) * bits - 576),
        "TABLE_OPERANDS": table.stored + table.stored % 2,  # they are stored in pairs
        "FRACTION_OPERANDS": fraction.stored,
    }
    parts = [
        "/* Made by generate/karatsuba.py. */",
        *(f"enum {{ {name} = {value} }};" for name, value in sizes.items()),
        table.text("void table_operands(digit *out, const digit *a)"),
        fraction.text("void fraction_operands(operand *out, const digit *f)"),
        group.text(
            "word block_group(word *out, const digit *table, const operand *fraction, column bias)"
        ),
    ]
    output.write_text("\n".join(parts))


if __name__ == "__main__":
    main(int(sys.argv[1]), int(sys.argv[2]), Path(sys.argv[3]))
