"""Numbered marks along the top of a plot: circles for points off, squares for what is critical."""

from collections.abc import Sequence

from matplotlib.axes import Axes

from wellkick.control.grading import Finding
from wellkick_ui.report.plots import RED

_AMBER = "#935b00"  # as the page's list of findings has it
_WIDTH = 0.025  # of the time axis
_HEIGHT = 0.08  # of the plot
_MOST_ROWS = 5


def mark_findings(axes: Axes, findings: Sequence[Finding]) -> float:
    """Draw the marks, stacked so that none hides another. Gives the share of the height taken."""
    width = _WIDTH * axes.get_xlim()[1]
    rows: list[Finding] = []  # the last finding in each
    for number, finding in enumerate(findings, 1):
        clear_of_mark = [row for row, last in enumerate(rows) if finding.time > last.time + width]
        clear_of_bar = [row for row in clear_of_mark if finding.time >= rows[row].end]
        new_row = [len(rows)] if len(rows) < _MOST_ROWS else []
        for row in [*clear_of_bar, *new_row, *clear_of_mark][:1]:
            rows[row : row + 1] = [finding]
            _mark(axes, number, finding, 1.0 - _HEIGHT * (row + 0.55))
    return _HEIGHT * len(rows)


def _mark(axes: Axes, number: int, finding: Finding, height: float) -> None:
    colour, place = RED if finding.critical else _AMBER, axes.get_xaxis_transform()
    axes.plot([finding.time] * 2, [0, height], color=colour, lw=0.7, alpha=0.6, transform=place)
    bar = [finding.time, finding.end]
    axes.plot(bar, [height] * 2, color=colour, lw=2.5, alpha=0.4, transform=place)
    shape = "square,pad=0.3" if finding.critical else "circle,pad=0.25"
    axes.text(
        finding.time,
        height,
        str(number),
        transform=place,
        color="white",
        fontsize=8.5,
        fontweight="bold",
        ha="center",
        va="center",
        bbox={"boxstyle": shape, "facecolor": colour, "edgecolor": "white"},
    )
