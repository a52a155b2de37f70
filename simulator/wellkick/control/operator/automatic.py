"""The automatic operator: a queue of steps, worked one at a time."""

from wellkick.control.killsheet import KillSheet
from wellkick.control.operator.crew import PERIOD, Crew
from wellkick.control.operator.job import Job
from wellkick.control.operator.panel import Panel, Prerecorded
from wellkick.control.operator.procedures import TakeOver
from wellkick.control.operator.steps.recovery import recovery_from, report_stuck_gauges
from wellkick.control.operator.steps.step import GiveUp, Step
from wellkick.scenario import Procedure, Scenario


class Operator:
    """Carries out a procedure from the gauges alone, starting from wherever the well is.

    Call `act` every `period` seconds until `finished`. It is deterministic, and can be deep-copied.
    """

    period = PERIOD

    def __init__(self, scenario: Scenario, procedure: Procedure, prerecorded: Prerecorded) -> None:
        self.procedure = procedure
        self._crew = Crew(Job(scenario, procedure, prerecorded))
        self._steps: list[Step] = [TakeOver(procedure.name)]
        self._begun = False

    @property
    def finished(self) -> bool:
        return not self._steps

    @property
    def sheet(self) -> KillSheet | None:
        """The kill sheet, once the shut-in pressures have been read."""
        return self._crew.log.sheet

    def act(self, panel: Panel) -> None:
        """Look at the gauges, and do what they call for."""
        crew = self._crew
        crew.panel = panel
        crew.look(panel, crew.rate)
        if crew.job.subsea:
            crew.mind_the_riser()
        report_stuck_gauges(crew)
        fault = crew.diagnosis.fault
        if fault is not None and self._begun and self._steps[0].minds_faults:
            recovery = recovery_from(fault, crew)
            self._steps[:0], self._begun = recovery, not recovery
        self._work(crew)
        del crew.panel

    def _work(self, crew: Crew) -> None:
        while self._steps:
            step = self._steps[0]
            if not self._begun:
                step.began, self._begun = crew.log.time, True
                step.begin(crew)
            outcome = step.work(crew)
            if outcome is None:
                return
            self._steps[:1], self._begun = outcome, False
            if isinstance(step, GiveUp):
                self._steps.clear()
