"""Measure everything in one run, and print each target, met or missed.

A whole run also writes docs/speed.md, its chart and the README's table, and keeps its results.
With --again, write those once more from them. With --only TEXT, measure just the rows whose label
or section has that text. With --against FOLDER, the peer of each row in Python is the build there.
"""

import argparse
import pickle
import platform
import re
import statistics
import sys
from collections.abc import Sequence
from pathlib import Path

import cases
import manual
import numpy as np
from harness import HERE, Case, Result, Results, figure, measure, table

import ranluxpp_np

KEPT = HERE.parent / "build" / "benchmarks.pickle"
Group = dict[str, Case]
Measured = dict[tuple[str, Case], Result | str]


class Session:
    """Measures groups of cases in several passes, and shows how far it has come.

    A neighbour can be busy for minutes, so a case's least time is kept over the whole run.
    """

    def __init__(self, groups: int, passes: int, rounds: int) -> None:
        self.groups, self.rounds, self.done = groups * passes, rounds, 0
        self.least: dict[Case, float] = {}

    def measure(self, label: str, group: Group, share: float) -> Measured:
        bar = "#" * (24 * self.done // self.groups)
        self.done += 1
        start, end = ("\r\033[K", "") if sys.stderr.isatty() else ("", "\n")
        line = f"[{bar:24}] {self.done}/{self.groups} {label}"[:79]
        print(start + line, end=end, file=sys.stderr, flush=True)

        results = measure(list(group.values()), max(int(self.rounds * share), 1))
        for case, result in zip(group.values(), results, strict=True):
            if isinstance(result, Result):
                self.least[case] = min(result.least, self.least.get(case, result.least))
        return dict(zip(group.items(), results, strict=True))

    def pooled(self, measured: Measured) -> Results:
        return {
            name: result if isinstance(result, str) else result._replace(least=self.least[case])
            for (name, case), result in measured.items()
        }


def run(groups: Sequence[tuple[str, Group, float]], passes: int, rounds: int) -> list[Results]:
    """Return each group's least times, with the medians of the last pass."""
    session = Session(len(groups), passes, rounds)
    for _ in range(passes):
        measured = [session.measure(*group) for group in groups]
    return [session.pooled(group) for group in measured]


def target_group(target: cases.Target) -> tuple[str, Group, float]:
    peer = {"peer": target.peer} if target.peer else {}
    share = 0 if target.single else 0.25 if target.slow else 1  # of the rounds
    return target.label, {"ours": target.ours} | peer | dict(target.others), share


def target_row(target: cases.Target, measured: Results) -> list[str]:
    results = [measured[name] for name in ("ours", "peer") if name in measured]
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

    others = ((name, measured[name]) for name, _ in target.others)
    verdicts = [f"{name}: {figure(r.least)} ns" for name, r in others if isinstance(r, Result)]
    for name, bound in (("", target.limit), ("goal ", target.goal)):
        if bound is not None:
            met = value >= bound if target.faster else value <= bound
            outcome = "met" if met else f"**missed** by {abs(value / bound - 1):.1%}"
            verdicts.append(f"{name}{bound:g} {unit}: {outcome}")
    return [target.label, shown[0], *cells, "; ".join(verdicts)]


def target_table(targets: Sequence[cases.Target], results: Sequence[Results]) -> str:
    header = ["", "ours", "peer", "ratio", "of medians", "other peers; target"]
    return table(header, map(target_row, targets, results))


def mean_ratio(title: str, results: Sequence[Results]) -> str:
    if title not in cases.MEANS:
        return ""
    pairs = [(measured["ours"], measured["peer"]) for measured in results]
    mean = statistics.geometric_mean(
        a.least / b.least for a, b in pairs if isinstance(a, Result) and isinstance(b, Result)
    )
    target = " The limit is {} and the goal {}.".format(*cases.MEANS[title])
    return f"\nThe geometric mean of these ratios is **{figure(mean)}**.{target}\n"


def relative(results: Results, name: str) -> str:
    result, baseline = results[name], results["PCG64"]
    if isinstance(result, str) or isinstance(baseline, str):
        return str(result)
    return f"{figure(result.least)} ({result.least / baseline.least:.2f} x)"


def generator_groups() -> dict[str, Group]:
    peers = cases.THROUGH_GENERATOR.items()
    return {
        "cached array": {name: cases.uniforms(bits) for name, bits in peers},
        "array of 10^7": {name: cases.uniforms(bits, 10**7) for name, bits in peers},
        "one value a call": {name: cases.generator(bits, "g.random()") for name, bits in peers},
    }


def native_row(name: str, result: Result | str) -> list[str]:
    bits = cases.NATIVE[name][1]
    if isinstance(result, str):
        return [name, str(bits), result, ""]
    return [name, str(bits), figure(result.least), figure(result.least * 53 / bits)]


def machine() -> str:
    path = Path("/proc/cpuinfo")
    text = path.read_text() if path.exists() else ""
    info = dict(re.findall(r"^(model name|cpu family|model)\s*: (.*)", text, re.M))
    cpu = platform.machine()
    if len(info) == 3:  # virtual machines often give no more than the maker as the name
        cpu = f"{info['model name']} (family {info['cpu family']}, model {info['model']})"
    return (
        f"{cpu}, level `{ranluxpp_np.isa()}`, "
        f"Python {platform.python_version()}, NumPy {np.__version__}"
    )


def native_group() -> tuple[str, Group, float]:
    return "C and C++", {name: case for name, (case, _) in cases.NATIVE.items()}, 1


def measure_all(passes: int, rounds: int) -> None:
    groups = [*((label, group, 1.0) for label, group in generator_groups().items()), native_group()]
    groups += [target_group(target) for targets in cases.TARGETS.values() for target in targets]
    KEPT.write_bytes(pickle.dumps((machine(), run(groups, passes, rounds))))


def full_report() -> None:
    where, kept = pickle.loads(KEPT.read_bytes())
    results = iter(kept)
    columns = {label: next(results) for label in generator_groups()}
    native = next(results)
    sections = {title: (t, [next(results) for _ in t]) for title, t in cases.TARGETS.items()}

    for title, section in sections.items():
        print(f"\n## {title}\n\n{target_table(*section)}{mean_ratio(title, section[1])}", end="")
    rows = [
        [name, *(relative(c, name) for c in columns.values())] for name in cases.THROUGH_GENERATOR
    ]
    print("\n## Through `Generator.random`\n")
    print(table(["ns per float64 (against PCG64)", *columns], rows))
    print("## In C and C++, as a sum of uniforms\n")
    rows = [native_row(name, result) for name, result in native.items()]
    print(table(["", "bits per value", "ns per value", "ns per 53 bits"], rows))
    manual.write(where, sections)


def against(target: cases.Target, folder: Path) -> cases.Target:
    """The same row, which may take at most 5% longer than it does in another build."""
    peer = target.ours._replace(build=str(folder.resolve()))
    return target._replace(
        peer=peer, peer_name=folder.name, others=(), faster=False, limit=1.05, goal=None
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", metavar="TEXT")
    parser.add_argument("--again", action="store_true")
    parser.add_argument("--against", metavar="FOLDER", type=Path)
    parser.add_argument("--passes", type=int, default=3, help="times through all the cases")
    parser.add_argument("--rounds", type=int, default=24, help="bursts of 30 ms in each pass")
    args = parser.parse_args()
    if args.against and not (args.against / "ranluxpp_np").is_dir():
        parser.error(f"{args.against} does not hold a build of ranluxpp_np")
    if args.only is None and not args.against:
        if not args.again:
            measure_all(args.passes, args.rounds)
        full_report()
        return
    sections, text = cases.TARGETS.items(), args.only or ""
    chosen = [t for title, targets in sections for t in targets if text in title + t.label]
    if args.against:
        chosen = [against(t, args.against) for t in chosen if t.ours.command[0] == sys.executable]
    results = run([target_group(target) for target in chosen], args.passes, args.rounds)
    print("\n" + target_table(chosen, results))


if __name__ == "__main__":
    main()
