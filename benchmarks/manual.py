"""Writes docs/speed.md, its chart and the README's table, from the results of one run."""

import re
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from cases import IFMA, UNITS, Target
from harness import HERE, Result, Results, figure, table

Sections = Mapping[str, tuple[Sequence[Target], Sequence[Results]]]
# A row is its section in cases.py, its label, and where those are not enough its peer.
Key = tuple[str, ...]

ARRAYS, FURTHER = "Distributions", "Arrays of parameters, and other methods"
INDEXED, LOOPS, IN_C = "The indexed generator", "Compiled loops", "Distributions in C and C++"

KEYED = "Keyed streams"


def calls(section: str, *texts: str) -> list[Key]:
    return [(section, f"`{text}`") for text in texts]


COMMONEST = calls(
    ARRAYS,
    "random(n)",
    "standard_normal(n)",
    "standard_exponential(n)",
    "integers(0, 1000, n)",
    "standard_gamma(2.5, n)",
    "poisson(4, n)",
    "poisson(image)",
    "binomial(20, 0.3, n)",
    "permutation(n)",
)
ONE_BY_ONE: list[Key] = [
    (LOOPS, "`ranluxpp_double` in C", "GSL's `ranlxd2`"),
    (LOOPS, "`ranluxpp::engine`", "`std::ranlux48`"),
    (LOOPS, "`ranluxpp::engine`", "`std::mt19937_64`"),
    (IN_C, "one `normal(4, 2.5)` in C++", "libstdc++"),
]
# Each table's title, its opening words, and its rows
TABLES: list[tuple[str, str, list[Key]]] = [
    (
        "Arrays",
        "`default_rng` against NumPy's, for each value.",
        [
            *COMMONEST,
            *calls(ARRAYS, "lognormal(0, 1, n)", "beta(2, 3, n)", "choice(100, n, p=weights)"),
            *calls(FURTHER, "binomial(few, p)", "multinomial(20, tenths, n // 10)"),
        ],
    ),
    (
        "Small calls and whole programs",
        "The same two, for each call or run.",
        [
            *calls("Small calls", "random()", "normal(1, 2)", "integers(0, 1000, 10)"),
            ("Whole programs", "Metropolis, 10^4 walkers for 20 steps"),
            ("Whole programs", "shot noise on 4096 x 4096 pixels"),
            ("Whole programs", "an epidemic in 10^5 patches, for 30 days"),
        ],
    ),
    (
        "Parallel work",
        "For each stream, or each value of an array. `keyed_rng` has 65536 elements of four keys, "
        "and its times include making it.",
        [
            (KEYED,),
            *calls(INDEXED, "standard_normal(n)", "poisson(image)", "at(keys).normal()"),
            (INDEXED, "`poisson(4)`, two threads"),
            (INDEXED, "the sum of 10^9 normals on Dask"),
        ],
    ),
    (
        "Compiled languages",
        "Loops that draw one value at a time and add them up. The distributions of libstdc++ and "
        "Boost run on `mt19937_64`, and GSL's on `mt19937`.",
        [
            *ONE_BY_ONE,
            (IN_C, "one `poisson(4)` in C++", "libstdc++"),
            (IN_C, "a shuffle of 65536 in C++"),
            (LOOPS, "`ranluxpp_draw` in Fortran"),
            (LOOPS, "a Cython loop"),
            *calls("Numba", "random()", "standard_normal()", "integers(0, 1000)", "poisson(4)"),
            ("Numba", "Ising model, 64 x 64 for 20 sweeps"),
            ("Numba", "transport on two threads, per history"),
        ],
    ),
]
LOSSES = "Every other row that we measure in which a rival does over 5% better."
# Peers that are our own code
OWN = re.compile(
    r"plain|thread|take|drawing all|values|running|fill|default_rng|scalar|12 words|avx2"
)
# What a label leaves to its section to say, where the page's table does not
WHERE = {
    "Numba": "Numba: ",
    INDEXED: "indexed: ",
    "Uniforms, and a plain Generator": "`Generator(RanluxPP())`: ",
}
NAMES = {
    "n": "is 65536",
    "image": "has n means from 0.05 to 1100",
    "weights": "rise from 1 to 100",
    "few": "has n numbers of trials below 50",
    "p": "has n uniform chances",
    "tenths": "is ten chances of 0.1",
    "key": "changes each time",
    "keys": "are random 64-bit offsets",
    "ten": "is ten scattered offsets",
    "items": "is n integers",
}


