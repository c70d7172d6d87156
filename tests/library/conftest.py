import pytest

from support import TESTS, build_extension, config, load_extension, need_program, run

STRICT = ["-Wall", "-Wextra", "-Wconversion", "-pedantic", "-Werror"]


@pytest.fixture(scope="session")
def c(tmp_path_factory):
    """The C interface, wrapped for Python."""
    source, folder = TESTS / "library" / "wrapper.pyx", tmp_path_factory.mktemp("wrapper")
    return load_extension(build_extension(source, folder, *config("--cflags", "--libs")))


@pytest.fixture
def build(tmp_path):
    def build(compiler, source):
        name, *flags = compiler.split()
        command = [need_program(name), *flags]
        probe = *command, "-E", "-xc++", "-"
        if "libc++" in compiler and run(*probe, input="#include <random>", check=False).returncode:
            pytest.skip("libc++ is not installed")
        modules = "--fortran" + "-distributions" * ("_distributions" in source.read_text())
        before = config(modules if source.suffix == ".f90" else "--cflags")
        run(*command, *STRICT, *before, source, *config("--libs"), "-o", "program", cwd=tmp_path)
        return tmp_path / "program"

    return build
