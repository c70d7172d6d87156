"""Measure everything in one run; write docs/speed.md, its chart, and the README's table.

The targets are printed, met or missed. With --only TEXT, measure just those whose label or section
has that text, and write nothing. With --section TITLE, measure and rewrite that section alone.
With --against FOLDER, the peer of each row in Python is the build of this package in that folder.
"""

import argparse
import platform
import re
import statistics
import sys
from collections.abc import Iterable, Sequence
from pathlib import Path

import cases
import numpy as np
from harness import HERE, Case, Result, measure

import ranluxpp_np

DOCS, README = HERE.parent / "docs", HERE.parent / "README.md"
Group = dict[str, Case]
Measured = dict[tuple[str, Case], Result | str]
Results = dict[str, Result | str]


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


def table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = [header, ["---"] * len(header), *rows]
    return "".join(f"| {' | '.join(line)} |\n" for line in lines)


def figure(value: float) -> str:
    return f"{value:.0f}" if value >= 100 else f"{value:#.3g}"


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

    verdicts = []
    for name, bound in (("", target.limit), ("goal ", target.goal)):
        if bound is not None:
            met = value >= bound if target.faster else value <= bound
            outcome = "met" if met else f"**missed** by {abs(value / bound - 1):.1%}"
            verdicts.append(f"{name}{bound:g} {unit}: {outcome}")
    return [target.label, shown[0], *cells, "; ".join(verdicts)]


def target_table(targets: Sequence[cases.Target], results: Sequence[Results]) -> str:
    header = ["", "ours", "peer", "ratio", "of medians", "target"]
    return table(header, map(target_row, targets, results))


def figure_table(targets: Sequence[cases.Target], results: Sequence[Results]) -> str:
    """The same without the targets, and with the further peers. What all rows share heads it."""
    published = [pair for pair in zip(targets, results, strict=True) if pair[0].published]
    targets = [target for target, _ in published]
    others = list(dict.fromkeys(name for target in targets for name, _ in target.others))
    peers, units = {target.peer_name for target in targets}, {target.unit for target in targets}
    peer = peers.pop() if len(peers) == 1 else "peer"
    unit = units.pop() if len(units) == 1 else ""

    def short(cell: str) -> str:
        return cell.removeprefix(f"{peer}: ").removesuffix(f" {unit}").removesuffix(" x")

    def time(result: Result | str) -> str:
        return result if isinstance(result, str) else figure(result.least)

    def row(target: cases.Target, measured: Results) -> list[str]:
        label, ours, theirs, ratio, medians, _ = map(short, target_row(target, measured))
        if medians and abs(float(medians) / float(ratio.split("**")[1]) - 1) > 0.1:
            ratio += f" (medians: {medians})"
        return [label, ours, theirs, ratio, *(time(measured.get(name, "")) for name in others)]

    return table([unit, "ours", peer, "ratio", *others], [row(*pair) for pair in published])


def mean_ratio(title: str, results: Sequence[Results], with_target: bool = False) -> str:
    if title not in cases.MEANS:
        return ""
    pairs = [(measured["ours"], measured["peer"]) for measured in results]
    mean = statistics.geometric_mean(
        a.least / b.least for a, b in pairs if isinstance(a, Result) and isinstance(b, Result)
    )
    target = " The limit is {} and the goal {}.".format(*cases.MEANS[title]) * with_target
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


def headline_row(call: str, ours: Result | str, name: str, peer: Result | str) -> list[str]:
    if isinstance(ours, str) or isinstance(peer, str):
        return [f"`{call}`", "", name, "missing", ""]
    speed_up = f"**{peer.least / ours.least:.1f}**"
    return [f"`{call}`", figure(ours.least), name, figure(peer.least), speed_up]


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


def replace_section(path: Path, text: str) -> None:
    """Rewrite what stands between the two marker comments."""
    before, marker, rest = path.read_text("utf-8").partition("<!-- make bench -->\n")
    after = rest[rest.index("<!-- end -->") :]
    path.write_text(f"{before}{marker}\n{text}\n{after}", "utf-8")


def native_group() -> tuple[str, Group, float]:
    return "C and C++", {name: case for name, (case, _) in cases.NATIVE.items()}, 1


