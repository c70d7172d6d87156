"""Quick, seeded statistical tests. Luxury 0 is the control, which shows that they can fail."""

import itertools
import subprocess
import sys

import numpy as np
import pytest

from model import M, Model
from ranluxpp_np import RanluxPP
from support import need_program, python, run

STREAM = ["-m", "ranluxpp_np", "stream", "--seed", "1"]
SOURCES = [
    ("", True),
    ("--interleave 16 --split jumped", True),
    ("--interleave 16 --split spawn", True),
    ("--interleave 16 --split keyed", True),
    ("--luxury 0", False),
]


def has_geometric_gaps(data):
    """Those are the waits between 24-bit numbers below 1/16."""
    gaps = np.diff(np.flatnonzero(np.frombuffer(data, np.uint8)[2::3] < 16)) - 1
    counts = np.bincount(np.minimum(gaps, 50))
    at_least = (15 / 16) ** np.arange(51)
    expected = len(gaps) * np.append(at_least[:-1] / 16, at_least[-1])
    chi_squared = ((counts - expected) ** 2 / expected).sum()
    return 20 < chi_squared < 100  # 50 degrees of freedom: each tail is below 1e-4


@pytest.mark.parametrize(("flags", "passes"), SOURCES)
def test_gaps(flags, passes):
    data = python(*STREAM, *flags.split(), "--bytes", 24_000_000, text=False).stdout
    assert has_geometric_gaps(data) == passes


def consecutive_keys(bits):
    return (bits.keyed(i) for i in itertools.count())


def a_line_of_descent(bits):
    while True:
        yield bits.keyed(1)
        bits = bits.keyed(0)


def consecutive_states(bits):
    """The control: children that start at 2^256 + i, as they would without the hash."""
    step = Model(1).multiplier
    for i in itertools.count():
        bits.state = Model(step * (2**256 + i) % M).state
        yield bits


@pytest.mark.parametrize("family", [consecutive_keys, a_line_of_descent, consecutive_states])
def test_first_words_of_children(family):
    """Each byte of the first block must be independent of the same byte of the next child."""
    children = itertools.islice(family(RanluxPP(1)), 20_001)
    data = np.array([child.random_raw(9) for child in children]).view(np.uint8)
    pairs = data[:-1] >> 4 << 4 | data[1:] >> 4
    counts = np.array([np.bincount(column, minlength=256) for column in pairs.T])
    chi_squared = ((counts - 20_000 / 256) ** 2).sum(1) / (20_000 / 256)
    passes = has_geometric_gaps(data) and 160 < chi_squared.min() < chi_squared.max() < 370
    assert passes == (family is not consecutive_states)


@pytest.mark.parametrize(("flags", "passes"), SOURCES)
@pytest.mark.slow
def test_dieharder_birthdays(flags, passes):
    dieharder = need_program("dieharder")
    with subprocess.Popen(
        [sys.executable, *STREAM, *flags.split()], stdout=subprocess.PIPE
    ) as source:
        # Any generator is "weak" a few times in a hundred. With -Y 1, the test goes on until sure.
        report = run(dieharder, "-g", 200, "-d", 0, "-p", 40, "-Y", 1, stdin=source.stdout).stdout
    *_, line = [line for line in report.splitlines() if "diehard_birthdays" in line]
    assert line.split("|")[-1].strip() == ("PASSED" if passes else "FAILED")
