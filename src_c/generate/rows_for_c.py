"""Write the catalogue in C: rows_for_c.py NUMBERS_HEADER FORMS_HEADER SOURCE."""

import re
from collections.abc import Iterator

from row import MATHS, Distribution, load, write

DISTRIBUTIONS, METHODS = load()
# The fields that name a function of the family's, and the type of each
FUNCTIONS = {"choose": "rlx_chooser", "loop": "rlx_loop", "call": "rlx_caller"}
FUNCTIONS |= {"takes": "rlx_check", "never_ends": "rlx_word_check"}


def functions(row: Distribution) -> dict[str, str]:
    given = {kind: getattr(row, kind) for kind in (*FUNCTIONS, "scalar")}
    return {k: f"RLX_{k.upper()}({row.name if v is True else v})" for k, v in given.items() if v}


def parameters(row: Distribution) -> list[tuple[int, str, str, str]]:
    """Return the number, the type, the field of an rlx_value and the name of each."""
    typed = enumerate(zip(row.c_types[1:], row.parameters, strict=True))
    return [(k, t, "whole" if t == "int64_t" else "real", name) for k, (t, name) in typed]


def numbers() -> Iterator[str]:
    yield "enum {"
    for index, name in enumerate([row.name for row in DISTRIBUTIONS] + [m.name for m in METHODS]):
        yield f"    RLX_ROW_{name.upper()} = {index},"
    yield f"    RLX_DISTRIBUTIONS = {len(DISTRIBUTIONS)},"
    yield f"    RLX_PATHS = {len(DISTRIBUTIONS) + len(METHODS)},"
    yield from (f"    RLX_NEEDS_{name} = {1 << k}," for k, name in enumerate((*MATHS, "ziggurats")))
    yield "};"
    yield "#define RLX_EVERY_DISTRIBUTION(X) " + " ".join(f"X({r.name})" for r in DISTRIBUTIONS)


def formulas(row: Distribution) -> Iterator[str]:
    yield f"#define RLX_FORMULA_{row.name} ({row.formula_in_c})"
    yield f"#define RLX_APPLIES_{row.name} ({row.applies or 'true'})"
    if line := re.fullmatch(r"(?:(\w+) \+ )?(?:(\w+)|\((\w+) - \1\)) \* x", row.formula):
        a, b, end = (name and f"p[{[*row.parameters].index(name)}]" for name in line.groups())
        yield f"#define RLX_LINE_{row.name} {f'&{a}' if a else 'NULL'}, {b or end}, {bool(end):d}"


def forms() -> Iterator[str]:
    for kind in (*FUNCTIONS, "scalar"):
        yield f"#define RLX_{kind.upper()}(name) ranluxpp_private_{kind}_##name"
    for row in DISTRIBUTIONS:
        result, named = row.c_types[0], functions(row)
        each = "".join(" X({}, {}, {}, {})".format(*given) for given in parameters(row))
        yield f"#define RLX_RESULT_{row.name} {result}"
        yield from formulas(row) if row.in_line and result == "double" else ()
        yield f"#define RLX_EACH_{row.name}(X){each}"
        yield from (f"{FUNCTIONS[kind]} {named[kind]};" for kind in FUNCTIONS if kind in named)
        if row.scalar:
            given = "".join(f", {kind}" for kind in row.c_types[1:])
            yield f"{result} {named['scalar']}(rlx_bitgen *{given});"


def caller(row: Distribution) -> str:
    """For any function with the types of the row's result and parameters."""
    result, given = row.c_types[0], "".join(f", {kind}" for kind in row.c_types[1:])
    call = f"(({result} (*)(rlx_bitgen *{given}))f)(g RLX_EACH_{row.name}(RLX_READ))"
    return f"static RLX_DEFINE_CALLER({row.types}, {result}, out[i] = {call})"


def check(row: Distribution) -> Iterator[str]:
    yield f"static bool takes_{row.name}(const rlx_column *columns, size_t count) {{"
    yield "    uint64_t found = 0;"
    for text, (low, high) in row.limits.items():
        ends = f"{low:#x}u, {high:#x}u"
        if text in row.parameters:
            yield f"    if (!within(columns[{[*row.parameters].index(text)}], count, {ends}))"
            yield "        return false;"
            continue
        bits = text if row.together[text].kind is int else f"(rlx_value){{{text}}}.whole"
        all_arrays = " && ".join(f"columns[{k}].step" for k in range(len(row.parameters)))
        for branch, place in ((f"if ({all_arrays})", "i"), ("else", "i * columns[{}].step")):
            yield f"    {branch} for (size_t i = 0; i < count; i++) {{"  # the first is vectorised
            for k, kind, member, name in parameters(row):
                yield f"        {kind} {name} = columns[{k}].at[{place.format(k)}].{member};"
            yield f"        RLX_EACH_{row.name}(RLX_IGNORE)"
            yield f"        found |= outside((uint64_t)({bits}), {ends});"
            yield "    }"
    yield "    return found >> 63 == 0;\n}"


def sets(row: Distribution) -> Iterator[str]:
    yield f"static const rlx_value sets_{row.name}[][RLX_MAX_PARAMETERS] = {{"
    for given in (*row.usual, *row.edges):
        bits = [r.bits(value) for r, value in zip(row.parameters.values(), given, strict=True)]
        yield "    {" + ", ".join(f"{{.whole = (int64_t){b:#x}u}}" for b in bits or [0]) + "},"
    yield "};"


def fields(row: Distribution) -> dict[str, object]:
    needs = [f"RLX_NEEDS_{name}" for name in row.maths + ("ziggurats",) * row.ziggurats]
    found: dict[str, object] = {"name": f'"{row.name}"', "types": f'"{row.types}"'}
    found |= {"size": f"sizeof({row.c_types[0]})", "needs": " | ".join(needs) or 0}
    found |= {"call": f"RLX_CALL({row.types})"}
    if row.scalar or not row.call:
        found["call_scalar"] = found["call"]
    if row.limits:
        found["takes"] = f"takes_{row.name}"
    found |= functions(row)
    if row.scalar:
        found["scalar"] = f"(rlx_function){found['scalar']}"
    found |= {"in_line": f"RLX_ROW_{(row.in_line or row.name).upper()}"}
    found |= {"multiply_add": int("fused" in row.formula_in_c), "sets": f"sets_{row.name}"}
    return found | {"usual": len(row.usual), "edges": len(row.edges)}


def source() -> Iterator[str]:
    yield '#include "samplers/internal/domains.h"\n#include "samplers/internal/forms.h"'
    yield from {r.types: caller(r) for r in DISTRIBUTIONS if r.scalar or not r.call}.values()
    for row in DISTRIBUTIONS:
        yield from check(row) if row.limits else ()
        yield from sets(row)
    yield "const rlx_distribution rlx_catalogue[RLX_DISTRIBUTIONS] = {"
    for row in DISTRIBUTIONS:
        yield (
            "    {" + ", ".join(f".{name} = {value}" for name, value in fields(row).items()) + "},"
        )
    yield "};"


if __name__ == "__main__":
    write(numbers(), forms(), source())