class Row(NamedTuple):
    section: str
    target: Target
    ours: float
    peer: float

    def has(self, key: Key) -> bool:
        return (self.section, self.target.label, self.target.peer_name)[: len(key)] == key

    def cells(self, prefix: str = "") -> list[str]:
        unit = self.target.unit
        ours, gain = f"{figure(self.ours / UNITS[unit])} {unit}", self.peer / self.ours
        ratio = (
            f"**{gain:.{0 if gain >= 9.95 else 1 if gain >= 1.5 else 2 if gain >= 0.1 else 3}f}**"
        )
        return [prefix + self.target.label, ours, self.target.peer_name, ratio]


def measured(sections: Sections, further: bool = False) -> Iterator[Row]:
    """Against each target's peer, or against its further ones."""
    for section, (targets, results) in sections.items():
        for target, found in zip(targets, results, strict=True):
            for name, _ in target.others if further else [("peer", None)]:
                ours, peer = found["ours"], found.get(name)
                if isinstance(ours, Result) and isinstance(peer, Result):
                    named = target._replace(peer_name=name) if further else target
                    yield Row(section, named, ours.least, peer.least)


def chosen(rows: list[Row], keys: list[Key]) -> list[Row]:
    """A row whose peer is not installed is left out."""
    return [row for key in keys for row in rows if row.has(key)]


def shown(rows: list[Row]) -> str:
    """Return a table, and what the names in it mean."""
    header = ["", "ours", "against", "times as fast"]
    text = table(header, [r.cells(WHERE.get(r.section, "")) for r in rows])
    code = " ".join(re.findall(r"`(.*?)`", " ".join(row.target.label for row in rows)))
    used = [name for name in NAMES if re.search(rf"[ (=]{name}[ ,)]", code)]
    return text + f"\nHere {'; '.join(f'`{name}` {NAMES[name]}' for name in used)}.\n" * bool(used)


def replace_section(path: Path, text: str) -> None:
    """Rewrite what stands between the two marker comments."""
    before, marker, rest = path.read_text("utf-8").partition("<!-- make bench -->\n")
    after = rest[rest.index("<!-- end -->") :]
    path.write_text(f"{before}{marker}\n{text}\n{after}", "utf-8")


def write(machine: str, sections: Sections) -> None:
    import chart

    rows = list(measured(sections))
    tables = [(title, words, chosen(rows, keys)) for title, words, keys in TABLES]
    listed = [row for *_, some in tables for row in some]
    rivals = [row for row in rows if not OWN.search(row.target.peer_name) and row not in listed]
    rivals = [row for row in rivals if row.section != IFMA]  # other sections have its rivals too
    rivals += measured(sections, further=True)
    tables.append(("Where we lose", LOSSES, [r for r in rivals if r.ours > 1.05 * r.peer]))
    parts = [f"All figures are from one run on {machine}.\n"]
    for title, words, some in tables:
        parts.append(f"## {title}\n\n{words}\n\n{shown(some)}")
    replace_section(HERE.parent / "docs" / "speed.md", "\n".join(parts))

    arrays, loops = chosen(rows, COMMONEST), chosen(rows, ONE_BY_ONE)
    headline = shown([*arrays[:2], *arrays[5:6], *loops[:1], *loops[-1:]])
    replace_section(HERE.parent / "README.md", f"{headline}\nMeasured on {machine}.\n")
    bars = {
        "Arrays, against NumPy's default": [(r.cells()[0], r.cells()[-1]) for r in arrays],
        "One value at a time, in C and C++": [
            (f"{r.cells()[0]}, against {r.target.peer_name}", r.cells()[-1]) for r in loops
        ],
    }
    chart.draw(bars, HERE.parent / "docs" / "speed.png")
