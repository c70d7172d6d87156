"""The README's chart."""

from pathlib import Path

from harness import Result
from matplotlib.axes import Axes
from matplotlib.figure import Figure

OURS, THEIRS = "#d55e00", "#9aa5b1"
Results = dict[str, Result | str]


def _times(results: Results) -> dict[str, float]:
    return {name: result.least for name, result in results.items() if isinstance(result, Result)}


def _dress(axes: Axes, title: str) -> None:
    axes.set_title(title, loc="left", fontweight="bold")
    axes.set_xlabel("ns per value (shorter is faster)")
    axes.margins(x=0.12, y=0.02)
    axes.invert_yaxis()
    for side in ("top", "right"):
        axes.spines[side].set_visible(False)


def _distributions(axes: Axes, calls: dict[str, Results]) -> None:
    for shift, key, colour, label in (
        (-0.2, "ours", OURS, "ranluxpp_np.default_rng"),
        (0.2, "peer", THEIRS, "numpy.random.default_rng"),
    ):
        times = [_times(results)[key] for results in calls.values()]
        places = [row + shift for row in range(len(calls))]
        bars = axes.barh(places, times, 0.4, color=colour, label=label)
        axes.bar_label(bars, fmt="%.3g", padding=3, fontsize=9)
    axes.set_yticks(range(len(calls)), list(calls))
    axes.legend(loc="upper right", frameon=False)
    _dress(axes, "Against NumPy's default")


def _programs(axes: Axes, native: Results) -> None:
    shown = ("LCG engine", "GSL", "std::ranlux")
    times = {name: t for name, t in _times(native).items() if any(part in name for part in shown)}
    names = sorted(times, key=times.__getitem__)
    colours = [OURS if name.startswith("RANLUX++") else THEIRS for name in names]
    bars = axes.barh(names, [times[name] for name in names], 0.6, color=colours)
    axes.bar_label(bars, fmt="%.3g", padding=3, fontsize=9)
    _dress(axes, "Against older RANLUX, in C")


def draw(calls: dict[str, Results], native: Results, machine: str, path: Path) -> None:
    figure = Figure(figsize=(12, 4.8), layout="constrained")
    _distributions(figure.add_subplot(1, 2, 1), calls)
    _programs(figure.add_subplot(1, 2, 2), native)
    figure.supxlabel(machine, fontsize=9, color="#555555")
    figure.savefig(path, dpi=110)
