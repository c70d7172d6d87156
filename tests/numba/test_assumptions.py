"""When a private part of Numba changes, only what needs it goes off, and `info` says why."""

import textwrap

import pytest

from support import python

pytest.importorskip("numba")

RENAMED_PARAMETER = """
    from numba.parfors import parfor_lowering
    call = parfor_lowering.call_parallel_gufunc
    parfor_lowering.call_parallel_gufunc = lambda lower, result, *more: call(lower, result, *more)
"""
ANOTHER_FIELD = """
    from numba.core.datamodel import default_manager
    from numba.np.random import generator_core
    model = default_manager[numba.types.npy_bitgen]
    model._fields, model._members = (*model._fields, "more"), (*model._members, numba.int64)
    model._models += (default_manager[numba.int64],)
"""
MEMINFO_FURTHER_IN = """
    from ctypes import CFUNCTYPE, POINTER, c_size_t, c_void_p, cast
    from numba.core.runtime import _nrt_python, nrt
    nrt.rtsys.initialize(numba.core.registry.cpu_target.target_context)  # with the real functions
    helpers, allocate = _nrt_python.c_helpers, CFUNCTYPE(c_void_p, c_size_t, c_void_p)
    real = allocate(CFUNCTYPE(POINTER(c_void_p))(helpers["get_api"])()[1])
    release = CFUNCTYPE(None, c_void_p)(helpers["MemInfo_release"])
    shifted = allocate(lambda size, allocator: real(size, allocator) + 16)
    table = (c_void_p * 2)(None, cast(shifted, c_void_p))
    fakes = {
        "get_api": CFUNCTYPE(c_void_p)(lambda: cast(table, c_void_p).value),
        "MemInfo_release": CFUNCTYPE(None, c_void_p)(lambda meminfo: release(meminfo - 16)),
    }
    helpers.update({name: cast(fake, c_void_p).value for name, fake in fakes.items()})
"""
RECORD_BY_VALUE = """
    from numba.core.datamodel.models import RecordModel
    RecordModel.get_value_type = RecordModel.get_data_type
"""
RENAMED_PURPOSE = """
    module = sys.modules["numba.core.typing.typeof"]
    module._TypeofContext = lambda aim: type("Context", (), {"purpose": aim})
"""
PROGRAM = """
    import numpy as np
    from numba import njit, prange
    from ranluxpp_np import RanluxPP, default_rng
    from ranluxpp_np._cli._info import report

    def theirs(n):
        total = 0
        for i in prange(n):
            total += i
        return total + np.random.random() * 0

    def made_inside(n):
        out = np.zeros(n)
        for i in prange(n):
            out[i] = default_rng(RanluxPP(1).jumped(i)).normal()
        return out

    kind = np.dtype([("a", "f8")])
    for name, f, given, parallel in [
        ("theirs", theirs, lambda: 99, True),
        ("numbas", lambda g: g.normal(), lambda: np.random.default_rng(1), False),
        ("inside", made_inside, lambda: 99, True),
        ("passed", lambda bits: bits.jumped(2).random_raw(), lambda: RanluxPP(1), False),
        ("record", lambda n: default_rng(1).choice(np.zeros(n, kind))["a"], lambda: 3, False),
    ]:
        try:
            assert np.all(njit(f, parallel=parallel)(given()) == f(given())), name
        except numba.TypingError:
            print("refused:", name)
    report()
"""


@pytest.mark.parametrize(
    ("change", "refused", "said"),
    [
        (RENAMED_PARAMETER, "", "its watch for races is off, LookupError"),
        (ANOTHER_FIELD, "passed", "its passing of generators from Python is off, LookupError"),
        (MEMINFO_FURTHER_IN, "", "its quick allocator is off, ValueError"),
        (RECORD_BY_VALUE, "record", "its choice of a record is off, TypeError"),
        (RENAMED_PURPOSE, "inside passed record", "off, LookupError"),
    ],
    ids=["parameter", "field", "meminfo", "record", "purpose"],
)
@pytest.mark.slow
def test_a_change_in_numba(change, refused, said):
    code = "import numba, sys" + textwrap.dedent(change + PROGRAM)
    lines = python("-c", code).stdout.splitlines()
    assert [line.split()[1] for line in lines if line.startswith("refused")] == refused.split()
    (off,) = [line for line in lines if line.startswith("Numba extension") and "off" in line]
    assert off.startswith(f"Numba extension: {said}")
