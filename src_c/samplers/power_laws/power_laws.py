"""The log-series and Zipf distributions."""

from row import BELOW_1, Range, count

ROWS = [
    count(
        "logseries",
        {"p": Range(float, (0, BELOW_1))},
        summary="Draw counts k from 1 on, with chances in proportion to ``p**k / k``.",
        example=("(0.9, size=3)", "array([5, 6, 1])"),
        ziggurats=False,
        usual=[(0.6,)],
        edges=[(0,), (1e-9,), (1 - 1e-8,), (BELOW_1,)],
    ),
    count(
        "zipf",
        {"a": Range(float, (1.000001, 1000))},  # NumPy 2.0 may not finish beyond those
        summary="Draw counts k from 1 on, with chances in proportion to ``k**-a``. `a` is over 1.",
        example=("(2, size=5)", "array([ 1,  1, 13,  1,  4])"),
        ziggurats=False,
        calm={"a": (1.1, 10)},
        edges=[(1.001,), (1.4,), (6,), (30,), (1000,)],
    ),
]
