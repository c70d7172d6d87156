"""Loading the extension, what it leaves alone, and Numba's cache."""

import base64
import json
import pickle
import shutil

import pytest
from numpy.random import PCG64, Generator

from compiled import numba
from ranluxpp_np import RanluxPP, default_rng
from ranluxpp_np._numba import _runtime
from support import TESTS, python


def test_a_passed_generator_keeps_numbas_type_and_numbers():
    assert numba.typeof(default_rng(1)) == numba.typeof(Generator(PCG64(1)))
    code = """if True:
        import numba, sys, ranluxpp_np as r
        sys.modules["ranluxpp_np._numba._register"] = None
        print(numba.njit(lambda g: [g.beta(0.001, 0.001) for _ in range(99)])(r.default_rng(1)))
        print(r._numba.why_off(r._numba.EXTENSION))
    """
    done = python("-W", "error", "-c", code)  # as if the extension no longer fitted Numba
    found = numba.njit(lambda g: [g.beta(0.001, 0.001) for _ in range(99)])(default_rng(1))
    assert done.stdout.startswith(f"{found}\nModuleNotFoundError")


def test_a_program_that_does_not_use_us_loads_little():
    code = "import numba, sys; numba.njit(lambda: 1)(); print(*sys.modules)"
    loaded = python("-c", code).stdout.split()
    assert "ranluxpp_np._numba._register" in loaded
    assert not {"ranluxpp_np._numba._types", "ranluxpp_np.indexed"} & set(loaded)


def test_code_that_does_not_use_us_is_left_alone():
    import ranluxpp_np.numba  # noqa: F401

    @numba.njit(parallel=True)
    def f(rng):
        for i in numba.prange(1):
            rng.random(i)

    f(Generator(PCG64(1)))
    assert "ranluxpp_1" not in f.inspect_llvm(f.signatures[0])
    with pytest.raises(numba.TypingError, match="Unknown attribute 'advance'"):
        numba.njit(lambda x: x.advance(1))(1.5)


@pytest.mark.filterwarnings("ignore::numba.NumbaWarning")  # of its fall back, as without us
@pytest.mark.parametrize("kind", [PCG64, RanluxPP])
def test_a_lifted_loop_leaves_methods_of_numbas_type_to_python(kind):
    def f(rng):
        total = 0.0
        for i in range(3):
            rng.bit_generator.advance(10)
            total += Generator(rng.bit_generator.jumped(i)).random()
            total += rng.bit_generator.random_raw()
        return total

    assert numba.jit(forceobj=True)(f)(Generator(kind(1))) == f(Generator(kind(1)))


@pytest.mark.parametrize("first", ["", "numba.njit(lambda: 1)()"], ids=["before", "after"])
def test_another_packages_method_of_the_same_name(first):
    code = f"""if True:
        import numba, numpy as np
        from numba.extending import overload_method
        from ranluxpp_np import RanluxPP
        {first}

        @overload_method(numba.types.NumPyRandomBitGeneratorType, "random_raw")
        def theirs(bits):
            return lambda bits: 7

        f = numba.njit(lambda bits: bits.random_raw())
        print(f(np.random.PCG64(1)), f(RanluxPP(1)) == RanluxPP(1).random_raw())
    """
    assert python("-c", code).stdout == "7 True\n"


@pytest.mark.parametrize(
    ("breakage", "said"),
    [
        ("", "on"),
        ("sys.modules['ranluxpp_np._numba._register'] = None", "off, ModuleNotFoundError"),
        ("sys.modules['ranluxpp_np._numba._layouts'] = None", "off, ModuleNotFoundError"),
        ("sys.modules['llvmlite'] = None", "off, ModuleNotFoundError"),
        ("import numba; numba.core.entrypoints._already_initialized = True", "off, Numba has not"),
        ("os.environ['NUMBA_DISABLE_JIT'] = '1'", "off, NUMBA_DISABLE_JIT is set"),
    ],
)
def test_info_says_whether_it_is_on(breakage, said):
    code = f"import os, sys\n{breakage}\nfrom ranluxpp_np._cli._info import report\nreport()"
    assert f"\nNumba extension: {said}" in python("-c", code).stdout


def test_types_that_fail_to_load():
    code = """if True:
        import sys, numba, ranluxpp_np as r
        from numba.np.random.generator_core import next_uint64
        sys.modules["ranluxpp_np._numba._layouts"] = None
        print(numba.njit(lambda b: next_uint64(b))(r.RanluxPP(1)) == r.RanluxPP(1).random_raw())
        import ranluxpp_np.numba
    """
    done = python("-c", code, check=False)
    assert done.stdout == "True\n"
    assert "ImportError: the Numba extension of ranluxpp_np is off: ModuleNotFound" in done.stderr


def test_the_cache_in_a_second_process_and_no_leak(tmp_path):
    program = shutil.copy(TESTS / "numba" / "cached_program.py", tmp_path)
    for run in ("first", "again"):
        assert python("-W", "error", program, run).stdout == "right\n"


@pytest.mark.parametrize("name", ["stored_numba.json", "stored_numba_0.3.0.json"])
def test_what_earlier_caches_name(name):
    stored = json.loads((TESTS / "data" / name).read_text())
    assert set(stored["symbols"]) <= set(_runtime.symbols())
    context = numba.core.registry.cpu_target.target_context
    for each in stored["types"]:
        kind = pickle.loads(base64.b64decode(each["pickle"]))
        assert list(context.data_model_manager[kind]._fields) == each["fields"]
        assert context.typing_context.resolve_getattr(kind, each["method"])
