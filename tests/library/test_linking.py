"""What a program gets on its link line, and that no name there meets one of its own."""

import functools
import importlib.metadata
import re
import shlex
import shutil
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pytest

import ranluxpp_np
from ranluxpp_np import _archives
from ranluxpp_np._version import SHARED_NUMPY
from support import ROOT, TESTS, config, need_program, python, run

HERE, EXAMPLES = TESTS / "library", ROOT / "examples" / "compiled"
PACKAGE, NUMPY = Path(ranluxpp_np.__file__).parent, Path(np.__file__).parent
VERSION = re.match(r"\d+\.\d+\.\d+", np.__version__)[0]
CONFIG = "-m", "ranluxpp_np", "config"
# What `config --cflags --libs` printed in release 0.3.0
SAVED_FLAGS = [
    f"-I{PACKAGE / 'include'}",
    f"-DRANLUXPP_NUMPY_={VERSION.replace('.', ',')}",
    PACKAGE / "lib" / "libranluxpp.a",
    NUMPY / "random" / "lib" / "libnpyrandom.a",
    NUMPY / "_core" / "lib" / "libnpymath.a",
    "-lm",
]


def defined_in(*arguments):
    table = run(need_program("nm"), "-g", *arguments).stdout
    return re.findall(rf"^\w+ [A-TV-Z] {'_' * (sys.platform == 'darwin')}(\S+)", table, re.M)


@functools.cache
def own_names_say():
    return f"{VERSION} {python(HERE / 'own_names.py').stdout}"


def pkg_config(folder, check=True):
    command = need_program("pkg-config"), "--cflags", "--libs", "ranluxpp"
    return run(*command, env={"PKG_CONFIG_PATH": str(folder)}, check=check)


@pytest.fixture
def site(tmp_path):
    """A copy of the package, beside the parts of NumPy that builds read."""
    folder = tmp_path / "My Programs (x86)"
    shutil.copytree(PACKAGE, folder / "ranluxpp_np")
    for part in ("random/lib", "_core/lib"):
        shutil.copytree(NUMPY / part, folder / "numpy" / part)
    shutil.copy(NUMPY / "version.py", folder / "numpy")  # without __init__.py, it hides nothing
    return folder


def test_a_program_may_define_every_name_of_numpys(tmp_path):
    names = set(defined_in(_archives.find(NUMPY).archive)) - {"logfactorial", "random_normal"}
    assert len(names) > 60
    crashes = "".join(f"void {name}(void) {{ *(int *)8 = 0; }}\n" for name in names)
    (tmp_path / "more.c").write_text(crashes)
    sources = HERE / "own_names.c", "more.c"
    run(need_program("cc"), "-w", *sources, *config("--cflags", "--libs"), "-o", "a", cwd=tmp_path)
    assert run(tmp_path / "a").stdout == own_names_say()


def test_a_library_after_ours_keeps_its_names(tmp_path):
    (tmp_path / "own.c").write_text("int random_uniform(void) { return 7; }")
    main = "int main(void) { return random_uniform() + ranluxpp_double(ranluxpp_from_seed(1)); }"
    (tmp_path / "main.c").write_text(f"#include <ranluxpp.h>\nint random_uniform(void);\n{main}")
    run(need_program("cc"), "-c", "own.c", cwd=tmp_path)
    run("ar", "rcs", "libown.a", "own.o", cwd=tmp_path)
    run("cc", "main.c", *config("--cflags", "--libs"), "libown.a", "-o", "a", cwd=tmp_path)
    assert run(tmp_path / "a", check=False).returncode == 7


def test_a_plugin_and_the_shared_library_export_nothing_of_numpys(tmp_path):
    flags = "-shared", "-fPIC", HERE / "own_names.c", *config("--cflags", "--libs")
    run(need_program("cc"), *flags, "-o", tmp_path / "plugin")
    dynamic = ["-D"] * (sys.platform != "darwin")
    shown = [
        {name for name in defined_in(*dynamic, path) if not name.startswith("_")}
        for path in (tmp_path / "plugin", *config("--shared"))
    ]
    assert shown[0] == {"main", "logfactorial", "random_normal"}
    header = "".join(path.read_text() for path in (PACKAGE / "include").glob("*.h"))
    public = set(re.findall(r"^RANLUXPP_(?:API|INLINE)_ [^(]*\b(ranluxpp_\w+)\(", header, re.M))
    assert shown[1] == public


