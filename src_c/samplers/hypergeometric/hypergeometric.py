"""The hypergeometric distribution."""

from row import COUNT, Range, count

MOST = 10**9 - 1
BALLS = Range(int, (0, MOST))

ROWS = [
    count(
        "hypergeometric",
        {"ngood": BALLS, "nbad": BALLS, "nsample": COUNT},
        together={"ngood + nbad - nsample": COUNT},
        summary="Count the good items among `nsample` taken from `ngood` good and `nbad` bad ones.",
        example=("(30, 70, 20, size=3)", "array([9, 9, 5])"),
        ziggurats=False,
        usual=[(30, 70, 20), (30, 20, 9)],
        edges=[
            *[(1, 1, 1), (9, 11, 10), (12, 7, 10), (MOST, 10**8, 9)],
            *[(5, 10**6, 10**5), (30_000, 70_000, 20_000), (MOST, MOST, 10**9)],
        ],
    )
]
