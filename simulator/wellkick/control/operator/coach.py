"""The coach: it knows what the operator knows, moves nothing, and says what to do next."""

from wellkick.control.killsheet import KillSheet
from wellkick.control.operator.coaching import circulating, shutting_in, troubles
from wellkick.control.operator.coaching.advice import Advice, View
from wellkick.control.operator.coaching.finishing import Finishing
from wellkick.control.operator.coaching.hints import ChokeHints
from wellkick.control.operator.coaching.no_circulation import Bleeding, Bullheading
from wellkick.control.operator.diagnosis import STRING_FAULTS
from wellkick.control.operator.job import Job
from wellkick.control.operator.knowledge import Knowledge
from wellkick.control.operator.panel import Gauges, Prerecorded, Readouts
from wellkick.control.operator.steps.finish import OFF_BOTTOM
from wellkick.scenario import Procedure, Scenario

_LOOK_INTERVAL = 1.0  # s
_BLEEDING_METHODS = ("volumetric", "lubricate_and_bleed")


class _Following(Knowledge):
    """Knowledge, with how far the trainee has come in the stages that only the coach follows."""

    def __init__(self, job: Job, method: str) -> None:
        super().__init__(job)
        self.method = method
        self.hints = ChokeHints(self)
        self.string_fault: str | None = None  # the last that was seen
        self._commanded_rate = 0.0
        self._start_the_kill()

    def look(self, readouts: Readouts, commanded_rate: float) -> None:
        # A pump that was set a moment ago has not had time to show on its gauge.
        super().look(readouts, min(commanded_rate, self._commanded_rate))
        self._commanded_rate = commanded_rate
        if self.diagnosis.fault in STRING_FAULTS:
            self.string_fault = self.diagnosis.fault

    def observe(self, gauges: Gauges) -> float:
        elapsed, log = super().observe(gauges), self.log
        self.hints.update(elapsed)
        if log.sheet is None:
            if log.shut_in is not None and self.method in _BLEEDING_METHODS:
                log.do_without_sidpp(log.shut_in)
        elif self.circulated:
            self.finishing.update(log, elapsed)
            if self.finishing.still_alive or (not log.closed and log.kick.flowing):
                log.start_again()
                self.method = "wait_and_weight"
                self._start_the_kill()
        elif self.method in _BLEEDING_METHODS:
            self.bleeding.update(self)
        elif self.method == "bullhead":
            self.bullheading.update(self, elapsed)
            self.circulated = self.bullheading.is_over(self)
        return elapsed

    def _start_the_kill(self) -> None:
        self.finishing, self.bleeding, self.bullheading = Finishing(), Bleeding(), Bullheading()


class Coach:
    """Advises a person at the panel. It waits for them, and follows steps done in any order.

    `method` is a procedure's name. The kill rate and margin are those of the scenario's
    `grading.procedure`, else the defaults. Call `advise` as often as you like, also after a rewind.
    """

    def __init__(
        self, scenario: Scenario, prerecorded: Prerecorded, method: str = "drillers"
    ) -> None:
        ordered = scenario.grading.procedure or Procedure(name=method)
        self._job, self._method = Job(scenario, ordered, prerecorded), method
        self._known = _Following(self._job, method)

    @property
    def sheet(self) -> KillSheet | None:
        """The kill sheet, once the shut-in pressures have been read."""
        return self._known.log.sheet

    @property
    def sheet_time(self) -> float | None:
        """When the shut-in pressures were read."""
        return None if self.sheet is None else self._known.log.sheet_time

    @property
    def kill_mud_start(self) -> float | None:
        """The `strokes` at which kill mud entered the string."""
        log = self._known.log
        pumped = log.kill_mud_pumped
        return None if pumped is None else log.gauges["strokes"] - pumped / self._job.pump_output

    def advise(self, panel: Readouts, system: str | None = None) -> Advice:
        """The next step, in `system`'s units (by default the scenario's)."""
        settings = panel.settings()
        if panel.time < self._known.log.time:
            self._known = _Following(self._job, self._method)
        if panel.time >= self._known.log.time + _LOOK_INTERVAL:
            self._known.look(panel, float(settings["pump"]) + float(settings["pump2"]))
        view = View(self._known, self._known.hints, settings, system or self._job.scenario.units)
        advice = troubles.trouble(view, self._known.string_fault) or self._next_step(view)
        return troubles.with_stuck_gauge(view, advice)

    def _next_step(self, view: View) -> Advice:
        known = self._known
        if known.circulated and view.log.sheet is not None:
            if view.job.off_bottom and known.method != "bullhead":
                leaving = Advice("Leave the well shut in", OFF_BOTTOM, finished=True)
                return circulating.stop_pump(view, "The circulating is over.") or leaving
            return known.finishing.advise(view)
        if not view.log.closed:
            return shutting_in.open_well(view)
        if view.log.sheet is None:
            return shutting_in.unread_well(view)
        if advice := shutting_in.line_up(view):
            return advice
        if known.method in _BLEEDING_METHODS:
            return known.bleeding.advise(view, lubricate=known.method != "volumetric")
        if known.method == "bullhead":
            return known.bullheading.advise(view)
        return circulating.circulate(view, influx_first=known.method != "wait_and_weight")
