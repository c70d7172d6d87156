"""Bounded integers and booleans."""

from row import WHOLE, Distribution


def bounded(name: str, width: int, *dtypes: str) -> Distribution:
    """The usual ranges end at the top of the unsigned type. The edges start the signed one."""
    most, least = 2**width - 1, -(2 ** (width - 1)) * (width > 1)
    # One for each of the kernel's loops: with few rejections, many, and none
    spans = {0, 4, 999, 3 * 2**30, 2**32 - 1, 2**32, 10**12, most // 3 * 2, most}
    fitting = sorted(span for span in spans if span <= most)
    return Distribution(
        name,
        {"low": WHOLE, "high": WHOLE, "is_open": WHOLE},  # 1 if high is left out
        dtypes=dtypes,
        method="integers",
        choose="integers" if width > 1 else "booleans",
        loop="integers" if width >= 32 else False,
        scalar=width == 64,
        call=f"bounded{max(width, 8)}",
        takes="bounds",
        ziggurats=False,
        usual=[(most - span, most, 0) for span in fitting],
        edges=[(least, least + span, 0) for span in fitting],
    )


ROWS = [
    bounded("bounded_uint64_fill", 64, "uint64", "int64"),
    bounded("bounded_uint32_fill", 32, "uint32", "int32"),
    bounded("bounded_uint16_fill", 16, "uint16", "int16"),
    bounded("bounded_uint8_fill", 8, "uint8", "int8"),
    bounded("bounded_bool_fill", 1, "bool"),
]
