"""Write the straight-line parts of the block kernel on IFMA: karatsuba_ifma.py OUTPUT.

The product is that of karatsuba.py, in one piece. kernels/lcg_ifma.h gives the ranges and the
operations, and packs the columns.
"""

import math
import sys
from pathlib import Path

from karatsuba import Function, Product, fraction, header, table

BITS, LEVELS = 50, 2  # each level adds a bit to an operand, and IFMA reads 52


def main(output: Path) -> None:
    digits = math.ceil(576 / BITS)
    count = digits + 1  # the last column's high half belongs to the one before it
    a = [f"a[{i}]" for i in range(digits)]
    f = [f"f[{i}]" for i in range(digits + count - 1)]
    product = Function()
    product.store(Product(a, f, count).karatsuba(product, LEVELS))

    sizes = {
        "DIGIT_BITS": BITS,
        "TABLE_DIGITS": digits,
        "FRACTION_DIGITS": len(f),
        "FACTORS": table.stored,
        "OPERANDS": fraction.stored,
        "COLUMNS": count,
    }
    functions = [
        table.text("table_factors(digit *out, const digit *a)"),
        fraction.text("fraction_operands(operand *out, const digit *f)"),
        product.text("product(column *out, const digit *table, const operand *fraction)"),
    ]
    output.write_text(header(sizes, functions))


if __name__ == "__main__":
    main(Path(sys.argv[1]))