def test_flags_from_an_earlier_release(tmp_path):
    expected = python(EXAMPLES / "detector.py").stdout
    by_path = shlex.split(pkg_config(PACKAGE / "lib" / "pkgconfig").stdout)
    modules = config("--fortran-distributions")
    for compiler, *sources, flags in (
        ("cc", EXAMPLES / "detector.c", SAVED_FLAGS),
        ("cc", EXAMPLES / "detector.c", by_path),
        ("gfortran", *modules, EXAMPLES / "detector.f90", SAVED_FLAGS),
    ):
        run(need_program(compiler), *sources, *flags, "-o", "a", cwd=tmp_path)
        assert run(tmp_path / "a").stdout == expected


def test_those_flags_cannot_give_wrong_numbers_in_silence(tmp_path):
    def outcome(*flags):
        run(need_program("cc"), HERE / "own_names.c", *flags, "-o", tmp_path / "a")
        return run(tmp_path / "a", check=False)

    unused = "-Drandom_normal=other"
    assert outcome(unused, "-Dlogfactorial=another", *SAVED_FLAGS).stdout == own_names_say()
    done = outcome(unused, *SAVED_FLAGS)
    assert (done.returncode, done.stdout) == (1, "")
    advice = re.search(r"replaced one of NumPy's.* 'python (.*)'", done.stderr)[1]
    flags = shlex.split(python("-P", *advice.split()).stdout)
    assert outcome(*SAVED_FLAGS[:2], *flags).stdout == own_names_say()


def test_no_flag_has_what_nvcc_or_powershell_would_split():
    flags = config("--cflags", "--fortran-distributions", "--libs")
    assert [flag for flag in flags if flag.startswith("-")] == [f"-I{PACKAGE / 'include'}", "-lm"]


def test_pkg_config_with_spaces_and_after_an_upgrade(site, tmp_path):
    def folder():
        said = python(*CONFIG, "--pkgconfigdir", cwd=site, env={"XDG_CACHE_HOME": str(site)})
        return shlex.split(said.stdout)[0]

    def output(folder, source):
        flags = shlex.split(pkg_config(folder).stdout)
        strict = "-Werror", "-Wmissing-include-dirs"
        run(need_program("cc"), *strict, source, *flags, "-o", tmp_path / "a")
        return run(tmp_path / "a").stdout

    first = folder()
    assert output(first, HERE / "own_names.c") == own_names_say()
    assert output(site / "ranluxpp_np" / "lib" / "pkgconfig", EXAMPLES / "detector.c")
    for path in (site / "numpy/version.py", site / "numpy/_core/lib/pkgconfig/numpy.pc"):
        path.write_text(path.read_text().replace(VERSION, "2.99.1"))
    stale = pkg_config(first, check=False)
    assert (stale.returncode, "config--pkgconfigdir" in stale.stderr) == (1, True)
    assert output(folder(), HERE / "own_names.c") == own_names_say().replace(VERSION, "2.99.1")
    shutil.rmtree(site / "numpy")  # as in an environment that takes NumPy from the system
    assert output(folder(), HERE / "own_names.c") == own_names_say()


def test_cmake_with_spaces_and_after_an_upgrade(site, tmp_path):
    lines = "cmake_minimum_required(VERSION 3.16)", "project(a C)", "find_package(ranluxpp)"
    lines += (
        f'add_executable(a "{HERE}/own_names.c")',
        "target_link_libraries(a ranluxpp::ranluxpp)",
        f'add_executable(m EXCLUDE_FROM_ALL "{HERE}/own_names.c")',  # not the maths library
    )
    (site / "CMakeLists.txt").write_text("\n".join(lines))
    build, home = tmp_path / "the build", site / "ranluxpp_np" / "lib" / "cmake" / "ranluxpp"
    configure = need_program("cmake"), "-S", site, "-B", build, f"-Dranluxpp_DIR={home}"
    said = run(*configure, "-Dranluxpp_PYTHON=/no/python", check=False).stderr
    run(*configure, re.search(r"-D\w+=(?=PROGRAM)", said)[0] + sys.executable)
    for version in (VERSION, "2.99.1"):
        run("cmake", "--build", build)
        assert run(build / "a").stdout == own_names_say().replace(VERSION, version)
        (site / "numpy" / "version.py").write_text('version = "2.99.1"')
    shutil.rmtree(site / "numpy")  # as in an environment that takes NumPy from the system
    assert f"follows NumPy {VERSION}" in run("cmake", "--build", build).stdout
    assert run(build / "a").stdout == own_names_say()


def test_builds_at_once_get_whole_copies(tmp_path):
    """Each reads as soon as it has written, while the others are still writing."""
    files = _archives.copies(_archives.find(NUMPY), PACKAGE / "lib" / "libranluxpp.a")

    def build(folder):
        _archives.write(folder, files)
        return all((folder / name).read_bytes() == data for name, data in files.items())

    folders = [tmp_path / str(k) for k in range(20)]
    with ThreadPoolExecutor(8) as pool:
        assert all(pool.map(build, [folder for folder in folders for _ in range(8)]))
    assert all({path.name for path in folder.iterdir()} == set(files) for folder in folders)


