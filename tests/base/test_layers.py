"""Imports and includes run one way, as docs/design.md draws them."""

import graphlib
import os
import re
from pathlib import Path

import pytest

from support import ROOT

PACKAGE, CORE = ROOT / "ranluxpp_np", ROOT / "src_c"
# Lowest first. What is on one line does not know its neighbours.
C_LAYERS = [
    "include kernels",
    "stream",
    "samplers classic compat",
    "indexed",
    "trials",
    "library",
    "numba",
]
PYTHON_LAYERS = ["samplers classic compat", "indexed _generator", "dask _numba", "numba _cli"]


def includes():
    """Each C file, and each of ours that it includes."""
    for path in CORE.rglob("*.[ch]"):
        for name in re.findall(r'^#include "(.*)"', path.read_text("utf-8"), re.M):
            if (found := Path(os.path.normpath(path.parent / name))).exists():
                yield path.relative_to(CORE).parts, found.relative_to(CORE).parts


def imports():
    """The same for modules, also inside functions. An __init__.py loads things on demand."""
    files = [p for p in PACKAGE.rglob("*.p*") if p.suffix in (".py", ".pyx", ".pxd")]
    modules = {path: path.relative_to(PACKAGE).with_suffix("").parts for path in files}
    statement = r"from ranluxpp_np\b(\S*) c?import (\([^)]*\)|.*)"
    for path, module in modules.items():
        text = path.read_text("utf-8")
        given = re.findall(statement, text) + re.findall(r'_module\("ranluxpp_np(\S*)"()', text)
        for home, names in given if module != ("__init__",) else ():
            home = tuple(home.split(".")[1:])
            for found in (home, *[(*home, name) for name in re.findall(r"\w+", names)]):
                if found in modules.values() and found != module:
                    yield module, found


def assert_no_cycle(pairs):
    order = graphlib.TopologicalSorter()
    for user, used in pairs:
        order.add(user, *{used} - {user})
    assert len(list(order.static_order())) > 10


@pytest.mark.parametrize("uses", [includes, imports])
def test_no_file_leads_back_to_itself(uses):
    assert_no_cycle(uses())


def test_no_c_folder_leads_back_to_itself():
    assert_no_cycle((user[:-1], used[:-1]) for user, used in includes())


@pytest.mark.parametrize(("uses", "layers"), [(includes, C_LAYERS), (imports, PYTHON_LAYERS)])
def test_a_layer_uses_only_those_below(uses, layers):
    height = {name: k for k, line in enumerate(layers) for name in line.split()}
    pairs = {(user[0], used[0]) for user, used in uses() if user[0] != used[0]}
    between = {(user, used) for user, used in pairs if used in height}
    assert len(between) > 5
    assert not {(user, used) for user, used in between if height.get(user, -1) <= height[used]}


def test_what_the_families_share_names_no_distribution():
    for path in (CORE / "samplers" / "internal").iterdir():
        assert not re.findall(r"RLX_ROW_[A-Z]", path.read_text("utf-8")), path
