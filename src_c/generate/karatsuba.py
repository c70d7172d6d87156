"""Write the straight-line parts of the block kernel: karatsuba.py BITS LEVELS OUTPUT.

Column j of frac(A^k x / m) is the sum over i of a[i] f[i + j], where a holds the digits of A^k and
f those of x / m. Karatsuba's split of that Hankel product needs sums of a and differences of f,
which are made once and not per block. kernels/lcg_blocks.h gives the ranges and the operations.
"""

import math
import re
import sys
from pathlib import Path
from typing import NamedTuple


class Function:
    """The body of a C function that gives every intermediate value a name."""

    def __init__(self, prefix: str = "v", stored: int = 0, output: str = "out[{}] = {};") -> None:
        self.lines: list[str] = []
        self.prefix, self.stored, self.output = prefix, stored, output

    def let(self, kind: str, expression: str) -> str:
        name = f"{self.prefix}{len(self.lines)}"
        self.lines.append(f"const {kind} {name} = {expression};")
        return name

    def store(self, values: list[str]) -> range:
        """Append values to the output array, and return their indices."""
        indices = range(self.stored, self.stored + len(values))
        self.lines += map(self.output.format, indices, values)
        self.stored = indices.stop
        return indices

    def text(self, signature: str) -> str:
        body = "".join(f"    {line}\n" for line in self.lines)
        return f"RLX_INLINE TARGET void {signature} {{\n{body}}}\n"


table, fraction = Function(), Function()


