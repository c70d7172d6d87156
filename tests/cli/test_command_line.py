"""Importing the package, and python -m ranluxpp_np."""

import importlib.metadata
import os
import shutil
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

import ranluxpp_np
from model import Model
from ranluxpp_np import RanluxPP
from ranluxpp_np._cli import _info
from support import ROOT, python

STREAM = ("-m", "ranluxpp_np", "stream")
SHOW_ISA = ("-c", "import ranluxpp_np; print(ranluxpp_np.isa())")


def test_the_installed_package_is_tested():
    folder = Path(ranluxpp_np.__file__).parent
    assert folder != ROOT / "ranluxpp_np"
    assert (folder / "py.typed").exists()
    sources = [path for kind in ("*.pyx", "*.pxd", "*.build") for path in folder.rglob(kind)]
    assert sorted(sources) == [folder / "__init__.pxd", folder / "distributions.pxd"]
    assert ranluxpp_np.__version__ == importlib.metadata.version("ranluxpp-np")


def test_shadowing_says_what_to_do():
    done = python("-c", "import ranluxpp_np", cwd=ROOT, check=False)
    assert "source folder" in done.stderr
    assert "python -P" in done.stderr
    python("-P", "-c", "import ranluxpp_np", cwd=ROOT)


def test_import_is_light():
    modules = python("-c", "import sys, ranluxpp_np; print(*sys.modules)").stdout.split()
    assert not {"dask", "scipy", "ranluxpp_np.compat", "ranluxpp_np.classic"} & set(modules)
    assert "ranluxpp_np.samplers" not in modules


def test_public_names_are_listed():
    code = "import ranluxpp_np as r; print(set(r.__all__) - set(dir(r))); from ranluxpp_np import *"
    assert python("-c", code).stdout == "set()\n"


def test_isa_variable(isa):
    assert python(*SHOW_ISA, env={"RANLUXPP_ISA": isa}).stdout.strip() == isa


def test_default_isa_is_the_best():
    best = ranluxpp_np.available_isas()[-1]
    assert python(*SHOW_ISA, env={"RANLUXPP_ISA": ""}).stdout.strip() == best


def test_unknown_or_unsupported_isa():
    for name in {"mmx", "neon", "avx2", "avx512"} - set(ranluxpp_np.available_isas()):
        done = python(*SHOW_ISA, env={"RANLUXPP_ISA": name}, check=False)
        assert f"RANLUXPP_ISA='{name}'" in done.stderr
        assert "choose from portable" in done.stderr


def test_info():
    text = python("-m", "ranluxpp_np", "info").stdout
    assert f"NumPy {np.__version__}" in text
    assert text.count(": ok") == 2 * len(ranluxpp_np.available_isas())


def test_info_can_fail(monkeypatch, capsys):
    words = _info._expected()
    monkeypatch.setattr(_info, "_expected", lambda: [*words[:-1], words[-1] ^ 1])
    assert not _info.report()
    assert "FAILED" in capsys.readouterr().out


def test_info_reports_a_level_that_fails_its_check(monkeypatch, capsys):
    monkeypatch.setattr(_info, "fault", lambda level: "a jump")
    assert not _info.report()
    assert "a jump on portable: FAILED" in capsys.readouterr().out


def as_bytes(words):
    return np.array(words, "<u8").tobytes()


@pytest.mark.parametrize(
    ("flags", "options"),
    [
        ("--seed 4", {"seed": 4}),
        ("--stream 4 --p 100", {"stream": 4, "p": 100}),
        ("--seed 0 --luxury 0", {"seed": 0, "p": 24}),
    ],
)
def test_stream(flags, options):
    found = python(*STREAM, *flags.split(), "--bytes", 300_003, text=False).stdout
    assert found == as_bytes(Model.seeded(**options).words(37_501))[:300_003]


@pytest.mark.parametrize("split", ["jumped", "keyed", "spawn"])
def test_interleave(split):
    flags = ("--seed", 4, "--interleave", 3, "--split", split, "--bytes", 480_000)
    make = getattr(RanluxPP(4), split)
    streams = make(3) if split == "spawn" else map(make, range(3))
    expected = np.column_stack([bits.random_raw(20_000) for bits in streams])
    assert python(*STREAM, *flags, text=False).stdout == as_bytes(expected)


def test_unseeded_stream_can_be_repeated():
    first = python(*STREAM, "--bytes", 64, text=False)
    again = python(*STREAM, "--bytes", 64, *first.stderr.decode().split(), text=False)
    assert len(first.stdout) == 64
    assert first.stdout == again.stdout


def test_closed_pipe_ends_quietly():
    command = [sys.executable, *STREAM, "--seed", "1"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        process.stdout.read(100)
        process.stdout.close()
        assert process.wait(60) == 0
        assert process.stderr.read() == b""


@pytest.mark.skipif(not hasattr(os, "openpty"), reason="needs a pseudo-terminal")
def test_terminal_is_refused():
    master, terminal = os.openpty()
    streams = {"capture_output": False, "stdout": terminal, "stderr": subprocess.PIPE}
    done = python(*STREAM, "--bytes", 8, check=False, **streams)
    os.close(master), os.close(terminal)
    assert done.returncode == 2
    assert "terminal" in done.stderr


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        ("--seed 1 --stream 1", "exclude"),
        ("--p 3", "p must"),
        ("--bytes -1", "--bytes must"),
        ("--interleave 0", "--interleave must"),
        ("--split spawn", "needs --interleave"),
    ],
)
def test_bad_flags(flags, cause):
    done = python(*STREAM, *flags.split(), check=False)
    assert (done.returncode, done.stdout) == (2, "")
    assert cause in done.stderr


def test_config_in_the_platforms_shell(tmp_path):
    """The shell must hand a program the paths as they are, whatever the folder is called."""
    folder = tmp_path / "Program Files (x86)"
    shutil.copytree(Path(ranluxpp_np.__file__).parent, folder / "ranluxpp_np")
    for home, options in (
        (Path(ranluxpp_np.__file__).parent, {}),
        (folder / "ranluxpp_np", {"cwd": folder}),
    ):
        said = python("-m", "ranluxpp_np", "config", "--cflags", "--fortran", **options).stdout
        show = (
            f'"{sys.executable}" -c "import sys; print(*sys.argv[1:], sep=chr(10))" {said.strip()}'
        )
        flag, module = subprocess.check_output(show, shell=True, text=True).splitlines()
        assert Path(flag.removeprefix("-I")) == Path(module).parent == home / "include"
