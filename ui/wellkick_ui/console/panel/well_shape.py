"""Where the well lies in its drawing: depth to scale, width exaggerated, reach squeezed to fit."""

import math
from bisect import bisect_left, bisect_right

import numpy as np

from wellkick.scenario import Scenario
from wellkick_ui.console.kit.box import Box, Point

_STATIONS = 48
_STRAIGHT = 0.02  # a well that strays by less than this share of its depth is drawn vertical
_HALF_WIDTH, _DEVIATED_HALF_WIDTH = 32.0, 21.0  # of the widest casing, in design pixels
_RISER_WIDENING = 1.15  # the most that a riser is drawn wider than the casing
_SLIMMING = 1.5  # this power of each diameter is drawn, which leaves the annulus room for its gas
LINE_GAP, LINE_HALF_WIDTH = 14.0, 4.5


class WellShape:
    """The path in the vertical plane along the well, as if unrolled."""

    def __init__(self, scenario: Scenario, box: Box) -> None:
        geometry = scenario.geometry
        depths = np.linspace(0.0, geometry.total_depth, _STATIONS)
        down = np.asarray(geometry.tvd(depths), float)
        steps = np.sqrt(np.maximum(np.diff(depths) ** 2 - np.diff(down) ** 2, 0.0))
        across = np.concatenate([[0.0], np.cumsum(steps)])
        self.deviated = bool(across[-1] > _STRAIGHT * geometry.total_depth)
        self._widest = max(section.outer for section in geometry.annulus)
        self._half_width = _DEVIATED_HALF_WIDTH if self.deviated else _HALF_WIDTH
        self.line_offset = self._half_width * _RISER_WIDENING + LINE_GAP
        if self.deviated:
            margin = self.line_offset + 12
            scale = (box.height - self._half_width) / max(down.max(), 1e-3 * depths[-1])
            reach = min(scale, (box.width - margin - self._half_width) / across[-1])
            x = box.left + margin + across * reach
        else:
            depths, down = depths[[0, -1]], down[[0, -1]]
            scale, x = box.height / down[-1], np.full(2, box.centre[0])
        y = box.top + down * scale
        self._depths, self._x, self._y = depths.tolist(), x.tolist(), y.tolist()
        self._headings = np.arctan2(np.gradient(x), np.gradient(y)).tolist()
        self._lengths = np.concatenate([[0.0], np.cumsum(np.hypot(np.diff(x), np.diff(y)))])

    def half_width(self, diameter: float) -> float:
        return self._half_width * min((diameter / self._widest) ** _SLIMMING, _RISER_WIDENING)

    def point(self, depth: float, aside: float = 0.0, onward: float = 0.0) -> Point:
        """At a measured depth, then so many design pixels across the well and along it."""
        index = min(max(bisect_right(self._depths, depth), 1), len(self._depths) - 1)
        share = (depth - self._depths[index - 1]) / (self._depths[index] - self._depths[index - 1])
        x, y, heading = (
            values[index - 1] + share * (values[index] - values[index - 1])
            for values in (self._x, self._y, self._headings)
        )
        sine, cosine = math.sin(heading), math.cos(heading)
        return x + aside * cosine + onward * sine, y - aside * sine + onward * cosine

    def edge(self, top: float, bottom: float, aside: float) -> list[Point]:
        between = self._depths[bisect_right(self._depths, top) : bisect_left(self._depths, bottom)]
        return [self.point(depth, aside) for depth in (top, *between, bottom)]

    def band(self, top: float, bottom: float, half: float, middle: float = 0.0) -> list[Point]:
        return self.edge(top, bottom, middle - half) + self.edge(top, bottom, middle + half)[::-1]

    def evenly(self, spacing: float) -> list[float]:
        """Measured depths that lie `spacing` design pixels apart in the drawing."""
        along = np.arange(spacing / 2, self._lengths[-1] - spacing / 3, spacing)
        return np.interp(along, self._lengths, self._depths).tolist()
