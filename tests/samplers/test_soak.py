"""The long comparison with NumPy runs, and can fail."""

import runpy

import numpy as np

from ranluxpp_np.samplers import _paths
from support import TESTS, python

SOAK = TESTS / "soak.py"


def test_a_short_soak():
    lines = python(SOAK, "--values", "2e5").stdout.splitlines()[1:]
    assert lines == [f"{name}: equal" for name in runpy.run_path(SOAK)["PATHS"]]


def test_it_sees_one_wrong_bit():
    soak = runpy.run_path(SOAK)["soak"]
    assert soak("normal", 1, 1) is None
    edge = np.frombuffer(_paths.tables(), "u8", 1, 8 * (2 * 77 + 1))
    edge ^= 1
    try:
        assert soak("normal", 1, 1).startswith("call 0")
    finally:
        edge ^= 1
