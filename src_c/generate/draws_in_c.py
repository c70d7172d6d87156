"""Write the library's distributions: draws_in_c.py SOURCE, or HEADER CYTHON_DECLARATIONS."""

import re
import struct
import sys
from collections.abc import Container, Iterator
from pathlib import Path

from draws import DRAWS, Draw
from row import MAX, MODERATE, TINY, write

TEMPLATE = Path(__file__).parents[1] / "include" / "ranluxpp_distributions.h.in"
MEMBERS = {"int64_t": "whole", "double": "real", "float": "single"}  # of an rlx_value


def header() -> Iterator[str]:
    declarations = []
    for draw in DRAWS:
        declarations += [""] + [f"/* {draw.row.summary} */"] * bool(draw.row.summary)
        declarations += [f"{head};" for head in draw.heads("RANLUXPP_API_ ")]
    yield TEMPLATE.read_text("utf-8").replace("@DRAWS@", "\n".join(declarations)).rstrip()


def cython() -> Iterator[str]:
    yield "from libc.stdint cimport int64_t\n\nfrom ranluxpp_np cimport ranluxpp_rng\n"
    yield 'cdef extern from "ranluxpp_distributions.h" nogil:'
    by_hand = r"^RANLUXPP_API_ ([^;]*[a-z]\([^;]*\));"  # a name that ends in _ is private
    for head in re.findall(by_hand, TEMPLATE.read_text("utf-8"), re.M):
        yield "    " + " ".join(head.replace("(void)", "()").split())
    yield from (head for draw in DRAWS for head in draw.heads("    "))


def rules(draw: Draw, but: Container[str] = ()) -> Iterator[tuple[str, str]]:
    """Give each condition on the parameters, in C and in words."""
    for text, (kind, ends) in draw.ranges.items():
        if (ends or kind is float) and text not in but:
            low, high = ends or (-MAX, MAX)
            words = ["above 0" if low == TINY else f"at least {low!r}"] * bool(ends)
            words += ["finite"] if high == MAX else [f"at most {high!r}"] * (high != 2**63 - 1)
            # TINY itself is denormal, so a program's settings could trap on it, or take it for 0.
            condition = f"{text} > 0" if low == TINY else f"{text} >= {low!r}"
            condition += f" && {text} <= {high!r}" * (high != 2**63 - 1)
            yield condition, f"{text.removesuffix(' + 0.0')} must be {' and '.join(words)}"
    if draw.rule:
        yield draw.rule


def calm(draw: Draw) -> Iterator[str]:
    """Give the conditions on the sizes of the parameters. They come before any arithmetic."""
    row = draw.row
    if not row.calm and {"exp", "expm1", "pow"} & set(row.maths):
        yield "false"
    reals = [name for name, kind in draw.parameters.items() if kind != "int64_t"]
    for name in reals:
        least, most = row.calm.get(name, MODERATE)
        low, high = (ends := row.parameters[name].ends) or (0, MAX)
        kind = draw.parameters[name]
        packed = [struct.pack(f">{kind[0]}", x) for x in (max(low, least), min(high, most))]
        unsigned = f" & {2 ** (8 * len(packed[0]) - 1) - 1:#x}u" * (not ends)
        size = f"bits_of_{kind}({name}){unsigned}"
        yield f"is_calm({size}, 0x{packed[0].hex()}u, 0x{packed[1].hex()}u, {low == 0:d})"
    yield from (condition for condition, _ in rules(draw, but=reals))


def reader(draw: Draw) -> Iterator[str]:
    yield f"static const char *read_{draw.name}(rlx_value *v, bool *denormal) {{"
    yield "    (void)v, (void)denormal;"
    reals = {name: k for k, (name, kind) in enumerate(draw.parameters.items()) if kind != "int64_t"}
    for k, (name, kind) in enumerate(draw.parameters.items()):
        value = f"v[{k}].{MEMBERS[kind]}"
        if name in reals:
            yield f"    const double {name} = {f'v[{k}].real = ' * (kind == 'float')}{value};"
        else:
            yield f"    const int64_t {name} = {value};"
    yield from (f'    if (!({rule})) return "{words}";' for rule, words in rules(draw))
    for name, k in reals.items():
        yield f"    *denormal |= is_denormal({name});"
        if draw.ranges[name].ends:
            yield f"    v[{k}].real = fabs({name});"
    yield "    return NULL;\n}"


def fill(draw: Draw) -> Iterator[str]:
    index, (_, head) = f"RLX_ROW_{draw.row.name.upper()}", draw.heads()
    fields = f'"{draw.name}", {index}, {len(draw.parameters)}, read_{draw.name}'
    values = [f"{{.{MEMBERS[kind]} = {name}}}" for name, kind in draw.parameters.items()]
    values += [f"{{.whole = {value}}}" for value in draw.rest]
    yield f"{head} {{\n    static const rlx_draw draw = {{{fields}}};"
    yield f"    rlx_value v[RLX_MAX_PARAMETERS] = {{{', '.join(values) or '{0}'}}};"
    yield "    return rlx_draw_values(&draw, g, v, out, count);\n}"


def one_value(draw: Draw) -> Iterator[str]:
    """By the quickest of three ways that applies. Only the last tests and sets up all."""
    row, (head, _) = draw.row, draw.heads()
    given = "".join(f", {name}" for name in draw.parameters)
    ready = " && ".join([*calm(draw), f"may_hurry(RLX_ROW_{row.name.upper()})"])
    if row.in_line and draw.result == "double" and not (row.maths or row.applies):
        rest = head.replace(f"ranluxpp_{draw.name}", f"rarely_{draw.name}")
        common = f"take_common(g, RLX_ROW_{row.name.upper()}, RLX_ROW_{row.in_line.upper()}, &x)"
        yield f"RLX_NOINLINE {rest};\n{head} {{\n    double x;"
        yield "    const bool fused = false; /* or there is no table */"
        yield f"    if ({' && '.join([*calm(draw), common])})"
        yield f"        return (void)fused, RLX_FORMULA_{row.name};"
        yield f"    return rarely_{draw.name}(g{given});\n}}"
        head = f"RLX_NOINLINE {rest}"
    yield f"{head} {{"
    if row.scalar:
        scalar = f"RLX_SCALAR({row.name})({', '.join([f'&bitgen{given}', *draw.rest])})"
        yield f"    if ({ready}) {{\n        rlx_bitgen bitgen = bitgen_on(g);"
        yield f"        const {draw.result} x = ({draw.result}){scalar};"
        yield "        after_callbacks();\n        return x;\n    }"
    yield f"    {draw.result} out = {'-1' if draw.result == 'int64_t' else 'NAN'};"
    yield f"    ranluxpp_fill_{draw.name}(g, &out, 1{given});\n    return out;\n}}"


def source() -> Iterator[str]:
    yield '#include "library/draws.h"'
    for draw in DRAWS:
        yield from reader(draw)
        yield from fill(draw)
        yield from one_value(draw)


if __name__ == "__main__":
    write(*([source()] if sys.argv[1].endswith(".c") else [header(), cython()]))
