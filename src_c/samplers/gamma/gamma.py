"""The gamma, the chi-square and the beta."""

from row import (
    ABOVE_1,
    BELOW_1,
    CALM_SHAPES,
    GAMMAS,
    HUGE,
    MAX,
    NOT_NEGATIVE,
    POSITIVE,
    TINY,
    Distribution,
    Range,
    formula,
)

SHAPES = (TINY, 0.5, BELOW_1, ABOVE_1, 1e4, 1e8, 1e8 + 1, 3e38, MAX / 2)
USUAL, EDGES = [(1.1,), (1,), (30,), (0.7,)], [(shape,) for shape in (0, *SHAPES)]

ROWS = [
    formula(
        "standard_gamma",
        {"shape": NOT_NEGATIVE},
        choose=True,
        maths=GAMMAS,
        in_line="standard_exponential",
        calm={"shape": CALM_SHAPES},
        usual=USUAL,
        edges=EDGES,
    ),
    Distribution(
        "standard_gamma_f",
        {"shape": Range(float, (0, 3.4e38))},
        loop=True,
        scalar=True,
        dtypes=("float32",),
        method="standard_gamma",
        calm={"shape": (1, 1e30)},
        usual=USUAL,
        edges=EDGES,
    ),
    formula(
        "gamma",
        {"shape": NOT_NEGATIVE, "scale": NOT_NEGATIVE},
        defaults=(1.0,),
        summary="Draw gamma values with this `shape` and `scale`, whose product is the mean.",
        example=("(2.5, 2, size=3).round(3)", "array([1.408, 4.113, 3.957])"),
        choose=True,
        maths=GAMMAS,
        in_line="standard_exponential",
        calm={"shape": CALM_SHAPES},
        usual=[(1.1, 0.7), (1, 0.7), (30, 0.7)],
        edges=[(0, 1), *[(x, 0.7) for x in SHAPES], *[(2, x) for x in (0, TINY, HUGE, MAX)]],
    ),
    formula(
        "chisquare",
        {"df": POSITIVE},
        summary="Draw chi-square values with `df` degrees of freedom.",
        example=("(4, size=3).round(3)", "array([0.889, 3.14 , 3.005])"),
        choose=True,
        maths=GAMMAS,
        calm={"df": CALM_SHAPES},
        usual=[(2.2,), (2,), (60,)],
        edges=[(2 * shape,) for shape in SHAPES],
    ),
    formula(
        "beta",
        {"a": POSITIVE, "b": POSITIVE},
        summary="Draw beta values between 0 and 1, with positive shapes `a` and `b`.",
        example=("(2, 3, size=3).round(3)", "array([0.101, 0.284, 0.56 ])"),
        choose=True,
        maths=GAMMAS,
        calm={"a": CALM_SHAPES, "b": CALM_SHAPES},
        usual=[(3, 2), (1.1, 30), (0.3, 0.9)],
        edges=[(ABOVE_1, 1e8), (1e8, ABOVE_1), (0.5, 1e8), *[(x, x) for x in (0.051, 1, *SHAPES)]],
    ),
]
