"""The README's chart."""

from pathlib import Path

from harness import Result
from matplotlib.axes import Axes
from matplotlib.figure import Figure


def _bars(axes: Axes, results: dict[str, Result | str], title: str) -> None:
    times = {name: result.least for name, result in results.items() if isinstance(result, Result)}
    names = sorted(times, key=times.__getitem__, reverse=True)
    ours = ("ranluxpp", "ranlux++")
    colours = ["#d55e00" if name.lower().startswith(ours) else "#9aa5b1" for name in names]
    bars = axes.barh(names, [times[name] for name in names], color=colours)
    axes.bar_label(bars, fmt="%.1f", padding=3)
    axes.set_title(title, loc="left", fontweight="bold")
    axes.set_xlabel("ns per uniform value (shorter is faster)")
    axes.margins(x=0.15, y=0.02)
    for side in ("top", "right"):
        axes.spines[side].set_visible(False)


def draw(
    generator: dict[str, Result | str], native: dict[str, Result | str], machine: str, path: Path
) -> None:
    figure = Figure(figsize=(12, 4.8), layout="constrained")
    _bars(figure.add_subplot(1, 2, 1), generator, "Generator.random, cached array")
    _bars(figure.add_subplot(1, 2, 2), native, "C and C++, sum of uniforms")
    figure.supxlabel(machine, fontsize=9, color="#555555")
    figure.savefig(path, dpi=110)
