"""Helpers that several test files share."""

import functools
import importlib.util
import json
import os
import shlex
import shutil
import signal
import subprocess
import sys
import sysconfig
import threading
import warnings
from pathlib import Path

import numpy as np
import pytest

from model import M, block
from ranluxpp_np import RanluxPP

TESTS = Path(__file__).resolve().parent.parent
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


def build_extension(source, folder, *flags):
    """Build a third party's module, from Cython or C, and return its path."""
    built = folder / (source.stem + sysconfig.get_config_var("EXT_SUFFIX"))
    if source.suffix == ".pyx":
        pytest.importorskip("Cython")
        pyx, source = source, folder / f"{source.stem}.c"
        python("-m", "cython", "-3", pyx, "-o", source)
    shared = ["-shared", "-fPIC", *["-undefined", "dynamic_lookup"] * (sys.platform == "darwin")]
    headers = f"-I{sysconfig.get_path('include')}"
    run(need_program("cc"), *shared, headers, source, *flags, "-o", built)
    return built


def load_extension(path):
    spec = importlib.util.spec_from_file_location(path.name.split(".")[0], path)
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module


@functools.cache
def config(*options):
    return shlex.split(python("-Pm", "ranluxpp_np", "config", *options).stdout)


def outcome(call, generator):
    """Everything that a caller can see of a call: its result or error, and its warnings."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            result = describe(call(generator))
        except Exception as error:
            result = type(error), str(error)
    return result, [str(warning.message) for warning in caught]


def computed(array):
    """With query planning, NumPy cannot convert a Dask array."""
    return np.asarray(array.compute() if hasattr(array, "compute") else array)


def describe(value):
    if isinstance(value, list | tuple):
        return type(value), [describe(item) for item in value]
    array = np.asarray(value)
    data = array.tolist() if array.dtype.hasobject else array.tobytes()
    return type(value), array.dtype.str, array.dtype.char, array.shape, array.strides, data


def holding(words, blocks_on=0):
    """Return a RanluxPP whose block number `blocks_on` is these nine words."""
    y = sum(word << 64 * i for i, word in enumerate(words))
    x = -(-y * M >> 576)
    assert block(x) == y
    bits = RanluxPP(stream=0, engine="lcg")
    bits.state = bits.state | {"state": {"x": x, "position": 0, "p": 2048, "primitive": False}}
    return bits.advance(-9 * blocks_on)


def endless_geometric():
    """Return a chance, a generator on whose next word NumPy's `geometric` hangs, and the count
    that it gives for the greatest uniform on which it does not."""
    sums = ((p, np.cumprod([p] + [1 - p] * 200).cumsum()[-1]) for p in np.linspace(0.34, 0.6, 99))
    p, reached = next((p, total) for p, total in sums if total < 1 - 2**-53)
    last = np.random.Generator(holding([int(reached * 2**64), *range(1, 9)])).geometric(p)
    return p, holding([2**64 - 1, *range(1, 9)]), last


def interrupt_when(started, call):
    """Press Ctrl-C during the call, from a thread that needs the GIL to see that it has started."""

    def watch():
        while not started():
            pass
        signal.pthread_kill(threading.main_thread().ident, signal.SIGINT)

    if not hasattr(signal, "pthread_kill"):
        pytest.skip("needs POSIX signals")
    handler = signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Thread(target=watch, daemon=True).start()
    try:
        with pytest.raises(KeyboardInterrupt):
            call()
    finally:
        signal.signal(signal.SIGINT, handler)


def computed_despite_a_death(array, tmp_path):
    """Compute on a cluster of local processes, one of which is killed part of the way through."""
    distributed = pytest.importorskip("distributed")
    marker = tmp_path / "killed"

    def die_once(chunk, block_id=None):
        if block_id == (2, 1) and not marker.exists():
            marker.write_text(str(os.getpid()))
            os.kill(os.getpid(), getattr(signal, "SIGKILL", signal.SIGTERM))
        return chunk

    cluster = distributed.LocalCluster(
        n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address="127.0.0.1:0"
    )
    with cluster, distributed.Client(cluster) as client:
        found = client.compute(
            array.map_blocks(die_once, meta=np.empty((0, 0), array.dtype))
        ).result(120)
    assert int(marker.read_text()) != os.getpid()
    return found
