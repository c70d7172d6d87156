import pytest

from support import TESTS, build_extension, config, load_extension


@pytest.fixture(scope="session")
def c(tmp_path_factory):
    """The C interface, wrapped for Python."""
    source, folder = TESTS / "library" / "wrapper.pyx", tmp_path_factory.mktemp("wrapper")
    return load_extension(build_extension(source, folder, *config("--cflags", "--libs")))
