"""Quick, seeded statistical tests. Luxury 0 is the control, which shows that they can fail."""

import subprocess
import sys

import numpy as np
import pytest

from support import need_program, python, run

STREAM = ["-m", "ranluxpp_np", "stream", "--seed", "1"]
SOURCES = [
    ("", True),
    ("--interleave 16 --split jumped", True),
    ("--interleave 16 --split spawn", True),
    ("--luxury 0", False),
]


@pytest.mark.parametrize(("flags", "passes"), SOURCES)
def test_gaps(flags, passes):
    """The waits between 24-bit numbers below 1/16 must be geometric."""
    data = python(*STREAM, *flags.split(), "--bytes", 24_000_000, text=False).stdout
    gaps = np.diff(np.flatnonzero(np.frombuffer(data, np.uint8)[2::3] < 16)) - 1
    counts = np.bincount(np.minimum(gaps, 50))
    at_least = (15 / 16) ** np.arange(51)
    expected = len(gaps) * np.append(at_least[:-1] / 16, at_least[-1])
    chi_squared = ((counts - expected) ** 2 / expected).sum()
    assert (20 < chi_squared < 100) == passes  # 50 degrees of freedom: each tail is below 1e-4


@pytest.mark.parametrize(("flags", "passes"), SOURCES)
@pytest.mark.slow
def test_dieharder_birthdays(flags, passes):
    dieharder = need_program("dieharder")
    with subprocess.Popen(
        [sys.executable, *STREAM, *flags.split()], stdout=subprocess.PIPE
    ) as source:
        report = run(dieharder, "-g", 200, "-d", 0, "-p", 40, stdin=source.stdout).stdout
    (line,) = [line for line in report.splitlines() if "diehard_birthdays" in line]
    assert line.split("|")[-1].strip() == ("PASSED" if passes else "FAILED")
