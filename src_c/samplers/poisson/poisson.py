"""Poisson counts, and those whose mean is a gamma."""

from row import GAMMAS, POSITIVE, TINY, Range, count

ROWS = [
    count(
        "poisson",
        {"lam": Range(float, (0, 9e18))},
        defaults=(1.0,),
        summary="Draw Poisson counts with mean `lam`.",
        example=("([0.5, 20, 3000])", "array([   0,   18, 3097])"),
        choose=True,
        ziggurats=False,
        usual=[(0.3,), (9.9,), (10,), (300.5,), (10**8,)],
        edges=[(m,) for m in (0, TINY, 1e-15, 1e-7, 10 - 1e-14, 1e5, 1e9, 1e9 + 1, 1e14, 9e18)],
    ),
    count(
        "negative_binomial",
        {"n": POSITIVE, "p": Range(float, (TINY, 1))},
        # NumPy has a limit on (1 - p) / p (n + 10 sqrt n), which is below this.
        together={"9e18 * p - (1 - p) * (6 * n + 5)": POSITIVE},
        summary="Count the failures before `n` successes, each of which has chance `p`.",
        example=("(4, 0.3, size=3)", "array([ 2,  9, 10])"),
        maths=GAMMAS,
        usual=[(5.5, 0.4)],
        edges=[(1e-300, 1), (1e-3, 1e-15), (1e4, 0.5), (1e18, 0.5)],
    ),
]