def write_headline(distributions: Sequence[Results], native: Results) -> None:
    """The README's table and chart."""
    import chart

    headline = {
        target.label.strip("`"): measured
        for target, measured in zip(cases.TARGETS["Distributions"], distributions, strict=True)
        if target.label.strip("`") in cases.HEADLINE
    }
    rows = [headline_row(c, m["ours"], "NumPy's default", m["peer"]) for c, m in headline.items()]
    uniforms = headline["random(n)"]["ours"]
    rows += [
        headline_row("random(n)", uniforms, name, native[name]) for name in cases.HEADLINE_OLDER
    ]
    header = ["`default_rng`, n = 65536", "ns a value", "against", "ns a value", "times as fast"]
    replace_section(README, f"{table(header, rows)}\nMeasured on: {machine()}.\n")
    chart.draw(headline, native, machine().replace("`", ""), DOCS / "speed.png")


def full_report(passes: int, rounds: int) -> None:
    through = generator_groups()
    groups = [*((label, group, 1.0) for label, group in through.items()), native_group()]
    groups += [target_group(target) for targets in cases.TARGETS.values() for target in targets]
    results = iter(run(groups, passes, rounds))

    columns = {label: next(results) for label in through}
    native = next(results)
    sections = {title: (t, [next(results) for _ in t]) for title, t in cases.TARGETS.items()}
    rows = [
        [name, *(relative(c, name) for c in columns.values())] for name in cases.THROUGH_GENERATOR
    ]
    header = ["ns per float64 (against PCG64)", *columns]
    parts = [
        f"Measured on: {machine()}.\n",
        *(
            f"## {title}\n\n{figure_table(*section)}{mean_ratio(title, section[1])}"
            for title, section in sections.items()
            if title not in cases.UNPUBLISHED
        ),
        f"## Through `Generator.random`\n\n{table(header, rows)}",
        "## In C and C++, as a sum of uniforms\n\n"
        + table(
            ["", "bits per value", "ns per value", "ns per 53 bits"],
            [native_row(name, result) for name, result in native.items()],
        ),
    ]
    replace_section(DOCS / "speed.md", "\n".join(parts))
    write_headline(sections["Distributions"][1], native)
    for title, section in sections.items():
        print(
            f"\n## {title}\n\n{target_table(*section)}{mean_ratio(title, section[1], True)}", end=""
        )


def section_report(title: str, passes: int, rounds: int) -> None:
    targets, path = [t for t in cases.TARGETS[title] if t.published], DOCS / "speed.md"
    headline = title == "Distributions"
    results = run([*map(target_group, targets), *[native_group()] * headline], passes, rounds)
    if headline:
        write_headline(results[:-1], results.pop())
    before, heading, rest = path.read_text("utf-8").partition(f"## {title}\n")
    text = f"\nMeasured on: {machine()}.\n\n{figure_table(targets, results)}"
    text += mean_ratio(title, results)
    path.write_text(before + heading + text + rest[rest.index("\n## ") :], "utf-8")
    print("\n" + target_table(targets, results) + mean_ratio(title, results, True))


def against(target: cases.Target, folder: Path) -> cases.Target:
    """The same row, which may take at most 5% longer than it does in another build."""
    peer = target.ours._replace(build=str(folder.resolve()))
    return target._replace(
        peer=peer, peer_name=folder.name, others=(), faster=False, limit=1.05, goal=None
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", metavar="TEXT")
    published = [title for title in cases.TARGETS if title not in cases.UNPUBLISHED]
    parser.add_argument("--section", metavar="TITLE", choices=published)
    parser.add_argument("--against", metavar="FOLDER", type=Path)
    parser.add_argument("--passes", type=int, default=3, help="times through all the cases")
    parser.add_argument("--rounds", type=int, default=24, help="bursts of 30 ms in each pass")
    args = parser.parse_args()
    if args.section:
        section_report(args.section, args.passes, args.rounds)
        return
    if args.against and not (args.against / "ranluxpp_np").is_dir():
        parser.error(f"{args.against} does not hold a build of ranluxpp_np")
    if args.only is None and not args.against:
        full_report(args.passes, args.rounds)
        return
    sections, text = cases.TARGETS.items(), args.only or ""
    chosen = [t for title, targets in sections for t in targets if text in title + t.label]
    if args.against:
        chosen = [against(t, args.against) for t in chosen if t.ours.command[0] == sys.executable]
    results = run([target_group(target) for target in chosen], args.passes, args.rounds)
    print("\n" + target_table(chosen, results))


if __name__ == "__main__":
    main()
