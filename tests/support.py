"""Helpers that several test files share."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

from ranluxpp_np import RanluxPP

TESTS = Path(__file__).resolve().parent
ROOT = TESTS.parent
DATA = TESTS / "data"
DTYPES = [np.float64, np.float32, np.uint64, np.uint32]


def cases(name):
    return json.loads((DATA / name).read_text())["cases"]


def at(state, **options):
    bits = RanluxPP(stream=0, **options)
    bits.state = state
    return bits


def numpy_draw(bits, size, dtype):
    """What fill promises to equal."""
    generator = np.random.Generator(bits)
    if np.dtype(dtype).kind == "f":
        return generator.random(size, dtype)
    return generator.integers(0, np.iinfo(dtype).max, size, dtype, endpoint=True)


def run(*command, env=None, check=True, timeout=240, **options):
    options = {"capture_output": True, "text": True} | options
    environment = os.environ | (env or {})
    done = subprocess.run(list(map(str, command)), env=environment, timeout=timeout, **options)
    assert not check or done.returncode == 0, f"{done.stdout}\n{done.stderr}"
    return done


def python(*arguments, **options):
    return run(sys.executable, *arguments, **options)


def need_program(name):
    return shutil.which(name) or pytest.skip(f"{name} is not installed")
