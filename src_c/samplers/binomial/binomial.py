"""The binomial distribution."""

from row import COUNT, TINY, Range, count

MOST = 9 * 10**18
EDGE = "(p if p > 0.5 else 1 - p)"  # of one trial. binomial.h explains the margins.

ROWS = [
    count(
        "binomial",
        {"n": COUNT, "p": Range(float, (0, 1))},
        summary="Count the successes in `n` trials that each succeed with chance `p`.",
        example=("([10, 100, 1000], 0.3)", "array([  3,  29, 327])"),
        choose=True,
        call="binomial",
        ziggurats=False,
        in_line="standard_uniform",
        formula=f"(0 if p > 0.5 else 1) if x > {EDGE} else (1 if p > 0.5 else 0)",
        applies="n == 1 and p > 0",
        sure=f"fabs(x - {EDGE}) > STEPS_SLACK and x < ONE_WORD_BELOW",
        usual=[(20, 0.3), (1, 0.5), (20, 0.9), (60, 0.5), (2999, 0.01), (999, 0.3)],
        edges=[
            *[(n, mean / n) for n in (100, 10**9, MOST) for mean in (2e-9, 29.9, 30.1)],
            *[(1, 2e-9), (1, 1 - 2e-9), (10**9, 1 - 1e-8)],
            *[(0, 0.5), (9, 0), (9, TINY), (9, 1), (10**9, 0.3), (MOST, 0.5)],
            *[(61, 0.5), (10**5, 0.9), (2 * 10**9, 0.5), (2 * 10**9, 1e-8), (2 * 10**9, 2e-8)],
        ],
    )
]