def test_the_package_is_never_written_to_and_the_cache_need_not_be(site, tmp_path):
    def libs(cache):
        env = {"XDG_CACHE_HOME": str(cache), "TMPDIR": str(tmp_path)}
        said = python("-B", *CONFIG, "--libs", cwd=site, env=env).stdout
        return [Path(flag) for flag in shlex.split(said)[:2]]

    before = set(site.rglob("*"))
    cached = libs(tmp_path / "cache")
    contents = [path.read_bytes() for path in cached]
    cached[0].write_bytes(b"cut short"), cached[1].unlink()
    assert libs(tmp_path / "cache") == cached
    elsewhere = libs(site / "numpy" / "version.py")  # not even root can make a folder there
    assert libs(site / "numpy" / "version.py") == elsewhere
    assert [path.read_bytes() for path in cached + elsewhere] == contents * 2
    elsewhere[0].parents[2].chmod(0o777)  # anyone could now put a library there
    assert libs(site / "numpy" / "version.py") != elsewhere
    assert set(site.rglob("*")) == before


@pytest.mark.parametrize(
    ("built_with", "words"),
    [(VERSION, ""), ("2.0.99", "follows NumPy 2.0.99, not this"), ("", "has no distributions")],
)
def test_the_shared_librarys_numpy_is_named(site, built_with, words):
    source = site / "ranluxpp_np" / "_version.py"
    source.write_text(source.read_text().replace(f'"{SHARED_NUMPY}"', f'"{built_with}"'))
    shutil.rmtree(source.parent / "__pycache__", ignore_errors=True)
    done = python(*CONFIG, "--shared", cwd=site)
    assert Path(*shlex.split(done.stdout)).is_file()
    assert words in done.stderr if words else not done.stderr
    if built_with == "2.0.99":
        env = {"NUMBA_DISABLE_JIT": "1"}
        assert words in python("-m", "ranluxpp_np", "info", cwd=site, env=env).stdout


def test_an_install_without_the_headers_says_what_to_do(site):
    shutil.rmtree(site / "ranluxpp_np" / "include")
    for command in ((*CONFIG, "--libs"), ("-c", "import ranluxpp_np as r; r.get_include()")):
        done = python(*command, cwd=site, check=False)
        assert (done.returncode, done.stdout, "'pip install .'" in done.stderr) == (1, "", True)


def test_the_wheel_has_the_notices_for_numpys_code():
    about = importlib.metadata.distribution("ranluxpp-np")
    assert about.metadata["License-Expression"].startswith("BSD-3-Clause")
    text = "".join(about.read_text(f"licenses/{n}") for n in about.metadata.get_all("License-File"))
    assert all(name in text for name in ("ranluxpp-np", "NumPy Developers", "Jeff Bezanson"))


def test_the_library_exports_only_its_own_names():
    table = run(need_program("nm"), "-g", config("--libs")[0]).stdout
    defined = defined_in(config("--libs")[0])
    assert not [name for name in defined if not name.startswith("ranluxpp_")]
    header = "".join(path.read_text() for path in Path(ranluxpp_np.get_include()).glob("*.h"))
    assert all(f"{name}(" in header for name in defined if "_private_" not in name)
    assert "ranluxpp_double" in defined
    assert not re.findall(r" U _*(?:abort|exit|assert_fail|f?puts|f?printf|fwrite)\b", table)


def test_a_program_that_draws_uniforms_links_no_other_feature(build):
    table = run(need_program("nm"), build("cc", EXAMPLES / "darts.c")).stdout
    linked = set(re.findall(r"ranluxpp_private_(\w+)", table))
    members = run("nm", "-gA", "--defined-only", config("--libs")[0]).stdout
    folders = {
        folder
        for folder, name in re.findall(r":([a-z]+)_\S+:.*ranluxpp_private_(\w+)", members)
        if name in linked
    }
    assert folders - {"meson"} == {"kernels", "library", "stream"}
    assert "ndom_" not in table


def test_config():
    together = config("--libs", "--fortran", "--cflags")
    assert together == [*config("--cflags"), *config("--fortran"), *config("--libs")]
    assert together[0] == f"-I{ranluxpp_np.get_include()}"
    assert len(config("--fortran")) == 1
    done = python("-m", "ranluxpp_np", "config", check=False)
    assert done.returncode == 2
    assert "--cflags" in done.stderr
