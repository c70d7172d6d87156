"""The README's chart. It is narrow, with each name above its bar, to suit a phone."""

from pathlib import Path

from matplotlib.figure import Figure


def draw(panels: dict[str, list[tuple[str, str]]], path: Path) -> None:
    """Each bar is two cells of the manual's table: a label, and how many times as fast."""
    panels = {title: bars for title, bars in panels.items() if bars}
    heights = [len(bars) + 0.4 for bars in panels.values()]
    figure = Figure(figsize=(4.4, 0.42 * sum(heights) + 0.9), layout="constrained")
    grid = figure.add_gridspec(len(panels), height_ratios=heights)
    for place, (title, bars) in enumerate(panels.items()):
        axes, gains = figure.add_subplot(grid[place]), [gain.strip("*") for _, gain in bars]
        drawn = axes.barh(range(len(bars)), list(map(float, gains)), 0.36, color="#d55e00")
        axes.bar_label(drawn, gains, padding=3, fontweight="bold")
        axes.barh(range(len(bars)), 1, 0.36, color="#9aa5b1", alpha=0.85)
        for row, (label, _) in enumerate(bars):
            axes.text(0, row - 0.25, label.replace("`", ""), va="bottom", fontsize=10)
        axes.set_title(title, loc="left", fontweight="bold", fontsize=11)
        axes.set(xlim=(0, 1.12 * max(map(float, gains))), ylim=(len(bars) - 0.5, -0.8))
        axes.set_axis_off()
    figure.supxlabel("Times as fast. Grey is the other's speed.", fontsize=10, color="#555555")
    figure.savefig(path, dpi=115)
