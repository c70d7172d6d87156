"""Distributions that are a formula of others."""

from row import ABOVE_1, GAMMAS, NOT_NEGATIVE, POSITIVE, REAL, SIZES, Distribution, formula

PLACED = {"loc": REAL, "scale": NOT_NEGATIVE}

SIDE = "(mode - left) / (right - left) - x + 0.0"  # negative beyond the mode, and never -0.0
AREAS = "x * ((mode - left) * (right - left)), (1 - x) * ((right - mode) * (right - left))"
ROOT = f"sqrt(by_sign({SIDE}, {AREAS}))"

ROWS = [
    formula(
        "f",
        {"dfnum": POSITIVE, "dfden": POSITIVE},
        summary="Draw values of Fisher's F, with `dfnum` over `dfden` degrees of freedom.",
        example=("(5, 12, size=3).round(3)", "array([0.226, 0.66 , 1.429])"),
        maths=GAMMAS,
    ),
    formula(
        "gumbel",
        PLACED,
        defaults=(0.0, 1.0),
        summary="Draw Gumbel values, as of a maximum, with mode `loc` and width `scale`.",
        example=("(0, 2, size=3).round(3)", "array([ 0.903,  1.461, -1.893])"),
        maths=("log",),
    ),
    formula(
        "laplace",
        PLACED,
        defaults=(0.0, 1.0),
        summary="Draw two-sided exponential values about `loc`, with decay length `scale`.",
        example=("(0, 2, size=3).round(3)", "array([-0.12 , -0.537,  3.767])"),
        maths=("log",),
    ),
    formula(
        "logistic",
        PLACED,
        defaults=(0.0, 1.0),
        summary="Draw logistic values about `loc`, with width `scale`.",
        example=("(0, 2, size=3).round(3)", "array([-0.233, -0.96 ,  4.995])"),
        maths=("log",),
    ),
    formula(
        "noncentral_chisquare",
        {"df": POSITIVE, "nonc": NOT_NEGATIVE},
        summary="Draw chi-square values with `df` degrees of freedom and noncentrality `nonc`.",
        example=("(3, 2, size=3).round(3)", "array([4.439, 5.741, 3.247])"),
        maths=GAMMAS,
        edges=[(1, 3), (ABOVE_1, 3), (3, 0), *[(x, x) for x in SIZES]],
    ),
    formula(
        "noncentral_f",
        {"dfnum": POSITIVE, "dfden": POSITIVE, "nonc": NOT_NEGATIVE},
        summary="Draw values as `f` does, with noncentrality `nonc` in the numerator.",
        example=("(5, 12, 2, size=3).round(3)", "array([0.839, 1.069, 0.645])"),
        maths=GAMMAS,
    ),
    formula(
        "pareto",
        {"a": POSITIVE},
        summary="Draw Pareto II (Lomax) values with exponent `a`. Add 1 for the classical form.",
        example=("(3, size=3).round(3)", "array([0.138, 0.339, 0.201])"),
        maths=("expm1",),
    ),
    formula(
        "power",
        {"a": POSITIVE},
        summary="Draw values from 0 to 1, with a density in proportion to ``x**(a - 1)``.",
        example=("(3, size=3).round(3)", "array([0.684, 0.836, 0.751])"),
        maths=("expm1", "pow"),
    ),
    formula(
        "rayleigh",
        {"scale": NOT_NEGATIVE},
        defaults=(1.0,),
        summary="Draw Rayleigh values with mode `scale`.",
        example=("(2, size=3).round(3)", "array([1.758, 2.646, 2.098])"),
        in_line="standard_exponential",
        formula="scale * sqrt(2 * x)",
    ),
    formula(
        "standard_cauchy",
        {},
        summary="Draw Cauchy (Lorentz) values about 0, with a half width of 1.",
        example=("(size=3).round(3)", "array([-2.759, -0.131, -2.583])"),
    ),
    formula(
        "standard_t",
        {"df": POSITIVE},
        summary="Draw values of Student's t, with `df` degrees of freedom.",
        example=("(5, size=3).round(3)", "array([-1.262, -0.068, -0.139])"),
        maths=GAMMAS,
    ),
    formula(
        "triangular",
        {"left": REAL, "mode": REAL, "right": REAL},
        together={  # adding 0 turns -0.0 into 0.0
            "mode - left + 0.0": NOT_NEGATIVE,
            "right - mode + 0.0": NOT_NEGATIVE,
            "right - left": POSITIVE,
        },
        summary="Draw values from `left` to `right`, with a density that peaks at `mode`.",
        example=("(0, 1, 5, size=3).round(3)", "array([1.747, 1.485, 3.767])"),
        in_line="standard_uniform",
        formula=f"by_sign({SIDE}, left + {ROOT}, right - {ROOT})",
        applies="right - left < 1e150",
        edges=[(0, 0, 1e-300), (-1e4, 0, 1e4), (0, 9e149, 9e149), (-1e300, 1e300, 1e300)],
    ),
    Distribution(  # its time goes into cos and acos, so NumPy's function makes every value
        "vonmises",
        {"mu": REAL, "kappa": NOT_NEGATIVE},
        summary="Draw angles from -pi to pi, with mode `mu` and concentration `kappa`.",
        example=("(0, 4, size=3).round(3)", "array([-0.448,  0.339,  0.484])"),
        ziggurats=False,
        edges=[(0, 0), (3, 1e-5), (-9, 0.01), (1e9, 1e6), *[(x, x) for x in SIZES]],
    ),
    formula(
        "wald",
        {"mean": POSITIVE, "scale": POSITIVE},
        summary="Draw inverse Gaussian values with this `mean` and `scale`.",
        example=("(2, 3, size=3).round(3)", "array([5.858, 2.128, 1.796])"),
    ),
    formula(
        "weibull",
        {"a": NOT_NEGATIVE},
        summary="Draw Weibull values with shape `a` and a scale of 1.",
        example=("(1.5, size=3).round(3)", "array([0.531, 0.915, 0.671])"),
        maths=("pow",),
    ),
]
