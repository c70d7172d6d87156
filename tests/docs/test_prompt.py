"""What help() and tab completion show."""

import inspect
import rlcompleter

import pytest

import ranluxpp_np
from ranluxpp_np import RanluxPP, classic, compat, indexed_rng
from ranluxpp_np.indexed._methods import ALL_NAMES
from support import python


def completions(module):
    found = rlcompleter.Completer({"m": module}).attr_matches("m.")
    return {match.removeprefix("m.").rstrip("()") for match in found}


@pytest.mark.parametrize(
    ("kind", "names"),
    [
        (RanluxPP, "seed stream p luxury primitive engine"),
        (classic.LCG, "seed multiplier increment bits start stride"),
        (classic.MWC, "seed multiplier base lag digits carry"),
        (classic.CMWC, "seed multiplier base lag digits carry"),
    ],
)
def test_a_class_shows_its_parameters(kind, names):
    parameters = inspect.signature(kind).parameters
    assert list(parameters) == names.split()
    defaults = {name: p.default for name, p in parameters.items() if p.default is not p.empty}
    needed = {"multiplier": 5, "increment": 1, "bits": 32} if kind is classic.LCG else {}
    assert kind(**defaults | needed | {"seed": 1}).state == kind(1, **needed).state


def test_signatures_are_short_and_dask_explains_chunks():
    pytest.importorskip("dask.array")
    rng, lazy = indexed_rng(1), ranluxpp_np.dask.indexed_rng(1)
    methods = [getattr(g, name) for g in (rng, rng.at(0), lazy, lazy.at(0)) for name in ALL_NAMES]
    functions = indexed_rng, ranluxpp_np.dask.indexed_rng, ranluxpp_np.dask.random, compat.emulate
    for each in (*methods, *functions, rng.at, lazy.at):
        assert len(f"{each.__name__}{inspect.signature(each)}") < 2 * 72
    assert all("`chunks` says how" in getattr(lazy, name).__doc__ for name in ALL_NAMES)


def test_completion_shows_what_is_public():
    pytest.importorskip("dask.array")
    assert hasattr(ranluxpp_np, "samplers")
    public = set(ranluxpp_np.__all__) - {"__version__"}
    assert completions(ranluxpp_np) - {"numba"} == {*public, "classic", "compat", "dask"}
    for module in (classic, compat, ranluxpp_np.dask):
        assert completions(module) == set(module.__all__)


def test_help_without_the_optional_packages():
    code = "import sys; sys.modules.update(dask=None, numba=None); import ranluxpp_np as r; help(r)"
    assert "class RanluxPP" in python("-c", code).stdout
