"""Write the default multiplier's powers as C: tables.py OUTPUT. multiplier.h has the layout."""

import sys
from pathlib import Path

M = 2**576 - 2**240 + 1
A = pow(2, -24 * 2048, M)


def literal(numbers: list[int]) -> str:
    rows = (", ".join(hex(n >> shift & 2**64 - 1) for shift in range(0, 576, 64)) for n in numbers)
    return "{\n" + "".join(f"    {{{{{row}}}}},\n" for row in rows) + "}"


def main(output: Path) -> None:
    bases = [pow(A, 16**window, M) for window in range(145)]
    windows = (literal([pow(base, d, M) for d in (-1, *range(1, 16))]) for base in bases)
    consecutive = literal([pow(A, k, M) for k in range(257)])
    steps = [pow(A, 2**shift, M) for shift in (96, 106)]
    wide = (literal([pow(step, d, M) for d in range(1, 1025)]) for step in steps)
    tables = ("{" + ", ".join(windows) + "}", consecutive, "{" + ", ".join(wide) + "}")
    output.write_text(
        '/* Made by generate/tables.py. */\n#include "stream/multiplier.h"\n\n'
        "_Static_assert(RLX_WINDOWS == 145 && RLX_TABLE_BLOCKS == 256 && RLX_WIDE_BITS == 10, "
        '"sizes differ");\n\n'
        f"const rlx_powers rlx_default_powers = {{{', '.join(tables)}}};\n"
    )


if __name__ == "__main__":
    main(Path(sys.argv[1]))
