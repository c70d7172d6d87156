"""What a user's type checker sees of the installed package."""

import re
import shutil
from pathlib import Path

import pytest

import ranluxpp_np
from support import python

pytest.importorskip("mypy")
pytest.importorskip("dask.array")

# Following these would take most of the time.
SETTINGS = """
[mypy]
[mypy-numba.*,llvmlite.*,scipy.*,matplotlib.*,pandas.*,xarray.*,distributed.*,_pytest.*,pytest]
follow_imports = skip
follow_imports_for_stubs = true
ignore_missing_imports = true
[mypy-ranluxpp_np.*]
ignore_errors = true
"""
NOT_FOR_PYTHON = r"""
.*\.__(pyx_capi|test)__
.*\.(Attempt|Path|Point|DEFAULT_P|DEFAULTS|ROWS|NO_CHILDREN)
ranluxpp_np\._multiplier\.(cached|Multiplier\.(isa|primitive))
"""


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "mypy.ini").write_text(SETTINGS)
    return tmp_path


def test_right_and_wrong_lines(folder):
    script = Path(shutil.copy(Path(__file__).with_name("user_script.txt"), folder / "user.py"))
    output = python("-m", "mypy", "--strict", "user.py", cwd=folder, check=False).stdout
    reported = {int(line) for line in re.findall(r"^user\.py:(\d+): error", output, re.M)}
    lines = enumerate(script.read_text().splitlines(), 1)
    assert reported == {number for number, line in lines if line.endswith("# wrong")}, output


@pytest.mark.slow
def test_the_stubs_fit_the_modules(folder):
    home = Path(ranluxpp_np.__file__).parent
    stubs = [
        ".".join(p.relative_to(home.parent).with_suffix("").parts) for p in home.rglob("*.pyi")
    ]
    stubs.remove("ranluxpp_np.indexed._forms")  # the build derives it, and it has no module
    assert len(stubs) > 10
    (folder / "allowed.txt").write_text(NOT_FOR_PYTHON)
    options = "--concise", "--allowlist", "allowed.txt", "--mypy-config-file", "mypy.ini"
    assert python("-m", "mypy.stubtest", *options, *stubs, cwd=folder).stdout == ""
