"""What we assume of Numba's private parts, and what is off where an assumption fails.

Numba loads us into every program, whatever its version. So nothing of ours is installed before
its assumptions have been checked.
"""

from collections.abc import Callable
from functools import partial
from importlib import import_module
from typing import Any

EXTENSION, PASSING = "extension", "passing of generators from Python"
RACES, RECORDS, ALLOCATOR = "watch for races", "choice of a record", "quick allocator"

CALLBACKS = "fnptr_next_uint64", "fnptr_next_uint32", "fnptr_next_double"
BITS_ADDRESSES = "state_address", "state", *CALLBACKS, "bit_generator"


def _has(module: str, owner: str, *names: str) -> None:
    """A class has these attributes, or sets them; or a function has these parameters."""
    found = getattr(import_module(f"numba.{module}"), owner)
    if isinstance(found, type):
        known = {*dir(found), *getattr(getattr(found.__init__, "__code__", 0), "co_names", ())}  # type: ignore[misc]
    else:
        known = set(import_module("inspect").signature(found).parameters)
    if lacking := set(names) - known:
        raise LookupError(f"numba.{module}.{owner} has no {', '.join(sorted(lacking))}")


def _model(kind: Callable[[Any], Any]) -> Any:
    import_module("numba.np.random.generator_core")
    return import_module("numba.core.datamodel").default_manager[kind(import_module("numba").types)]


def _generators_have_our_fields() -> None:
    """Numba's samplers read a RanluxPP's fields by name, and we read theirs."""
    if set(fields := _model(lambda types: types.npy_bitgen)._fields) != {"parent", *BITS_ADDRESSES}:
        raise LookupError(f"Numba's bit generator has other fields: {', '.join(fields)}")
    if not {"bit_generator", "meminfo"} <= set(_model(lambda types: types.npy_rng)._fields):
        raise LookupError("Numba's Generator has no bit_generator or no meminfo")


def _a_record_is_an_address() -> None:
    if not _model(lambda t: t.Record.make_c_struct([("a", t.int8)])).get_value_type().is_pointer:
        raise TypeError("Numba's record is no longer an address")


def _a_meminfo_starts_its_allocation() -> None:
    """Try the second function of nrt_external.h with an allocator of our own."""
    from ctypes import CFUNCTYPE, POINTER, addressof, c_size_t, c_void_p, cast, create_string_buffer

    room, freed = create_string_buffer(1024), list[int]()
    allocate = CFUNCTYPE(c_void_p, c_size_t, c_void_p)
    ours = allocate(lambda *_: addressof(room)), None, CFUNCTYPE(None, c_void_p)(freed.append)
    allocator = (c_void_p * 4)(*(cast(function, c_void_p) for function in ours))  # type: ignore[arg-type]
    helpers = import_module("numba.core.runtime._nrt_python").c_helpers
    meminfo = allocate(CFUNCTYPE(POINTER(c_void_p))(helpers["get_api"])()[1])(0, allocator)
    CFUNCTYPE(None, c_void_p)(helpers["MemInfo_release"])(meminfo)
    if [meminfo, *freed] != [addressof(room)] * 2:
        raise ValueError("Numba's meminfo is not at the start of its allocation")


def _parts(*each: str) -> list[Callable[[], None]]:
    return [partial(_has, *text.split()) for text in each]


_CHECKS: dict[str, list[Callable[[], None]]] = {
    EXTENSION: _parts(  # what our hooks use while other people's code compiles
        "core.typing.typeof _TypeofContext purpose",
        "core.targetconfig ConfigStack top_or_none",
        "core.compiler Flags enable_pyobject",
        "core.typing.templates AttributeTemplate resolve",
    ),
    PASSING: [_generators_have_our_fields],
    RACES: _parts(
        "parfors.parfor_lowering call_parallel_gufunc lowerer cres expr_args exp_name_to_tuple_var",
        "core.lowering BaseLower context fndesc",
        "core.lowering Lower loadvar",
        "core.funcdesc FunctionDescriptor typemap",
        "core.compiler CompileResult library",
        "core.codegen CodeLibrary get_llvm_str",
    ),
    RECORDS: [_a_record_is_an_address, *_parts("core.rewrites Rewrite match apply")],
    ALLOCATOR: [_a_meminfo_starts_its_allocation],
}
FEATURES = tuple(_CHECKS)
_reasons: dict[str, str | None] = {}


def why_off(feature: str, module: str = "") -> str | None:
    """Check a feature's assumptions, once. If they hold, import a module of ours that it needs."""
    try:
        for check in () if feature in _reasons else _CHECKS[feature]:
            check()
        if not _reasons.setdefault(feature, None) and module:
            import_module(f"{__package__}.{module}")
    except Exception as error:
        _reasons[feature] = f"{type(error).__name__}: {error}"
    return _reasons[feature]


def need(feature: str, module: str = "") -> None:
    if reason := why_off(feature, module):
        kind = import_module("numba").TypingError
        raise kind(f"ranluxpp_np's {feature} is off under this Numba: {reason}")
