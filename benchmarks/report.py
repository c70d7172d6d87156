"""Measure everything in one run; write docs/speed.md, its chart, and the README's table.

With --only TEXT, print the targets whose label or section has that text, and write nothing.
"""

import argparse
import platform
import re
import sys
from collections.abc import Iterable, Sequence
from pathlib import Path

import cases
import numpy as np
from harness import HERE, Case, Result, measure

import ranluxpp_np

DOCS, README = HERE.parent / "docs", HERE.parent / "README.md"
Results = dict[str, Result | str]


class Session:
    """Measures groups of cases, and shows how far it has come."""

    def __init__(self, groups: int, rounds: int) -> None:
        self.groups, self.rounds, self.done = groups, rounds, 0

    def run(self, label: str, group: Sequence[Case], slow: bool = False) -> list[Result | str]:
        bar = "#" * (24 * self.done // self.groups)
        self.done += 1
        start, end = ("\r\033[K", "") if sys.stderr.isatty() else ("", "\n")
        line = f"[{bar:24}] {self.done}/{self.groups} {label}"[:79]
        print(start + line, end=end, file=sys.stderr, flush=True)
        return measure(group, max(self.rounds // 5, 1) if slow else self.rounds)

    def compare(self, label: str, group: dict[str, Case], slow: bool = False) -> Results:
        return dict(zip(group, self.run(label, list(group.values()), slow), strict=True))


def table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = [header, ["---"] * len(header), *rows]
    return "".join(f"| {' | '.join(line)} |\n" for line in lines)


def figure(value: float) -> str:
    return f"{value:.0f}" if value >= 100 else f"{value:#.3g}"


def target_row(session: Session, target: cases.Target) -> list[str]:
    group = [target.ours, target.peer] if target.peer else [target.ours]
    results = session.run(target.label, group, target.slow)
    found = [result for result in results if isinstance(result, Result)]
    if len(found) < len(results):
        return [target.label, next(r for r in results if isinstance(r, str)), "", "", "", ""]

    scale = cases.UNITS[target.unit]
    shown = [f"{figure(result.least / scale)} {target.unit}" for result in found]
    if target.peer:
        top, bottom = reversed(found) if target.faster else found
        value, unit = top.least / bottom.least, "x faster" if target.faster else "x"
        cells = [f"{target.peer_name}: {shown[1]}", f"**{figure(value)}** {unit}"]
        cells.append(figure(top.median / bottom.median))
    else:
        value, unit, cells = found[0].least / scale, target.unit, ["", "", ""]

    verdicts = []
    for name, bound in (("", target.limit), ("goal ", target.goal)):
        if bound is not None:
            met = value >= bound if target.faster else value <= bound
            outcome = "met" if met else f"**missed** by {abs(value / bound - 1):.1%}"
            verdicts.append(f"{name}{bound:g} {unit}: {outcome}")
    return [target.label, shown[0], *cells, "; ".join(verdicts)]


def target_table(session: Session, targets: Iterable[cases.Target]) -> str:
    header = ["", "ours", "peer", "ratio", "of medians", "target"]
    return table(header, [target_row(session, target) for target in targets])


def relative(results: Results, name: str) -> str:
    result, baseline = results[name], results["PCG64"]
    if isinstance(result, str) or isinstance(baseline, str):
        return str(result)
    return f"{figure(result.least)} ({result.least / baseline.least:.2f} x)"


def generator_columns(session: Session) -> dict[str, Results]:
    peers = cases.THROUGH_GENERATOR.items()
    columns = {
        "cached array": {name: cases.uniforms(bits) for name, bits in peers},
        "array of 10^7": {name: cases.uniforms(bits, 10**7) for name, bits in peers},
        "one value a call": {name: cases.generator(bits, "g.random()") for name, bits in peers},
    }
    return {label: session.compare(label, group) for label, group in columns.items()}


def native_row(name: str, result: Result | str) -> list[str]:
    bits = cases.NATIVE[name][1]
    if isinstance(result, str):
        return [name, str(bits), result, ""]
    return [name, str(bits), figure(result.least), figure(result.least * 53 / bits)]


def machine() -> str:
    info = Path("/proc/cpuinfo")
    model = re.search(r"model name\s*: (.*)", info.read_text() if info.exists() else "")
    return (
        f"{model[1] if model else platform.machine()}, level `{ranluxpp_np.isa()}`, "
        f"Python {platform.python_version()}, NumPy {np.__version__}"
    )


def replace_section(path: Path, text: str) -> None:
    """Rewrite what stands between the two marker comments."""
    before, marker, rest = path.read_text("utf-8").partition("<!-- make bench -->\n")
    after = rest[rest.index("<!-- end -->") :]
    path.write_text(f"{before}{marker}\n{text}\n{after}", "utf-8")


def full_report(rounds: int) -> None:
    import chart

    session = Session(4 + sum(map(len, cases.TARGETS.values())), rounds)
    columns = generator_columns(session)
    native = session.compare("C and C++", {name: case for name, (case, _) in cases.NATIVE.items()})
    rows = [
        [name, *(relative(c, name) for c in columns.values())] for name in cases.THROUGH_GENERATOR
    ]
    header = ["ns per float64 (against PCG64)", *columns]
    parts = [
        f"Measured on: {machine()}.\n",
        f"## Through `Generator.random`\n\n{table(header, rows)}",
        "## In C and C++, as a sum of uniforms\n\n"
        + table(
            ["", "bits per value", "ns per value", "ns per 53 bits"],
            [native_row(name, result) for name, result in native.items()],
        ),
        *(f"## {title}\n\n{target_table(session, t)}" for title, t in cases.TARGETS.items()),
    ]
    replace_section(DOCS / "speed.md", "\n".join(parts))
    headline = ("ranluxpp_np.default_rng", "RanluxPP", "PCG64", "SFC64", "MT19937")
    replace_section(README, table(header, [row for row in rows if row[0] in headline]))
    chart.draw(columns["cached array"], native, machine().replace("`", ""), DOCS / "speed.png")
    print("\n" + "\n".join(parts))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", metavar="TEXT")
    parser.add_argument("--rounds", type=int, default=50, help="bursts of 30 ms for each case")
    args = parser.parse_args()
    if args.only is None:
        full_report(args.rounds)
        return
    sections = cases.TARGETS.items()
    chosen = [t for title, targets in sections for t in targets if args.only in title + t.label]
    print("\n" + target_table(Session(len(chosen), args.rounds), chosen))


if __name__ == "__main__":
    main()
