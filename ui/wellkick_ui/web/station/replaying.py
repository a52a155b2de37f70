"""Plays a finished run again from its result, which costs the wells' thread no physics."""

import time
from collections.abc import Callable
from pathlib import Path

import numpy as np
from nicegui import run, ui
from nicegui.events import GenericEventArguments

from wellkick.errors import InputError
from wellkick.results import Result
from wellkick.scenario.signals import SIGNALS
from wellkick.training.figures import MINUTE, Figures, clock
from wellkick.training.marks import Mark
from wellkick_ui.sitting_words import date_words
from wellkick_ui.web.editor.fields import BOX
from wellkick_ui.web.station.charts import SIGNAL_CURVES, ChartCurve, LiveChart, thinned
from wellkick_ui.web.station.inside import InsideView
from wellkick_ui.web.station.parts import LARGE_TYPE, Saying, box, main_button
from wellkick_ui.web.station.readings import Readout
from wellkick_ui.web.station.runs import Runs
from wellkick_ui.well_contents import Profile

_SPEEDS = {speed: f"{speed}\N{MULTIPLICATION SIGN}" for speed in (1, 10, 30, 100, 300, 1000)}
_USUAL_SPEED = 100
_CHARTS = {
    "Surface": ("drillpipe_pressure", "casing_pressure"),
    "Bottomhole over pore": ("overbalance",),
}


class Film:
    """A result laid out so that any moment of it is quick to find. Making one is slow."""

    def __init__(self, result: Result, system: str) -> None:
        self.result, self.figures = result, Figures(system)
        self._samples = result.timeseries.to_numpy()
        self._times = result.timeseries["time"].to_numpy()
        self.end = float(self._times[-1])
        self._cells = {name: column.to_numpy() for name, column in result.afresh().profiles.items()}
        self._pictured, starts = np.unique(self._cells["time"], return_index=True)
        self._starts = np.append(starts, len(self._cells["time"]))
        self.findings = result.grade_in(system).findings
        self.curves = {title: list(map(self._curve, names)) for title, names in _CHARTS.items()}

    def _curve(self, signal: str) -> ChartCurve:
        values = self.figures.scaled(self.result.timeseries[signal].to_numpy(), "pressure")
        return ChartCurve(*SIGNAL_CURVES[signal], thinned(self._times / MINUTE, values))

    def values(self, moment: float) -> dict[str, float]:
        row = max(int(self._times.searchsorted(moment, "right")) - 1, 0)
        return dict(zip(SIGNALS, self._samples[row].tolist(), strict=True))

    def frame(self, moment: float) -> int:
        return int(np.abs(self._pictured - moment).argmin())

    def profile(self, frame: int) -> tuple[float, Profile]:
        """A frame's time, and its cells."""
        rows = slice(*self._starts[frame : frame + 2])
        return self._pictured[frame], {str(n): cells[rows] for n, cells in self._cells.items()}


