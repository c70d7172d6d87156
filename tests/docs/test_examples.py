"""The examples, and every snippet in the docs."""

import doctest
import os
import pkgutil
import re
import runpy
import shutil
import sys
from pathlib import Path

import numpy as np
import pytest
from numpy.random import Generator

import ranluxpp_np
from ranluxpp_np import RanluxPP, keyed_rng
from ranluxpp_np.indexed._methods import ALL_NAMES
from support import ROOT, config, need_program, python, run

EXAMPLES = ROOT / "examples"
LANGUAGES = ("c", "c"), ("cpp", "cpp"), ("fortran", "f90")
PAGES = [ROOT / "README.md", ROOT / "CONTRIBUTING.md", *sorted((ROOT / "docs").glob("*.md"))]


def test_demo():
    text = python(EXAMPLES / "demo.py").stdout
    mean, error = map(float, re.search(r"([\d.]+) \+- ([\d.]+)", text).groups())
    assert abs(mean - np.pi**3 / 6) < 4 * error < 0.03


def test_transport_tally_does_not_depend_on_workers(tmp_path):
    pytest.importorskip("matplotlib")
    lines = python(EXAMPLES / "transport.py", tmp_path / "ends.png").stdout.splitlines()
    assert (tmp_path / "ends.png").read_bytes().startswith(b"\x89PNG")
    workers, tallies = zip(*(line.split(":") for line in lines), strict=True)
    assert workers == ("workers=1", "workers=2", "workers=7")
    assert len(set(tallies)) == 1
    counts = list(map(int, re.findall(r"\d+", tallies[0])))
    assert sum(counts) == 50_000
    assert counts[0] > 50_000 * np.exp(-2)  # those that never collide


def test_transport_histories_do_not_depend_on_the_batch():
    transport = runpy.run_path(str(EXAMPLES / "transport.py"))["transport"]
    everyone, some = np.arange(500), np.array([499, 7, 100])
    assert np.array_equal(transport(everyone)[some], transport(some))


def test_one_stream_per_mpi_rank():
    pytest.importorskip("mpi4py")
    mpiexec = need_program("mpiexec")
    load = "import mpi4py; mpi4py.rc.initialize = False; import mpi4py.MPI"
    if python("-c", load, check=False).returncode:
        pytest.skip("mpi4py finds no MPI library (Debian: openmpi-bin)")
    loopback = {"OMPI_MCA_btl": "self,vader", "OMPI_MCA_oob_tcp_if_include": "127.0.0.0/8"}
    allow = ("ALLOW_RUN_AS_ROOT", "ALLOW_RUN_AS_ROOT_CONFIRM", "MCA_rmaps_base_oversubscribe")
    environment = loopback | {f"OMPI_{name}": "1" for name in allow}
    done = run(mpiexec, "-n", 3, sys.executable, EXAMPLES / "mpi_streams.py", env=environment)
    points = [Generator(RanluxPP(2048).jumped(rank)).random((2, 100_000)) for rank in range(3)]
    assert str([int((np.hypot(x, y) < 1).sum()) for x, y in points]) in done.stdout


def snippets(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text("utf-8"), re.S | re.M)


def pages_with(language):
    return pytest.mark.parametrize(
        "page", [page for page in PAGES if snippets(page, language)], ids=lambda page: page.name
    )


@pages_with("python")
def test_python_snippets(page, tmp_path):
    pieces = snippets(page, "python")
    for code in pieces if page.name == "recipes.md" else ["\n".join(pieces)]:
        for package in re.findall(r"^(?:from|import) (\w+)", code, re.M):
            pytest.importorskip(package)
        (tmp_path / "page.py").write_text(code, "utf-8")
        assert python("-W", "error", "page.py", cwd=tmp_path).stderr == ""


def test_the_recipe_for_jets_with_regular_and_padded_arrays():
    ak, _ = pytest.importorskip("awkward"), pytest.importorskip("dask")
    names = {}
    exec(snippets(ROOT / "docs/recipes.md", "python")[0], names)
    smeared, events, whole = names["smeared"], names["events"], names["whole"]
    events["pt"] = ak.pad_none(events.pt, 3, clip=True)
    assert ak.drop_none(smeared(events, "jer")).tolist() == whole.tolist()
    events["pt"] = np.full((3, 3), 100.0)
    apart = [smeared(events[i : i + 1], "jer")[0].tolist() for i in range(3)]
    assert smeared(events, "jer").tolist() == apart


