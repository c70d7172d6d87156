"""Uniform real numbers."""

from typing import Any

from row import HUGE, MAX, NOT_NEGATIVE, REAL, TINY, Distribution, Method

ALL: dict[str, Any] = {"choose": "uniform", "ziggurats": False}

ROWS = [
    Method("random"),  # which default_rng fills straight from the stream
    Distribution("standard_uniform", method="random", **ALL),
    Distribution(
        "standard_uniform_f",
        method="random",
        dtypes=("float32",),
        in_line="standard_uniform_f",
        **ALL,
    ),
    Distribution(
        "uniform",
        {"low": REAL, "high": REAL},
        defaults=(0.0, 1.0),
        together={"high - low": NOT_NEGATIVE},
        summary="Draw uniform values from `low` up to `high`.",
        example=("(-1, 1, size=3).round(3)", "array([-0.058, -0.235,  0.848])"),
        scalar=True,
        call="interval",
        in_line="standard_uniform",
        formula="low + (high - low) * x",
        usual=[(0.1, 0.8)],
        edges=[(0, 0), (0, TINY), (-HUGE, HUGE), (-MAX, 0), (0, MAX)],
        **ALL,
    ),
]
