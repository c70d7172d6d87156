import gc
import os
import sys
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

os.environ["NUMBA_NUM_THREADS"] = "7"  # the most that a test may ask for
os.environ["OPENBLAS_NUM_THREADS"] = "1"  # its idle threads spin, in every child process

# 'python -m pytest' puts the checkout on the path, where the source hides the installed package.
ROOT = Path(__file__).resolve().parent.parent
sys.path[:] = [entry for entry in sys.path if Path(entry).resolve() != ROOT]

import ranluxpp_np._generator  # noqa: E402
from ranluxpp_np._multiplier import select_isa  # noqa: E402
from ranluxpp_np.samplers import _paths  # noqa: E402

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=60,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


def pytest_addoption(parser):
    parser.addoption("--no-skips", action="store_true", help="fail if any test is skipped")


def pytest_collection_finish():
    """The collector would go through Numba, Dask and all the tests again and again."""
    gc.freeze()
    gc.set_threshold(20_000)


def pytest_sessionfinish(session):
    reporter = session.config.pluginmanager.get_plugin("terminalreporter")
    if session.config.getoption("--no-skips") and reporter.stats.get("skipped"):
        reporter.write_line("\nERROR: tests were skipped, and --no-skips forbids that")
        session.exitstatus = pytest.ExitCode.TESTS_FAILED


@pytest.fixture(autouse=True)
def _outside_checkout(tmp_path_factory, monkeypatch):
    """Child processes must find the installed package too."""
    monkeypatch.chdir(tmp_path_factory.getbasetemp())


@pytest.fixture(autouse=True, scope="session")
def _own_cache(tmp_path_factory):
    """`config` keeps its copies there."""
    os.environ["XDG_CACHE_HOME"] = str(tmp_path_factory.mktemp("cache"))


@pytest.fixture
def select_level():
    """A function that changes the level until the test ends."""

    def select(name):
        select_isa(name)
        _paths.forget()
        return name

    before = ranluxpp_np.isa()
    yield select
    select(before)


@pytest.fixture(params=ranluxpp_np.available_isas())
def isa(request, select_level):
    return select_level(request.param)


@pytest.fixture(params=[n for n in ranluxpp_np.available_isas() if n not in ("sse2", "avx512")])
def sampler_isa(request, select_level):
    """Those two have the samplers of the level before them."""
    return select_level(request.param)


@pytest.fixture
def fresh():
    """No trial has been held."""
    _paths.forget()
    yield _paths.forget
    _paths.forget()
