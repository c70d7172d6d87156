"""The geometric distribution."""

from row import TINY, Range, count

ROWS = [
    count(
        "geometric",
        {"p": Range(float, (TINY, 1))},
        summary="Count the trials up to and including the first success, which has chance `p`.",
        example=("(0.1, size=3)", "array([4, 9, 6])"),
        choose=True,
        call="geometric",
        never_ends=True,
        maths=("log1p",),
        in_line="standard_exponential",
        formula="ceil(x / -log1p(-p))",
        applies="p > GEOMETRIC_LEAST and p < 1 / 3",
        usual=[(0.2,), (0.4,)],
        edges=[(p,) for p in (1e-300, 1.1e-15, 1.1e-9, 1e-3, 0.333, 0.334, 0.999, 1)],
    )
]
