"""A run's curves against time, with the automatic operator's laid under them."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import MultipleLocator

from wellkick.control.grading import Grade
from wellkick.language import local, tr
from wellkick.results import Result
from wellkick.scenario.signals import SIGNALS
from wellkick.units import display_unit
from wellkick.wording import clock
from wellkick_ui.report.finding_marks import mark_findings
from wellkick_ui.report.plots import (
    BLUE,
    GREEN,
    GREY,
    INK,
    ORANGE,
    PURPLE,
    RED,
    embed,
    legend_above,
    new_figure,
    plot_style,
    thousands,
)
from wellkick_ui.run_summary import bit_moved
from wellkick_ui.thinning import outline
from wellkick_ui.well_contents import margin_over_pore

_SHORT_RUN = 600.0  # s: up to this the time axis is in seconds, and then as the clock shows it
_TICK_MINUTES = (1, 2, 5, 10, 15, 30, 60, 120, 240, 720, 1440)
_MOST_TICKS = 13
_MOST_OVERHANG = 1.3  # of a run's length: an operator's run that is longer than this is cut off
_LEAST_RANGE = 2.0  # of a unit's last digit
_STRETCHES = 2000  # about two to a pixel
_UNDERLAY: dict[str, Any] = {"linewidth": 4.5, "alpha": 0.22, "zorder": 1.8}
_LIMIT: dict[str, Any] = {"linewidth": 1.2, "linestyle": (0, (5, 3))}
_STRIPS = {
    tr("Depth"): {"bit_depth": tr("Bit"), "hole_depth": tr("Bottom of the hole")},
    tr("Trip tank"): {"trip_tank_gain": tr("Gain"), "trip_discrepancy": tr("Discrepancy")},
    tr("Mud level"): {
        "mud_level": tr("Fall in the annulus"),
        "string_level": tr("Fall in the string"),
    },
    tr("Opening"): {"choke": tr("Choke")},
    tr("Rate"): {"stroke_rate": tr("Pump")},
    tr("Flow"): {
        "pump_rate": tr("Flow in"),
        "flow_out": tr("Flow out"),
        "kill_pump_rate": tr("Kill line pump"),
        "booster_rate": tr("Riser booster"),
        "back_pressure_rate": tr("Back-pressure pump"),
        "string_outflow": tr("Up the string"),
    },
    tr("Volume"): {
        "pit_gain": tr("Pit gain"),
        "gas_volume": tr("Free gas in the well"),
        "influx": tr("Influx since the start"),
        "losses": tr("Losses"),
        "diverted": tr("Diverted overboard"),
        "ballooned": tr("Held by ballooning"),
    },
    tr("Gas"): {"gas_out": tr("Gas out"), "riser_gas_out": tr("Of that, bypassing the choke")},
    tr("Density"): {
        "mud_in": tr("Mud in"),
        "mud_out": tr("Mud out"),
        "mud_at_bit": tr("At the bit"),
    },
}
_NOT_FOR_A_TUBE = ("stroke_rate", "riser_gas_out", "mud_at_bit")
# Curves of one strip often coincide, so each lets the ones before it show.
_STRIP_LINES: tuple[tuple[str, dict[str, Any]], ...] = (
    (BLUE, {"linewidth": 2.1}),
    (ORANGE, {"linewidth": 1.6}),
    (GREEN, {"linestyle": (0, (4, 2))}),
    (PURPLE, {"linestyle": (0, (1, 1.5))}),
    (GREY, {"linestyle": (0, (6, 2, 1, 2))}),
    (RED, {"linestyle": (0, (2, 2))}),
)


@dataclass(frozen=True)
class RunCharts:
    """Draws one run. Every chart has the same time axis, so that they can be read together."""

    result: Result
    system: str
    ideal: Result | None

    @property
    def span(self) -> float:
        own = max(float(self.result.timeseries["time"].iloc[-1]), 1.0)
        if self.ideal is None:
            return own
        both = max(float(self.ideal.timeseries["time"].iloc[-1]), own)
        return both if both <= _MOST_OVERHANG * own else own

    def shown(self, values: Any, dimension: str) -> Any:
        return display_unit(dimension, self.system).from_si(np.asarray(values))

    def panels(self, height: float, count: int = 1, **grid: Any) -> list[Axes]:
        """Stacked plots on the shared time axis."""
        figure = new_figure(height)
        # Fixed sides keep the time axes of separate figures in line down the page.
        figure.set_layout_engine(None)
        top, bottom, between = 0.36 / height, 0.52 / height, 0.55 * count / height
        figure.subplots_adjust(0.085, bottom, 0.915, 1.0 - top, hspace=between * 1.3)
        panels = list(figure.subplots(count, squeeze=False, sharex=True, **grid)[:, 0])
        self._time_axis(panels[-1])
        return panels

    def label(self, axes: Axes, quantity: str, dimension: str) -> None:
        axes.set_ylabel(f"{local(quantity)} ({display_unit(dimension, self.system).label})")
        axes.yaxis.set_major_formatter(thousands())

    @plot_style()
    def surface_pressures(self) -> str:
        (axes,) = self.panels(3.9)
        if self.result.scenario.geometry.string:
            self.curve(axes, "drillpipe_pressure", tr("Drill pipe"), BLUE, compare=True)
        else:
            self.curve(axes, "bottomhole_pressure", tr("Bottom of the tube"), BLUE)
        self.curve(axes, "casing_pressure", tr("Casing"), ORANGE, compare=True)
        if self.result.high is not None:
            self._band(axes, self.result.high)
        self._finish(axes, tr("Pressure"), "pressure", compared=True)
        axes.set_ylim(bottom=0.0)
        return _embed(axes)

    @plot_style()
    def margin(self, grade: Grade) -> str:
        """Bottomhole pressure over the formation's, against its target, with the findings."""
        (axes,) = self.panels(3.9)
        series = self.result.timeseries
        self.curve(axes, "overbalance", tr("Bottomhole"), INK, compare=True)
        if np.isfinite(grade.target).any():
            time = series["time"]
            target = self.shown(grade.target - series["formation_pressure"], "pressure")
            band = self.shown(self.result.scenario.grading.schedule_tolerance, "pressure")
            axes.plot(time, target, color=GREEN, label=local(tr("Target")), zorder=1.9, **_LIMIT)
            axes.fill_between(
                time, target - band, target + band, color=GREEN, alpha=0.12, lw=0, rasterized=True
            )
        axes.axhline(0.0, color=RED, label=local(tr("Formation pressure")), zorder=1.9, **_LIMIT)
        low, high = self._margin_range(axes, grade)
        axes.axhspan(low, 0.0, color=RED, alpha=0.05, lw=0)
        taken = mark_findings(axes, grade.findings)
        axes.set_ylim(low, low + (high - low) / (1.0 - taken))
        self._finish(axes, tr("Over formation pressure"), "pressure", compared=True)
        return _embed(axes)

    @plot_style()
    def shoe(self) -> str:
        (axes,) = self.panels(2.7)
        self.curve(
            axes, "fracture_margin", tr("Weakest point of the open hole"), PURPLE, compare=True
        )
        axes.axhline(0.0, color=RED, label=local(tr("Fracture")), **_LIMIT)
        self._finish(axes, tr("Margin to fracture"), "pressure", compared=True)
        return _embed(axes)

    @plot_style()
    def rig(self) -> str:
        """A strip chart of whatever moved: string, controls, pits, returns and mud."""
        hidden: tuple[str, ...] = () if self.result.scenario.geometry.string else _NOT_FOR_A_TUBE
        hidden += () if bit_moved(self.result) else tuple(_STRIPS["Depth"])
        strips = [
            (quantity, [c for c in curves.items() if c[0] not in hidden and self._moved(c[0])])
            for quantity, curves in _STRIPS.items()
        ]
        moving = [strip for strip in strips if strip[1]] or [
            (tr("Volume"), [("pit_gain", tr("Pit gain"))])
        ]
        panels = self.panels(0.6 + 1.65 * len(moving), len(moving))
        for axes, (quantity, curves) in zip(panels, moving, strict=True):
            for (signal, name), (colour, line) in zip(curves, _STRIP_LINES, strict=False):
                self.curve(axes, signal, name, colour, **line)
            self._finish(axes, quantity, SIGNALS[curves[0][0]].dimension)
            if SIGNALS[curves[0][0]].dimension == "length":
                axes.invert_yaxis()
        panels[0].figure.align_ylabels(panels)
        return _embed(panels[0])

    def _band(self, axes: Axes, high: Result) -> None:
        """Shade from the casing pressure to what it is when the mud holds no gas still."""
        runs = [run.timeseries for run in (self.result, high)]
        times = [run["time"].to_numpy() for run in runs]
        values = [self.shown(run["casing_pressure"], "pressure") for run in runs]
        kept = [time[outline(one, _STRETCHES)] for time, one in zip(times, values, strict=True)]
        both = np.union1d(*kept)
        both = both[both <= min(time[-1] for time in times)]
        own, bare = (np.interp(both, *run) for run in zip(times, values, strict=True))
        name = tr("Casing, if no gas is held still")
        axes.fill_between(both, own, bare, color=ORANGE, alpha=0.25, lw=0, label=local(name))
        axes.plot(both, bare, color=ORANGE, linewidth=0.7)

    def _time_axis(self, axes: Axes) -> None:
        axes.set_xlim(0.0, self.span)
        if self.span <= _SHORT_RUN:
            axes.set_xlabel(local(tr("Time (s)")))
            return
        least = self.span / 60.0 / _MOST_TICKS
        minutes = next((step for step in _TICK_MINUTES if step >= least), 60 * (least // 60 + 1))
        axes.xaxis.set_major_locator(MultipleLocator(60.0 * minutes))
        axes.xaxis.set_major_formatter(lambda seconds, _: clock(seconds).removesuffix(":00"))
        axes.set_xlabel(local(tr("Time (h:min)")))

    def _margin_range(self, axes: Axes, grade: Grade) -> tuple[float, float]:
        """The plot's own range, less any depths of the kick that would flatten the kill."""
        low, high = axes.get_ylim()
        if np.isfinite(grade.target).any():
            kill = self.result.timeseries["overbalance"].iloc[np.isfinite(grade.target).argmax() :]
            lowest = float(self.shown(kill.min(), "pressure"))
            low = max(low, min(lowest - 0.05 * (high - lowest), -0.3 * high))
        return low, high

    def _resolution(self, dimension: str) -> float:
        return 10.0 ** -display_unit(dimension, self.system).decimals

    def _moved(self, signal: str) -> bool:
        """Whether a signal changed by enough to show in its unit's last digit."""
        values, dimension = self.result.timeseries[signal], SIGNALS[signal].dimension
        resolution = self._resolution(dimension)
        values = self.shown(values, dimension)
        steady_flow = dimension in ("flow", "stroke_rate") and values.max() > resolution
        return bool(np.ptp(values) > resolution or steady_flow)

    def curve(
        self, axes: Axes, signal: str, name: str, colour: str, compare: bool = False, **line: Any
    ) -> None:
        runs: list[tuple[Result, dict[str, Any]]] = [(self.result, {"label": local(name), **line})]
        if compare and self.ideal is not None:
            runs.append((self.ideal, _UNDERLAY))
        for run, style in runs:
            time = run.timeseries["time"].to_numpy()
            rows = slice(np.searchsorted(time, self.span) + 1)
            whole = margin_over_pore(run) if signal == "overbalance" else run.timeseries[signal]
            values = self.shown(np.asarray(whole)[rows], SIGNALS[signal].dimension)
            kept = outline(values, _STRETCHES)
            axes.plot(time[kept], values[kept], color=colour, **style)

    def _finish(self, axes: Axes, quantity: str, dimension: str, compared: bool = False) -> None:
        if compared and self.ideal is not None:
            axes.plot(
                [], [], color=GREY, label=local(tr("Automatic operator, same kick")), **_UNDERLAY
            )
        # Round-off in a level curve must not be magnified into an event.
        low, high = axes.get_ylim()
        axes.set_ylim(low, max(high, low + _LEAST_RANGE * self._resolution(dimension)))
        self.label(axes, quantity, dimension)
        legend_above(axes)


def _embed(axes: Any) -> str:
    return embed(axes.figure)
