"""The normal and the exponential, and what is one step from them."""

from typing import Any

from row import HUGE, MAX, NOT_NEGATIVE, REAL, TINY, Distribution


def standard(name: str, method: str, dtype: str) -> Distribution:
    return Distribution(
        name, method=method, dtypes=(dtype,), choose=method, scalar=True, in_line=name
    )


INVERSE: dict[str, Any] = {
    "method": "standard_exponential",
    "options": {"method": "inv"},
    "ziggurats": False,
}
FROM_NORMAL: dict[str, Any] = {
    "defaults": (0.0, 1.0),
    "choose": True,
    "scalar": True,
    "in_line": "standard_normal",
    "usual": [(0.1, 0.7)],
    "edges": [(0, 0), (-MAX, TINY), (HUGE, HUGE), (MAX, MAX)],
}

ROWS = [
    standard("standard_normal", "standard_normal", "float64"),
    standard("standard_normal_f", "standard_normal", "float32"),
    standard("standard_exponential", "standard_exponential", "float64"),
    standard("standard_exponential_f", "standard_exponential", "float32"),
    Distribution("standard_exponential_inv_fill", call="fill_d", **INVERSE),
    Distribution("standard_exponential_inv_fill_f", dtypes=("float32",), call="fill_f", **INVERSE),
    Distribution(
        "normal",
        {"loc": REAL, "scale": NOT_NEGATIVE},
        summary="Draw normal values with mean `loc` and standard deviation `scale`.",
        example=("([0, 10, 20], 0.5).round(3)", "array([-0.69 ,  9.962, 19.934])"),
        formula="loc + scale * x",
        **FROM_NORMAL,
    ),
    Distribution(
        "lognormal",
        {"mean": REAL, "sigma": NOT_NEGATIVE},
        summary="Draw values whose logarithm is normal, with this `mean` and deviation `sigma`.",
        example=("(0, 0.5, size=3).round(3)", "array([0.501, 0.963, 0.936])"),
        formula="exp(mean + sigma * x)",
        maths=("exp",),
        calm={"mean": (1e-30, 300), "sigma": (1e-30, 20)},  # no normal reaches 14
        **FROM_NORMAL,
    ),
    Distribution(
        "exponential",
        {"scale": NOT_NEGATIVE},
        defaults=(1.0,),
        summary="Draw exponential values with mean `scale`.",
        example=("(2.2, size=3).round(3)", "array([0.85 , 1.926, 1.21 ])"),
        choose=True,
        scalar=True,
        in_line="standard_exponential",
        formula="scale * x",
        usual=[(0.7,)],
        edges=[(0,), (TINY,), (HUGE,), (MAX,)],
    ),
]