class Replayer:
    def __init__(self, runs: Runs, named: Callable[[], bool], key: str) -> None:
        self._runs, self._named, self._first = runs, named, key
        self._listed: object = None
        self._loading: Path | None = None
        self._film: Film | None = None
        self._moment, self._frame = 0.0, -1
        self._played_at: float | None = None  # on the wall; None while it is paused
        with box("buttons"):
            self._choice = ui.select({}, label="Run", on_change=self._open).props(BOX)
            self._choice.classes("grow")
        self._remark = Saying()
        with box("film") as self._stage:
            with box("buttons transport"):
                self._play = main_button("Play", self._play_or_pause, "play_arrow")
                self._speed = ui.select(_SPEEDS, value=_USUAL_SPEED).props(
                    f"{BOX} aria-label=Speed"
                )
                self._slider = ui.slider(min=0, max=1, value=0).props("aria-label=Time")
                self._slider.on("update:model-value", self._seek, throttle=0.15)
                self._clock = Saying("clock")
            self._readout = Readout()
            self._inside = InsideView()
            with box("film-charts"):
                self._charts = {
                    title: LiveChart(LARGE_TYPE, legend=len(names) > 1)
                    for title, names in _CHARTS.items()
                }
            self._finding = Saying("note warn finding")
        self._stage.visible = False

    async def list_runs(self) -> None:
        if self._loading:
            self._remark.say(
                f"Running the recording again: {self._runs.progress(self._loading):.0%}"
            )
        if (state := (self._runs.news(), self._named())) == self._listed:
            return
        self._listed = state
        marks = sorted(await self._runs.marks(), key=lambda mark: mark.date, reverse=True)
        keys = {self._runs.key(mark.path): mark for mark in marks}
        if not self._named():  # or the order of the names would give them away
            keys = dict(sorted(keys.items(), key=lambda one: (one[1].date[:16], one[0]))[::-1])
        options = {key: self._label(key, mark) for key, mark in keys.items()}
        wanted, self._first = self._choice.value or self._first, ""
        self._choice.set_options(options, value=wanted if wanted in options else None)
        if not self._choice.value:
            self._remark.say("Choose a run." if options else "No run has ended yet.")

    def _label(self, key: str, mark: Mark) -> str:
        who = mark.trainee if self._named() else f"Run {key[:4]}"
        return f"{who}: {mark.title or mark.exercise}, {date_words(mark.date)}"

    async def _open(self) -> None:
        key, film, problem = self._choice.value, None, ""
        self._film, self._loading, self._stage.visible = None, None, False
        self._pause()
        if not key:
            return
        try:
            self._loading = await self._runs.find(key)
            film = await run.io_bound(Film, *await self._runs.result(self._loading))
        except InputError as error:  # its words have the file's name, and so the trainee's
            problem = str(error) if self._named() else "Switch the names on to see why."
        if key != self._choice.value or self._stage.is_deleted:
            return
        self._film, self._loading, self._frame = film, None, -1
        self._remark.say(problem and f"This run cannot be replayed. {problem}")
        if film:
            self._stage.visible = True
            self._slider.props["max"] = max(film.end, 1.0)
            for title, chart in self._charts.items():
                chart.draw(
                    f"{title}, {film.figures.unit('pressure')}", "Minutes", film.curves[title]
                )
            self._show(0.0)
            self._slider.value = 0

    def _pause(self) -> None:
        self._played_at = None
        self._play.text, self._play.icon = "Play", "play_arrow"

    def _play_or_pause(self) -> None:
        if self._played_at is not None or self._film is None:
            self._pause()
            return
        self._played_at = time.monotonic()
        self._moment = 0.0 if self._moment >= self._film.end else self._moment
        self._play.text, self._play.icon = "Pause", "pause"

    def _seek(self, event: GenericEventArguments) -> None:
        self._show(float(event.args))

    def go_on(self) -> None:
        if self._film is None or self._played_at is None:
            return
        last, self._played_at = self._played_at, time.monotonic()
        self._show(self._moment + (self._played_at - last) * self._speed.value)
        self._slider.value = self._moment
        if self._moment >= self._film.end:
            self._pause()

    def _show(self, moment: float) -> None:
        if (film := self._film) is None:
            return
        moment = self._moment = min(max(moment, 0.0), film.end)
        self._clock.say(f"{clock(moment)} of {clock(film.end)}")
        self._readout.show(film.values(moment), film.result.scenario, film.figures)
        for chart in self._charts.values():
            chart.point_at(moment / MINUTE)
        passed = [one for one in film.findings if one.time <= moment]
        self._finding.say("".join(f"{clock(one.time)}  {one.title}" for one in passed[-1:]))
        if (frame := film.frame(moment)) != self._frame:
            self._frame = frame
            pictured, profile = film.profile(frame)
            self._inside.show(film.result.scenario_at(pictured), film.figures.system, profile)
