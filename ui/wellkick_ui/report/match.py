"""The plots and page of a match."""

import numpy as np
from matplotlib.axes import Axes

from wellkick.logs.timeline import longest_interval
from wellkick.match import GaugeComparison, Match
from wellkick.scenario.signals import SIGNALS
from wellkick.units import display_unit
from wellkick.units.table import HOUR, MINUTE
from wellkick_ui import match_summary as summary
from wellkick_ui.figures import signal_label
from wellkick_ui.report import plots
from wellkick_ui.report.page import render_page
from wellkick_ui.report.plots import embed, legend_above, new_figure, plot_style, thousands
from wellkick_ui.run_summary import cut_short
from wellkick_ui.thinning import outline

_BUCKETS = 700  # about a pixel each
_FEW_ROWS = 150  # are drawn as dots
_LEAST_SPAN = 20  # of an axis, in the last digit that its unit shows


@plot_style()
def match_page(match: Match) -> str:
    """One self-contained HTML page."""
    scenario = match.result.scenario
    drivers = {name: one for name, one in match.drivers.items() if one.measured.any()}
    return render_page(
        "match.html",
        title=scenario.title or scenario.name,
        lead=summary.describe(match),
        failure=cut_short(match.result),
        notes=match.notes,
        warnings=summary.warnings_of(match),
        fits=summary.fit_table(match),
        errors=summary.error_table(match),
        columns=summary.column_table(match),
        unused=summary.unused(match),
        gauges={signal_label(name): _gauge(match, name) for name in match.comparisons},
        drivers=_drivers(match, drivers) if drivers else None,
    )


def _time_unit(match: Match) -> tuple[str, float]:
    units = (("h", HOUR), ("min", MINUTE))
    return next((unit for unit in units if match.log.duration > 3 * unit[1]), ("s", 1.0))


def _draw(axes: Axes, match: Match, times: np.ndarray, values: np.ndarray, **style: object) -> None:
    """A thinned line, broken at each gap."""
    gaps = np.flatnonzero(np.diff(times) > longest_interval(times))
    rows = np.union1d(outline(values, _BUCKETS), [*gaps, *(gaps + 1)]).astype(int)
    breaks = np.searchsorted(rows, gaps + 1)
    across = np.insert(times[rows], breaks, np.nan) / _time_unit(match)[1]
    axes.plot(across, np.insert(values[rows], breaks, np.nan))[0].set(**style)


def _overlay(axes: Axes, match: Match, signal: str, one: GaugeComparison) -> None:
    unit = display_unit(SIGNALS[signal].dimension, match.result.scenario.units)
    series, dots = match.result.timeseries, "." if len(one.times) <= _FEW_ROWS else ""
    simulated = unit.from_si(series[signal].to_numpy())
    style = {"color": plots.ORANGE, "linewidth": 2.4, "label": "Measured", "marker": dots}
    _draw(axes, match, one.times, unit.from_si(one.measured), **style)
    style = {"color": plots.BLUE, "linewidth": 1.1, "label": "Simulated"}
    _draw(axes, match, series["time"].to_numpy(), simulated, **style)
    _frame(axes, match, signal, signal_label(signal).removesuffix(" pressure"))


def _frame(axes: Axes, match: Match, signal: str, label: str) -> None:
    unit = display_unit(SIGNALS[signal].dimension, match.result.scenario.units)
    low, high = axes.get_ylim()
    spare = max(_LEAST_SPAN * 10.0**-unit.decimals - (high - low), 0.0) / 2
    axes.set(xlim=(0, match.log.duration / _time_unit(match)[1]), ylim=(low - spare, high + spare))
    axes.set_ylabel(f"{label}, {unit.label}")
    axes.yaxis.set_major_formatter(thousands())


def _gauge(match: Match, signal: str) -> str:
    one, figure = match.comparisons[signal], new_figure(3.6)
    values, errors = figure.subplots(2, sharex=True, height_ratios=(5, 2))
    _overlay(values, match, signal, one)
    unit = display_unit(SIGNALS[signal].dimension, match.result.scenario.units)
    errors.axhline(0.0, color=plots.GREY, linewidth=0.8)
    _draw(errors, match, one.times, unit.from_si(one.errors), color=plots.INK, linewidth=1.0)
    _frame(errors, match, signal, "Error")
    errors.set_xlabel(f"Time, {_time_unit(match)[0]}")
    legend_above(values)
    figure.align_ylabels()
    return embed(figure)


def _drivers(match: Match, drivers: dict[str, GaugeComparison]) -> str:
    figure = new_figure(0.8 + 1.6 * len(drivers))
    panels = figure.subplots(len(drivers), sharex=True, squeeze=False).ravel()
    for axes, (signal, one) in zip(panels, drivers.items(), strict=True):
        _overlay(axes, match, signal, one)
        axes.yaxis.set_inverted(signal == "bit_depth")
    panels[-1].set_xlabel(f"Time, {_time_unit(match)[0]}")
    legend_above(panels[0])
    figure.align_ylabels()
    return embed(figure)
