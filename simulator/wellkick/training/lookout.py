"""Finds the kick and the alarms of a replay in its samples, ahead of the panel."""

from typing import NamedTuple

from wellkick.control.operator import Coach
from wellkick.language import tr
from wellkick.scenario import Scenario
from wellkick.simulation import Simulation
from wellkick.training.alarms import Annunciator, Watch
from wellkick.training.paperwork import Paperwork
from wellkick.training.trace import flow_in


class Mark(NamedTuple):
    """Something to show on the timeline."""

    time: float
    kind: str
    text: str


class Lookout:
    """`marks` are as exact as `run.sample`. A coach follows the kill mud, as on the panel."""

    def __init__(self, scenario: Scenario) -> None:
        self.marks: list[Mark] = []
        self._scenario = scenario
        self._paperwork = Paperwork(scenario)
        self._coach = Coach(scenario, self._paperwork.prerecorded)
        self._alarms: Annunciator | None = None
        self._rows_read = 0
        self._kicked = False

    def read(self, sim: Simulation) -> None:
        """Look through the samples that are new."""
        self._coach.advise(sim)
        self._paperwork.follow_bit(sim.present, moving=sim.read("pipe_speed") != 0.0)
        history, settings = sim.history(), sim.settings()
        for row in history[self._rows_read :].tolist():
            self._look(dict(zip(history.dtype.names or (), row, strict=True)), settings)
        self._rows_read = len(history)

    def _look(self, signals: dict[str, float], settings: dict[str, float | str]) -> None:
        scenario, time = self._scenario, signals["time"]
        if signals["influx"] > 0 and not self._kicked:
            self._kicked = True
            self.marks.append(Mark(time, "kick", tr("the kick")))
        pumped = flow_in(signals, scenario.rig.pump_output)
        limit = self._paperwork.maasp(self._coach, signals, scenario.units)
        watch = Watch(signals, pumped, limit, scenario, settings)
        self._alarms = self._alarms or Annunciator(watch)
        self.marks += [
            Mark(time, "alarm", tr("{label} alarm", label=a.label))
            for a in self._alarms.update(watch)
        ]
