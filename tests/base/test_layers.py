"""Imports and includes run one way, as docs/design.md draws them."""

import graphlib
import os
import re
from pathlib import Path

import pytest

import ranluxpp_np
from support import ROOT

PACKAGE, CORE = ROOT / "ranluxpp_np", ROOT / "src_c"
# Lowest first. What is on one line does not know its neighbours.
C_LAYERS = [
    "include kernels",
    "stream",
    "samplers classic compat",
    "indexed",
    "keyed trials",
    "library",
    "numba",
]
PYTHON_LAYERS = [
    "samplers classic compat",
    "_generator _register",
    "indexed",
    "dask keyed _numba",
    "numba _cli",
    "__main__",
]
BACKWARDS = {
    # Numba types a call's arguments before it loads any extension, so a new generator must say so.
    ("_ranluxpp", "_numba"),
    # Every program loads _register. It puts off the costly _types until one of our names is used.
    ("_numba/_register", "_numba/_types"),
}


def includes():
    """Each C file, and each of ours that it includes."""
    for path in CORE.rglob("*.[ch]"):
        for name in re.findall(r'^#include "(.*)"', path.read_text("utf-8"), re.M):
            if (found := Path(os.path.normpath(path.parent / name))).exists():
                yield path.relative_to(CORE).parts, found.relative_to(CORE).parts


def home_of(public_name):
    found = getattr(ranluxpp_np, public_name, None)  # None for an example in a docstring
    return getattr(found, "__module__", "").removeprefix("ranluxpp_np.")


def every_import():
    """The same for modules and packages: by a statement anywhere, or by a name in a string."""
    files = [p for p in PACKAGE.rglob("*.p*") if p.suffix in (".py", ".pyx", ".pxd")]
    names = {path: path.relative_to(PACKAGE).with_suffix("").as_posix() for path in files}
    modules = {path: name.removesuffix("/__init__") for path, name in names.items()}
    for path, module in modules.items():
        text, folder = path.read_text("utf-8"), path.parent.relative_to(PACKAGE)
        used = re.findall(r'(?:_module\("|^ *c?import )ranluxpp_np\.([\w.]+)', text, re.M)
        used += [
            f"{folder}/{n}"
            for n in re.findall(r'(?:"|_module\(f"{__package__}\.)(_[a-z]\w*)"', text)
        ]
        for home, listed in re.findall(
            r"from ranluxpp_np\b\.?(\S*) c?import (\([^)]*\)|[^#\n]*)", text
        ):
            for name in re.findall(r"(\w+)(?: as \w+)?", listed):
                own = f"{home}/{name}".replace(".", "/").lstrip("/")
                used.append(own if own in modules.values() else home or home_of(name))
        for found in {name.replace(".", "/").lstrip("/") for name in used} - {module}:
            if found in modules.values() and module != "__init__":  # that one only names the rest
                yield tuple(module.split("/")), tuple(found.split("/"))


def imports():
    return {pair for pair in every_import() if tuple(map("/".join, pair)) not in BACKWARDS}


def assert_no_cycle(pairs):
    order = graphlib.TopologicalSorter()
    for user, used in pairs:
        order.add(user, *{used} - {user})
    assert len(list(order.static_order())) > 10


@pytest.mark.parametrize("uses", [includes, imports])
def test_no_file_leads_back_to_itself(uses):
    assert_no_cycle(uses())


@pytest.mark.parametrize("exception", sorted(BACKWARDS))
def test_each_exception_is_a_cycle(exception):
    pair = tuple(tuple(name.split("/")) for name in exception)
    assert pair in set(every_import())
    with pytest.raises(graphlib.CycleError):
        assert_no_cycle({pair, *imports()})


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