def test_the_lattice_restarts_on_any_threads(tmp_path):
    source, modules = EXAMPLES / "compiled" / "langevin.f90", config("--fortran-distributions")
    command = need_program("gfortran"), "-fopenmp", "-std=f2008", "-Wall", "-Werror", *modules
    run(*command, source, *config("--libs"), "-o", "langevin", cwd=tmp_path)

    def field(*legs):
        for first, last, threads in legs:
            run("./langevin", first, last, cwd=tmp_path, env={"OMP_NUM_THREADS": str(threads)})
        return np.fromfile(tmp_path / "phi.bin")

    whole, phi = field((1, 40, 1)), np.zeros(1000)
    assert whole.tobytes() == field((1, 13, 7), (14, 40, 2)).tobytes()
    for step in range(1, 41):
        noise = keyed_rng(2026, np.arange(1, 1001), step).normal(0, np.sqrt(0.02))
        phi = phi + 0.01 * (np.roll(phi, 1) + np.roll(phi, -1) - phi - phi**3) + noise
    np.testing.assert_allclose(whole, phi, atol=1e-12)


def test_what_the_manual_says_of_numpys_methods():
    low, high = (keyed_rng(1, np.arange(9999)).binomial(20, p) for p in (0.49, 0.51))
    assert (low + high == 20).all()
    for mean, ratio in (1e13, 1), (1e15, 1.04), (1e16, 1.43):
        counts = np.random.default_rng(1).poisson(mean, 10**6) - int(mean)
        assert abs(counts.var() / mean - ratio) < 0.015


@pages_with("sh")
def test_shell_snippets(page, tmp_path):
    """Those that set the project up are marked 'console', and .ci/run runs them."""
    code = "\n".join(snippets(page, "sh"))
    for program in re.findall(r"\b(?:dieharder|gfortran)\b", code):
        need_program(program)
    shutil.copytree(EXAMPLES / "compiled", tmp_path, dirs_exist_ok=True)
    path = {"PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"}
    assert run(need_program("bash"), "-eo", "pipefail", "-c", code, cwd=tmp_path, env=path).stdout


@pytest.mark.parametrize(
    ("page", "language", "name"),
    [
        *[("compiled.md", language, f"darts.{end}") for language, end in LANGUAGES],
        *[
            ("compiled-distributions.md", language, f"detector.{end}")
            for language, end in LANGUAGES
        ],
        ("recipes.md", "fortran", "langevin.f90"),
        ("compiled.md", "cython", "sums.pyx"),
    ],
)
def test_compiled_snippets_are_lines_of_the_examples(page, language, name):
    (snippet,) = snippets(ROOT / "docs" / page, language)
    rest = map(str.strip, (EXAMPLES / "compiled" / name).read_text().splitlines())
    assert all(line.strip() in rest for line in snippet.splitlines() if line.strip(" ."))


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links(page):
    for target in re.findall(r"\]\((?!http)([^)#]+)", page.read_text("utf-8")):
        assert (page.parent / target).exists(), target
    for target, anchor in re.findall(r"\]\((?!http)([^)#]*)#([^)]+)", page.read_text("utf-8")):
        titles = re.findall(
            "^#+ (.*)", (page.parent / (target or page.name)).read_text("utf-8"), re.M
        )
        assert anchor in [re.sub(r"[^\w-]", "", t.lower().replace(" ", "-")) for t in titles]


def documented():
    """Each object of the reference by its name, and each member that is shown with it."""
    text = (ROOT / "docs" / "api.md").read_text("utf-8")
    for name, members in re.findall(r"auto\w+:: ([\w.]+).*(?:\n +:members:(.*))?", text):
        yield name
        every = ("at", *ALL_NAMES) if name.endswith("IndexedGenerator") else ()
        yield from (f"{name}.{member}" for member in members.replace(",", " ").split() or every)


def test_the_reference_says_what_each_name_is_for():
    text = (ROOT / "docs" / "api.md").read_text("utf-8")
    described = set(re.findall(r"`\.?(\w+)`", " ".join(re.findall("^- (.*?): .", text, re.M))))
    assert {name.rpartition(".")[2] for name in documented()} - described <= set(ALL_NAMES)


def test_the_reference_has_every_public_name():
    pytest.importorskip("dask.array")
    modules = ranluxpp_np, ranluxpp_np.classic, ranluxpp_np.compat, ranluxpp_np.dask
    public = {f"{module.__name__}.{name}" for module in modules for name in module.__all__}
    assert public - set(documented()) == {"ranluxpp_np.__version__", "ranluxpp_np.compat.NAMES"}


@pytest.mark.parametrize(
    "name", [n for n in documented() if not n.endswith(("Generator", "Emulator"))]
)
def test_docstring_examples(name, monkeypatch):
    if "dask" in name:
        pytest.importorskip("dask.array")
    for kind in ("RanluxPP", "MWC", "CMWC"):  # what register() adds is taken away again
        monkeypatch.setattr(np.random, kind, None, raising=False)
        monkeypatch.delattr(np.random, kind)
    exec(*snippets(ROOT / "docs" / "api.md", "python"), names := {})
    text = pkgutil.resolve_name(name).__doc__
    example = doctest.DocTestParser().get_doctest(text, names, name, None, 0)
    failed, tried = doctest.DocTestRunner().run(example)
    assert tried > failed == 0