class Product(NamedTuple):
    """The columns sum(a[i] f[i + j] for i), for j < width."""

    a: list[str]
    f: list[str]
    width: int

    def split(self) -> tuple["Product", "Product", "Product"]:
        """Return a shared product, and those that make it the even and the odd columns."""
        a, f = self.a, [*self.f, "spread(0)"]  # with both sizes odd, the extra digit cancels
        sums = [table.let("digit", " + ".join(a[i : i + 2])) for i in range(0, len(a), 2)]

        def rest(parity: int) -> Product:
            digits, count = a[parity::2], (self.width + 1 - parity) // 2
            pairs = [(f[2 * (i + parity)], f[2 * i + 1]) for i in range(len(digits) + count - 1)]
            differences = [fraction.let("operand", f"operand_subtract({x}, {y})") for x, y in pairs]
            return Product(digits, differences, count)

        return Product(sums, f[1::2], (self.width + 1) // 2), rest(0), rest(1)

    def schoolbook(self, code: Function, start: list[str]) -> list[str]:
        """Add the product to the columns `start`, in which "" stands for zero."""
        columns = start[: self.width]
        operands = fraction.store(self.f[: len(self.a) + self.width - 1])
        for i, index in enumerate(table.store(self.a)):
            factor = code.let("factor", f"load_factor(table, {index})")
            for j, total in enumerate(columns):
                if self.f[i + j] == "spread(0)":
                    continue
                pair = f"{factor}, fraction + {operands[i + j]}"
                value = f"multiply_add({total}, {pair})" if total else f"multiply({pair})"
                columns[j] = code.let("column", value)
        return columns

    def karatsuba(self, code: Function, levels: int, bias: str = "") -> list[str]:
        if levels == 0:
            return self.schoolbook(code, [bias] * self.width)
        first, *others = self.split()
        shared, columns = first.karatsuba(code, levels - 1, bias), [""] * self.width
        for parity, other in enumerate(others):
            if levels == 1:
                columns[parity::2] = other.schoolbook(code, shared)
            else:
                pairs = zip(shared, other.karatsuba(code, levels - 1), strict=False)
                columns[parity::2] = [code.let("column", f"column_add({x}, {y})") for x, y in pairs]
        return columns


def pack(code: Function, bits: int, count: int) -> Function:
    """Join the three parts, carry upward, and set the nine words."""
    total, word = "", ""
    for j in reversed(range(count)):
        low = 576 - bits * (j + 1)  # where this column starts in the block
        parts = f"parts[{j // 2}], parts[{count // 2 * (1 + j % 2) + j // 2}]"
        column = code.let("column", f"column_add({parts})")
        if not total:
            total = column
        elif low <= 512:  # the last word needs no carries of its own
            total = code.let("column", f"column_add({column}, column_shift({total}, {bits}))")
        if j == count - 2:
            code.lines.append(f"*guard = to_word({total});")

        boundary = -low % 64
        if low > 0 and boundary:
            word = code.let("word", f"word_add_shifted({word}, {column}, {low % 64})")
        if boundary < bits and 0 <= low + boundary < 576:
            code.store([word] if word else [])
            # A word starts from a total, which holds all the carries from below.
            word = code.let("word", f"to_word(column_shift({total}, {boundary}))")
    code.store([word])
    return code


def interleave(products: list[str], packing: list[str]) -> Function:
    """Spread the packing over most of the products, so that it ends before they do."""
    code = Function()
    timed = [(i / len(products), line) for i, line in enumerate(products)]
    timed += [(0.85 * i / len(packing), line) for i, line in enumerate(packing)]
    code.lines = [line for _, line in sorted(timed)]
    return code


def in_one_sweep(code: Function, digits: list[str]) -> Function:
    """Move each line up to the last digit that it needs, so that few values wait in registers."""
    last = {name: i for i, name in enumerate(digits)}
    timed: list[tuple[int, int, str]] = []
    for line in code.lines:
        names = re.findall(rf"\b{code.prefix}\d+", line)
        digit = max((last[name] for name in names if name in last), default=0)
        last |= {name: digit for name in names if name not in last}
        timed.append((digit, len(timed), line))
    swept = Function()
    swept.lines = [line for *_, line in sorted(timed)]
    return swept


def header(sizes: dict[str, int], functions: list[str]) -> str:
    enums = [f"enum {{ {name} = {value} }};" for name, value in sizes.items()]
    return "\n".join([f"/* Made by generate/{Path(sys.argv[0]).name}. */", *enums, *functions])


def main(bits: int, levels: int, output: Path) -> None:
    digits = math.ceil(576 / bits)
    count = digits + 2  # a guard column, and the one that carries into it
    a = [f"a[{i}]" for i in range(digits)]
    f = [fraction.let("operand", f"spread(f[{i}])") for i in range(digits + count - 1)]

    # The first split gives three parts of one shape, so the code for the first serves them all.
    assert digits % 2 == 0
    parts = [Function(f"p{i}_", i * count // 2) for i in range(3)]
    for code, product in zip(parts, Product(a, f, count).split(), strict=True):
        code.store(product.karatsuba(code, levels - 1, "bias"))
    part, products = parts[0], [line for code in parts for line in code.lines]
    packing = pack(Function(output="put_word(sink, {}, {});"), bits, count).lines

    sizes = {
        "DIGIT_BITS": bits,
        "TABLE_DIGITS": digits,
        "FRACTION_DIGITS": len(f),
        "PART_FACTORS": table.stored // 3,
        "PART_OPERANDS": fraction.stored // 3,
        "PART_COLUMNS": part.stored,
    }
    functions = [
        table.text("table_factors(digit *out, const digit *a)"),
        in_one_sweep(fraction, f).text("fraction_operands(operand *out, const digit *f)"),
        part.text("part(column *out, const digit *table, const operand *fraction, column bias)"),
        pack(Function(), bits, count).text("pack(word *out, word *guard, const column *parts)"),
        "#ifdef OVERLAPPED",
        interleave(products, packing).text(
            "overlap(column *restrict out, const digit *table, const operand *fraction, "
            "column bias, word_sink *sink, word *guard, const column *restrict parts)"
        ),
        "#endif\n",
    ]
    output.write_text(header(sizes, functions))


if __name__ == "__main__":
    main(int(sys.argv[1]), int(sys.argv[2]), Path(sys.argv[3]))
