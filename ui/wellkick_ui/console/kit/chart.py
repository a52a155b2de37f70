"""Line charts: a legend, round-numbered axes, and curves thinned to the pixels there are."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from wellkick_ui.console.kit import scales, theme
from wellkick_ui.console.kit.box import Box, Point, around
from wellkick_ui.console.kit.canvas import Canvas
from wellkick_ui.console.kit.theme import Colour
from wellkick_ui.thinning import outline

AXIS_WIDTH = 50
AXIS_HEIGHT = 16
LEGEND_HEIGHT = 20
_LABEL_SIZE = theme.SMALL - 1
_TICK_SPACING = (84, 17)  # the least room for a number, across and down
_LOW_CHART = 86  # under this height, round steps could leave an axis with a single number
_BUCKET_WIDTH = 3  # design pixels that are drawn as one lowest and one highest point


class Curve(NamedTuple):
    """A line. NaN leaves a gap; without a label it stays out of the legend."""

    label: str
    x: ArrayLike
    y: ArrayLike
    colour: Colour
    dashed: bool = False
    broad: bool = False


class Span(NamedTuple):
    """The horizontal axis. `timed` writes seconds as a clock does."""

    low: float
    high: float
    timed: bool = True


@dataclass(frozen=True)
class Axes:
    """Maps data to a box."""

    box: Box
    span: Span
    bottom: float
    top: float

    def point(self, x: Any, y: Any) -> Point:
        """Of floats, or of arrays of them."""
        across = (x - self.span.low) / (self.span.high - self.span.low)
        up = (y - self.bottom) / (self.top - self.bottom)
        return self.box.left + across * self.box.width, self.box.bottom - up * self.box.height

    def ticks_across(self) -> tuple[list[float], float]:
        least = (self.span.high - self.span.low) * _TICK_SPACING[0] / self.box.width
        step = scales.clock_step(least) if self.span.timed else scales.round_step(least)
        return scales.multiples(self.span.low, self.span.high, step), step

    def draw_numbers_across(self, canvas: Canvas) -> None:
        """In the strip below the box."""
        ticks, step = self.ticks_across()
        for tick in ticks:
            label = scales.clock(tick) if self.span.timed else scales.tick_label(tick, step)
            width = canvas.text_width(label, _LABEL_SIZE) + 2
            left = max(self.point(tick, 0)[0] - width / 2, self.box.left - 8)
            left = min(left, self.box.right + 4 - width)
            place = Box(left, self.box.bottom + 5, width, AXIS_HEIGHT - 4)
            canvas.text(place, label, _LABEL_SIZE, theme.MUTED, "centre")

    def draw_numbers_down(self, canvas: Canvas, grid: bool = True) -> None:
        """In the strip left of the box. A low one has room for only its ends."""
        low, high = sorted((self.bottom, self.top))
        if self.box.height < _LOW_CHART:
            step, ticks = _rounding(high - low), [low, high]
        else:
            step = scales.round_step((high - low) * _TICK_SPACING[1] / self.box.height)
            ticks = scales.multiples(low, high, step)
        for tick in ticks:
            y = self.point(0, tick)[1]
            if grid:
                canvas.fill(Box(self.box.left, y, self.box.width, 0), theme.GRID)
            place = Box(self.box.left - AXIS_WIDTH, y - 7, AXIS_WIDTH - 5, 14)
            canvas.text(place, scales.tick_label(tick, step), _LABEL_SIZE, theme.MUTED, "right")

    def draw_curve(self, canvas: Canvas, curve: Curve) -> None:
        x, y = np.asarray(curve.x, float), np.asarray(curve.y, float)
        shown = np.flatnonzero(np.isfinite(y) & (x >= self.span.low) & (x <= self.span.high))
        for run in np.split(shown, np.flatnonzero(np.diff(shown) > 1) + 1):
            if len(run) < 2:
                continue
            covered = (x[run[-1]] - x[run[0]]) / (self.span.high - self.span.low)
            kept = run[outline(y[run], int(covered * self.box.width / _BUCKET_WIDTH) + 1)]
            heights = np.clip(y[kept], min(self.bottom, self.top), max(self.bottom, self.top))
            across, down = np.array(self.point(x[kept], heights)).tolist()
            points = list(zip(across, down, strict=True))
            if curve.dashed:
                canvas.dashed(points, curve.colour)
            else:
                canvas.line(points, curve.colour, 5 if curve.broad else 1.6)


def plot_area(box: Box) -> Box:
    """What is left of a chart's box for the curves."""
    return box.cut_top(LEGEND_HEIGHT, 5)[1].cut_left(AXIS_WIDTH)[1]


def _rounding(extent: float) -> float:
    """What the ends of an axis are rounded to, so that it does not creep with every sample."""
    return 10.0 ** np.floor(np.log10(extent / 2))


def _fitted(curves: Sequence[Curve], least: float) -> tuple[float, float]:
    """Bottom and top of an axis that holds every curve and spans at least `least`."""
    values = np.concatenate([np.asarray(curve.y, float) for curve in curves])
    values = values[np.isfinite(values)]
    low, high = (values.min(), values.max()) if len(values) else (0.0, 0.0)
    spare = max(least - (high - low), 0.08 * (high - low)) / 2
    floor = 0.0 if low > -0.05 * least else -np.inf  # a gauge's noise does not pull an axis under 0
    bottom = max(low - spare, floor)
    top = max(high + spare, bottom + least)
    step = _rounding(top - bottom)
    return np.floor(bottom / step) * step, np.ceil(top / step) * step


def draw_legend(canvas: Canvas, box: Box, unit: str, curves: Sequence[Curve]) -> None:
    corner, box = box.cut_left(AXIS_WIDTH)
    canvas.text(corner.cut_right(5)[1], unit, _LABEL_SIZE, theme.MUTED, "right", bold=True)
    named = [curve for curve in curves if curve.label]
    widths = [canvas.text_width(curve.label, theme.SMALL) + 30 for curve in named]
    shares = [*widths, max(box.width - sum(widths), 0.001)]
    for curve, cell in zip(named, box.columns(shares), strict=False):
        sample, words = cell.cut_left(15, 4)
        ends = [(sample.left, sample.centre[1]), (sample.right, sample.centre[1])]
        if curve.dashed:
            canvas.dashed(ends, curve.colour)
        else:
            canvas.fill(sample.centred(sample.width, 8 if curve.broad else 2), curve.colour)
        ink = theme.MUTED if curve.broad else curve.colour
        canvas.text(words.cut_right(4)[1], curve.label, theme.SMALL, ink)


def draw_chart(
    canvas: Canvas, box: Box, span: Span, unit: str, curves: Sequence[Curve], least: float
) -> Axes:
    """Draw the curves, on an axis that spans at least `least`, with no numbers across."""
    area = plot_area(box)
    axes = Axes(area, span, *_fitted(curves, least))
    canvas.fill(area, theme.INSET)
    for tick in axes.ticks_across()[0]:
        canvas.fill(around((axes.point(tick, 0)[0], area.centre[1]), 0, area.height), theme.GRID)
    axes.draw_numbers_down(canvas)
    for curve in reversed(curves):
        axes.draw_curve(canvas, curve)
    draw_legend(canvas, box.cut_top(LEGEND_HEIGHT)[0], unit, curves)
    return axes
