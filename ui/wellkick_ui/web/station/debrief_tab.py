"""A seat's debrief: the findings, the curves beside the automatic operator's, and the files."""

from nicegui import run, ui
from numpy.typing import NDArray

from wellkick.training.attempt import Attempt
from wellkick.training.figures import MINUTE, Figures, clock
from wellkick.training.session import Session
from wellkick_ui.debriefing import Debrief, Line, debrief_of
from wellkick_ui.report.plots import GREY, PURPLE
from wellkick_ui.web.station.charts import IDEAL, SIGNAL_CURVES, ChartCurve, LiveChart, thinned
from wellkick_ui.web.station.downloads import run_address
from wellkick_ui.web.station.parts import Saying, box, link_button, panel

COMPARED = ("drillpipe_pressure", "casing_pressure", "overbalance")


class DebriefTab:
    def __init__(self, attempt: Attempt, session: Session, key: str) -> None:
        self._attempt, self._system = attempt, session.system
        self._debrief: Debrief | None = None
        self._asked = self._compared = False
        self._end = session.sim.time
        with box("buttons"):
            link_button("Open the report", run_address(key, "report"), "description")
            link_button("Download the report", run_address(key, "report.html"), "download")
            link_button("Download the recording", run_address(key, "recording"), "download")
            link_button("Replay on the projector", run_address(key, "replay"), "cast")
        with box("columns"):
            self._findings = panel("Findings").classes("findings")
            with box("panel stack"):
                self._waiting = Saying("muted")
                self._charts = {name: LiveChart() for name in COMPARED}

    async def show(self) -> None:
        result = self._attempt.result
        if result and not self._asked:
            self._asked = True
            self._waiting.say("The automatic operator is working the same kick, to compare with.")
            self._debrief = await run.io_bound(debrief_of, result, self._system)
            if not self._findings.is_deleted:
                self._list(self._debrief)
                self._draw(self._debrief)
        if self._debrief and not self._compared and (ideal := self._attempt.ideal()).done():
            self._compared = True
            compared = await run.io_bound(self._debrief.beside, ideal.result())
            if not self._findings.is_deleted:
                self._waiting.say("")
                self._draw(compared)

    def _list(self, debrief: Debrief) -> None:
        with self._findings:
            Saying().say(debrief.verdict)
            Saying("muted").say(debrief.arithmetic if debrief.lessons else "")
            Saying("muted").say(debrief.aids and f"Help used: {debrief.aids}.")
            for lesson in debrief.lessons:
                with box("note finding " + ("bad" if lesson.critical else "warn")):
                    heading = f"{clock(lesson.time)}  {lesson.title} ({lesson.price})"
                    ui.label(heading).classes("font-bold")
                    for name, words in lesson.passages:
                        ui.label(f"{name}: {words}")

    def _draw(self, debrief: Debrief) -> None:
        def points(line: Line) -> NDArray:
            reach = self._end / MINUTE
            return thinned(line[0] / MINUTE, figures.scaled(line[1], "pressure"), reach)

        figures, charts = Figures(self._system), debrief.charts
        assert charts is not None
        for name, chart in self._charts.items():
            title, colour = SIGNAL_CURVES[name]
            curves = [ChartCurve("This run", colour, points(charts.own[name]))]
            if name == "overbalance":
                curves.append(
                    ChartCurve("Target", PURPLE, points(charts.own["target"]), guide=True)
                )
            if name in charts.ideal:
                curves.append(ChartCurve(IDEAL, GREY, points(charts.ideal[name]), guide=True))
            chart.draw(f"{title}, {figures.unit('pressure')}", "Minutes", curves)
