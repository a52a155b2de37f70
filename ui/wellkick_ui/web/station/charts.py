"""Charts, which the browser draws. The host only thins the curves."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from nicegui import ui
from numpy.typing import NDArray

from wellkick_ui.report.plots import BLUE, GREEN, GREY, INK, ORANGE, PURPLE, RED
from wellkick_ui.thinning import outline

SIGNAL_CURVES = {
    "drillpipe_pressure": ("Drill pipe", BLUE),
    "casing_pressure": ("Casing", ORANGE),
    "bottomhole_pressure": ("Bottomhole", GREEN),
    "formation_pressure": ("Pore", PURPLE),
    "shoe_pressure": ("Shoe", RED),
    "overbalance": ("Bottomhole over pore", GREEN),
}
IDEAL = "Automatic operator"
_BEYOND = 1.2  # so that a whole ideal kill does not squeeze a short run into a corner
_BUCKETS = 160  # of two points each, across a chart
_DECIMALS = 3


class ChartCurve(NamedTuple):
    """In the units that are shown. A `guide` is dashed, as something to compare with."""

    name: str
    colour: str
    points: NDArray
    guide: bool = False


def thinned(across: NDArray, up: NDArray, reach: float = np.inf) -> NDArray:
    """Points for a curve, with every peak. It stops a little past `reach`, unless that is 0."""
    count = across.searchsorted(reach * _BEYOND or np.inf, "right")
    across, up = across[:count], up[:count]
    kept = outline(np.ascontiguousarray(up), _BUCKETS)
    return np.column_stack([across[kept], up[kept]]).round(_DECIMALS)


class LiveChart(ui.echart):
    """Names reach the page only as the legend's text, and in tooltips, which ECharts escapes."""

    def __init__(self, type_size: int = 12, legend: bool = True, downward: bool = False) -> None:
        super().__init__({"series": []}, renderer="svg")
        self._size, self._legend, self._downward = type_size, legend, downward
        self.classes("chart")

    def draw(self, title: str, across: str, curves: Sequence[ChartCurve]) -> None:
        size, letters = self._size, {"fontSize": self._size, "color": INK}
        labels = {"fontSize": size, "color": GREY, "hideOverlap": True}
        start = min((one.points[0, 0] for one in curves if len(one.points)), default=0.0)
        axis = {
            "type": "value",
            "axisLabel": labels,
            "axisLine": {"onZero": False},
            "nameTextStyle": letters,
        }
        ends: dict[str, Any] = (
            {"scale": True} if self._downward else {"min": "dataMin", "max": "dataMax"}
        )
        if not self._downward:  # the ends are wherever the curves stop, and no round figures
            ends["axisLabel"] = labels | {"showMinLabel": not start, "showMaxLabel": False}
        self.props["options"] = {
            "animation": False,
            "textStyle": {"fontFamily": "Roboto, sans-serif"},
            "title": {"text": title, "left": 0, "top": 0, "textStyle": letters},
            "legend": {
                "show": self._legend,
                "type": "scroll",
                "top": 1.6 * size,
                "left": 0,
                "textStyle": letters,
                "itemWidth": 1.6 * size,
                "itemStyle": {"opacity": 0},
            },
            "tooltip": {"trigger": "axis", "show": self._legend and not self._downward},
            "grid": {
                "left": 4.2 * size,
                "right": 1.5 * size,
                "top": (4.4 if self._legend else 2.6) * size,
                "bottom": 3.4 * size,
            },
            "xAxis": axis
            | ends
            | {"name": across, "nameLocation": "middle", "nameGap": 1.9 * size, "splitNumber": 4},
            "yAxis": axis | {"scale": True, "inverse": self._downward, "splitNumber": 4},
            "series": [self._series(curve) for curve in curves],
        }

    def _series(self, curve: ChartCurve) -> dict[str, Any]:
        line = {"width": self._size / 7, "type": "dashed" if curve.guide else "solid"}
        return {
            "type": "line",
            "name": curve.name,
            "color": curve.colour,
            "data": curve.points,
            "showSymbol": len(curve.points) == 1,
            "lineStyle": line,
            "z": 3 if curve.guide else 2,
            "emphasis": {"focus": "series"},
        }

    def point_at(self, across: float) -> None:
        """An upright line at this place, with no need to send the curves again."""
        cursor = {
            "silent": True,
            "symbol": "none",
            "label": {"show": False},
            "lineStyle": {"color": INK, "type": "solid", "width": 2},
            "data": [{"xAxis": across}],
        }
        self.run_chart_method("setOption", {"series": [{"markLine": cursor}]})
