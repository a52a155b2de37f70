"""The whole class's pressures, laid over the automatic operator's."""

from collections.abc import Callable, Sequence
from functools import partial
from itertools import cycle

import numpy as np
from matplotlib import colormaps
from matplotlib.colors import to_hex
from nicegui import run, ui
from numpy.typing import NDArray

from wellkick.results import Result
from wellkick.scenario.controls import PREVENTERS
from wellkick.scenario.sitting import INSTRUCTOR
from wellkick.training.attempt import Attempt
from wellkick.training.figures import MINUTE, Figures
from wellkick_ui.report.plots import INK, RED
from wellkick_ui.web.editor.fields import BOX
from wellkick_ui.web.station.charts import IDEAL, SIGNAL_CURVES, ChartCurve, LiveChart, thinned
from wellkick_ui.web.station.debrief_tab import COMPARED
from wellkick_ui.web.station.parts import LARGE_TYPE, Saying, box, toggle
from wellkick_ui.web.station.runs import Runs
from wellkick_ui.web.station.tiles import title_of

TIME, SINCE_SHUT_IN, STROKES = "Minutes", "Minutes from shut-in", "Strokes from shut-in"
_EVERY = "all"
_FADED = "#c9d0d7"
_SHADES = [to_hex(colormaps["tab20"](index)) for index in (*range(0, 20, 2), *range(1, 20, 2))]


def points_of(
    result: Result, signal: str, across: str, figures: Figures, reach: float = np.inf
) -> NDArray:
    """Kicks come at other times for other seeds, so runs are best lined up at their shut-in."""
    series = result.timeseries
    times, values = series["time"].to_numpy(), series[signal].to_numpy()
    shut = np.flatnonzero(np.min([series[name].to_numpy() for name in PREVENTERS], axis=0) < 0.5)
    first = int(shut[0]) if len(shut) and across != TIME else 0
    places = series["strokes"].to_numpy() if across == STROKES else times / MINUTE
    shown = figures.scaled(values[first:], "pressure")
    return thinned(places[first:] - places[first], shown, reach)


def _curves(
    runs: Sequence[tuple[str, str, Result]], signal: str, across: str, figures: Figures
) -> list[ChartCurve]:
    """The ideal run, if there is one, is the last."""
    curves: list[ChartCurve] = []
    for name, colour, result in runs:
        ideal = colour == INK
        reach = max(curve.points[-1, 0] for curve in curves) if ideal else np.inf
        points = points_of(result, signal, across, figures, reach)
        curves.append(ChartCurve(name, colour, points, guide=ideal))
    return sorted(curves, key=lambda curve: curve.colour != _FADED)


def _meddling(attempt: Attempt) -> int:
    """How often the instructor has changed the well. The ideal run would meet the same."""
    log = attempt.result.log if attempt.result else ()
    return sum(entry.by == INSTRUCTOR and entry.kind in ("fault", "set") for entry in log)


def _ideal(attempts: Sequence[Attempt]) -> tuple[Result | None, str]:
    """That of the least disturbed run which has one, and what to say if there is none."""
    for attempt in sorted(attempts, key=_meddling):
        if not (working := attempt.ideal()).done():
            return None, "The automatic operator is working the same kick, to compare with."
        if ideal := working.result():
            return ideal, ""
    return None, "The automatic operator has no kill of its own to lay under these runs."


class Overlay:
    def __init__(self, runs: Runs, named: Callable[[], bool]) -> None:
        self._runs, self._named = runs, named
        self._shown: object = None
        self._picked = ""  # the name whose curves stand out
        with box("buttons") as self._choices:
            self._exercise = ui.select([], label="Exercise").props(BOX).classes("grow")
            signals = {_EVERY: "All three"} | {name: SIGNAL_CURVES[name][0] for name in COMPARED}
            self._signal = toggle(signals, _EVERY)
            self._across = ui.select([SINCE_SHUT_IN, STROKES, TIME], value=SINCE_SHUT_IN)
            self._across.props(f"{BOX} label=Against")
        self._remark, self._key = Saying(), box("key")
        with box("overlay"):
            self._charts = {name: LiveChart(LARGE_TYPE, legend=False) for name in COMPARED}

    def _pick(self, name: str) -> None:
        self._picked = "" if name == self._picked else name

    async def show(self) -> None:
        ended = self._runs.ended()
        titles = list(dict.fromkeys(map(title_of, ended)))
        if titles != self._exercise.options:
            kept = self._exercise.value if self._exercise.value in titles else None
            self._exercise.set_options(titles, value=kept or next(iter(titles), None))
        attempts = [one for one in ended if title_of(one) == self._exercise.value]
        ideal, remark = _ideal(attempts)
        self._remark.say(remark if attempts else "The class's runs will show here as they end.")
        self._choices.visible = bool(attempts)
        signals = [name for name in COMPARED if attempts and self._signal.value in (name, _EVERY)]
        named, across = self._named(), self._across.value
        if (state := (attempts, ideal, signals, named, across, self._picked)) == self._shown:
            return
        self._shown = state
        runs = [
            (" and ".join(attempt.crew) if named else "", colour, attempt.result)
            for attempt, colour in zip(attempts, cycle(_SHADES))
            if attempt.result
        ]
        if any(name == self._picked for name, _, _ in runs if name):
            runs = [(name, RED if name == self._picked else _FADED, one) for name, _, one in runs]
        runs += [(IDEAL, INK, ideal)] if ideal else []
        figures = Figures(next((one.session.system for one in attempts if one.session), "si"))
        with self._key.clear():
            for name, colour, _ in runs:
                if name:
                    label = ui.label(name).style(f"--swatch: {colour}").classes("cursor-pointer")
                    label.on("click", partial(self._pick, name))
        for signal, chart in self._charts.items():
            chart.visible = signal in signals
            title = f"{SIGNAL_CURVES[signal][0]}, {figures.unit('pressure')}"
            if chart.visible:
                chart.draw(
                    title, across, await run.io_bound(_curves, runs, signal, across, figures)
                )
